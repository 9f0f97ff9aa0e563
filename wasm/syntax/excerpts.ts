// Checks objects and copies them without spare white space, leaving a gap for each part that changes in another file.
// lib/kernel/excerpts.ts describes the records.
import { classAt, DELIMITER, digitAt, hexDigitAt, NUMERIC, REGULAR, SPACE, where } from './characters';
import { poolEnd, readHexString, readLiteralString, resetPool } from './strings';

const FAULTY: u32 = 0;
const GAP_REFERENCE: u32 = 0;
const GAP_LEADING: u32 = 1;
const GAP_TEXT: u32 = 2;
const GAP_NUMBER: u32 = 3;
const GAP_NESTED: u32 = 4;
const CUTS_TEXT: u32 = 1;
const CUTS_NUMBER: u32 = 2;
const CUTS_ITEMS: u32 = 4;
const GOLDEN_RATIO: u64 = (u64(0x9e3779b9) << 32) | 0x7f4a7c15;

/** The words that give an object traits. A slot holds eight bytes of one, its traits as a key, and those as a value. */
const WORDS: usize = memory.data(512 * 16, 16);

let text: usize = 0;
let textEnd: usize = 0;
let gapsEnd: usize = 0;
let pool: usize = 0;

/** Longer words that start alike and are equally long share a slot. */
// @inline
function slotOf(word: u64): usize {
  let slot = usize((word * GOLDEN_RATIO) >> 55);
  while (load<u64>(WORDS + slot * 16) !== word && load<u64>(WORDS + slot * 16) !== 0) slot = (slot + 1) & 511;
  return WORDS + slot * 16;
}

// @inline
function wordAt(at: usize, length: usize): u64 {
  return length < 8 ? load<u64>(at) & ((u64(1) << (u64(length) * 8)) - 1) : load<u64>(at) + u64(length);
}

export function defineWord(at: usize, length: usize, asKey: u32, asValue: u32): void {
  const word = wordAt(at, length);
  const slot = slotOf(word);
  store<u64>(slot, word);
  store<u32>(slot, asKey, 8);
  store<u32>(slot, asValue, 12);
}

// @inline
function addGap(out: usize, kind: u32, key: u32, depth: u32, value: usize, end: usize): void {
  store<u32>(gapsEnd, out - text);
  store<u32>(gapsEnd, (key << 3) | kind | (depth > 1 ? GAP_NESTED : 0), 4);
  store<u32>(gapsEnd, value, 8);
  store<u32>(gapsEnd, end, 12);
  gapsEnd += 16;
}

/** The number that the digits from `from` to `to` spell, or -1. */
// @inline
function integerOf(from: usize, to: usize): i32 {
  let value = 0;
  let at = from;
  for (; at < to && digitAt(at) < 10; at++) value = value * 10 + digitAt(at);
  return at === to && to > from && to - from < 10 ? value : -1;
}

// @inline
function isConstant(from: usize, length: usize): bool {
  const word = wordAt(from, length);
  // null, true and false
  return word === 0x6c6c756e || word === 0x65757274 || word === 0x65736c6166;
}

/** The end of the array whose items start at `from`, if they are all numbers, as in most; else 0. */
// @inline
function numbersEnd(from: usize, end: usize): usize {
  for (let at = from; at < end; at += 16) {
    const block = v128.load(at);
    // From the minus sign to the nine, only the slash is not part of a number.
    const numeric = v128.andnot(i8x16.le_u(i8x16.sub(block, i8x16.splat(0x2d)), i8x16.splat(12)), where(block, 0x2f));
    const others = i8x16.bitmask(v128.or(numeric, where(block, 0x20))) ^ 0xffff;
    const stop = at + ctz(others);
    if (others !== 0) return stop < end && load<u8>(stop) === 0x5d ? stop + 1 : 0;
  }
  return 0;
}

