import type { Box } from '../base/geometry.js';
import type { Limits } from '../base/limits.js';

export interface OpenOptions {
  /** Which face of a collection, from 0. */
  index?: number;
  /** A face of a collection, or a named instance of a variable font. */
  name?: string;
  /** Positions on the axes of a variable font, by tag. They are clamped to the font's ranges. */
  axes?: Record<string, number>;
  limits?: Limits;
}

export interface AxisRange {
  readonly min: number;
  readonly default: number;
  readonly max: number;
}

/** A parsed OpenType font. It holds nothing of any document, so many documents can share it. Lengths are font units. */
export interface FontFace {
  /** Each instance of a variable font has its own. */
  readonly postScriptName: string;
  readonly familyName: string;
  /** As in CSS: 400 is regular and 700 bold. */
  readonly weight: number;
  readonly italic: boolean;
  /** As in CSS: a percentage of the normal width. */
  readonly stretch: number;
  /** 'none' for a font of bitmaps only. */
  readonly outlines: 'glyf' | 'cff' | 'none';
  /** Whether it has colour glyphs (COLR, CBDT or sbix). */
  readonly color: boolean;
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
  /** The position on each axis of a variable font, by tag. Absent when the tables hold the glyphs as they are drawn. */
  readonly axes?: Readonly<Record<string, number>>;
  /** The axes of a variable font, by tag. */
  readonly axisRanges?: Readonly<Record<string, AxisRange>>;
  /** Present with `axes`: a static font program of these glyphs, as `subsetFace` describes it. */
  instantiate?(glyphs: readonly number[]): Uint8Array;
  /** Present with `axisRanges`: the instance with these axes moved. */
  at?(axes: Readonly<Record<string, number>>): FontFace;
  table(tag: string): Uint8Array | undefined;
  /** 0 when the font lacks the character. */
  glyphOf(codePoint: number): number;
  advanceOf(glyph: number): number;
}
