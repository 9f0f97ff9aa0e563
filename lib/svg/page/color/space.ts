// Colour spaces (ISO 32000 8.6), converted to sRGB without colour management.

import { PdfError } from '../../../base/error.js';
import { lab, xyzD65 } from '../../../color/spaces.js';
import type { ReadOptions } from '../../../extract/content/page-content.js';
import { bytesIn } from '../../../filter/decode.js';
import { asDict, asStream, type PdfDict } from '../../../object/dict.js';
import { isArray, type PdfArray, type PdfDirect, resolve } from '../../../object/value.js';
import { clamp, readFunction } from './function.js';

export interface ColorSpace {
  /** The lowest and the highest value of each component in turn. */
  readonly ranges: readonly number[];
  readonly initial: readonly number[];
  readonly isIndexed?: boolean;
  /** Whether it is the ink `None`, which paints nothing. */
  readonly isNone?: boolean;
  /** Gives 0xRRGGBB. */
  rgb(components: ArrayLike<number>): number;
}

const MAX_NESTING = 8;
const MIN_USUAL_GAMMA = 1.7;
const D65 = [0.9505, 1, 1.089];

/** How the 16 mixtures of solid inks look on coated paper. The index has a bit each for C, M, Y and K, from the top. */
// biome-ignore format: a table
const SOLID_INKS = [
  0xffffff, 0x231f20, 0xfff200, 0x1c1a00, 0xec008c, 0x240000, 0xed1c24, 0x220000,
  0x00aeef, 0x000f24, 0x00a651, 0x001300, 0x2e3192, 0x000002, 0x363639, 0x000000,
];

function pack(red: number, green: number, blue: number): number {
  return (Math.round(clamp(red) * 255) << 16) | (Math.round(clamp(green) * 255) << 8) | Math.round(clamp(blue) * 255);
}

/** Halftone dots overlap at random, so each mixture shows by the product of the inks' shares (Neugebauer). */
function inksToRgb(inks: ArrayLike<number>): number {
  const [c, m, y, k] = [clamp(inks[0]), clamp(inks[1]), clamp(inks[2]), clamp(inks[3])];
  let [red, green, blue] = [0, 0, 0];
  for (let i = 0; i < 16; i++) {
    const share = (i & 8 ? c : 1 - c) * (i & 4 ? m : 1 - m) * (i & 2 ? y : 1 - y) * (i & 1 ? k : 1 - k);
    red += share * (SOLID_INKS[i] >> 16);
    green += share * ((SOLID_INKS[i] >> 8) & 0xff);
    blue += share * (SOLID_INKS[i] & 0xff);
  }
  return pack(red / 255, green / 255, blue / 255);
}

export const GRAY: ColorSpace = { ranges: [0, 1], initial: [0], rgb: (gray) => pack(gray[0], gray[0], gray[0]) };
export const RGB: ColorSpace = { ranges: [0, 1, 0, 1, 0, 1], initial: [0, 0, 0], rgb: (c) => pack(c[0], c[1], c[2]) };
const CMYK: ColorSpace = { ranges: [0, 1, 0, 1, 0, 1, 0, 1], initial: [0, 0, 0, 1], rgb: inksToRgb };

const spaces: WeakMap<PdfArray, ColorSpace> = /* @__PURE__ */ new WeakMap();

export function deviceSpace(components: number | undefined): ColorSpace | undefined {
  return components === 1 ? GRAY : components === 3 ? RGB : components === 4 ? CMYK : undefined;
}

function labSpace(range: readonly number[] = [-100, 100, -100, 100]): ColorSpace {
  const space = lab();
  const rgb = (c: ArrayLike<number>): number => pack(...space.toRgb([c[0], c[1], c[2]]));
  return { ranges: [0, 100, ...range.slice(0, 4)], initial: [0, 0, 0], rgb };
}

/** Most are close to sRGB and count as it. One with a gamma near 1 would look far too dark. */
function calibratedSpace(dict: PdfDict | undefined): ColorSpace {
  const [matrix, white, gamma = [1, 1, 1]] = ['Matrix', 'WhitePoint', 'Gamma'].map((key) => dict?.numbers(key));
  if (!matrix || !white || gamma[0] >= MIN_USUAL_GAMMA) return RGB;
  const xyz = xyzD65();
  const rgb = (c: ArrayLike<number>): number => {
    const [a, b, d] = [0, 1, 2].map((i) => clamp(c[i]) ** gamma[i]);
    const [x, y, z] = D65.map((own, i) => ((a * matrix[i] + b * matrix[3 + i] + d * matrix[6 + i]) * own) / white[i]);
    return pack(...xyz.toRgb([x, y, z]));
  };
  return { ...RGB, rgb };
}

function indexedSpace(base: ColorSpace, top: number, table: Uint8Array): ColorSpace {
  const { ranges, initial } = base;
  const rgb = (c: ArrayLike<number>): number => {
    const start = clamp(Math.round(c[0]), 0, top) * initial.length;
    return base.rgb(
      initial.map((_, i) => ranges[2 * i] + ((table[start + i] ?? 0) * (ranges[2 * i + 1] - ranges[2 * i])) / 255),
    );
  };
  return { ranges: [0, top], initial: [0], isIndexed: true, rgb };
}

function readFamily(
  [family, first, second, third]: PdfDirect[],
  options: ReadOptions,
  depth: number,
): ColorSpace | undefined {
  const inner = (value: PdfDirect): ColorSpace => readColorSpace(value, options, depth + 1);
  switch (family) {
    case 'DeviceGray':
    case 'CalGray':
      return GRAY;
    case 'DeviceRGB':
      return RGB;
    case 'CalRGB':
      return calibratedSpace(asDict(first));
    case 'DeviceCMYK':
    case 'CalCMYK':
      return CMYK;
    case 'Lab':
      return labSpace(asDict(first)?.numbers('Range'));
    case 'ICCBased': {
      const profile = asStream(first)?.dict;
      return profile?.numbers('Range')?.[1] === 100
        ? labSpace(profile.numbers('Range')?.slice(2))
        : deviceSpace(profile?.number('N'));
    }
    case 'Pattern':
      return first ? inner(first) : GRAY;
    case 'Indexed': {
      const table = bytesIn(third, options);
      return table ? indexedSpace(inner(first), clamp(Number(second), 0, 255), table) : undefined;
    }
    case 'Separation':
    case 'DeviceN': {
      const inks = isArray(first) ? first.slice(0, 32).map(resolve) : [first];
      const [alternate, transform] = [inner(second), readFunction(third, options)];
      return {
        ranges: inks.flatMap(() => [0, 1]),
        initial: inks.map(() => 1),
        isNone: inks.every((ink) => ink === 'None'),
        rgb: (tints) => alternate.rgb(transform(Array.from(tints))),
      };
    }
    default:
      return undefined;
  }
}

/** For a Pattern space, it gives the space that uncoloured tiles are painted in. */
export function readColorSpace(value: PdfDirect, options: ReadOptions, depth = 0): ColorSpace {
  const parts = isArray(value) ? value : [value];
  const space = spaces.get(parts) ?? (depth < MAX_NESTING && readFamily(parts.map(resolve), options, depth));
  if (!space) throw new PdfError('invalid-object', 'a colour space is missing or damaged');
  if (parts === value) spaces.set(parts, space);
  return space;
}

export function packedToHex(rgb: number): string {
  return `#${rgb.toString(16).padStart(6, '0')}`;
}
