// The two containers of the Compact Font Format (Adobe Technical Note 5176): INDEX and DICT.
import { damagedFont, i16, i32, NO_BYTES, u16, u32 } from '../sfnt.js';

export interface Index {
  readonly count: number;
  /** The whole INDEX, and where it ends in the font. */
  readonly bytes: Uint8Array;
  readonly end: number;
  /** Empty for an item that is not there. */
  item(i: number): Uint8Array;
}

/** Entries by operator, each with its operands and its own bytes. Two-byte operators count from 1200. */
export type Dict = Map<number, { operands: number[]; bytes: Uint8Array }>;

export const FONT_BBOX = 5;
export const CHARSET = 15;
export const ENCODING = 16;
export const CHARSTRINGS = 17;
export const PRIVATE = 18;
export const SUBRS = 19;
export const DEFAULT_WIDTH = 20;
export const NOMINAL_WIDTH = 21;
export const VSINDEX = 22;
export const VSTORE = 24;
export const FONT_MATRIX = 1207;
export const ROS = 1230;
export const CID_COUNT = 1234;
export const FD_ARRAY = 1236;
export const FD_SELECT = 1237;

export const NO_INDEX: Index = { count: 0, bytes: NO_BYTES, end: 0, item: () => NO_BYTES };

const REAL_NIBBLES: string[] = [...'0123456789.E', 'E-', '', '-', ''];

/** `countSize` is 4 in CFF2. */
export function readIndex(data: Uint8Array, start: number, countSize: number): Index {
  const count = countSize === 4 ? u32(data, start) : u16(data, start);
  if (count === 0) return { ...NO_INDEX, end: start + countSize };
  const offsetSize = data[start + countSize];
  const offsets = start + countSize + 1;
  const base = offsets + (count + 1) * offsetSize - 1;
  if (!(offsetSize >= 1 && offsetSize <= 4 && base < data.length)) throw damagedFont('a CFF index is malformed');
  const startOf = (i: number): number => base + (u32(data, offsets + i * offsetSize) >>> (32 - offsetSize * 8));
  return {
    count,
    bytes: data.subarray(start, startOf(count)),
    end: startOf(count),
    item: (i) => (i >= 0 && i < count ? data.subarray(startOf(i), startOf(i + 1)) : NO_BYTES),
  };
}

export function readDict(data: Uint8Array): Dict {
  const dict: Dict = new Map();
  let operands: number[] = [];
  for (let start = 0, at = 0; at < data.length; ) {
    const code = data[at++];
    if (code < 28) {
      const operator = code === 12 ? 1200 + data[at++] : code;
      dict.set(operator, { operands, bytes: data.subarray(start, at) });
      operands = [];
      start = at;
    } else if (code === 28 || code === 29) {
      operands.push(code === 28 ? i16(data, at) : i32(data, at));
      at += code === 28 ? 2 : 4;
    } else if (code === 30) {
      let text = '';
      for (let byte = 0; (byte & 15) !== 15 && at < data.length; ) {
        byte = data[at++];
        text += REAL_NIBBLES[byte >> 4] + REAL_NIBBLES[byte & 15];
      }
      operands.push(Number.parseFloat(text) || 0);
    } else if (code < 247) operands.push(code - 139);
    else if (code < 251) operands.push((code - 247) * 256 + data[at++] + 108);
    else operands.push((251 - code) * 256 - data[at++] - 108);
  }
  return dict;
}

/** An entry's first operand, or 0. */
export function numberIn(dict: Dict, operator: number): number {
  return dict.get(operator)?.operands[0] || 0;
}
