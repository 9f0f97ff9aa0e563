// Inline images (ISO 32000 8.9.7) do not say how long their data is.
import { DEFAULT_LIMITS } from '../base/limits.js';
import type { Tape } from '../kernel/syntax.js';
import { PdfDict } from '../object/dict.js';
import { filtersOf } from '../object/filters.js';
import { isArray } from '../object/value.js';
import { findWord, hasWord, isSpace, skipSpace } from './search.js';
import { ValueReader } from './values.js';

const COMPONENTS: ReadonlyMap<unknown, number> = /* @__PURE__ */ new Map([
  ['G', 1],
  ['DeviceGray', 1],
  ['I', 1],
  ['Indexed', 1],
  ['RGB', 3],
  ['DeviceRGB', 3],
  ['CMYK', 4],
  ['DeviceCMYK', 4],
]);
/** How many bytes after a possible `EI` must look like operators. */
const LOOKAHEAD = 10;

/** The entries between `BI` and `ID`, with their keys as they are written. */
export function inlineImageDict(tape: Tape, from: number, to: number): PdfDict {
  const items = new ValueReader(tape, { limits: DEFAULT_LIMITS }, from, to).rest();
  const dict = new PdfDict();
  for (let i = 0; i + 1 < items.length; i++) {
    const key = items[i];
    if (typeof key === 'string') dict.set(key, items[++i]);
  }
  return dict;
}

/** The lengths that the data may have. A colour space from the resources leaves several. */
function likelyLengths(dict: PdfDict): number[] {
  const number = (short: string, long: string): number | undefined => dict.number(short) ?? dict.number(long);
  const stated = number('L', 'Length');
  if (filtersOf(dict).length > 0) return stated === undefined ? [] : [stated];
  const space = dict.get('CS') ?? dict.get('ColorSpace');
  const isMask = dict.boolean('IM') ?? dict.boolean('ImageMask');
  const components = isMask ? 1 : COMPONENTS.get(isArray(space) ? space[0] : space);
  const rowBits = (number('W', 'Width') ?? 0) * (isMask ? 1 : (number('BPC', 'BitsPerComponent') ?? 8));
  return (components ? [components] : [1, 3, 4]).map(
    (n) => Math.ceil((rowBits * n) / 8) * (number('H', 'Height') ?? 0),
  );
}

function isEndMark(source: Uint8Array, at: number): boolean {
  const next = source[at + 2];
  return hasWord(source, 'EI', at) && (next === undefined || isSpace(next) || next === 0x2f || next === 0x25);
}

function isTextAt(source: Uint8Array, at: number): boolean {
  for (let i = at; i < Math.min(at + LOOKAHEAD, source.length); i++) {
    // A string may hold anything, and a lone zero byte is white space.
    if (source[i] === 0x28 && i > at) return true;
    if (source[i] > 0x7e || (source[i] < 0x20 && !isSpace(source[i])) || (source[i] === 0 && source[i + 1] === 0))
      return false;
  }
  return true;
}

/** Where the data that starts at `start` ends. Tokens `from` to `to` are the image's entries. */
export function inlineImageEnd(tape: Tape, from: number, to: number, source: Uint8Array, start: number): number {
  const dict = inlineImageDict(tape, from, to);
  for (const length of likelyLengths(dict)) {
    if (length >= 0 && isEndMark(source, skipSpace(source, start + length))) return start + length;
  }
  // ASCII85 can spell `EI` on a line of its own, but holds no `~` before its end.
  const isAscii85 = filtersOf(dict)[0]?.name === 'ASCII85Decode';
  const earliest = isAscii85 ? Math.max(source.indexOf(0x7e, start), start) : start;
  for (let at = findWord(source, 'EI', earliest); at >= 0; at = findWord(source, 'EI', at + 2)) {
    if (isEndMark(source, at) && isTextAt(source, at + 2)) return at > start && source[at - 1] === 0x0a ? at - 1 : at;
  }
  return source.length;
}
