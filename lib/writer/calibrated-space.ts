import { PdfError } from '../base/error.js';
import { unknownName } from '../base/spelling.js';

type SpaceName = 'd65Gray' | 'srgb' | 'adobeRgb' | 'displayP3' | 'proPhoto' | 'eciRgb' | 'ntsc' | 'pal';
type CalibratedSpace =
  | ['CalGray', { whitePoint: number[]; gamma: number }]
  | ['CalRGB', { whitePoint: number[]; gamma: number[]; matrix: number[] }];

/** CIE x and y. */
type Chromaticity = [number, number];

const D65: Chromaticity = [0.3127, 0.329];
const D50: Chromaticity = [0.3457, 0.3585];
const ILLUMINANT_C: Chromaticity = [0.3101, 0.3162];

/** `primaries` holds x and y of red, green and blue. */
const SPACES: Record<SpaceName, { white: Chromaticity; gamma: number; primaries?: number[] }> = {
  d65Gray: { white: D65, gamma: 2.2 },
  srgb: { white: D65, gamma: 2.2, primaries: [0.64, 0.33, 0.3, 0.6, 0.15, 0.06] },
  adobeRgb: { white: D65, gamma: 2.19921875, primaries: [0.64, 0.33, 0.21, 0.71, 0.15, 0.06] },
  displayP3: { white: D65, gamma: 2.2, primaries: [0.68, 0.32, 0.265, 0.69, 0.15, 0.06] },
  proPhoto: { white: D50, gamma: 1.8, primaries: [0.7347, 0.2653, 0.1596, 0.8404, 0.0366, 0.0001] },
  eciRgb: { white: D50, gamma: 1.8, primaries: [0.67, 0.33, 0.21, 0.71, 0.14, 0.08] },
  ntsc: { white: ILLUMINANT_C, gamma: 2.2, primaries: [0.67, 0.33, 0.21, 0.71, 0.14, 0.08] },
  pal: { white: D65, gamma: 2.2, primaries: [0.64, 0.33, 0.29, 0.6, 0.15, 0.06] },
};

function signedArea([[ax, ay], [bx, by], [cx, cy]]: Chromaticity[]): number {
  return (bx - ax) * (cy - ay) - (cx - ax) * (by - ay);
}

function tristimulus([x, y]: Chromaticity, sum: number): number[] {
  return [x, y, 1 - x - y].map((share) => Number((share * sum).toFixed(5)));
}

/** A well-known space as CalGray or CalRGB (ISO 32000 8.6.5). These have a plain gamma, so sRGB and P3 are near fits. */
export function calibratedSpace(name: SpaceName): CalibratedSpace {
  if (!Object.hasOwn(SPACES, name)) {
    throw new PdfError('invalid-argument', unknownName('colour space', String(name), Object.keys(SPACES)));
  }
  const { white, gamma, primaries } = SPACES[name];
  const whitePoint = tristimulus(white, 1 / white[1]);
  if (!primaries) return ['CalGray', { whitePoint, gamma }];
  const corners = [0, 2, 4].map((i): Chromaticity => [primaries[i], primaries[i + 1]]);
  // Each primary's share of white is white's barycentric coordinate in their triangle.
  const matrix = corners.flatMap((corner, i) =>
    tristimulus(corner, signedArea(corners.with(i, white)) / signedArea(corners) / white[1]),
  );
  return ['CalRGB', { whitePoint, gamma: [gamma, gamma, gamma], matrix }];
}
