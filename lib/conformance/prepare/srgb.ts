// A version 2 ICC profile for sRGB (IEC 61966-2-1), worked out from the standard's figures.

import { concatBytes, latin1Bytes } from '../../base/bytes.js';
import { decodeSrgb } from '../../color/transfer.js';
import { setU16, setU32 } from '../../font/sfnt.js';

export const SRGB_NAME = 'sRGB IEC61966-2.1';

const D50 = [0.9642, 1, 0.8249];
/** The primaries in XYZ, adapted to D50. */
const RED = [0.43607, 0.22249, 0.01392];
const GREEN = [0.38515, 0.71687, 0.09708];
const BLUE = [0.14307, 0.06061, 0.7141];
const CURVE_POINTS = 256;
const HEADER_BYTES = 128;

function words(...values: (number | string)[]): Uint8Array {
  const bytes = new Uint8Array(values.length * 4);
  for (const [i, value] of values.entries()) {
    if (typeof value === 'string') bytes.set(latin1Bytes(value), i * 4);
    else setU32(bytes, i * 4, value);
  }
  return bytes;
}

function fixed(values: number[]): number[] {
  return values.map((value) => Math.round(value * 0x10000));
}

function toneCurve(): Uint8Array {
  const points = new Uint8Array(CURVE_POINTS * 2);
  for (let i = 0; i < CURVE_POINTS; i++) {
    const value = i / (CURVE_POINTS - 1);
    setU16(points, i * 2, Math.round(0xffff * decodeSrgb(value)));
  }
  return concatBytes([words('curv', 0, CURVE_POINTS), points]);
}

export function srgbProfile(): Uint8Array {
  const xyz = (values: number[]): Uint8Array => words('XYZ ', 0, ...fixed(values));
  // The description ends with empty Unicode and ScriptCode forms.
  const description = concatBytes([words('desc', 0, SRGB_NAME.length + 1), latin1Bytes(SRGB_NAME), new Uint8Array(79)]);
  const tags: [signatures: string[], data: Uint8Array][] = [
    [['desc'], description],
    [['cprt'], concatBytes([words('text', 0), latin1Bytes('No copyright\0')])],
    [['wtpt'], xyz(D50)],
    [['rXYZ'], xyz(RED)],
    [['gXYZ'], xyz(GREEN)],
    [['bXYZ'], xyz(BLUE)],
    [['rTRC', 'gTRC', 'bTRC'], toneCurve()],
  ];
  const count = tags.flatMap(([signatures]) => signatures).length;
  const table: (string | number)[] = [count];
  const body: Uint8Array[] = [];
  let size = HEADER_BYTES + 4 + count * 12;
  for (const [signatures, data] of tags) {
    const padding = new Uint8Array(-data.length & 3);
    for (const signature of signatures) table.push(signature, size, data.length);
    body.push(data, padding);
    size += data.length + padding.length;
  }
  const header = new Uint8Array(HEADER_BYTES);
  const firstOfJanuary2000 = [(2000 << 16) | 1, 1 << 16, 0];
  header.set(words(size, 0, 0x02100000, 'mntr', 'RGB ', 'XYZ ', ...firstOfJanuary2000, 'acsp'));
  header.set(words(...fixed(D50)), 68);
  return concatBytes([header, words(...table), ...body]);
}
