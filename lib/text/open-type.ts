// The part of OpenType layout that simple text needs: pair kerning and plain ligatures, read in place.
import type { FontFace } from '../font/face.js';
import { i16, NO_BYTES, tagAt, u16, u32 } from '../font/sfnt.js';

/** Where the subtables of one lookup start. */
type Lookup = number[];

/** What to add to the advance of the left glyph. */
export type Kerning = (left: number, right: number) => number;

/** The glyph that replaces a first glyph and `rest`. */
export interface Ligature {
  glyph: number;
  rest: number[];
}

/** Limits on what is read from a font, far above what real ones have. */
const MAX_LOOKUPS = 128;
const MAX_RECORDS = 1024;
const MAX_COMPONENTS = 16;

/** The starts of the records that follow the count at `at`. */
function records(table: Uint8Array, at: number, size: number): number[] {
  const starts: number[] = [];
  for (let i = 0, count = Math.min(u16(table, at), MAX_RECORDS); i < count; i++) starts.push(at + 2 + i * size);
  return starts;
}

/** The start of the last record, among those after the count at `at`, whose first field is at most `glyph`; or 0. */
function search(table: Uint8Array, at: number, size: number, glyph: number): number {
  let low = 0;
  for (let high = u16(table, at); low < high; ) {
    const middle = (low + high) >> 1;
    if (u16(table, at + 2 + middle * size) <= glyph) low = middle + 1;
    else high = middle;
  }
  return low && at + 2 + (low - 1) * size;
}

/** The index of `glyph` in a subtable's coverage, or -1. */
function coverageIndex(table: Uint8Array, subtable: number, glyph: number): number {
  const at = subtable + u16(table, subtable + 2);
  const listed = u16(table, at) === 1;
  const record = search(table, at + 2, listed ? 2 : 6, glyph);
  if (!record || glyph > u16(table, listed ? record : record + 2)) return -1;
  return listed ? (record - at - 4) / 2 : u16(table, record + 4) + glyph - u16(table, record);
}

function classOf(table: Uint8Array, at: number, glyph: number): number {
  if (u16(table, at) === 1) {
    const index = glyph - u16(table, at + 2);
    return index >= 0 && index < u16(table, at + 4) ? u16(table, at + 6 + index * 2) : 0;
  }
  const record = search(table, at + 2, 6, glyph);
  return record && glyph <= u16(table, record + 2) ? u16(table, record + 4) : 0;
}

/** The lookups that `features` turn on for a script's default language, in the order they apply. */
function lookupIndices(table: Uint8Array, script: string, features: string[]): number[] {
  const scripts = u16(table, 4);
  const featureList = u16(table, 6);
  const record = records(table, scripts, 6).find((at) => tagAt(table, at) === script);
  if (!record) return [];
  const scriptTable = scripts + u16(table, record + 4);
  const indices = new Set<number>();
  for (const at of u16(table, scriptTable) ? records(table, scriptTable + u16(table, scriptTable) + 4, 2) : []) {
    const feature = featureList + 2 + u16(table, at) * 6;
    if (!features.includes(tagAt(table, feature))) continue;
    for (const index of records(table, featureList + u16(table, feature + 4) + 2, 2)) indices.add(u16(table, index));
  }
  return [...indices].sort((a, b) => a - b).slice(0, MAX_LOOKUPS);
}

/** The subtables of a lookup that have `type`, behind the table's `extension` type or not. */
function readLookup(table: Uint8Array, index: number, type: number, extension: number): Lookup {
  const list = u16(table, 8);
  const lookup = list + u16(table, list + 2 + index * 2);
  const subtables = records(table, lookup + 4, 2).map((at) => lookup + u16(table, at));
  if (u16(table, lookup) !== extension) return u16(table, lookup) === type ? subtables : [];
  return subtables.filter((at) => u16(table, at + 2) === type).map((at) => at + u32(table, at + 4));
}

/** The size in bytes of a value record. */
function valueSize(format: number): number {
  return format && (format & 1) * 2 + valueSize(format >> 1);
}

