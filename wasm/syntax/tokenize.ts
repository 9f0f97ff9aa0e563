// Turns PDF syntax (ISO 32000 7.2 and 7.3) into a tape of tokens. lib/kernel/syntax.ts describes the tape.
import { classAt, DELIMITER, digitAt, NUMERIC, REGULAR, SPACE } from './characters';
import { poolEnd, readHexString, readLiteralString, readName, resetPool } from './strings';

const NUMBER: u8 = 0;
const NAME: u8 = 1;
const STRING: u8 = 2;
const HEX_STRING: u8 = 3;
const ARRAY_START: u8 = 4;
const ARRAY_END: u8 = 5;
const DICT_START: u8 = 6;
const DICT_END: u8 = 7;
const BOOLEAN: u8 = 8;
const NULL: u8 = 9;
const REFERENCE: u8 = 10;
const KEYWORD: u8 = 11;

const CAPACITY: u32 = 16384;
const VALUES: usize = memory.data(CAPACITY * 17, 16);
const SIZES: usize = VALUES + CAPACITY * 8;
const STARTS: usize = SIZES + CAPACITY * 4;
const KINDS: usize = STARTS + CAPACITY * 4;

/** The first four bytes of a keyword, little-endian. */
const WORD_TRUE: u32 = 0x65757274;
const WORD_FALSE: u32 = 0x736c6166;
const WORD_NULL: u32 = 0x6c6c756e;
const WORD_ENDOBJ: u32 = 0x6f646e65;
const WORD_STREAM: u32 = 0x65727473;
const WORD_OBJ: u32 = 0x6a626f;
const WORD_ID: u32 = 0x4449;

let input: usize = 0;
let pool: usize = 0;
let cursor: usize = 0;
let inputEnd: usize = 0;
let oneValue = false;
let openArrays = 0;
let openDicts = 0;
let finished = false;
/** The value of the number that was read last. */
let number: f64 = 0;

export function tapeBase(): usize {
  return VALUES;
}

/** The offset after the last token. It is one past the end when a string was left open. */
export function position(): u32 {
  return u32(cursor - input);
}

/**
 * Prepares to read from offset `from` to offset `to`, decoding names and strings to `poolBase + poolUsed` and on.
 * With `single`, it reads references too and stops after one value; otherwise it stops after an inline image's `ID`.
 */
export function start(data: usize, from: u32, to: u32, poolBase: usize, poolUsed: u32, single: bool): void {
  input = data;
  cursor = data + from;
  inputEnd = data + to;
  pool = poolBase;
  resetPool(poolBase + poolUsed);
  oneValue = single;
  openArrays = 0;
  openDicts = 0;
  finished = false;
}

/** As in viewers, repeated signs count once, and a second point or an inner sign ends the digits that count. */
// @inline
function readNumber(from: usize, end: usize): usize {
  let negative = load<u8>(from) === 0x2d;
  let at = from + usize(negative);
  let whole: u32 = 0;
  // Most numbers are a few digits, which need none of the checks below.
  for (const last = min(at + 9, end); at < last && digitAt(at) < 10; at++) whole = whole * 10 + digitAt(at);
  if (at >= end || classAt(at) !== NUMERIC) {
    number = f64(select<i32>(-whole, whole, negative));
    return at;
  }
  if (at === from + usize(negative)) {
    for (; at < end && (load<u8>(at) === 0x2d || load<u8>(at) === 0x2b); at++) {
      if (load<u8>(at) === 0x2d) negative = true;
    }
  }
  let value = f64(whole);
  for (; at < end && digitAt(at) < 10; at++) value = min(value * 10 + f64(digitAt(at)), 3e38);
  if (at < end && load<u8>(at) === 0x2e) {
    let scale: f64 = 1;
    for (at++; at < end && digitAt(at) < 10 && scale < 1e22; at++) {
      value = value * 10 + f64(digitAt(at));
      scale *= 10;
    }
    value /= scale;
  }
  while (at < end && classAt(at) === NUMERIC) at++;
  number = negative ? 0 - value : value;
  return at;
}

