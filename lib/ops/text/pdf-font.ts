import type { BytesInput } from '../../base/bytes.js';
import { PdfError } from '../../base/error.js';
import { NotLoaded, whenLoaded } from '../../base/lazy.js';
import { checkOptions } from '../../base/options.js';
import type { FontFace } from '../../font/face.js';
import { complexShaping } from '../../text/parts.js';
import { placeClusters } from '../../text/placed.js';
import { shapeText } from '../../text/shape.js';
import type { Library } from '../library.js';
import { validate } from '../schema/schema.js';
import { type TextBlock, textBlock } from '../schema/text-ops.js';
import { layOutBlock, styleOf } from './block.js';
import { faceOf, LoadedFont, type LoadFontOptions } from './loaded-font.js';

export interface AddFontOptions extends LoadFontOptions {
  /** The id that ops name it by. A new one by default. */
  id?: string;
  /** false embeds the whole font, and not just the glyphs in use. */
  subset?: boolean;
}

/** The fields of `draw-text` that change glyphs or their places. */
export type ShapingOptions = Pick<TextBlock, 'letterSpacing' | 'wordSpacing' | 'features' | 'language' | 'direction'>;

/** An entry of the `cpk` of `write-codepoints-with-kerning`. `kerning` and `rise` are thousandths of an em. */
export type ShapedGlyph = [kerning: number, glyph: number, text: string, rise: number];

/** A font of one document. */
export class PdfFont extends LoadedFont {
  /** What ops name it by. */
  readonly id: string;
  readonly #library: Library;

  /** @internal */
  constructor(library: Library, id: string, face: FontFace) {
    super(face);
    this.id = id;
    this.#library = library;
  }

  /** The width in points that `draw-text` gives the text: that of its longest line. */
  measure(text: string, size: number, options: ShapingOptions = {}): number {
    try {
      const { lines } = layOutBlock(
        this.#library,
        validate(textBlock, { ...options, text, size, font: this.id }),
      ).layout;
      return lines.reduce((width, line) => Math.max(width, line.width), 0);
    } catch (error) {
      if (!(error instanceof NotLoaded)) throw error;
      const cure = 'await font.shape(text) once before measuring, or use layoutText';
      throw new PdfError('unsupported', `this text needs the text shaper, which is not loaded yet; ${cure}`);
    }
  }

  /** The glyphs of one line from left to right. Spacings in `options` are thousandths of an em. */
  shape(text: string, options: ShapingOptions = {}): Promise<ShapedGlyph[]> {
    return whenLoaded(() => {
      const { face } = this;
      const block = validate(textBlock, { ...options, text, size: 1000, font: this.id });
      const { runs } = shapeText(text, styleOf(this.#library, block), block.direction ?? undefined);
      const unit = 1000 / face.unitsPerEm;
      let owed = 0;
      return runs
        .flatMap(placeClusters)
        .flatMap(({ glyphs }) => glyphs)
        .map(({ glyph, text: copied, advance, x, y }): ShapedGlyph => {
          const kerning = (owed - x) * unit;
          owed = face.advanceOf(glyph) - advance + x;
          return [kerning, glyph, copied, y * unit];
        });
    });
  }
}

/** Whether the font is made for emoji or for a script that needs shaping, and not a European one that has them too. */
function isForComplexScript(face: FontFace): boolean {
  if (face.color) return true;
  if (face.glyphOf(0x3b1) && face.glyphOf(0x436)) return false;
  // Every such script has a letter among these.
  for (let letter = 0x5d5; letter < 0x1cff; letter += 0x10) {
    if ((letter < 0x1090 || letter > 0x1700) && face.glyphOf(letter)) return true;
  }
  return false;
}

/** @internal `PdfDocument.addFont`. */
export async function addFont(
  library: Library,
  input: BytesInput | LoadedFont,
  options: AddFontOptions = {},
): Promise<PdfFont> {
  checkOptions(options, ['id', 'subset', 'index', 'name', 'axes']);
  const face = await faceOf(input, options, library.limits);
  // `measure` cannot wait for the shaper.
  if (isForComplexScript(face)) await complexShaping.load();
  return new PdfFont(library, library.fonts.add(face, options), face);
}
