import type { PdfDict } from '../../object/dict.js';

/** One character code of a font. Lengths are fractions of the font size. */
export interface Glyph {
  readonly code: number;
  /** The bytes of the code. */
  readonly length: number;
  /** In a simple font, the code again. */
  readonly cid: number;
  /** By the encoding of a simple font. */
  readonly name: string | undefined;
  /** What it says. Empty when the font does not tell, or /ToUnicode says that it is nothing. */
  readonly text: string;
  /** Whether /ToUnicode gave the text. */
  readonly mapped: boolean;
  readonly width: number;
  /** The width, or in a vertical font the move along y, which is negative. */
  readonly advance: number;
  /** In a vertical font, the point of the glyph that sits on the cursor (ISO 32000 9.7.4.3). Otherwise 0. */
  readonly originX: number;
  readonly originY: number;
}

/** A font dictionary, decoded (9.5 to 9.10). Its methods may throw `NotLoaded`. */
export interface Font {
  readonly kind: 'simple' | 'composite' | 'type3';
  readonly dict: PdfDict;
  /** The CIDFont of a composite font. */
  readonly descendant: PdfDict | undefined;
  readonly descriptor: PdfDict | undefined;
  /** The PostScript name without a subset tag. */
  readonly name: string;
  readonly vertical: boolean;
  /** Fractions of the font size, made plausible. The descent is negative. */
  readonly ascent: number;
  readonly descent: number;
  /** How large an em looks at font size 1. Only Type 3 fonts differ from 1. */
  readonly em: number;
  /** The glyph whose code starts at `at`. Equal codes give the same object. */
  glyphAt(bytes: Uint8Array, at: number, end: number): Glyph;
  /** Every code that the font may have text for. `GlyphEncoder` turns text into glyphs. */
  glyphs(): Iterable<Glyph>;
}

/** The string bytes that show these glyphs. */
export function codeBytes(glyphs: readonly Pick<Glyph, 'code' | 'length'>[]): Uint8Array {
  const bytes: number[] = [];
  for (const { code, length } of glyphs) for (let i = length - 1; i >= 0; i--) bytes.push((code >>> (i * 8)) & 0xff);
  return Uint8Array.from(bytes);
}
