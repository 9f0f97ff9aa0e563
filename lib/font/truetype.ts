import type { TrueTypeSubset } from '../kernel/subset.js';
import { NO_BYTES, setU16, type Tables, u16, u32, writeSfnt } from './sfnt.js';

/** Whatever has tables, such as a face. */
export interface TableSource {
  table(tag: string): Uint8Array | undefined;
}

/** Gives a function that finds a glyph's record in 'glyf'. A record that is too short to be one is empty. */
export function glyphRecords(font: TableSource): (glyph: number) => Uint8Array {
  const [glyf, loca, head] = ['glyf', 'loca', 'head'].map((tag) => font.table(tag) ?? NO_BYTES);
  const long = u16(head, 50) !== 0;
  const offsetOf = (glyph: number): number => (long ? u32(loca, glyph * 4) : u16(loca, glyph * 2) * 2);
  return (glyph) => {
    // Some fonts leave out the last offset.
    const end = (glyph + 1) * (long ? 4 : 2) === loca.length ? glyf.length : offsetOf(glyph + 1);
    const record = glyf.subarray(offsetOf(glyph), end);
    return record.length < 10 ? NO_BYTES : record;
  };
}

/** A font file of new glyph tables, with what else ISO 32000 9.9 asks for taken from `font`. */
export function writeTrueType(font: TableSource, subset: TrueTypeSubset, hinted: boolean): Uint8Array {
  const tables: Tables = new Map();
  for (const tag of ['glyf', 'loca', 'hmtx'] as const) tables.set(tag, subset[tag]);
  for (const tag of hinted ? ['cvt ', 'fpgm', 'prep'] : []) {
    const table = font.table(tag);
    if (table?.length) tables.set(tag, table);
  }
  const patch = (tag: string, at: number, value: number): void => {
    const table = new Uint8Array(font.table(tag) ?? NO_BYTES);
    setU16(table, at, value);
    tables.set(tag, table);
  };
  patch('head', 50, Number(subset.longOffsets));
  patch('hhea', 34, subset.count);
  patch('maxp', 4, subset.count);
  return writeSfnt(tables);
}
