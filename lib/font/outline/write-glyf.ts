import { concatBytes } from '../../base/bytes.js';
import { NO_BYTES, setU16, setU32 } from '../sfnt.js';
import { type Contours, ON_CURVE, X_IS_SAME, X_IS_SHORT, Y_IS_SAME, Y_IS_SHORT } from './glyf.js';

const OVERLAPS = 0x40;

export function wordBytes(words: readonly number[]): Uint8Array {
  const bytes = new Uint8Array(words.length * 2);
  for (const [i, word] of words.entries()) setU16(bytes, i * 2, word);
  return bytes;
}

/** The record of a simple glyph whose coordinates are whole numbers. */
export function simpleRecord({ points, ends }: Contours, instructions: Uint8Array, overlaps: boolean): Uint8Array {
  if (points.length === 0) return NO_BYTES;
  const flags = points.map(({ onCurve }): number => (onCurve ? ON_CURVE : 0));
  if (overlaps) flags[0] |= OVERLAPS;
  const coordinates: number[] = [];
  const writeAxis = (axis: 'x' | 'y', isShort: number, isSame: number): number[] => {
    let [last, min, max] = [0, Infinity, -Infinity];
    for (let i = 0; i < points.length; i++) {
      const delta = points[i][axis] - last;
      last += delta;
      min = Math.min(min, last);
      max = Math.max(max, last);
      if (delta === 0) flags[i] |= isSame;
      else if (Math.abs(delta) > 0xff) coordinates.push(delta >> 8, delta);
      else {
        flags[i] |= isShort | (delta > 0 ? isSame : 0);
        coordinates.push(Math.abs(delta));
      }
    }
    return [min, max];
  };
  const [left, right] = writeAxis('x', X_IS_SHORT, X_IS_SAME);
  const [bottom, top] = writeAxis('y', Y_IS_SHORT, Y_IS_SAME);
  const header = wordBytes([ends.length, left, bottom, right, top, ...ends, instructions.length]);
  return concatBytes([header, instructions, new Uint8Array(flags.concat(coordinates))]);
}

/** The 'glyf' table of these records, and a 'loca' table with long offsets. */
export function joinRecords(records: readonly Uint8Array[]): { glyf: Uint8Array; loca: Uint8Array } {
  const padded = (record: Uint8Array): number => record.length + (record.length & 1);
  const glyf = new Uint8Array(records.reduce((size, record) => size + padded(record), 0));
  const loca = new Uint8Array(records.length * 4 + 4);
  let offset = 0;
  for (const [i, record] of records.entries()) {
    glyf.set(record, offset);
    offset += padded(record);
    setU32(loca, i * 4 + 4, offset);
  }
  return { glyf, loca };
}
