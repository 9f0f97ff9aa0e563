import type { Matrix } from '../../base/geometry.js';

export interface PaintColor {
  /** From 0 to 1. Absent for the colour of the text. */
  rgb?: number[];
  alpha: number;
}

export interface ColorLine {
  extend: 'pad' | 'repeat' | 'reflect';
  /** In order of offset. */
  stops: (PaintColor & { offset: number })[];
}

/** `from` and `to` are the points, or the circles (x, y, radius), at the offsets 0 and 1. */
export type Gradient =
  | { kind: 'linear' | 'radial'; line: ColorLine; from: number[]; to: number[] }
  | { kind: 'sweep'; line: ColorLine; center: number[]; startDegrees: number; endDegrees: number };

/** A colour glyph as the 'COLR' table describes it, in font units. */
export type Paint =
  | Gradient
  | { kind: 'solid'; color: PaintColor }
  | { kind: 'layers'; paints: Paint[] }
  | { kind: 'glyph'; glyph: number; paint: Paint }
  | { kind: 'transform'; matrix: Matrix; paint: Paint }
  | { kind: 'composite'; mode: number; source: Paint; backdrop: Paint };
