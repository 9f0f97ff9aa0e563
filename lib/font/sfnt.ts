import { latin1Text } from '../base/bytes.js';
import { PdfError } from '../base/error.js';

/** A font's tables by tag, as views of its file. */
export type Tables = Map<string, Uint8Array>;

export const NO_BYTES: Uint8Array = /* @__PURE__ */ new Uint8Array();

// Big-endian fields. What lies outside `bytes` reads as zero, so a short table is a table of empty fields.
export function u16(bytes: Uint8Array, at: number): number {
  return (bytes[at] << 8) | bytes[at + 1];
}

export function i16(bytes: Uint8Array, at: number): number {
  return (u16(bytes, at) << 16) >> 16;
}

export function i32(bytes: Uint8Array, at: number): number {
  return (u16(bytes, at) << 16) | u16(bytes, at + 2);
}

export function u32(bytes: Uint8Array, at: number): number {
  return i32(bytes, at) >>> 0;
}

export function setU16(bytes: Uint8Array, at: number, value: number): void {
  bytes[at] = value >> 8;
  bytes[at + 1] = value;
}

export function setU32(bytes: Uint8Array, at: number, value: number): void {
  setU16(bytes, at, value >> 16);
  setU16(bytes, at + 2, value);
}

export function tagAt(bytes: Uint8Array, at: number): string {
  return latin1Text(bytes.subarray(at, at + 4));
}

export function damagedFont(fault: string): PdfError {
  return new PdfError('invalid-font', `the font is damaged: ${fault}; use an intact copy of the file`);
}

/** Where a face's table directory starts. */
export function directoryOffset(file: Uint8Array, index: number): number {
  return tagAt(file, 0) === 'ttcf' ? u32(file, 12 + index * 4) : 0;
}

/** Reads the table directory at `start`. A table that runs past the file's end is cut short, or refused if `strict`. */
export function readTables(file: Uint8Array, start: number, strict: boolean): Tables {
  const tables: Tables = new Map();
  const end = Math.min(start + 12 + u16(file, start + 4) * 16, file.length);
  for (let record = start + 12; record < end; record += 16) {
    const offset = u32(file, record + 8);
    const length = u32(file, record + 12);
    // Some tools count padding that they do not write.
    if (strict && offset + length > file.length + 3) throw damagedFont('it ends before its tables do');
    tables.set(tagAt(file, record), file.subarray(offset, offset + length));
  }
  return tables;
}

function checksum(file: Uint8Array, start: number, end: number): number {
  const view = new DataView(file.buffer);
  let sum = 0;
  for (let at = start; at < end; at += 4) sum = (sum + view.getInt32(at)) | 0;
  return sum;
}

/** A font file with these tables. */
export function writeSfnt(tables: Tables): Uint8Array {
  const sorted = [...tables].sort(([a], [b]) => (a < b ? -1 : 1));
  const padded = (table: Uint8Array): number => (table.length + 3) & ~3;
  const directoryEnd = 12 + tables.size * 16;
  const file = new Uint8Array(sorted.reduce((size, [, table]) => size + padded(table), directoryEnd));
  const log = 31 - Math.clz32(tables.size);
  setU32(file, 0, tables.has('CFF ') || tables.has('CFF2') ? 0x4f54544f : 0x10000);
  for (const [i, value] of [tables.size, 16 << log, log, tables.size * 16 - (16 << log)].entries()) {
    setU16(file, 4 + i * 2, value);
  }
  let offset = directoryEnd;
  let adjustmentAt = 0;
  let total = 0;
  for (const [i, [tag, table]] of sorted.entries()) {
    const record = 12 + i * 16;
    file.set(table, offset);
    if (tag === 'head' && table.length >= 12) {
      adjustmentAt = offset + 8;
      setU32(file, adjustmentAt, 0);
    }
    const sum = checksum(file, offset, offset + padded(table));
    for (let k = 0; k < 4; k++) file[record + k] = tag.charCodeAt(k);
    setU32(file, record + 4, sum);
    setU32(file, record + 8, offset);
    setU32(file, record + 12, table.length);
    total += sum;
    offset += padded(table);
  }
  if (adjustmentAt) setU32(file, adjustmentAt, 0xb1b0afba - total - checksum(file, 0, directoryEnd));
  return file;
}
