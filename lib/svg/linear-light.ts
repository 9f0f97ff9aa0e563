// `color-interpolation: linearRGB` (SVG 2, 13.9). PDF blends the sRGB values themselves.
import { decodeSrgb, encodeSrgb } from '../color/transfer.js';
import type { Rgba } from '../css/color.js';

export interface Stop extends Rgba {
  offset: number;
}

const STEPS = 24;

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
        encodeSrgb(mix(decodeSrgb(from[part]), decodeSrgb(to[part]))),
      );
      return { r, g, b, alpha: mix(from.alpha, to.alpha), offset: mix(from.offset, to.offset) };
    });
  });
}
