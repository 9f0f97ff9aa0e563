// `color-interpolation: linearRGB` (SVG 2, 13.9). PDF blends the sRGB values themselves.
import type { Rgba } from '../css/color.js';

export interface Stop extends Rgba {
  offset: number;
}

const STEPS = 24;

export function linearise(value: number): number {
  return value <= 0.04045 ? value / 12.92 : ((value + 0.055) / 1.055) ** 2.4;
}

function delinearise(value: number): number {
  return value <= 0.0031308 ? value * 12.92 : 1.055 * value ** (1 / 2.4) - 0.055;
}

/** Adds stops between the given ones, so that they blend as in linear light. */
export function inLinearLight(stops: readonly Stop[]): Stop[] {
  return stops.flatMap((from, i) => {
    const to: Stop | undefined = stops[i + 1];
    if (!to || to.offset === from.offset) return from;
    return Array.from({ length: STEPS }, (_, step) => {
      // Steps are shortest at the ends, where a dark colour changes fastest.
      const share = (1 - Math.cos((Math.PI * step) / STEPS)) / 2;
      const mix = (a: number, b: number): number => a + (b - a) * share;
      const [r, g, b] = (['r', 'g', 'b'] as const).map((part) =>
        delinearise(mix(linearise(from[part]), linearise(to[part]))),
      );
      return { r, g, b, alpha: mix(from.alpha, to.alpha), offset: mix(from.offset, to.offset) };
    });
  });
}
