// Inflates a whole buffer; the output doubles as the window. It pauses when the output is full, so that the caller
// can grow the memory and go on. It reads up to 32 bytes past the input and writes up to 320 past the output's limit.
import {
  addSymbol,
  buildDecodeTable,
  clearSymbols,
  DISTANCE_BITS,
  DISTANCE_TABLE,
  IS_END,
  IS_INVALID,
  IS_RARE,
  IS_SUBTABLE,
  LAG,
  LITLEN_BITS,
  LITLEN_TABLE,
  PRECODE_BITS,
  PRECODE_TABLE,
} from './decode-table';
import {
  DISTANCE_SYMBOLS,
  DYNAMIC_BLOCK,
  FIXED_BLOCK,
  LITLEN_SYMBOLS,
  PRECODE_ORDER,
  PRECODE_SYMBOLS,
  precodeExtraBits,
  STORED_BLOCK,
  writeFixedLengths,
} from './format';

// Results, which lib/kernel/flate-kernel.ts names in the same order.
const DONE = 0;
const TRUNCATED = 1;
const DAMAGED = 2;
const OUTPUT_FULL = 3;
const GOING = 4;

/** One round of the fast loop takes at most 70 bits. */
const FAST_INPUT_MARGIN: usize = 9;
const LENGTHS = memory.data(LITLEN_SYMBOLS + DISTANCE_SYMBOLS, 16);
/** For each distance below 16, the lanes that repeat so short a pattern through a vector. */
const PATTERNS = memory.data(16 * 16, 16);
for (let i: u32 = 16; i < 256; i++) store<u8>(i, (i & 15) % (i >> 4), PATTERNS);

/** The address of the next input, times 8, plus its bit. */
let position: u64 = 0;
let inputEnd: usize = 0;
let outputStart: usize = 0;
let output: usize = 0;
let inBlock = false;
let isFinalBlock = false;
let isStoredBlock = false;
let storedLeft: usize = 0;
let hasFixedTables = false;

export function startInflate(input: usize, length: usize, target: usize): void {
  position = (<u64>input) << 3;
  inputEnd = input + length;
  outputStart = output = target;
  inBlock = isFinalBlock = false;
}

export function inflatedEnd(): usize {
  return output;
}

/** The address after the last byte that was read. */
export function inflateInputUsed(): usize {
  return min(<usize>((position + 7) >> 3), inputEnd);
}

/** Goes on until the stream ends, or the output has passed `limit`. */
export function inflate(limit: usize): i32 {
  let result = GOING;
  while (result === GOING) {
    if (output > limit) return OUTPUT_FULL;
    if (!inBlock) {
      if (isFinalBlock) return DONE;
      result = readBlockHeader() ? GOING : DAMAGED;
      if (isPastEnd()) return TRUNCATED;
    } else if (isStoredBlock) result = copyStored(limit);
    else {
      decodeFast(limit);
      if (output <= limit) result = decodeOne();
    }
  }
  return result;
}

// @inline
function isPastEnd(): bool {
  return position > (<u64>inputEnd) << 3;
}

/** At least 57 bits. */
// @inline
function bitsAt(at: u64): u64 {
  return load<u64>(<usize>(at >> 3)) >> (at & 7);
}

// @inline
function peek(): u32 {
  return <u32>bitsAt(position);
}

function readBits(count: u32): u32 {
  const value = peek() & ((1 << count) - 1);
  position += count;
  return value;
}

/** Reads one codeword and its extra bits. Gives the entry with those added to its base. */
function readSymbol(table: usize, tableBits: u32): u32 {
  let entry = load<u32>(table + ((peek() & ((1 << tableBits) - 1)) << 2));
  if (entry & IS_SUBTABLE) entry = subtableEntry(table, entry, peek(), tableBits);
  return entry + (((readBits(entry & 255) << LAG) >> (entry >> 8)) << 16);
}

// @inline
function subtableEntry(table: usize, entry: u32, bits: u32, tableBits: u32): u32 {
  return load<u32>(table + (((entry >> 16) + ((bits >> tableBits) & ((1 << ((entry >> 8) & 15)) - 1))) << 2));
}

