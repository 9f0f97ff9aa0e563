// Writes blocks, each in the cheapest of the three forms. It stores up to 8 bytes past the end of the output.
import {
  DISTANCE_SYMBOLS,
  DYNAMIC_BLOCK,
  distanceExtraBits,
  END_OF_BLOCK,
  FIXED_BLOCK,
  LITLEN_SYMBOLS,
  lengthBase,
  lengthExtraBits,
  PRECODE_ORDER,
  PRECODE_SYMBOLS,
  precodeExtraBits,
  STORED_BLOCK,
  writeFixedLengths,
} from './format';
import { buildCodewords, buildLengths } from './huffman';
import { BY_SLOT, BY_VALUE, increment, LENGTH_BIAS, TOKENS } from './tokens';

const SYMBOLS = LITLEN_SYMBOLS + DISTANCE_SYMBOLS;
const MAX_STORED: usize = 65535;

const FREQUENCIES = memory.data(SYMBOLS * 4, 16);
const CODEWORDS = memory.data(SYMBOLS * 4, 16);
const LENGTHS = memory.data(SYMBOLS, 16);
const FIXED_LENGTHS = memory.data(SYMBOLS, 16);
const PRECODE_FREQUENCIES = memory.data(PRECODE_SYMBOLS * 4, 16);
const PRECODE_LENGTHS = memory.data(PRECODE_SYMBOLS, 16);
/** The lengths as the header lists them, and their run-length coding: a precode symbol below its extra bits. */
const LISTED = memory.data(SYMBOLS + 1, 16);
const ITEMS = memory.data(SYMBOLS * 2, 16);

let output: usize = 0;
let pending: u64 = 0;
let pendingCount: u32 = 0;
let litlensListed: u32 = 0;
let distancesListed: u32 = 0;
let precodesListed: u32 = 0;
let itemsSize: u32 = 0;

export function startOutput(target: usize): void {
  output = target;
  pending = pendingCount = 0;
  writeFixedLengths(FIXED_LENGTHS);
}

/** Pads to a whole byte and gives the address after it. */
export function alignOutput(): usize {
  writeBits(0, -pendingCount & 7);
  return output;
}

function writeBits(value: u32, count: u32): void {
  pending |= (<u64>value) << pendingCount;
  pendingCount += count;
  store<u64>(output, pending);
  output += pendingCount >> 3;
  pending >>= pendingCount & ~7;
  pendingCount &= 7;
}

function writeCodeword(symbol: u32): void {
  const codeword = load<u32>(symbol << 2, CODEWORDS);
  writeBits(codeword >> 8, codeword & 255);
}

export function writeStored(start: usize, end: usize, isFinal: bool): void {
  do {
    const size = <u32>min(end - start, MAX_STORED);
    writeBits(u32(isFinal && start + size === end) | (STORED_BLOCK << 1), 3);
    alignOutput();
    writeBits(size | (~size << 16), 32);
    memory.copy(output, start, size);
    output += size;
    start += size;
  } while (start < end);
}

/** Fills FREQUENCIES and gives the number of extra bits, which no choice of code changes. */
function countSymbols(): u32 {
  memory.copy(FREQUENCIES, BY_VALUE, 256 * 4);
  store<u32>(FREQUENCIES + END_OF_BLOCK * 4, 1);
  let extraBits: u32 = 0;
  for (let slot: u32 = 0, length: u32 = 3; slot < 30; slot++) {
    let lengths: u32 = 0;
    for (const end = min(lengthBase(slot + 1), 259); length < end; length++) {
      lengths += load<u32>(length << 2, BY_VALUE + LENGTH_BIAS * 4);
    }
    const distances = load<u32>(slot << 2, BY_SLOT + 4);
    store<u32>(slot << 2, lengths, FREQUENCIES + 257 * 4);
    store<u32>(slot << 2, distances, FREQUENCIES + LITLEN_SYMBOLS * 4);
    extraBits += lengths * lengthExtraBits(slot) + distances * distanceExtraBits(slot);
  }
  return extraBits;
}

