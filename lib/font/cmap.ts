import { u16, u32 } from './sfnt.js';

/** Gives the glyph of a character code, or 0. */
export type CharacterMap = (code: number) => number;

/** Platform and encoding, as one number. */
export const WINDOWS_SYMBOL = 0x30000;
export const WINDOWS_UNICODE = 0x30001;
export const MAC_ROMAN = 0x10000;
/** Best first: the subtables that reach beyond the basic plane lead. */
const UNICODE_ENCODINGS: number[] = [0x3000a, 6, 4, WINDOWS_UNICODE, 3, 2, 1, 0];

function segmentMap(table: Uint8Array): CharacterMap {
  const size = u16(table, 6);
  return (code) => {
    let low = 0;
    for (let high = size >> 1; low < high; ) {
      const middle = (low + high) >> 1;
      if (u16(table, 14 + middle * 2) < code) low = middle + 1;
      else high = middle;
    }
    const startAt = 16 + size + low * 2;
    const index = code - u16(table, startAt);
    if (low * 2 >= size || index < 0) return 0;
    const delta = u16(table, startAt + size);
    const rangeOffset = u16(table, startAt + size * 2);
    if (rangeOffset === 0) return (code + delta) & 0xffff;
    const glyph = u16(table, startAt + size * 2 + rangeOffset + index * 2);
    return glyph && (glyph + delta) & 0xffff;
  };
}

/** `step` is 1 where a group's glyphs follow one another (format 12), and 0 where it has one glyph (format 13). */
function groupMap(table: Uint8Array, step: number): CharacterMap {
  const count = Math.min(u32(table, 12), table.length >> 3);
  return (code) => {
    for (let low = 0, high = count; low < high; ) {
      const middle = (low + high) >> 1;
      const group = 16 + middle * 12;
      if (code < u32(table, group)) high = middle;
      else if (code > u32(table, group + 4)) low = middle + 1;
      else return u32(table, group + 8) + (code - u32(table, group)) * step;
    }
    return 0;
  };
}

function trimmedMap(table: Uint8Array, first: number, count: number, start: number): CharacterMap {
  return (code) => (code >= first && code < first + count ? u16(table, start + (code - first) * 2) : 0);
}

/** The subtable of a 'cmap' table for one platform and encoding. Lookups read the font's bytes in place. */
export function subtableMap(cmap: Uint8Array, encoding: number): CharacterMap | undefined {
  for (let record = 4; record < 4 + u16(cmap, 2) * 8; record += 8) {
    if (u32(cmap, record) !== encoding) continue;
    const table = cmap.subarray(u32(cmap, record + 4));
    const format = u16(table, 0);
    if (format === 0) return (code) => (code < 256 && table[6 + code]) || 0;
    if (format === 4) return segmentMap(table);
    if (format === 6) return trimmedMap(table, u16(table, 6), u16(table, 8), 10);
    if (format === 10) return trimmedMap(table, u32(table, 12), u32(table, 16), 20);
    if (format === 12 || format === 13) return groupMap(table, 13 - format);
  }
  return undefined;
}

/** The map from Unicode that serves this 'cmap' table best. */
export function unicodeMap(cmap: Uint8Array): CharacterMap {
  for (const encoding of UNICODE_ENCODINGS) {
    const map = subtableMap(cmap, encoding);
    if (map) return map;
  }
  // Symbol fonts keep the glyphs of codes 0 to 255 at U+F000.
  const symbol = subtableMap(cmap, WINDOWS_SYMBOL);
  if (symbol) return (code) => symbol(code) || (code < 256 ? symbol(0xf000 + code) : 0);
  const mac = subtableMap(cmap, MAC_ROMAN);
  if (!mac) return () => 0;
  const roman = new TextDecoder('macintosh').decode(Uint8Array.from({ length: 256 }, (_, code) => code));
  return (codePoint) => {
    const code = roman.indexOf(String.fromCodePoint(codePoint));
    return code < 0 ? 0 : mac(code);
  };
}
