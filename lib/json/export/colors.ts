import { dataUrl, encodeHex, latin1Text } from '../../base/bytes.js';
import type { Limits } from '../../base/limits.js';
import { decodeStream } from '../../filter/decode.js';
import { COMPONENTS, type Colors } from '../../image/image.js';
import { asDict, asStream, type PdfStream } from '../../object/dict.js';
import { isArray, type PdfDirect, resolve } from '../../object/value.js';
import type { Color } from '../../ops/schema/paint.js';
import type { ResourceTable } from './resource-table.js';

export const DEVICE_SPACES: ReadonlyMap<string, Colors> = /* @__PURE__ */ new Map([
  ['DeviceGray', 'gray'],
  ['DeviceRGB', 'rgb'],
  ['DeviceCMYK', 'cmyk'],
]);

/** A colour space that op JSON has colours for. */
export interface NamedSpace {
  initial: readonly number[];
  colorOf(components: readonly number[]): Color;
}

/** The profile of an ICCBased space, if the profile alone says all about the space. */
export function profileOf(
  stream: PdfStream | undefined,
  limits: Limits,
): { colors: Colors; iccProfile: Uint8Array } | undefined {
  if (!stream || stream.dict.numbers('Range')?.some((value, i) => value !== i % 2)) return undefined;
  const iccProfile = decodeStream(stream, { limits });
  const header = latin1Text(iccProfile.subarray(0, 40));
  const colors = header.slice(16, 20).trim().toLowerCase() as Colors;
  return header.endsWith('acsp') && COMPONENTS[colors] === stream.dict.number('N') ? { colors, iccProfile } : undefined;
}

/** The CSS form, if every reader takes the components for the same 8-bit levels. */
function hexOf(components: readonly number[]): string | undefined {
  const levels = components.map((value) => Math.floor(value * 255 + 1e-9));
  if (components.some((value, i) => value * 255 - levels[i] > 0.26)) return undefined;
  return `#${encodeHex(levels)}`;
}

export function processSpace(colors: Colors, profileId?: () => string): NamedSpace {
  return {
    initial: colors === 'cmyk' && !profileId ? [0, 0, 0, 1] : Array(COMPONENTS[colors]).fill(0),
    colorOf(components) {
      const [a, b, c, d] = components;
      const profile = profileId && { iccProfile: profileId() };
      if (colors === 'gray') return { type: 'greyscale', data: { percent: a, ...profile } };
      if (colors === 'cmyk') return { type: 'cmyk', data: { c: a, m: b, y: c, k: d, ...profile } };
      return (!profile && hexOf(components)) || { type: 'rgb', data: { r: a, g: b, b: c, ...profile } };
    },
  };
}

/** A Separation space whose tint runs straight from no ink to process inks. */
function spotSpace([, name, alternate, transform]: PdfDirect[]): NamedSpace | undefined {
  const tint = asDict(transform);
  const inks = tint?.numbers('C1') ?? [];
  const isLinear =
    tint?.number('N') === 1 && tint.numbers('C0')?.join() === '0,0,0,0' && tint.numbers('Domain')?.join() === '0,1';
  const areInks = inks.length === 4 && inks.every((ink) => ink >= 0 && ink <= 1);
  if (!name || typeof name !== 'string' || alternate !== 'DeviceCMYK' || !isLinear || !areInks) return undefined;
  const [c, m, y, k] = inks;
  return { initial: [1], colorOf: ([tint]) => ({ type: 'spot-color', data: { name, c, m, y, k, tint } }) };
}

/** Gives `undefined` for a space that has to be carried raw. */
export function namedSpace(space: PdfDirect, profiles: ResourceTable<string>, limits: Limits): NamedSpace | undefined {
  const parts = isArray(space) ? space.map(resolve) : [space];
  const device = DEVICE_SPACES.get(String(parts[0]));
  if (device) return processSpace(device);
  if (parts[0] === 'Separation') return spotSpace(parts);
  const profile = parts[0] === 'ICCBased' ? profileOf(asStream(parts[1]), limits) : undefined;
  if (!profile) return undefined;
  const file = (): string => dataUrl('application/vnd.iccprofile', profile.iccProfile);
  return processSpace(profile.colors, () => profiles.idOf(parts[1], 'profile-', file));
}