function costOf(frequencies: usize, lengths: usize, symbols: u32): u32 {
  let bits: u32 = 0;
  for (let i: u32 = 0; i < symbols; i++) bits += load<u32>(frequencies + (i << 2)) * load<u8>(lengths + i);
  return bits;
}

function usedCount(lengths: usize, symbols: u32): u32 {
  while (load<u8>(lengths + symbols - 1) === 0) symbols--;
  return symbols;
}

/** Codes LENGTHS for the header of a dynamic block (3.2.7) and gives the header's size in bits. */
function planHeader(): u32 {
  litlensListed = usedCount(LENGTHS, LITLEN_SYMBOLS);
  distancesListed = usedCount(LENGTHS + LITLEN_SYMBOLS, DISTANCE_SYMBOLS);
  const total = litlensListed + distancesListed;
  memory.copy(LISTED, LENGTHS, litlensListed);
  memory.copy(LISTED + litlensListed, LENGTHS + LITLEN_SYMBOLS, distancesListed);
  store<u8>(total, 255, LISTED);
  memory.fill(PRECODE_FREQUENCIES, 0, PRECODE_SYMBOLS * 4);
  let bits: u32 = 14;
  itemsSize = 0;
  for (let i: u32 = 0, previous: u32 = 0; i < total; itemsSize += 2) {
    const length = <u32>load<u8>(i, LISTED);
    const longest: u32 = length === 0 ? 138 : length === previous ? 6 : 1;
    let run: u32 = 1;
    while (run < longest && load<u8>(i + run, LISTED) === length) run++;
    if (run < 3) run = 1;
    const symbol: u32 = run === 1 ? length : length > 0 ? 16 : run < 11 ? 17 : 18;
    store<u16>(itemsSize, symbol | ((run - (run === 1 ? 1 : run < 11 ? 3 : 11)) << 8), ITEMS);
    increment(PRECODE_FREQUENCIES + (symbol << 2));
    bits += precodeExtraBits(symbol);
    previous = length;
    i += run;
  }
  buildLengths(PRECODE_FREQUENCIES, PRECODE_SYMBOLS, 7, PRECODE_LENGTHS);
  precodesListed = PRECODE_SYMBOLS;
  while (load<u8>(load<u8>(precodesListed - 1, PRECODE_ORDER), PRECODE_LENGTHS) === 0) precodesListed--;
  return bits + 3 * precodesListed + costOf(PRECODE_FREQUENCIES, PRECODE_LENGTHS, PRECODE_SYMBOLS);
}

function writeHeader(): void {
  writeBits((litlensListed - 257) | ((distancesListed - 1) << 5) | ((precodesListed - 4) << 10), 14);
  for (let i: u32 = 0; i < precodesListed; i++) writeBits(load<u8>(load<u8>(i, PRECODE_ORDER), PRECODE_LENGTHS), 3);
  buildCodewords(PRECODE_LENGTHS, PRECODE_SYMBOLS, CODEWORDS);
  for (let at: u32 = 0; at < itemsSize; at += 2) {
    const symbol = <u32>load<u8>(at, ITEMS);
    writeCodeword(symbol);
    if (symbol >= 16) writeBits(load<u8>(at, ITEMS + 1), precodeExtraBits(symbol));
  }
}

/**
 * BY_VALUE gets each length's codeword joined to its extra bits. BY_SLOT gets the codeword from bit 16, its length
 * from bit 8, and the length with the extra bits in the low byte.
 */
