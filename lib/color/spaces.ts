import { hslToRgb, type Triple } from './srgb.js';
import { decodeSrgb, encodeSrgb } from './transfer.js';

/** A colour space of CSS Color 4, with conversions to and from unclamped sRGB. */
export interface ColorSpace {
  /** The channels' letters in relative colours; `h` is a hue. */
  channels: string;
  /** What 100% means in each channel. */
  wholes: Triple;
  toRgb(values: Triple): Triple;
  fromRgb(rgb: Triple): Triple;
}

type Rows = [Triple, Triple, Triple];
type Curve = (value: number) => number;

// biome-ignore-start format: matrices read best by rows
const XYZ_TO_RGB: Rows = [
  [3.24096994, -1.53738318, -0.49861076],
  [-0.96924364, 1.8759675, 0.04155506],
  [0.05563008, -0.20397696, 1.05697151],
];
const D50_TO_RGB: Rows = [
  [3.13413585, -1.61738598, -0.49066221],
  [-0.97879547, 1.91625439, 0.03344287],
  [0.07195539, -0.22897677, 1.40538604],
];
const P3_TO_RGB: Rows = [
  [1.22494018, -0.22494018, 0],
  [-0.04205695, 1.04205695, 0],
  [-0.01963755, -0.07863605, 1.0982736],
];
const A98_TO_RGB: Rows = [
  [1.39835574, -0.39835574, 0],
  [0, 1, 0],
  [0, -0.04292899, 1.04292899],
];
const REC2020_TO_RGB: Rows = [
  [1.660491, -0.58764114, -0.07284986],
  [-0.12455047, 1.1328999, -0.00834942],
  [-0.01815076, -0.1005789, 1.11872966],
];
const PROPHOTO_TO_RGB: Rows = [
  [2.03438085, -0.72763579, -0.30674506],
  [-0.22882573, 1.23174254, -0.00291681],
  [-0.00855883, -0.1532667, 1.16182553],
];
const LMS_TO_RGB: Rows = [
  [4.07674166, -3.30771159, 0.23096993],
  [-1.268438, 2.6097574, -0.3413194],
  [-0.00419609, -0.70341861, 1.7076147],
];
const OKLAB_TO_LMS: Rows = [
  [1, 0.39633778, 0.21580376],
  [1, -0.10556135, -0.06385417],
  [1, -0.08948418, -1.29148555],
];
const UNCHANGED: Rows = [
  [1, 0, 0],
  [0, 1, 0],
  [0, 0, 1],
];
// biome-ignore-end format: matrices read best by rows
const D50_WHITE: Triple = [0.96429568, 1, 0.8251046];

/** Applies a transfer curve to each channel, mirrored for negative values. */
function bend(values: Triple, curve: Curve): Triple {
  return values.map((value) => Math.sign(value) * curve(Math.abs(value))) as Triple;
}

function apply(rows: Rows, [x, y, z]: Triple): Triple {
  return rows.map(([a, b, c]) => a * x + b * y + c * z) as Triple;
}

/** The inverse of `apply`, by Cramer's rule. */
function solve(rows: Rows, values: Triple): Triple {
  const determinant = ([[a, b, c], [d, e, f], [g, h, i]]: number[][]): number =>
    a * (e * i - f * h) - b * (d * i - f * g) + c * (d * h - e * g);
  const replaced = (column: number): number[][] => rows.map((row, i) => row.with(column, values[i]));
  return [0, 1, 2].map((column) => determinant(replaced(column)) / determinant(rows)) as Triple;
}

/** A space that is a matrix away from linear sRGB. Without `gamma` it has sRGB's own curve. */
function matrixSpace(channels: string, rows: Rows, gamma?: number): ColorSpace {
  return {
    channels,
    wholes: [1, 1, 1],
    toRgb: (values) => bend(apply(rows, bend(values, gamma ? (value) => value ** gamma : decodeSrgb)), encodeSrgb),
    fromRgb: (rgb) => bend(solve(rows, bend(rgb, decodeSrgb)), gamma ? (value) => value ** (1 / gamma) : encodeSrgb),
  };
}

export function xyzD65(): ColorSpace {
  return matrixSpace('xyz', XYZ_TO_RGB, 1);
}

function oklab(): ColorSpace {
  const cones = matrixSpace('lms', LMS_TO_RGB, 3);
  return {
    channels: 'lab',
    wholes: [1, 0.4, 0.4],
    toRgb: (values) => cones.toRgb(apply(OKLAB_TO_LMS, values)),
    fromRgb: (rgb) => solve(OKLAB_TO_LMS, cones.fromRgb(rgb)),
  };
}

