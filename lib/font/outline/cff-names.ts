// Charsets and encodings of CFF fonts (Adobe Technical Note 5176, sections 12 and 13).
import { latin1Text } from '../../base/bytes.js';
import type { Cff } from '../cff/read.js';
import { CHARSET, ENCODING, numberIn, ROS } from '../cff/structure.js';
import { u16 } from '../sfnt.js';
import {
  EXPERT_CHARSET,
  EXPERT_ENCODING,
  EXPERT_SUBSET_CHARSET,
  STANDARD_ENCODING,
  STANDARD_STRINGS,
} from './glyph-names.js';

const HAS_SUPPLEMENT = 0x80;

/** By glyph: the string id of its name, or its CID in a CID-keyed font. */
export function charsetOf({ data, top, charstrings: { count } }: Cff): readonly number[] {
  const start = numberIn(top, CHARSET);
  if (start <= 0 || (start <= 2 && top.has(ROS))) return Array.from({ length: count }, (_, glyph) => glyph);
  if (start <= 2) return (start === 1 ? EXPERT_CHARSET : EXPERT_SUBSET_CHARSET).slice(0, count);
  const format = Math.min(data[start], 2);
  const ids = [0];
  for (let at = start + 1; ids.length < count && at < data.length; at += 2 + format) {
    const more = format === 0 ? 0 : format === 1 ? data[at + 2] : u16(data, at + 2);
    for (let i = 0; i <= more && ids.length < count; i++) ids.push(u16(data, at) + i);
  }
  return ids;
}

export function stringOf(cff: Cff, id: number): string {
  return STANDARD_STRINGS[id] ?? latin1Text(cff.strings.item(id - STANDARD_STRINGS.length).subarray(0, 255));
}

/** The font's own encoding, as string ids by code. */
export function encodingOf({ data, top }: Cff, charset: readonly number[]): readonly number[] {
  const start = numberIn(top, ENCODING);
  if (start <= 1) return start === 1 ? EXPERT_ENCODING : STANDARD_ENCODING;
  const hasRanges = data[start] & 1;
  const ids: number[] = [];
  let at = start + 2;
  for (let entry = 0, glyph = 1; entry < data[start + 1]; entry++, at += 1 + hasRanges) {
    for (let i = 0; i <= (hasRanges && data[at + 1]); i++) ids[data[at] + i] = charset[glyph++];
  }
  for (let i = 0; data[start] & HAS_SUPPLEMENT && i < data[at]; i++) {
    ids[data[at + 1 + i * 3]] = u16(data, at + 2 + i * 3);
  }
  return ids;
}