function readBlockHeader(): bool {
  isFinalBlock = readBits(1) === 1;
  const type = readBits(2);
  inBlock = true;
  isStoredBlock = type === STORED_BLOCK;
  if (isStoredBlock) {
    position = (position + 7) & ~7;
    storedLeft = readBits(16);
    return (readBits(16) ^ <u32>storedLeft) === 0xffff;
  }
  if (type === FIXED_BLOCK) {
    if (hasFixedTables) return true;
    writeFixedLengths(LENGTHS);
    addSymbols(LITLEN_SYMBOLS + DISTANCE_SYMBOLS);
    hasFixedTables = true;
    return buildTables();
  }
  hasFixedTables = false;
  return type === DYNAMIC_BLOCK && readDynamicCodes();
}

function addSymbols(count: u32): void {
  clearSymbols();
  for (let symbol: u32 = 0; symbol < count; symbol++) addSymbol(symbol, load<u8>(symbol, LENGTHS));
}

function readDynamicCodes(): bool {
  const counts = readBits(14);
  const litlens = (counts & 31) + 257;
  const total = litlens + ((counts >> 5) & 31) + 1;
  const listed = (counts >> 10) + 4;
  let precode = bitsAt(position) & ~((<u64>-1) << (3 * listed));
  position += 3 * listed;
  for (let i: u32 = 0; i < PRECODE_SYMBOLS; i++, precode >>= 3) {
    store<u8>(load<u8>(i, PRECODE_ORDER), <u32>precode & 7, LENGTHS);
  }
  addSymbols(PRECODE_SYMBOLS);
  if (!buildDecodeTable(PRECODE_TABLE, PRECODE_BITS)) return false;

  clearSymbols();
  const end = (<u64>inputEnd) << 3;
  let at = position;
  let count: u32 = 0;
  let length: u32 = 0;
  while (count < total && at <= end) {
    const bits = <u32>bitsAt(at);
    const entry = load<u32>((bits & 127) << 2, PRECODE_TABLE);
    const symbol = (entry >> 16) & 255;
    at += entry & 255;
    if (entry & IS_INVALID) break;
    if (symbol < 16) {
      length = symbol;
      addSymbol(listedSymbol(count++, litlens), length);
      continue;
    }
    if (symbol === 16 && count === 0) break;
    const extraBits = precodeExtraBits(symbol);
    const next = count + select<u32>(11, 3, symbol === 18) + ((bits >> entry) & ~(-1 << extraBits));
    at += extraBits;
    if (symbol > 16) length = 0;
    else for (; count < min(next, total); count++) addSymbol(listedSymbol(count, litlens), length);
    count = next;
  }
  position = at;
  return count === total && buildTables();
}

/** A header lists the distances right after the last length that it uses. */
// @inline
function listedSymbol(index: u32, litlens: u32): u32 {
  return select<u32>(index, index - litlens + LITLEN_SYMBOLS, index < litlens);
}

function buildTables(): bool {
  return buildDecodeTable(LITLEN_TABLE, LITLEN_BITS) && buildDecodeTable(DISTANCE_TABLE, DISTANCE_BITS);
}

function copyStored(limit: usize): i32 {
  const input = <usize>(position >> 3);
  const count = min(min(storedLeft, inputEnd - input), limit + 1 - output);
  memory.copy(output, input, count);
  output += count;
  position += (<u64>count) << 3;
  storedLeft -= count;
  inBlock = storedLeft > 0;
  return inBlock && input + count === inputEnd ? TRUNCATED : GOING;
}

/** Decodes one symbol with every check. It takes over wherever the fast loop stops. */
function decodeOne(): i32 {
  const entry = readSymbol(LITLEN_TABLE, LITLEN_BITS);
  const isMatch = <i32>entry >= 0 && !(entry & IS_RARE);
  const distance = isMatch ? readSymbol(DISTANCE_TABLE, DISTANCE_BITS) : 0;
  if (isPastEnd()) return TRUNCATED;
  if ((entry | distance) & IS_INVALID || distance >> 16 > output - outputStart) return DAMAGED;
  if (entry & IS_END) inBlock = false;
  else if (!isMatch) store<u8>(output++, entry >> 16);
  else for (let left = entry >> 16; left > 0; left--, output++) store<u8>(output, load<u8>(output - (distance >> 16)));
  return GOING;
}

// @inline
function litlenEntry(bits: u64): u32 {
  return load<u32>(<u32>bits & (((1 << LITLEN_BITS) - 1) << LAG), LITLEN_TABLE);
}

