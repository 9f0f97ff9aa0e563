import type { Box } from '../base/geometry.js';

/** A parsed OpenType font. It holds nothing of any document, so many documents can share it. Lengths are font units. */
export interface FontFace {
  readonly postScriptName: string;
  readonly outlines: 'glyf' | 'cff';
  readonly unitsPerEm: number;
  readonly glyphCount: number;
  readonly ascent: number;
  /** Negative below the baseline. */
  readonly descent: number;
  readonly lineGap: number;
  readonly capHeight: number;
  readonly xHeight: number;
  readonly italicAngle: number;
  readonly underlinePosition: number;
  readonly underlineThickness: number;
  readonly box: Box;
  /** The plain font file (WOFF undone), and the face's index when it is a collection. */
  readonly file: Uint8Array;
  readonly index: number;
  /** The position on each axis of a variable font, by tag. */
  readonly axes?: Readonly<Record<string, number>>;
  table(tag: string): Uint8Array | undefined;
  /** 0 when the font lacks the character. */
  glyphOf(codePoint: number): number;
  advanceOf(glyph: number): number;
}
