import { latin1Bytes } from '../base/bytes.js';
import { PdfError } from '../base/error.js';
import type { Matrix } from '../base/geometry.js';
import { quote } from '../base/spelling.js';
import { Artifact, PropertyList } from '../dictionaries/resources.js';
import { either, enumeration, type Input, matrix, name, number, type Schema } from '../object/schema.js';
import { PdfString } from '../object/string.js';
import { PaintContent } from './content-paint.js';
import { nameOf } from './operations.js';

/** Character codes in the font's encoding. A JavaScript string gives one byte for each character. */
type Codes = Uint8Array | string | PdfString;

/** A name in the resources' `properties`, or the properties themselves. */
type Properties = string | Input<typeof PropertyList> | Input<typeof Artifact>;

type TextRenderingMode =
  'fill' | 'stroke' | 'fillStroke' | 'invisible' | 'fillClip' | 'strokeClip' | 'fillStrokeClip' | 'clip';

const renderingMode: Schema<TextRenderingMode> = /* @__PURE__ */ enumeration({
  fill: 0,
  stroke: 1,
  fillStroke: 2,
  invisible: 3,
  fillClip: 4,
  strokeClip: 5,
  fillStrokeClip: 6,
  clip: 7,
});
const propertiesOperand: Schema<Properties, unknown> = /* @__PURE__ */ either(name, PropertyList, Artifact);

function stringOf(codes: Codes): PdfString {
  if (codes instanceof PdfString) return codes;
  if (codes instanceof Uint8Array) return new PdfString(codes);
  if (typeof codes === 'string' && !/[\u0100-\uffff]/.test(codes)) return new PdfString(latin1Bytes(codes));
  const cure = "pass the font's character codes as a Uint8Array";
  throw new PdfError('invalid-argument', `${quote(String(codes))} is not a string of one-byte codes; ${cure}`);
}

/** A content stream, with a method for every operator. Those for text and marked content (9.3 to 9.6, 14.6) are here. */
export class Content extends PaintContent {
  /** `BT` */
  beginText(): this {
    return this.numeric('BT');
  }

  /** `ET` */
  endText(): this {
    return this.numeric('ET');
  }

  /** `Tc` */
  setCharSpacing(spacing: number): this {
    return this.numeric('Tc', spacing);
  }

  /** `Tw` */
  setWordSpacing(spacing: number): this {
    return this.numeric('Tw', spacing);
  }

  /** `Tz` */
  setHorizontalScaling(percent: number): this {
    return this.numeric('Tz', percent);
  }

  /** `TL` */
  setLeading(leading: number): this {
    return this.numeric('TL', leading);
  }

  /** `Tf` */
  setFont(name: string, size: number): this {
    return this.op('Tf', nameOf(name), number.write(size));
  }

  /** `Tr` */
  setTextRenderingMode(mode: TextRenderingMode): this {
    return this.op('Tr', renderingMode.write(mode));
  }

  /** `Ts` */
  setRise(rise: number): this {
    return this.numeric('Ts', rise);
  }

  /** `Td` */
  nextLine(x: number, y: number): this {
    return this.numeric('Td', x, y);
  }

  /** `TD` */
  nextLineAndSetLeading(x: number, y: number): this {
    return this.numeric('TD', x, y);
  }

  /** `Tm` */
  setTextMatrix(to: Matrix): this {
    return this.numeric('Tm', ...(matrix.write(to) as Matrix));
  }

  /** `T*` */
  nextLineUsingLeading(): this {
    return this.numeric('T*');
  }

  /** `Tj` */
  show(codes: Codes): this {
    return this.op('Tj', stringOf(codes));
  }

  /** `'` */
  nextLineShow(codes: Codes): this {
    return this.op("'", stringOf(codes));
  }

  /** `"` */
  nextLineShowAndSetWordAndCharSpacing(wordSpacing: number, charSpacing: number, codes: Codes): this {
    return this.op('"', number.write(wordSpacing), number.write(charSpacing), stringOf(codes));
  }

  /** `TJ`: a number moves what follows back by thousandths of the font size. */
  showPositioned(items: readonly (Codes | number)[]): this {
    if (!Array.isArray(items)) throw new PdfError('invalid-argument', 'give the items to show as an array');
    return this.op(
      'TJ',
      items.map((item) => (typeof item === 'number' ? item : stringOf(item))),
    );
  }

  /** `d0`: starts a Type 3 glyph that sets its own colours. */
  startColorGlyph(width: number): this {
    return this.numeric('d0', width, 0);
  }

  /** `d1`: starts a Type 3 glyph that is only a shape. */
  startShapeGlyph(width: number, left: number, bottom: number, right: number, top: number): this {
    return this.numeric('d1', width, 0, left, bottom, right, top);
  }

  /** `MP` */
  markedContentPoint(name: string): this {
    return this.op('MP', nameOf(name));
  }

  /** `DP` */
  markedContentPointWithProperties(tag: string, properties: Properties): this {
    return this.op('DP', nameOf(tag), propertiesOperand.write(properties));
  }

  /** `BMC` */
  beginMarkedContent(name: string): this {
    return this.op('BMC', nameOf(name));
  }

  /** `BDC` */
  beginMarkedContentWithProperties(tag: string, properties: Properties): this {
    return this.op('BDC', nameOf(tag), propertiesOperand.write(properties));
  }

  /** `EMC` */
  endMarkedContent(): this {
    return this.numeric('EMC');
  }

  /** `BX` */
  beginCompat(): this {
    return this.numeric('BX');
  }

  /** `EX` */
  endCompat(): this {
    return this.numeric('EX');
  }
}
