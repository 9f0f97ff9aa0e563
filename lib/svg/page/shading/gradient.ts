// Axial and radial shadings (ISO 32000 8.7.4.5.3 and 8.7.4.5.4) as SVG gradients.
import { PdfError } from '../../../base/error.js';
import type { ReadOptions } from '../../../extract/content/page-content.js';
import type { PdfDict } from '../../../object/dict.js';
import { resolve } from '../../../object/value.js';
import { readFunction } from '../color/function.js';
import { packedToHex, readColorSpace } from '../color/space.js';
import { element } from '../markup.js';

const SAMPLES = 1024;
/** A stop is left out if the colour between its neighbours is within this many of 255 levels. */
const TOLERANCE = 1.5;

/** The positions of the samples that the others can be interpolated from. */
function keySamples(colors: readonly number[], from: number, to: number): number[] {
  let [worst, worstError] = [0, TOLERANCE];
  for (let i = from + 1; i < to; i++) {
    const share = (i - from) / (to - from);
    for (const shift of [0, 8, 16]) {
      const level = (index: number): number => (colors[index] >> shift) & 0xff;
      const error = Math.abs(level(from) * (1 - share) + level(to) * share - level(i));
      if (error > worstError) [worst, worstError] = [i, error];
    }
  }
  return worst ? [...keySamples(colors, from, worst), worst, ...keySamples(colors, worst, to)] : [];
}

/** The gradient element, in the shading's coordinates. Only a pattern paints the shading's background. */
export function gradientElement(id: string, shading: PdfDict, isPattern: boolean, options: ReadOptions): string {
  const space = readColorSpace(shading.get('ColorSpace'), options);
  const colorAt = readFunction(shading.get('Function'), options);
  const [start = 0, end = 1] = shading.numbers('Domain') ?? [];
  const colors = Array.from({ length: SAMPLES + 1 }, (_, i) =>
    space.rgb(colorAt([start + ((end - start) * i) / SAMPLES])),
  );
  const stop = (index: number, rgb: number = colors[index], opacity?: number): string =>
    element('stop', { offset: index / SAMPLES, 'stop-color': packedToHex(rgb), 'stop-opacity': opacity });
  const background = isPattern && shading.numbers('Background');
  const [before, after] = [0, SAMPLES].map((index, i) => {
    if (resolve(shading.array('Extend')?.[i]) === true) return '';
    return background ? stop(index, space.rgb(background)) : stop(index, colors[index], 0);
  });
  const stops = before + [0, ...keySamples(colors, 0, SAMPLES), SAMPLES].map((index) => stop(index)).join('') + after;
  const coordinates = shading.numbers('Coords') ?? [];
  const isAxial = shading.number('ShadingType') === 2;
  if (coordinates.length < (isAxial ? 4 : 6)) throw new PdfError('invalid-object', 'its coordinates are missing');
  const [a, b, c, d, e, f] = coordinates;
  const common = { id, gradientUnits: 'userSpaceOnUse' };
  if (isAxial) return element('linearGradient', { ...common, x1: a, y1: b, x2: c, y2: d }, stops);
  // SVG takes a radius of zero for a solid colour.
  return element('radialGradient', { ...common, fx: a, fy: b, fr: c, cx: d, cy: e, r: Math.max(f, c * 1e-4) }, stops);
}
