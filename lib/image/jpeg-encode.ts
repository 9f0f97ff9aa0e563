// A baseline JPEG encoder (ITU T.81) for downsampled photographs, at about the usual quality of 85.
import type { Samples } from './resample.js';

const END_OF_BLOCK = 0x00;
const SIXTEEN_ZEROS = 0xf0;
/** Symbols for AC coefficients are numbered from here, after those for DC. */
const AC = 256;
const MAX_CODE_BITS = 16;

const YCBCR: readonly (readonly number[])[] = [
  [0.299, 0.587, 0.114, -128],
  [-0.168736, -0.331264, 0.5, 0],
  [0.5, -0.418688, -0.081312, 0],
];

function diagonalOf(place: number): number {
  return (place >> 3) + (place & 7);
}

const ZIGZAG: readonly number[] = Array.from({ length: 64 }, (_, place) => place).sort(
  (a, b) => diagonalOf(a) - diagonalOf(b) || (diagonalOf(a) % 2 ? a - b : b - a),
);
/** For brightness and for colour, in zigzag order: the finer the detail, the coarser the step. */
const QUANTIZATION: readonly (readonly number[])[] = [2, 4].map((slope) =>
  ZIGZAG.map((place) => Math.min(3 + slope * diagonalOf(place), 30)),
);
const COSINES: Float64Array = Float64Array.from({ length: 64 }, (_, i) =>
  i < 8 ? Math.SQRT1_2 / 2 : Math.cos(((2 * (i & 7) + 1) * (i >> 3) * Math.PI) / 16) / 2,
);

/** The cosine transform of each row, written as a column. Doing it twice transforms a block (A.3.3). */
function transformRows(source: Float64Array, target: Float64Array): void {
  for (let row = 0; row < 8; row++) {
    for (let u = 0; u < 8; u++) {
      let sum = 0;
      for (let x = 0; x < 8; x++) sum += source[row * 8 + x] * COSINES[u * 8 + x];
      target[u * 8 + row] = sum;
    }
  }
}

function tableOf(component: number, components: number): number {
  return components === 3 && component > 0 ? 1 : 0;
}

function loadBlock(
  { width, height, components, data }: Samples,
  left: number,
  top: number,
  component: number,
  block: Float64Array,
): void {
  const [red, green, blue, offset] = YCBCR[component % 3];
  for (let i = 0; i < 64; i++) {
    const at = (Math.min(top + (i >> 3), height - 1) * width + Math.min(left + (i & 7), width - 1)) * components;
    block[i] =
      components === 3
        ? red * data[at] + green * data[at + 1] + blue * data[at + 2] + offset
        : data[at + component] - 128;
  }
}

/** The scan (F.1.2) as symbols, each below its extra bits. */
function tokensOf(samples: Samples): number[] {
  const tokens: number[] = [];
  const add = (symbol: number, value: number): void => {
    const size = 32 - Math.clz32(Math.abs(value));
    tokens.push((symbol + size) | (((value < 0 ? value - 1 : value) & ((1 << size) - 1)) << 9));
  };
  const [block, turned, previous] = [new Float64Array(64), new Float64Array(64), [0, 0, 0, 0]];
  for (let top = 0; top < samples.height; top += 8) {
    for (let left = 0; left < samples.width; left += 8) {
      for (let component = 0; component < samples.components; component++) {
        loadBlock(samples, left, top, component, block);
        transformRows(block, turned);
        transformRows(turned, block);
        const steps = QUANTIZATION[tableOf(component, samples.components)];
        const level = Math.round(block[0] / steps[0]);
        add(0, level - previous[component]);
        previous[component] = level;
        let zeros = 0;
        for (let i = 1; i < 64; i++, zeros++) {
          const value = Math.round(block[ZIGZAG[i]] / steps[i]);
          if (value === 0) continue;
          for (; zeros > 15; zeros -= 16) add(AC + SIXTEEN_ZEROS, 0);
          add(AC + (zeros << 4), value);
          zeros = -1;
        }
        if (zeros > 0) add(AC + END_OF_BLOCK, 0);
      }
    }
  }
  return tokens;
}

/** Makes the code for the 256 symbols from `first`. It fills `codes` and `lengths`, and gives the table (B.2.4.2). */
function buildCode(counts: Uint32Array, first: number, codes: Uint16Array, lengths: Uint8Array): number[] {
  const used = Array.from({ length: 256 }, (_, i) => first + i).filter((symbol) => counts[symbol] > 0);
  for (const symbol of used) lengths[symbol] = MAX_CODE_BITS;
  const spaceOf = (symbol: number): number => 1 << (MAX_CODE_BITS - lengths[symbol]);
  // Shorten whichever code saves the most for the space it takes. The code of all ones stays free.
  for (let free = 0xffff - used.length; ; ) {
    const [best] = used
      .filter((symbol) => spaceOf(symbol) <= free)
      .sort((a, b) => counts[b] / spaceOf(b) - counts[a] / spaceOf(a));
    if (best === undefined) break;
    free -= spaceOf(best);
    lengths[best]--;
  }
  used.sort((a, b) => lengths[a] - lengths[b]);
  const perLength: number[] = new Array(MAX_CODE_BITS).fill(0);
  let taken = 0;
  for (const symbol of used) {
    codes[symbol] = taken / spaceOf(symbol);
    taken += spaceOf(symbol);
    perLength[lengths[symbol] - 1]++;
  }
  return [first === AC ? 0x10 : 0, ...perLength, ...used.map((symbol) => symbol - first)];
}

function segment(marker: number, body: readonly number[]): number[] {
  return [0xff, marker, (body.length + 2) >> 8, (body.length + 2) & 255, ...body];
}

/** Three components are RGB; one or four are stored as they are. Sides are at most 65,535. */
export function encodeJpeg(samples: Samples): Uint8Array {
  const { width, height, components } = samples;
  const tokens = tokensOf(samples);
  const [counts, codes, lengths] = [new Uint32Array(512), new Uint16Array(512), new Uint8Array(512)];
  for (const token of tokens) counts[token & 511]++;
  const ids = [1, 2, 3, 4].slice(0, components);
  const channels = ids.flatMap((id) => [id, 0x11, tableOf(id - 1, components)]);
  const bytes = [
    ...[0xff, 0xd8],
    ...segment(0xdb, [0, ...QUANTIZATION[0], 1, ...QUANTIZATION[1]]),
    ...segment(0xc0, [8, height >> 8, height & 255, width >> 8, width & 255, components, ...channels]),
    ...segment(0xc4, [...buildCode(counts, 0, codes, lengths), ...buildCode(counts, AC, codes, lengths)]),
    ...segment(0xda, [components, ...ids.flatMap((id) => [id, 0]), 0, 63, 0]),
  ];
  let [buffer, count] = [0, 0];
  const write = (bits: number, length: number): void => {
    buffer = (buffer << length) | bits;
    for (count += length; count >= 8; count -= 8) {
      const byte = (buffer >> (count - 8)) & 255;
      bytes.push(byte);
      if (byte === 0xff) bytes.push(0);
    }
  };
  for (const token of tokens) {
    write(codes[token & 511], lengths[token & 511]);
    write(token >> 9, token & 15);
  }
  write(0x7f, 7);
  bytes.push(0xff, 0xd9);
  return Uint8Array.from(bytes);
}
