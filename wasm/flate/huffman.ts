import { LENGTH_COUNTS, LITLEN_SYMBOLS, nextCodeword, SORTED_SYMBOLS, sortByLength } from './format';

const SYMBOL_BITS: u32 = 9;
/** Each used symbol below its frequency, as u32. */
const KEYS = memory.data(LITLEN_SYMBOLS * 4 + 16, 16);
const LEAVES = memory.data(LITLEN_SYMBOLS * 4 + 16, 16);
/** Inner nodes: first a weight, then the parent's offset, then a depth. */
const NODES = memory.data(LITLEN_SYMBOLS * 4 + 16, 16);

/** Sorts the used symbols into LEAVES, rarest first, and gives their size in bytes. */
function sortLeaves(frequencies: usize, symbols: u32): u32 {
  let size: u32 = 0;
  for (let symbol: u32 = 0; symbol < symbols; symbol++) {
    const frequency = load<u32>(frequencies + (symbol << 2));
    store<u32>(size, (frequency << SYMBOL_BITS) | symbol, KEYS);
    size += u32(frequency > 0) << 2;
  }
  // Some readers refuse a code of fewer than two words.
  for (let symbol: u32 = 0; size < 8; symbol++) {
    if (load<u32>(frequencies + (symbol << 2)) > 0) continue;
    store<u32>(size, symbol, KEYS);
    size += 4;
  }
  // Keys are distinct, so the number of smaller ones is a key's place. Counting has no branch to mispredict.
  for (let at: u32 = 0; at < size; at += 16) {
    const keys = v128.load(at, KEYS);
    let places = i32x4.splat(0);
    for (let other: u32 = 0; other < size; other += 4) {
      places = i32x4.sub(places, i32x4.gt_s(keys, v128.load32_splat(other, KEYS)));
    }
    v128.store(at, places, NODES);
  }
  for (let at: u32 = 0; at < size; at += 4) store<u32>(load<u32>(at, NODES) << 2, load<u32>(at, KEYS), LEAVES);
  return size;
}

/** Joins the two lightest trees until one is left. Nodes are made in order of weight, so two queues do for a heap. */
function buildTree(size: u32): void {
  store<u32>(size, -1, LEAVES);
  let leaf: u32 = 0;
  let node: u32 = 0;
  for (let made: u32 = 0; made < size - 4; made += 4) {
    let sum: u32 = 0;
    store<u32>(made, -1, NODES);
    for (let child = 0; child < 2; child++) {
      const leafWeight = load<u32>(leaf, LEAVES) >> SYMBOL_BITS;
      const nodeWeight = load<u32>(node, NODES);
      const isNode = nodeWeight < leafWeight;
      sum += select(nodeWeight, leafWeight, isNode);
      store<u32>(node, select(made, nodeWeight, isNode), NODES);
      node += u32(isNode) << 2;
      leaf += u32(!isNode) << 2;
    }
    store<u32>(made, sum, NODES);
  }
}

// @inline
function addCount(length: u32, change: i32): void {
  store<u32>(length << 2, load<u32>(length << 2, LENGTH_COUNTS) + change, LENGTH_COUNTS);
}

/** Writes a codeword length of at most `maxLength` for each symbol, 0 for the unused. */
export function buildLengths(frequencies: usize, symbols: u32, maxLength: u32, lengths: usize): void {
  const size = sortLeaves(frequencies, symbols);
  buildTree(size);

  // From the root down, each inner node turns one leaf into two a level deeper.
  memory.fill(LENGTH_COUNTS, 0, 64);
  addCount(1, 2);
  store<u32>(size - 8, 0, NODES);
  for (let node = <i32>size - 12; node >= 0; node -= 4) {
    let depth = load<u32>(load<u32>(node, NODES), NODES) + 1;
    store<u32>(node, depth, NODES);
    if (depth >= maxLength) {
      depth = maxLength - 1;
      while (load<u32>(depth << 2, LENGTH_COUNTS) === 0) depth--;
    }
    addCount(depth, -1);
    addCount(depth + 1, 2);
  }

  memory.fill(lengths, 0, symbols);
  for (let length = maxLength, leaf: u32 = 0; length > 0; length--) {
    for (let left = load<u32>(length << 2, LENGTH_COUNTS); left > 0; left--, leaf += 4) {
      store<u8>(lengths + (load<u32>(leaf, LEAVES) & ((1 << SYMBOL_BITS) - 1)), length);
    }
  }
}

/** Writes a u32 for each used symbol: its codeword above a byte that holds its length. */
export function buildCodewords(lengths: usize, symbols: u32, codewords: usize): void {
  sortByLength(lengths, symbols);
  let code: u32 = 0;
  for (let i = load<u32>(LENGTH_COUNTS); i < symbols; i++) {
    const symbol = <u32>load<u16>(i << 1, SORTED_SYMBOLS);
    const length = <u32>load<u8>(lengths + symbol);
    store<u32>(codewords + (symbol << 2), (code << 8) | length);
    code = nextCodeword(code, length);
  }
}
