// Inlines the subroutines of Type 2 charstrings (Adobe Technical Note 5177), so that a subset needs none.
// Only the depth of the operand stack and the number of stems are tracked: the latter sizes the hint masks.
import { loadU16, loadUnsigned } from './big-endian';

const HSTEM: u32 = 1;
const VSTEM: u32 = 3;
const CALLSUBR: u32 = 10;
const RETURN: u32 = 11;
const ESCAPE: u32 = 12;
const ENDCHAR: u32 = 14;
const HSTEMHM: u32 = 18;
const HINTMASK: u32 = 19;
const CNTRMASK: u32 = 20;
const VSTEMHM: u32 = 23;
const SHORTINT: u32 = 28;
const CALLGSUBR: u32 = 29;
const FIRST_FLEX: u32 = 34;
const LAST_FLEX: u32 = 37;

const ODD_BITS: i32 = 0xaaaaaaaa;
const MAX_DEPTH: u32 = 16;
const MAX_CALLS: u32 = 8192;
const MAX_GLYPH_BYTES: usize = 0xffff;
const MAX_OUTPUT_BYTES: usize = 1 << 28;

// How a walk ends.
const RETURNED = 0;
const ENDED = 1;
const REFUSED = 2;

let out: usize = 0;
let glyphStart: usize = 0;
let operands: u32 = 0;
let stems: u32 = 0;
let calls: u32 = 0;
/** Where the last token was written, if it was an operand, or else 0. */
let lastOperand: usize = 0;
/** Each points at two words: the start and the end of an INDEX. */
let globalSubrs: usize = 0;
let localSubrs: usize = 0;

function integerAt(at: usize): i32 {
  const first: i32 = load<u8>(at);
  const second: i32 = load<u8>(at, 1);
  if (first === SHORTINT || first === 255) return <i16>loadU16(at + 1);
  if (first < 247) return first - 139;
  return first < 251 ? (first - 247) * 256 + second + 108 : (251 - first) * 256 - second - 108;
}

function call(subrs: usize, depth: u32): i32 {
  const index: usize = load<u32>(subrs);
  const indexEnd: usize = load<u32>(subrs, 4);
  if (!lastOperand || depth === MAX_DEPTH || ++calls > MAX_CALLS || index + 3 > indexEnd) return REFUSED;
  const count = loadU16(index);
  const item: u32 = integerAt(lastOperand) + (count < 1240 ? 107 : count < 33900 ? 1131 : 32768);
  const offsetSize: u32 = load<u8>(index, 2);
  const data = index + 2 + (count + 1) * offsetSize;
  if (item >= count || data >= indexEnd) return REFUSED;
  const start = loadUnsigned(index + 3 + item * offsetSize, offsetSize);
  const end = loadUnsigned(index + 3 + (item + 1) * offsetSize, offsetSize);
  if (start > end || end > indexEnd - data) return REFUSED;
  out = lastOperand;
  lastOperand = 0;
  operands--;
  return walk(data + start, data + end, depth + 1);
}

/** Copies the operands of one or two bytes that start in the next 14, up to any other token. Gives their size. */
// @inline
function copyOperands(at: usize, end: usize): u32 {
  const bytes = v128.load(at);
  const leads = i8x16.bitmask(i8x16.ge_u(bytes, i8x16.splat(<i8>247)));
  // Operators, and 255, which starts a longer operand.
  const others = i8x16.bitmask(i8x16.le_u(i8x16.add(bytes, i8x16.splat(1)), i8x16.splat(32)));
  // In a run of bytes that look like leads, every other one is a second byte. A borrow tells where each run began.
  const starts = ~((((leads << 1) | ODD_BITS) - leads) ^ ODD_BITS ^ leads);
  const size = ctz((others | (-1 << min(<i32>(end - at), 14))) & starts);
  const copied = starts & ~(-1 << size);
  v128.store(out, bytes);
  lastOperand = select(out + 31 - clz(copied), lastOperand, size > 0);
  operands += popcnt(copied);
  out += size;
  return size;
}

function walk(at: usize, end: usize, depth: u32): i32 {
  for (;;) {
    at += copyOperands(at, end);
    if (at > end || out - glyphStart >= MAX_GLYPH_BYTES) return REFUSED;
    if (at === end) break;
    const code: u32 = load<u8>(at);
    let size: usize = 1;
    if (code >= 32 || code === SHORTINT) {
      size = code === SHORTINT ? 3 : code < 247 ? 1 : code < 255 ? 2 : 5;
      lastOperand = out;
      operands++;
    } else if (code === CALLSUBR || code === CALLGSUBR) {
      const result = call(code === CALLSUBR ? localSubrs : globalSubrs, depth);
      if (result !== RETURNED) return result;
      at++;
      continue;
    } else if (code === RETURN) {
      break;
    } else if (code === ENDCHAR) {
      // With four operands it builds an accented letter from other glyphs.
      return operands < 4 ? ENDED : REFUSED;
    } else {
      if (code === ESCAPE) {
        const second: u32 = load<u8>(at, 1);
        if (second < FIRST_FLEX || second > LAST_FLEX) return REFUSED;
        size = 2;
      } else if (code === HINTMASK || code === CNTRMASK) {
        stems += operands >> 1;
        size += (stems + 7) >> 3;
        if (size > 16) return REFUSED;
      } else if (code === HSTEM || code === VSTEM || code === HSTEMHM || code === VSTEMHM) {
        stems += operands >> 1;
      }
      lastOperand = 0;
      operands = 0;
    }
    v128.store(out, v128.load(at));
    at += size;
    out += size;
    if (at > end) return REFUSED;
  }
  return RETURNED;
}

/**
 * Writes an INDEX of `count` charstrings at `target`, which must be the last block of memory, and gives its size,
 * or 0 when it is too large. A job is four words: the start and end of a charstring and of its local subroutines.
 * The first word becomes 0 for a glyph that cannot be inlined: an accented letter, arithmetic, or damage.
 */
export function inlineSubroutines(jobs: usize, count: u32, globals: usize, target: usize): usize {
  const data = target + 2 + (count + 1) * 4;
  globalSubrs = globals;
  out = data + 1;
  for (let id: u32 = 0; id < count; id++) {
    if (out - data > MAX_OUTPUT_BYTES) return 0;
    if ((out >> 16) + 3 > <usize>memory.size()) memory.grow(8);
    const job = jobs + id * 16;
    store<u32>(target + id * 4, bswap<u32>(<u32>(out - data)), 3);
    glyphStart = out;
    localSubrs = job + 8;
    operands = stems = calls = 0;
    lastOperand = 0;
    if (walk(load<u32>(job), load<u32>(job, 4), 0) === REFUSED) {
      store<u32>(job, 0);
      out = glyphStart;
    }
    store<u8>(out++, ENDCHAR);
  }
  store<u32>(target + count * 4, bswap<u32>(<u32>(out - data)), 3);
  store<u16>(target, bswap<u16>(<u16>count));
  store<u8>(target, 4, 2);
  return out - target;
}
