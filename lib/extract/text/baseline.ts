import type { ShownText } from '../content/shown-text.js';
import type { GraphicsState } from '../content/state.js';
import type { Baseline } from './piece.js';

/** The baseline of one operation. An offset `t` in text space lies `origin + t * scale` along it. */
export interface Ruler extends Baseline {
  origin: number;
  scale: number;
  /** The size of an advance of 1, in text space. */
  unit: number;
}

export function rulerOf({ font, matrix }: ShownText, { fontSize, horizontalScale, rise }: GraphicsState): Ruler {
  const { vertical } = font;
  const unit = vertical ? fontSize : fontSize * horizontalScale;
  const axisX = matrix[vertical ? 2 : 0];
  const axisY = matrix[vertical ? 3 : 1];
  const scale = Math.sqrt(axisX * axisX + axisY * axisY) * (unit < 0 !== vertical ? -1 : 1);
  const directionX = scale ? axisX / scale : 1;
  const directionY = scale ? axisY / scale : 0;
  const height = fontSize * (matrix[vertical ? 1 : 3] * directionX - matrix[vertical ? 0 : 2] * directionY);
  const x = matrix[4] + matrix[2] * rise;
  const y = matrix[5] + matrix[3] * rise;
  const across = y * directionX - x * directionY;
  const top = across + height * (vertical ? 0.5 : font.ascent);
  const bottom = across + height * (vertical ? -0.5 : font.descent);
  return {
    font,
    directionX,
    directionY,
    across,
    low: Math.min(top, bottom),
    high: Math.max(top, bottom),
    size: Math.abs(height) * font.em,
    em: Math.abs(unit * scale) * font.em,
    origin: x * directionX + y * directionY,
    scale,
    unit,
  };
}

/**
 * The character spacing in text space, if it is what it seems. Some producers make word spaces with it instead, and
 * take it back between letters.
 */
export function trackingOf({ font, glyphs, offsets, count }: ShownText, state: GraphicsState, unit: number): number {
  const spacing = state.characterSpacing * (font.vertical ? 1 : state.horizontalScale);
  const ems = spacing / (unit * font.em);
  if (!(Math.abs(ems) > 0.1)) return spacing;
  if (count < 3 || Math.abs(ems) > 0.6) return 0;
  for (let i = 1; i < count; i++) {
    const gap = (offsets[i] - offsets[i - 1]) / unit - glyphs[i - 1].advance;
    if (gap / font.em < ems - 0.15) return 0;
  }
  return spacing;
}
