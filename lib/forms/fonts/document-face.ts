// Fonts of a loaded file as typefaces, so that the text engine measures, wraps and draws with them.
import { PdfError } from '../../base/error.js';
import type { PdfDocument } from '../../document/document.js';
import { type ReadOptions, readOptionsOf } from '../../extract/content/page-content.js';
import { fontFileOf, programOf } from '../../extract/font/descriptor.js';
import { GlyphEncoder, hasInk } from '../../extract/font/encoder.js';
import type { Font, Glyph } from '../../extract/font/font.js';
import { readFont } from '../../extract/font/read-font.js';
import { decodeStream } from '../../filter/decode.js';
import type { FontFace } from '../../font/face.js';
import { readFace } from '../../font/read-face.js';
import { readTables } from '../../font/sfnt.js';
import { StandardFace } from '../../font/standard/face.js';
import type { PdfDict } from '../../object/dict.js';
import type { PdfRef } from '../../object/value.js';
import { isComplex } from '../../text/characters.js';

/** Hebrew letters without points look the same wherever they stand. */
const UNSHAPED = /[\u05d0-\u05ea]/;

/** Like a built-in font, it has character codes for glyph ids, and needs no embedding. */
class DocumentFace extends StandardFace {
  override readonly postScriptName: string;
  override readonly glyphCount: number;
  override readonly ascent: number;
  override readonly descent: number;
  readonly #encoder: GlyphEncoder;
  readonly #codeBytes: number;
  readonly #glyphs: Map<number, Glyph> = new Map();

  constructor(font: Font, options: ReadOptions) {
    super(0, { capHeight: 700, xHeight: 500, kerning: [], characters: ' ' });
    this.postScriptName = font.name;
    this.#codeBytes = font.kind === 'composite' ? 2 : 1;
    this.glyphCount = 256 ** this.#codeBytes;
    this.ascent = font.ascent * this.unitsPerEm;
    this.descent = font.descent * this.unitsPerEm;
    this.#encoder = new GlyphEncoder(font, options);
  }

  override glyphOf(codePoint: number): number {
    const character = String.fromCodePoint(codePoint);
    const glyph = (!isComplex(character) || UNSHAPED.test(character)) && this.#encoder.glyphOf(character);
    if (!glyph || glyph.length !== this.#codeBytes) return 0;
    this.#glyphs.set(glyph.code, glyph);
    return glyph.code;
  }

  override characterOf(code: number): string | undefined {
    return this.#glyphs.get(code)?.text;
  }

  override advanceOf(code: number): number {
    return Math.round((this.#glyphs.get(code)?.width ?? 0) * this.unitsPerEm);
  }
}

/** A whole embedded OpenType font has more characters than its dictionary has codes, and can be shaped. */
function wholeFaceOf({ dict, descriptor }: Font, options: ReadOptions): FontFace | undefined {
  const file = fontFileOf(descriptor);
  const outlines = !/^[A-Z]{6}\+/.test(dict.name('BaseFont') ?? '') && programOf(descriptor, options);
  if (!file || !outlines || (!descriptor?.has('FontFile2') && file.dict.name('Subtype') !== 'OpenType'))
    return undefined;
  try {
    const bytes = decodeStream(file, options);
    const face = readFace(bytes, 0, readTables(bytes, 0, true));
    // Some subsets have no tag, and keep the whole character map.
    const glyphOf = (codePoint: number): number => {
      const glyph = face.glyphOf(codePoint);
      return glyph && (codePoint === 0x20 || hasInk(outlines, glyph)) ? glyph : 0;
    };
    return { ...face, glyphOf };
  } catch (error) {
    if (error instanceof PdfError && error.code === 'invalid-font') return undefined;
    throw error;
  }
}

const borrowed: WeakMap<PdfDict, string[]> = new WeakMap();

/** The ids that draw with a font dictionary of the document; none for one that is unfit. It may throw `NotLoaded`. */
export function borrowFont(document: PdfDocument, dict: PdfDict, ref: PdfRef | undefined): string[] {
  let ids = borrowed.get(dict);
  if (ids) return ids;
  const { fonts, store } = document.library;
  const options = readOptionsOf(document);
  const font = readFont(dict, options);
  if (font.vertical) return [];
  const [coded, whole] = [new DocumentFace(font, options), wholeFaceOf(font, options)];
  ids = [fonts.borrow(coded, ref ?? store.add(dict.clone())), ...(whole ? [fonts.borrow(whole)] : [])];
  borrowed.set(dict, ids);
  return ids;
}
