import { damagedFont, u16, u32 } from '../sfnt.js';
import {
  CHARSTRINGS,
  type Dict,
  FD_ARRAY,
  FD_SELECT,
  type Index,
  NO_INDEX,
  numberIn,
  PRIVATE,
  readDict,
  readIndex,
  SUBRS,
} from './structure.js';

/** What a group of glyphs shares. A name-keyed font has one, whose `dict` is empty. */
export interface FontDict {
  readonly dict: Dict;
  readonly privateDict: Dict;
  readonly subrs: Index;
}

/** A CFF or CFF2 font, as views of its bytes. */
export interface Cff {
  readonly data: Uint8Array;
  readonly isCff2: boolean;
  readonly top: Dict;
  readonly strings: Index;
  readonly globalSubrs: Index;
  readonly charstrings: Index;
  fontDictOf(glyph: number): FontDict;
}

/** Looks a glyph up in the FDSelect structure at `start`. */
function selectedDict(data: Uint8Array, start: number, glyph: number): number {
  if (data[start] === 0) return data[start + 1 + glyph];
  const wide = data[start] === 4;
  const [read, size, stride] = wide ? [u32, 4, 6] : [u16, 2, 3];
  const ranges = start + 1 + size;
  let low = 0;
  for (let high = read(data, start + 1); high - low > 1; ) {
    const middle = Math.floor((low + high) / 2);
    if (read(data, ranges + middle * stride) <= glyph) low = middle;
    else high = middle;
  }
  const at = ranges + low * stride + size;
  return wide ? u16(data, at) : data[at];
}

export function readCff(data: Uint8Array): Cff {
  const isCff2 = data[0] === 2;
  const indexAt = (start: number): Index => (start > 0 ? readIndex(data, start, isCff2 ? 4 : 2) : NO_INDEX);
  const headerSize = data[2];
  const topEnd = headerSize + u16(data, 3);
  const tops = isCff2 ? NO_INDEX : indexAt(indexAt(headerSize).end);
  const top = readDict(isCff2 ? data.subarray(headerSize, topEnd) : tops.item(0));
  const strings = indexAt(tops.end);
  const charstrings = indexAt(numberIn(top, CHARSTRINGS));
  if (charstrings.count === 0) throw damagedFont('its CFF data has no glyphs');
  const dicts = indexAt(numberIn(top, FD_ARRAY));
  const select = numberIn(top, FD_SELECT);

  const readFontDict = (i: number): FontDict => {
    const dict = readDict(dicts.item(i));
    const [size = 0, start = 0] = (dicts.count ? dict : top).get(PRIVATE)?.operands ?? [];
    const privateDict = readDict(data.subarray(start, start + size));
    const subrs = numberIn(privateDict, SUBRS);
    return { dict, privateDict, subrs: indexAt(subrs && start + subrs) };
  };
  const fontDicts: FontDict[] = [];
  return {
    data,
    isCff2,
    top,
    strings,
    globalSubrs: indexAt(isCff2 ? topEnd : strings.end),
    charstrings,
    fontDictOf(glyph) {
      const selected = select && selectedDict(data, select, glyph);
      const i = selected < dicts.count ? selected : 0;
      fontDicts[i] ??= readFontDict(i);
      return fontDicts[i];
    },
  };
}