// @inline
function distanceEntry(bits: u64): u32 {
  return load<u32>(<u32>bits & (((1 << DISTANCE_BITS) - 1) << LAG), DISTANCE_TABLE);
}

/** An entry's base plus the extra bits that follow its codeword in `bits`. */
// @inline
function withExtraBits(entry: u32, bits: u32): u32 {
  return (entry >> 16) + ((bits & ~((-1 << LAG) << entry)) >> (entry >> 8));
}

/**
 * Decodes while input and output have room. It stops before an end of block or a fault, and leaves those to
 * `decodeOne`. Only the low six bits of `count` mean anything, which spares masking the entries: shifts ignore the rest.
 * What follows a symbol is looked up in both tables before asking which it needs, so a wrong guess loses less time.
 */
function decodeFast(limit: usize): void {
  const first = position - LAG;
  let input = <usize>(first >> 3) + 7;
  const inputLimit = inputEnd - FAST_INPUT_MARGIN;
  if (input >= inputLimit) return;
  const start = outputStart;
  let out = output;
  let bits = bitsAt(first);
  let count = 56 - <u32>(first & 7);
  let entry = litlenEntry(bits);
  /** Bits of the symbol at which the loop stops that were already dropped. */
  let undo: u32 = 0;

  while (input < inputLimit) {
    if (out > limit) break;
    let before = <u32>bits;
    bits >>= entry;
    count -= entry;
    let next = litlenEntry(bits);
    let far = distanceEntry(bits);
    // A refill gives at least 56 bits. The rest of the word is loaded again next time, to no effect.
    bits |= load<u64>(input) << count;
    input += (~count >> 3) & 7;
    count |= 56;

    if (<i32>entry < 0) {
      store<u8>(out++, entry >> 16);
      entry = next;
      before = <u32>bits;
      bits >>= entry;
      count -= entry;
      next = litlenEntry(bits);
      far = distanceEntry(bits);
      if (<i32>entry < 0) {
        store<u8>(out++, entry >> 16);
        entry = next;
        before = <u32>bits;
        bits >>= entry;
        count -= entry;
        next = litlenEntry(bits);
        far = distanceEntry(bits);
        if (<i32>entry < 0) {
          store<u8>(out++, entry >> 16);
          entry = next;
          continue;
        }
      }
      bits |= load<u64>(input) << count;
      input += (~count >> 3) & 7;
      count |= 56;
    }

    if ((entry | far) & IS_RARE) {
      if (entry & IS_SUBTABLE) {
        entry = subtableEntry(LITLEN_TABLE, entry, before >> LAG, LITLEN_BITS);
        bits >>= entry - LITLEN_BITS;
        count -= entry - LITLEN_BITS;
        if (<i32>entry < 0) {
          store<u8>(out++, entry >> 16);
          entry = litlenEntry(bits);
          continue;
        }
        far = distanceEntry(bits);
      }
      if (far & IS_SUBTABLE) far = subtableEntry(DISTANCE_TABLE, far, <u32>bits >> LAG, DISTANCE_BITS);
      bits |= load<u64>(input) << count;
      input += (~count >> 3) & 7;
      count |= 56;
      if ((entry | far) & IS_RARE) {
        undo = entry & 63;
        break;
      }
    }
    const distance = withExtraBits(far, <u32>bits);
    if (distance > out - start) {
      undo = entry & 63;
      break;
    }
    const length = withExtraBits(entry, before);
    bits >>= far;
    count -= far;
    entry = litlenEntry(bits);

    const from = out - distance;
    let to = out;
    out += length;
    if (distance >= 16) {
      v128.store(to, v128.load(from));
      v128.store(to, v128.load(from, 16), 16);
      for (to += 32; to < out; to += 16) v128.store(to, v128.load(to - distance));
    } else {
      const lanes = distance << 4;
      const pattern = i8x16.swizzle(v128.load(from), v128.load(lanes, PATTERNS));
      // The last lane's place in the pattern tells how many bytes are whole repeats of it.
      const last = <u32>load<u8>(lanes, PATTERNS + 15) + 1;
      const step = select<u32>(16, 16 - last, last === distance);
      for (; to < out; to += step) v128.store(to, pattern);
    }
  }

  position = ((<u64>input) << 3) - (count & 63) - undo + LAG;
  output = out;
}