function pairAdjustment(gpos: Uint8Array, lookup: Lookup, left: number, right: number): number {
  for (const at of lookup) {
    const index = coverageIndex(gpos, at, left);
    if (index < 0) continue;
    const format = u16(gpos, at + 4);
    const size = valueSize(format) + valueSize(u16(gpos, at + 6));
    let value: number;
    if (u16(gpos, at) === 1) {
      const record = search(gpos, at + u16(gpos, at + 10 + index * 2), size + 2, right);
      if (!record || u16(gpos, record) !== right) continue;
      value = record + 2;
    } else {
      const row = classOf(gpos, at + u16(gpos, at + 8), left);
      value = at + 16 + (row * u16(gpos, at + 14) + classOf(gpos, at + u16(gpos, at + 10), right)) * size;
    }
    // XAdvance follows the two placements.
    return format & 4 ? i16(gpos, value + valueSize(format & 3)) : 0;
  }
  return 0;
}

/** The first subtable of a 'kern' table, when it is a horizontal list of pairs. */
function legacyKerning(kern: Uint8Array): Kerning {
  const count = u16(kern, 0) === 0 && u16(kern, 8) === 1 ? u16(kern, 10) : 0;
  return (left, right) => {
    const pair = left * 0x10000 + right;
    for (let low = 0, high = count; low < high; ) {
      const middle = (low + high) >> 1;
      const found = u32(kern, 18 + middle * 6);
      if (found === pair) return i16(kern, 22 + middle * 6);
      if (found < pair) low = middle + 1;
      else high = middle;
    }
    return 0;
  };
}

export function readKerning(face: FontFace): Kerning {
  const gpos = face.table('GPOS') ?? NO_BYTES;
  // Glyphs do not say their script, so the first script that kerns a pair decides. Most fonts have one list for all.
  const lists = new Map<string, Lookup[]>();
  for (const script of ['latn', 'cyrl', 'grek', 'kana', 'DFLT']) {
    const indices = lookupIndices(gpos, script, ['kern']);
    if (indices.length === 0 || lists.has(indices.join())) continue;
    lists.set(
      indices.join(),
      indices.map((index) => readLookup(gpos, index, 2, 9)),
    );
  }
  if (lists.size === 0) return legacyKerning(face.table('kern') ?? NO_BYTES);
  const scripts = [...lists.values()];
  const subtables = scripts.flat(2);
  // Ideographs meet in ever new pairs, and are in no subtable.
  const startsPair = new Int8Array(face.glyphCount);
  return (left, right) => {
    startsPair[left] ||= subtables.some((at) => coverageIndex(gpos, at, left) >= 0) ? 1 : -1;
    if (startsPair[left] < 0) return 0;
    let sum = 0;
    for (let i = 0; i < scripts.length && sum === 0; i++) {
      for (const lookup of scripts[i]) sum += pairAdjustment(gpos, lookup, left, right);
    }
    return sum;
  };
}

/** Gives the common ligatures that start with a glyph, in order of preference. */
export function readLigatures(face: FontFace): (first: number) => Ligature[] {
  const gsub = face.table('GSUB') ?? NO_BYTES;
  const features = ['liga', 'clig'];
  const latin = lookupIndices(gsub, 'latn', features);
  const indices = latin.length > 0 ? latin : lookupIndices(gsub, 'DFLT', features);
  const subtables = indices.flatMap((index) => readLookup(gsub, index, 4, 7)).slice(0, MAX_LOOKUPS);
  return (first) => {
    const ligatures: Ligature[] = [];
    for (const at of subtables) {
      const index = coverageIndex(gsub, at, first);
      if (index < 0 || ligatures.length > MAX_RECORDS) continue;
      const set = at + u16(gsub, at + 6 + index * 2);
      for (const record of records(gsub, set, 2)) {
        const ligature = set + u16(gsub, record);
        const glyph = u16(gsub, ligature);
        const length = u16(gsub, ligature + 2) - 1;
        if (length < 1 || length > MAX_COMPONENTS || glyph >= face.glyphCount) continue;
        ligatures.push({ glyph, rest: Array.from({ length }, (_, i) => u16(gsub, ligature + 4 + i * 2)) });
      }
    }
    return ligatures;
  };
}