/** Skips white space and comments. */
// @inline
function skipSpace(from: usize, end: usize): usize {
  let at = from;
  while (at < end) {
    if (classAt(at) === SPACE) at++;
    else if (load<u8>(at) !== 0x25) break;
    else while (at < end && load<u8>(at) !== 0x0a && load<u8>(at) !== 0x0d) at++;
  }
  return at;
}

/** The end of the generation and `R` that follow an object number, or 0 when they do not. */
// @inline
function referenceEnd(from: usize, end: usize): usize {
  const generation = skipSpace(from, end);
  let at = generation;
  while (at < end && digitAt(at) < 10) at++;
  if (at === generation) return 0;
  at = skipSpace(at, end);
  return at < end && load<u8>(at) === 0x52 ? at + 1 : 0;
}

/** Fills the tape and gives the number of tokens. A full tape means that there may be more. */
export function tokenize(): u32 {
  const end = inputEnd;
  const single = oneValue;
  let at = cursor;
  let count: u32 = 0;
  let done = finished;
  while (count < CAPACITY && !done) {
    if (classAt(at) === SPACE || load<u8>(at) === 0x25) at = skipSpace(at, end);
    if (at >= end) break;
    const first = at;
    const byte = load<u8>(at);
    const decoded = poolEnd;
    let kind = KEYWORD;
    let value: f64 = 0;
    let size: usize = 0;
    if (classAt(at) === NUMERIC) {
      at = readNumber(at, end);
      kind = NUMBER;
      value = number;
      const after: usize = single ? referenceEnd(at, end) : 0;
      if (after !== 0) {
        kind = REFERENCE;
        at = after;
      }
    } else if (byte === 0x28) {
      kind = STRING;
      at = readLiteralString(at + 1, end);
      value = f64(u32(decoded - pool));
      size = poolEnd - decoded;
    } else if (classAt(at) === REGULAR) {
      while (at < end && classAt(at) < DELIMITER) at++;
      size = at - first;
      const word = size < 4 ? load<u32>(first) & ((1 << (u32(size) * 8)) - 1) : load<u32>(first);
      value = f64(word);
      if (word === WORD_NULL && size === 4) kind = NULL;
      else if ((word === WORD_TRUE && size === 4) || (word === WORD_FALSE && size === 5)) {
        kind = BOOLEAN;
        value = word === WORD_TRUE ? 1 : 0;
      } else done = single ? word === WORD_ENDOBJ || word === WORD_STREAM || word === WORD_OBJ : word === WORD_ID;
    } else {
      at++;
      const doubled = at < end && load<u8>(at) === byte;
      if (byte === 0x2f) {
        kind = NAME;
        at = readName(at, end);
      } else if (byte === 0x5b) {
        kind = ARRAY_START;
        openArrays++;
      } else if (byte === 0x5d) {
        kind = ARRAY_END;
        openArrays = max(openArrays - 1, 0);
      } else if (byte === 0x3c && doubled) {
        kind = DICT_START;
        openDicts++;
        at++;
      } else if (byte === 0x3c) {
        kind = HEX_STRING;
        at = readHexString(at, end);
      } else if (byte === 0x3e && doubled) {
        kind = DICT_END;
        openDicts = max(openDicts - 1, 0);
        at++;
      }
      value = kind === KEYWORD ? f64(byte) : f64(u32(decoded - pool));
      size = kind === KEYWORD ? 1 : poolEnd - decoded;
    }
    store<f64>(VALUES + count * 8, value);
    store<u32>(SIZES + count * 4, size);
    store<u32>(STARTS + count * 4, first - input);
    store<u8>(KINDS + count, kind);
    count++;
    if (single && (openArrays | openDicts) === 0) done = true;
  }
  cursor = at;
  finished = done;
  return count;
}