/** Gives the offset after the value, or `FAULTY`, which also stands for anything unusual, such as a comment. */
// @inline
function cut(start: usize, end: usize, maxDepth: u32, record: usize): u32 {
  let at = start;
  let out = textEnd;
  let depth: u32 = 0;
  /** A bit for each open level, the innermost lowest: 1 for a dictionary. */
  let levels: u32 = 0;
  let wantsKey = false;
  /** Whether the last token would run into a number or a keyword. */
  let joins = false;
  let key: u32 = 0;
  let topKey: u32 = 0;
  let traits: u32 = 0;
  let nested: u32 = 0;
  let repeated: u32 = 0;
  do {
    while (at < end && classAt(at) === SPACE) at++;
    if (at >= end) return FAULTY;
    const first = at;
    const byte = load<u8>(at++);
    const inDict = (levels & 1) !== 0;
    if (byte === 0x2f) {
      while (at < end && classAt(at) < DELIMITER && load<u8>(at) !== 0x23) at++;
      const slot = slotOf(wordAt(first + 1, at - first - 1));
      const found = wantsKey ? load<u32>(slot, 8) : load<u32>(slot, 12);
      repeated |= (traits | nested) & found;
      if (depth > 1) nested |= found;
      else traits |= found;
      joins = true;
      if (wantsKey) {
        key = found;
        if (depth === 1) topKey = found;
      } else if (inDict && (key & CUTS_TEXT) !== 0) {
        const name = poolEnd;
        memory.copy(name, first + 1, at - first - 1);
        resetPool(name + at - first - 1);
        addGap(out, GAP_TEXT, key | topKey, depth, name - pool, poolEnd - pool);
        wantsKey = true;
        continue;
      }
      wantsKey = inDict && !wantsKey;
    } else if (byte === 0x3e) {
      if (!wantsKey || at >= end || load<u8>(at++) !== 0x3e) return FAULTY;
      levels >>= 1;
      depth--;
      key = 0;
      joins = false;
      wantsKey = (levels & 1) !== 0;
    } else if (wantsKey) return FAULTY;
    else if (classAt(first) < DELIMITER) {
      while (at < end && classAt(at) === NUMERIC) at++;
      wantsKey = inDict;
      if (classAt(first) === REGULAR) {
        while (at < end && classAt(at) < DELIMITER) at++;
        if (!isConstant(first, at - first)) return FAULTY;
      } else if (load<u8>(at, 3) === 0x52 || (key & CUTS_NUMBER) !== 0) {
        const refers = at + 4 <= end && load<u32>(at) === 0x52203020;
        if (refers || ((key & CUTS_NUMBER) !== 0 && depth === 1)) {
          const isNegative = byte === 0x2d && !refers;
          const size = integerOf(first + u32(isNegative), at);
          if (size < 0 || depth === 0) return FAULTY;
          const value = isNegative ? -size : size;
          const isLeading = !joins && load<u8>(out - 1) === 0x5b;
          addGap(out, refers ? (isLeading ? GAP_LEADING : GAP_REFERENCE) : GAP_NUMBER, key | topKey, depth, value, 0);
          if (refers) at += 4;
          joins = true;
          continue;
        }
      }
      if (joins) store<u8>(out++, 0x20);
      joins = true;
    } else if (byte === 0x5d) {
      if (inDict || depth === 0) return FAULTY;
      levels >>= 1;
      depth--;
      joins = false;
      wantsKey = (levels & 1) !== 0;
    } else if (byte === 0x5b || (byte === 0x3c && load<u8>(at) === 0x3c)) {
      if (depth >= maxDepth) return FAULTY;
      const closed: usize = byte === 0x5b ? numbersEnd(at, end) : 0;
      wantsKey = closed !== 0 ? inDict : byte === 0x3c;
      if (closed !== 0) at = closed;
      else {
        at += u32(wantsKey);
        levels = (levels << 1) | u32(wantsKey);
        depth++;
      }
      joins = false;
    } else if (byte === 0x28 || byte === 0x3c) {
      const string = poolEnd;
      at = byte === 0x28 ? readLiteralString(at, end) : readHexString(at, end);
      if (at > end) return FAULTY;
      for (let digit = first + 1; byte === 0x3c && digit < at - 1; digit++) if (hexDigitAt(digit) > 15) return FAULTY;
      wantsKey = inDict;
      joins = (key & (inDict ? CUTS_TEXT : CUTS_ITEMS)) !== 0;
      if (joins) {
        addGap(out, GAP_TEXT, key | topKey, depth, string - pool, poolEnd - pool);
        continue;
      }
      resetPool(string);
    } else return FAULTY;
    for (let from = first; from < at; from += 16) v128.store(out + from - first, v128.load(from));
    out += at - first;
  } while (depth > 0);
  store<u32>(record, traits | nested, 12);
  store<u32>(record, nested, 16);
  store<u32>(record, repeated, 20);
  store<u32>(record, hashOf(textEnd, out), 24);
  textEnd = out;
  return u32(at - start);
}

// @inline
function hashOf(from: usize, to: usize): u32 {
  store<u64>(to, 0);
  let hash: u64 = 0;
  for (let at = from; at < to; at += 8) hash = rotl<u64>((hash ^ load<u64>(at)) * GOLDEN_RATIO, 32);
  return u32(hash) & 0x3fffffff;
}

/** Object `i` lies between the two offsets at `ranges[i]`. After the last record comes one more, which gives the ends. */
export function cutExcerpts(
  input: usize,
  ranges: usize,
  count: u32,
  maxDepth: u32,
  records: usize,
  target: usize,
  gaps: usize,
  names: usize,
): u32 {
  text = target;
  textEnd = target;
  gapsEnd = gaps;
  pool = names;
  resetPool(names);
  for (let i: u32 = 0; i <= count; i++) {
    const record = records + i * 28;
    const firstGap = gapsEnd;
    store<u32>(record, textEnd - text);
    store<u32>(record, (firstGap - gaps) >> 4, 4);
    if (i === count) break;
    const length = cut(input + load<u32>(ranges + i * 8), input + load<u32>(ranges + i * 8, 4), maxDepth, record);
    store<u32>(record, length, 8);
    if (length === FAULTY) gapsEnd = firstGap;
  }
  return u32(poolEnd - pool);
}