export function lab(): ColorSpace {
  const xyz = matrixSpace('xyz', D50_TO_RGB, 1);
  const kappa = 24389 / 27;
  return {
    channels: 'lab',
    wholes: [100, 125, 125],
    toRgb([lightness, a, b]) {
      const y = (lightness + 16) / 116;
      const relative = [y + a / 500, y, y - b / 200].map((f) => (f > 6 / 29 ? f ** 3 : (116 * f - 16) / kappa));
      return xyz.toRgb(relative.map((value, i) => value * D50_WHITE[i]) as Triple);
    },
    fromRgb(rgb) {
      const relative = xyz.fromRgb(rgb).map((value, i) => value / D50_WHITE[i]);
      const [x, y, z] = relative.map((value) => (value > 8 / kappa ? Math.cbrt(value) : (kappa * value + 16) / 116));
      return [116 * y - 16, 500 * (x - y), 200 * (y - z)];
    },
  };
}

/** The cylindrical form of a Lab space. A grey's hue is NaN, so that mixing takes the other colour's. */
function polar(base: ColorSpace, wholeChroma: number): ColorSpace {
  const radians = Math.PI / 180;
  return {
    channels: 'lch',
    wholes: [base.wholes[0], wholeChroma, 360],
    toRgb: ([l, c, h]) => base.toRgb([l, c * Math.cos(h * radians), c * Math.sin(h * radians)]),
    fromRgb(rgb) {
      const [l, a, b] = base.fromRgb(rgb);
      const chroma = Math.hypot(a, b);
      return [l, chroma, chroma < wholeChroma / 1e4 ? NaN : (Math.atan2(b, a) / radians + 360) % 360];
    },
  };
}

function hueAndRange([r, g, b]: Triple): Triple {
  const [low, high] = [Math.min(r, g, b), Math.max(r, g, b)];
  const range = high - low;
  const sector = high === r ? (g - b) / range + 6 : high === g ? (b - r) / range + 2 : (r - g) / range + 4;
  return [(sector * 60) % 360, low, high];
}

function rgbToHsl(rgb: Triple): Triple {
  const [hue, low, high] = hueAndRange(rgb);
  return [hue, (100 * (high - low)) / (1 - Math.abs(high + low - 1)) || 0, 50 * (high + low)];
}

function rgbToHwb(rgb: Triple): Triple {
  const [hue, low, high] = hueAndRange(rgb);
  return [hue, 100 * low, 100 * (1 - high)];
}

function hwbToRgb([hue, white, black]: Triple): Triple {
  const total = Math.max(100, white + black);
  return hslToRgb([hue, 100, 50]).map((value) => value * (1 - (white + black) / total) + white / total) as Triple;
}

const SPACES: Record<string, () => ColorSpace> = {
  rgb: () => ({
    channels: 'rgb',
    wholes: [255, 255, 255],
    toRgb: (values) => bend(values, (value) => value / 255),
    fromRgb: (rgb) => bend(rgb, (value) => value * 255),
  }),
  hsl: () => ({ channels: 'hsl', wholes: [360, 100, 100], toRgb: hslToRgb, fromRgb: rgbToHsl }),
  hwb: () => ({ channels: 'hwb', wholes: [360, 100, 100], toRgb: hwbToRgb, fromRgb: rgbToHwb }),
  lab,
  oklab,
  lch: () => polar(lab(), 150),
  oklch: () => polar(oklab(), 0.4),
  srgb: () => matrixSpace('rgb', UNCHANGED),
  'srgb-linear': () => matrixSpace('rgb', UNCHANGED, 1),
  'display-p3': () => matrixSpace('rgb', P3_TO_RGB),
  'a98-rgb': () => matrixSpace('rgb', A98_TO_RGB, 563 / 256),
  'prophoto-rgb': () => matrixSpace('rgb', PROPHOTO_TO_RGB, 1.8),
  rec2020: () => matrixSpace('rgb', REC2020_TO_RGB, 2.4),
  xyz: xyzD65,
  'xyz-d65': xyzD65,
  'xyz-d50': () => matrixSpace('xyz', D50_TO_RGB, 1),
};

export function colorSpace(name: string): ColorSpace | undefined {
  return Object.hasOwn(SPACES, name) ? SPACES[name]() : undefined;
}
