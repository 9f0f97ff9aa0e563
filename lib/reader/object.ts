// Reads one object that lies directly in the file (ISO 32000 7.3.8 and 7.3.10).
import { type Scanner, scan } from '../kernel/syntax.js';
import { PdfDict } from '../object/dict.js';
import type { PdfValue } from '../object/value.js';
import { findWord, hasWord, isSpace, skipBlank, skipSpace } from './search.js';
import { type ValueOptions, ValueReader } from './values.js';

const FIRST_WINDOW = 512;
/** A value this near the window's end may go on beyond it, as `12` may be `12 0 R`. */
const WINDOW_MARGIN = 32;

export interface ParsedValue {
  value: PdfValue;
  /** The offset after the value. */
  end: number;
  /** Whether its syntax is faultless. */
  sound: boolean;
  /** Whether it holds a reference. */
  refers: boolean;
}

/** Where a stream's data lies. */
export interface Extent {
  start: number;
  end: number;
  /** Whether /Length and the keywords around the data are right. */
  sound: boolean;
}

/** Scans the value at `from`. The kernel gets a window that grows as needed, never a large stream's data. */
export function scanValue<T>(bytes: Uint8Array, from: number, limit: number, use: (scanner: Scanner) => T): T {
  for (let size = FIRST_WINDOW; ; size *= 8) {
    const window = bytes.subarray(from, Math.min(from + size, limit));
    let complete = from + size >= limit;
    const result = scan(window, (scanner) => {
      scanner.readValue(0, window.length);
      const used = use(scanner);
      complete ||= scanner.position + WINDOW_MARGIN < size;
      return used;
    });
    if (complete) return result;
  }
}

export function parseValue(bytes: Uint8Array, from: number, limit: number, options: ValueOptions): ParsedValue {
  return scanValue(bytes, from, limit, (scanner) => {
    const reader = new ValueReader(scanner, options);
    const value = reader.value();
    const end = from + (reader.cutAt ?? scanner.position);
    return { value, end: Math.min(end, limit), sound: reader.sound && end <= limit, refers: reader.refers };
  });
}

/** The offset of the `stream` keyword that follows a dictionary, or -1. */
export function streamKeywordAt(bytes: Uint8Array, dictEnd: number): number {
  let at = skipBlank(bytes, dictEnd);
  while (bytes[at] === 0x3e) at = skipBlank(bytes, at + 1);
  return hasWord(bytes, 'stream', at) ? at : -1;
}

/**
 * The data of the stream that follows a parsed value, if one does. A wrong `length` is replaced by a search for the
 * end, which stops at `limit`.
 */
export function streamExtent(
  bytes: Uint8Array,
  { value, end: dictEnd }: ParsedValue,
  limit: number,
  lengthOf: (dict: PdfDict) => number | undefined,
): Extent | undefined {
  const isStream = value instanceof PdfDict && streamKeywordAt(bytes, dictEnd) >= 0;
  return isStream ? extentAfter(bytes, dictEnd, limit, lengthOf(value) ?? -1) : undefined;
}

/** Like `streamExtent`, for a dictionary that ends at `dictEnd`. */
export function extentAfter(bytes: Uint8Array, dictEnd: number, limit: number, length: number): Extent | undefined {
  const keyword = streamKeywordAt(bytes, dictEnd);
  if (keyword < 0) return undefined;
  const afterKeyword = keyword + 'stream'.length;
  let start = afterKeyword;
  while (bytes[start] === 0x20 || bytes[start] === 0x09) start++;
  if (bytes[start] === 0x0d) start += bytes[start + 1] === 0x0a ? 2 : 1;
  else if (bytes[start] === 0x0a) start++;
  else start = Math.min(start, afterKeyword + 1);

  if (length >= 0 && Number.isInteger(length)) {
    const sound = keyword === skipBlank(bytes, dictEnd) && bytes[start - 1] === 0x0a && start <= afterKeyword + 2;
    if (hasWord(bytes, 'endstream', skipSpace(bytes, start + length))) return { start, end: start + length, sound };
    // The line end was a lone carriage return, and the data starts with a line feed.
    if (bytes[start - 2] === 0x0d && length > 0 && hasWord(bytes, 'endstream', start + length - 1)) {
      return { start: start - 1, end: start + length - 1, sound: false };
    }
  }
  return { start, end: searchEnd(bytes, start, Math.max(start, limit)), sound: false };
}

function searchEnd(bytes: Uint8Array, start: number, limit: number): number {
  for (const word of ['endstream', 'endstrea', 'endsteam', 'endobj']) {
    let end = findWord(bytes, word, start, limit);
    if (end < 0) continue;
    if (end > start && bytes[end - 1] === 0x0a) end--;
    return end > start && bytes[end - 1] === 0x0d ? end - 1 : end;
  }
  return limit;
}

/** Whether `endobj` follows at `from`, as a word of its own. */
export function endsObject(bytes: Uint8Array, from: number): boolean {
  const at = skipBlank(bytes, from);
  return hasWord(bytes, 'endobj', at) && isSpace(bytes[at + 6] ?? 0);
}
