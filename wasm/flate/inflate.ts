// Inflates a whole buffer; the output doubles as the window. It pauses when the output is full, so that the caller
// can grow the memory and go on. It reads up to 32 bytes past the input and writes up to 320 past the output's limit.
import {
  buildDecodeTable,
  DISTANCE_BITS,
  DISTANCE_TABLE,
  IS_END,
  IS_INVALID,
  IS_RARE,
  IS_SUBTABLE,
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
  STORED_BLOCK,
  writeFixedLengths,
} from './format';

// Results, which lib/kernel/flate-kernel.ts names in the same order.
const DONE = 0;
const TRUNCATED = 1;
const DAMAGED = 2;
const OUTPUT_FULL = 3;
const GOING = 4;

/** One round of the fast loop takes at most 70 bits, and the buffer is up to 8 bytes ahead. */
const FAST_INPUT_MARGIN: usize = 16;
/** A last repeat may run 137 lengths over. */
const LENGTHS = memory.data(LITLEN_SYMBOLS + DISTANCE_SYMBOLS + 144, 16);
/** For each distance below 16, the lanes that repeat so short a pattern through a vector. */
const PATTERNS = memory.data(16 * 16, 16);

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
  if (load<u8>(PATTERNS + 254) === 0) {
    for (let i: u32 = 16; i < 256; i++) store<u8>(i, (i & 15) % (i >> 4), PATTERNS);
  }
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

// @inline
function peek(): u32 {
  return <u32>(load<u64>(<usize>(position >> 3)) >> (position & 7));
}

function readBits(count: u32): u32 {
  const value = peek() & ((1 << count) - 1);
  position += count;
  return value;
}

/** Reads one codeword and its extra bits. Gives the entry with those added to its base. */
function readSymbol(table: usize, tableBits: u32): u32 {
  let entry = load<u32>(table + ((peek() & ((1 << tableBits) - 1)) << 2));
  if (entry & IS_SUBTABLE) {
    position += tableBits;
    entry = subtableEntry(table, entry, peek());
  }
  return entry + ((readBits(entry & 255) >> ((entry >> 8) & 15)) << 16);
}

// @inline
function subtableEntry(table: usize, entry: u32, bits: u32): u32 {
  return load<u32>(table + (((entry >> 16) + (bits & ((1 << ((entry >> 8) & 15)) - 1))) << 2));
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
    hasFixedTables = true;
    return buildTables(LITLEN_SYMBOLS, DISTANCE_SYMBOLS);
  }
  hasFixedTables = false;
  return type === DYNAMIC_BLOCK && readDynamicCodes();
}

function readDynamicCodes(): bool {
  const litlens = readBits(5) + 257;
  const total = litlens + readBits(5) + 1;
  const listed = readBits(4) + 4;
  for (let i: u32 = 0; i < PRECODE_SYMBOLS; i++) {
    store<u8>(load<u8>(i, PRECODE_ORDER), i < listed ? readBits(3) : 0, LENGTHS);
  }
  if (!buildDecodeTable(PRECODE_TABLE, PRECODE_BITS, LENGTHS, PRECODE_SYMBOLS)) return false;
  let count: u32 = 0;
  while (count < total) {
    const entry = load<u32>((peek() & 127) << 2, PRECODE_TABLE);
    position += entry & 255;
    const symbol = (entry >> 16) & 255;
    if (entry & IS_INVALID || isPastEnd() || (symbol === 16 && count === 0)) return false;
    if (symbol < 16) store<u8>(count++, symbol, LENGTHS);
    else {
      const repeat = symbol === 18 ? 11 + readBits(7) : 3 + readBits(symbol - 14);
      memory.fill(LENGTHS + count, symbol === 16 ? load<u8>(count - 1, LENGTHS) : 0, repeat);
      count += repeat;
    }
  }
  return count === total && buildTables(litlens, total - litlens);
}

function buildTables(litlens: u32, distances: u32): bool {
  return (
    buildDecodeTable(LITLEN_TABLE, LITLEN_BITS, LENGTHS, litlens) &&
    buildDecodeTable(DISTANCE_TABLE, DISTANCE_BITS, LENGTHS + litlens, distances)
  );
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
  return load<u32>((<u32>bits & ((1 << LITLEN_BITS) - 1)) << 2, LITLEN_TABLE);
}

/** An entry's base plus the extra bits that follow its codeword in `bits`. */
// @inline
function withExtraBits(entry: u32, bits: u64): u32 {
  return (entry >> 16) + ((<u32>bits & ~(-1 << entry)) >> (entry >> 8));
}

/**
 * Decodes while input and output have room. It stops before an end of block or a fault, and leaves those to
 * `decodeOne`. Only the low six bits of `count` mean anything, which spares masking the entries: shifts ignore the rest.
 */
function decodeFast(limit: usize): void {
  let input = <usize>(position >> 3);
  const inputLimit = inputEnd - FAST_INPUT_MARGIN;
  if (input + 7 >= inputLimit) return;
  const start = outputStart;
  let out = output;
  let bits = load<u64>(input) >> (position & 7);
  let count = 56 - <u32>(position & 7);
  input += 7;
  let entry = litlenEntry(bits);
  /** Bits of the symbol at which the loop stops that were already dropped. */
  let undo: u32 = 0;

  do {
    // A refill gives at least 56 bits. The rest of the word is loaded again next time, to no effect.
    bits |= load<u64>(input) << count;
    input += 7 - ((count >> 3) & 7);
    count |= 56;

    if (<i32>entry < 0) {
      store<u8>(out++, entry >> 16);
      bits >>= entry;
      count -= entry;
      entry = litlenEntry(bits);
      if (<i32>entry < 0) {
        store<u8>(out++, entry >> 16);
        bits >>= entry;
        count -= entry;
        entry = litlenEntry(bits);
        if (<i32>entry < 0) {
          store<u8>(out++, entry >> 16);
          bits >>= entry;
          count -= entry;
          entry = litlenEntry(bits);
          continue;
        }
      }
      bits |= load<u64>(input) << count;
      input += 7 - ((count >> 3) & 7);
      count |= 56;
    }

    const countBefore = count;
    if (entry & IS_RARE) {
      if (!(entry & IS_SUBTABLE)) break;
      entry = subtableEntry(LITLEN_TABLE, entry, <u32>(bits >> LITLEN_BITS));
      if (entry & IS_RARE) break;
      bits >>= LITLEN_BITS;
      count -= LITLEN_BITS;
      if (<i32>entry < 0) {
        store<u8>(out++, entry >> 16);
        bits >>= entry;
        count -= entry;
        entry = litlenEntry(bits);
        continue;
      }
    }
    const length = withExtraBits(entry, bits);
    bits >>= entry;
    count -= entry;

    entry = load<u32>((<u32>bits & ((1 << DISTANCE_BITS) - 1)) << 2, DISTANCE_TABLE);
    if (entry & IS_RARE) {
      if (entry & IS_SUBTABLE) {
        bits >>= DISTANCE_BITS;
        count -= DISTANCE_BITS;
        entry = subtableEntry(DISTANCE_TABLE, entry, <u32>bits);
      }
      if (entry & IS_INVALID) {
        undo = countBefore - count;
        break;
      }
    }
    const distance = withExtraBits(entry, bits);
    if (distance > out - start) {
      undo = countBefore - count;
      break;
    }
    bits >>= entry;
    count -= entry;
    // A match takes at most 48 of the 64 bits loaded, so the next entry can be fetched while it is copied.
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
  } while (input < inputLimit && out <= limit);

  position = ((<u64>input) << 3) - (count & 63) - (undo & 63);
  output = out;
}
