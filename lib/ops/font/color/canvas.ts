import { latin1Bytes } from '../../../base/bytes.js';
import type { Box } from '../../../base/geometry.js';
import { type DictEntries, PdfDict, PdfStream } from '../../../object/dict.js';
import type { ObjectStore } from '../../../object/store.js';
import { formatNumber } from '../../../object/syntax.js';
import type { PdfRef, PdfValue } from '../../../object/value.js';

const RESOURCE_KINDS = { gs: 'ExtGState', sh: 'Shading', Do: 'XObject' } as const;

/** The content of a colour glyph, or of a transparency group inside one. */
export class Canvas {
  readonly #store: ObjectStore;
  readonly #resources: PdfDict;
  #content = '';

  constructor(store: ObjectStore, resources: PdfDict = new PdfDict()) {
    this.#store = store;
    this.#resources = resources;
  }

  write(operator: string, operands: readonly number[] = [], digits = 4): void {
    for (const operand of operands) this.#content += `${formatNumber(Number(operand.toFixed(digits)))} `;
    this.#content += `${operator}\n`;
  }

  rectangle([left, bottom, right, top]: Box): void {
    this.write('re', [left, bottom, right - left, top - bottom], 2);
  }

  /** Writes an operator whose operand is a resource. */
  use(operator: keyof typeof RESOURCE_KINDS, resource: PdfValue): void {
    const named = this.#resources.dict(RESOURCE_KINDS[operator]) ?? new PdfDict();
    const name = `R${named.size}`;
    this.#resources.set(RESOURCE_KINDS[operator], named.set(name, resource));
    this.write(`/${name} ${operator}`);
  }

  /** Runs `draw` between a save and a restore of the graphics state. */
  scoped(draw: () => void): void {
    this.write('q');
    draw();
    this.write('Q');
  }

  /** An isolated transparency group (ISO 32000 11.6.6). */
  group(box: Box, draw: (canvas: Canvas) => void, colors?: string): PdfRef {
    const inner = new Canvas(this.#store);
    draw(inner);
    const Group = new PdfDict({ S: 'Transparency', I: true, CS: colors });
    return inner.finish({ Type: 'XObject', Subtype: 'Form', BBox: box, Group, Resources: inner.#resources });
  }

  /** Sets a soft mask (11.6.5.2). */
  mask(entries: DictEntries): void {
    this.use('gs', new PdfDict({ SMask: new PdfDict(entries) }));
  }

  finish(entries: DictEntries = {}): PdfRef {
    return this.#store.add(new PdfStream(entries, latin1Bytes(this.#content)));
  }
}
