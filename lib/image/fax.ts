// CCITT compression (ITU-T T.4 and T.6). A row is the list of the columns where the colour changes, from white.
import { BLACK_CODES, LOOKUP_BITS, MODE_CODES, WHITE_CODES } from './fax-codes.js';

/** `runs` is TIFF's own form, in which each row starts on a byte. */
export type FaxCoding = 'runs' | 'group3' | 'group3-2d' | 'group4';

const STRAIGHT = 3;
const PASS = 7;
const HORIZONTAL = 8;
const END_OF_LINE_ZEROS = 11;

class FaxReader {
  readonly #data: Uint8Array;
  readonly #width: number;
  bit = 0;

  constructor(data: Uint8Array, width: number) {
    this.#data = data;
    this.#width = width;
  }

  peek(count: number): number {
    const [data, at] = [this.#data, this.bit >>> 3];
    return (((data[at] << 24) | (data[at + 1] << 16) | (data[at + 2] << 8)) << (this.bit & 7)) >>> (32 - count);
  }

  /** Moves past the next end-of-line code, and tells whether there is one. */
  findLine(): boolean {
    for (let zeros = 0; this.bit < this.#data.length * 8; ) {
      const isOne = this.peek(1) === 1;
      this.bit++;
      if (isOne && zeros >= END_OF_LINE_ZEROS) return true;
      zeros = isOne ? 0 : zeros + 1;
    }
    return false;
  }

  /** Whether rows start with end-of-line codes. Padding can look like one, and several in a row only end the data. */
  hasLines(isPadded: boolean): boolean {
    if (this.peek(END_OF_LINE_ZEROS) === 0) return true;
    return !isPadded && this.findLine() && (this.peek(END_OF_LINE_ZEROS + 1) & 0x7ff) > 1;
  }

  /** NaN for bits that are no code. It spreads through the sums and ends the row. */
  #code(table: Uint16Array): number {
    const entry = table[this.peek(LOOKUP_BITS)];
    this.bit += entry & 15;
    return entry ? entry >> 4 : Number.NaN;
  }

  #run(isBlack: boolean): number {
    for (let run = 0; ; ) {
      const place = this.#code(isBlack ? BLACK_CODES : WHITE_CODES);
      if (!(place >= 64)) return run + place;
      run += (place - 63) * 64;
    }
  }

  readRuns(): number[] | undefined {
    const row: number[] = [];
    let x = 0;
    while (x < this.#width) {
      x += this.#run(row.length % 2 === 1);
      row.push(x);
    }
    return Number.isNaN(x) ? undefined : row;
  }

  readChanges(above: number[]): number[] | undefined {
    const row: number[] = [];
    let [x, next] = [-1, 0];
    while (x < this.#width) {
      // b1 of T.4 4.2.1.3.1: the first change above that lies to the right and is to the other colour.
      while (next > 0 && above[next - 1] > x) next--;
      while (above[next] <= x || (next ^ row.length) & 1) next++;
      const mode = this.#code(MODE_CODES);
      const from = Math.max(x, 0);
      if (mode === PASS) x = above[next + 1] ?? this.#width;
      else if (mode === HORIZONTAL) {
        const isBlack = row.length % 2 === 1;
        const middle = from + this.#run(isBlack);
        x = middle + this.#run(!isBlack);
        row.push(middle, x);
      } else {
        x = (above[next] ?? this.#width) + mode - STRAIGHT;
        row.push(x);
      }
      if (!(x >= from)) return undefined;
    }
    return row;
  }
}

/** Rows of one bit for each pixel, 1 for black. They end early at a fault that the coding cannot get past. */
export function decodeFax(
  data: Uint8Array,
  width: number,
  height: number,
  coding: FaxCoding,
  onFault: () => void,
  rowsStartOnBytes: boolean = coding === 'runs',
): Uint8Array {
  const reader = new FaxReader(data, width);
  const rowBytes = Math.ceil(width / 8);
  const output = new Uint8Array(rowBytes * height);
  // Some writers of Group 3 leave out the end-of-line codes.
  const hasLines = coding.startsWith('group3') && reader.hasLines(rowsStartOnBytes);
  reader.bit = 0;
  let above: number[] = [];
  let y = 0;
  for (; y < height; y++) {
    if (rowsStartOnBytes && !hasLines) reader.bit = Math.ceil(reader.bit / 8) * 8;
    if (hasLines && (y > 0 || reader.peek(END_OF_LINE_ZEROS) === 0) && !reader.findLine()) break;
    let hasChanges = coding === 'group4';
    if (coding === 'group3-2d') {
      hasChanges = reader.peek(1) === 0;
      reader.bit++;
    }
    const row = hasChanges ? reader.readChanges(above) : reader.readRuns();
    if (!row && !hasLines) break;
    // As a fax machine does, repeat the row above in place of a garbled one.
    if (row) above = row;
    else onFault();
    for (let i = 0; i < above.length; i += 2) {
      const end = Math.min(above[i + 1] ?? width, width);
      for (let x = above[i]; x < end; x++) output[y * rowBytes + (x >> 3)] |= 0x80 >> (x & 7);
    }
  }
  return output.subarray(0, y * rowBytes);
}