function prepareCodewords(lengths: usize): void {
  buildCodewords(lengths, LITLEN_SYMBOLS, CODEWORDS);
  buildCodewords(lengths + LITLEN_SYMBOLS, DISTANCE_SYMBOLS, CODEWORDS + LITLEN_SYMBOLS * 4);
  memory.copy(BY_VALUE, CODEWORDS, 256 * 4);
  store<u32>(BY_SLOT, 0);
  for (let slot: u32 = 0, length: u32 = 3; slot < 30; slot++) {
    let codeword = load<u32>(slot << 2, CODEWORDS + 257 * 4);
    const step: u32 = 256 << codeword;
    codeword += lengthExtraBits(slot);
    for (const end = min(lengthBase(slot + 1), 259); length < end; length++, codeword += step) {
      store<u32>(length << 2, codeword, BY_VALUE + LENGTH_BIAS * 4);
    }
    codeword = load<u32>(slot << 2, CODEWORDS + LITLEN_SYMBOLS * 4);
    store<u32>(slot << 2, (codeword << 8) | ((codeword & 255) + distanceExtraBits(slot)), BY_SLOT + 4);
  }
}

/** A token takes at most 48 bits, so one 8-byte store follows each. */
function writeTokens(tokensEnd: usize): void {
  let out = output;
  let bits = pending;
  let count = pendingCount;
  for (let at = TOKENS; at < tokensEnd; at += 4) {
    const token = load<u32>(at);
    const value = load<u32>((token & 511) << 2, BY_VALUE);
    const slot = load<u32>((token >> 7) & 124, BY_SLOT);
    const distance = (slot >> 16) | ((token >> 16) << (slot >> 8));
    bits |= (<u64>(value >> 8) | ((<u64>distance) << value)) << count;
    count += (value + slot) & 255;
    store<u64>(out, bits);
    out += count >> 3;
    bits >>= count & 56;
    count &= 7;
  }
  output = out;
  pending = bits;
  pendingCount = count;
}

/** Three codewords of at most 15 bits share a store. */
function writeLiterals(at: usize, end: usize): void {
  let out = output;
  let bits = pending;
  let count = pendingCount;
  for (; at + 3 <= end; at += 3) {
    const first = load<u32>((<u32>load<u8>(at)) << 2, BY_VALUE);
    const second = load<u32>((<u32>load<u8>(at, 1)) << 2, BY_VALUE);
    const third = load<u32>((<u32>load<u8>(at, 2)) << 2, BY_VALUE);
    bits |= (<u64>(first >> 8) | ((<u64>((second >> 8) | ((third >> 8) << second))) << first)) << count;
    count += (first + second + third) & 255;
    store<u64>(out, bits);
    out += count >> 3;
    bits >>= count & 56;
    count &= 7;
  }
  output = out;
  pending = bits;
  pendingCount = count;
  for (; at < end; at++) writeCodeword(load<u8>(at));
}

/** Writes the input from `start` to `end`, which has been counted: by its tokens, or as literals if there are none. */
export function writeBlock(start: usize, end: usize, tokensEnd: usize, isFinal: bool): void {
  const extraBits = countSymbols();
  buildLengths(FREQUENCIES, LITLEN_SYMBOLS, 15, LENGTHS);
  buildLengths(FREQUENCIES + LITLEN_SYMBOLS * 4, DISTANCE_SYMBOLS, 15, LENGTHS + LITLEN_SYMBOLS);
  const dynamicBits = planHeader() + costOf(FREQUENCIES, LENGTHS, SYMBOLS);
  const fixedBits = costOf(FREQUENCIES, FIXED_LENGTHS, SYMBOLS);
  if (end - start + 4 < (min(dynamicBits, fixedBits) + extraBits) >> 3) {
    writeStored(start, end, isFinal);
    return;
  }
  const isDynamic = dynamicBits < fixedBits;
  writeBits(u32(isFinal) | ((isDynamic ? DYNAMIC_BLOCK : FIXED_BLOCK) << 1), 3);
  if (isDynamic) writeHeader();
  prepareCodewords(isDynamic ? LENGTHS : FIXED_LENGTHS);
  if (tokensEnd === TOKENS) writeLiterals(start, end);
  else writeTokens(tokensEnd);
  writeCodeword(END_OF_BLOCK);
}
