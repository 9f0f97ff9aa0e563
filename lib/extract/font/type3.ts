import { asMatrix, type Matrix, scaling } from '../../base/geometry.js';
import type { PdfDict, PdfStream } from '../../object/dict.js';
import type { Font, Glyph } from './font.js';

/** From the glyph space of a Type 3 font to text space (ISO 32000 9.6.4). */
export function type3Matrix(font: PdfDict): Matrix {
  return asMatrix(font.numbers('FontMatrix')) ?? scaling(0.001);
}

/** The content stream that draws a glyph. */
export function type3Procedure(font: Font, { name }: Glyph): PdfStream | undefined {
  return name === undefined ? undefined : font.dict.dict('CharProcs')?.stream(name);
}

/** Glyph space has any scale, so the em is judged by the widths: an average glyph is a good half of it. */
export function type3Metrics(font: PdfDict): [widthUnit: number, em: number, ascent: number, descent: number] {
  const [unit, , , yScale] = type3Matrix(font);
  const widths = font.numbers('Widths')?.filter((width) => width > 0) ?? [];
  const guess = Math.abs((widths.reduce((sum, width) => sum + width, 0) / widths.length) * unit) / 0.55;
  const em = guess > 3 || (guess > 0 && guess < 0.3) ? guess : 1;
  const [, bottom = 0, , top = 0] = font.numbers('FontBBox') ?? [];
  const isUpsideDown = bottom === top ? yScale < 0 && em !== 1 : (bottom + top) * yScale < 0;
  return isUpsideDown ? [unit, em, 0.2 * em, -0.8 * em] : [unit, em, 0.8 * em, -0.2 * em];
}
