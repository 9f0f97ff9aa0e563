import { ByteBuffer } from '../base/byte-buffer.js';
import { PdfError } from '../base/error.js';
import { wasm } from './generated/content.js';
import { Kernel } from './kernel.js';

interface ContentExports {
  encodeContent(tape: number, cellCount: number, pool: number, out: number, marks: number): number;
  writeXrefTable(records: number, count: number, out: number): number;
  writeXrefStream(
    records: number,
    count: number,
    width2: number,
    width3: number,
    predict: boolean,
    out: number,
  ): number;
}

export const contentKernel: Kernel<ContentExports> = /* @__PURE__ */ new Kernel('content', wasm, 'invalid-op');

/** Record headers below zero, each followed by a length. The first two take that many bytes from the pool. */
const RAW = -1;
const STRING = -2;
const SHOW_BYTES = -3;
const SHOW_WORDS = -4;
const KERNED_BYTES = -5;
const KERNED_WORDS = -6;
/** Any other header holds an operator's characters, and above them the number of operands that follow. */
const ONE_OPERAND = 1 << 24;
const MAX_OPERANDS = 63;

/** In shown text, says that the next cell is an adjustment and not a character code. */
export const ADJUST = -1;

const NO_CELLS: Float64Array = /* @__PURE__ */ new Float64Array(0);
const NO_MARKS: Uint32Array = /* @__PURE__ */ new Uint32Array(0);
const MAX_SPARE_CELLS = 1 << 18;
/** The cells of the last finished tape, so that a page does not grow its own from nothing. */
let spareCells: Float64Array = NO_CELLS;

function pack(operator: string): number {
  let packed = 0;
  for (let i = 0; i < operator.length; i++) packed |= operator.charCodeAt(i) << (i * 8);
  return packed;
}

/** Collects a content stream as flat numbers, which the kernel formats and escapes in one call. */
export class ContentTape {
  /** Hot loops call `reserve` or `beginShow`, then write to `cells` from `length` on. */
  cells: Float64Array = spareCells;
  length = 0;
  readonly #pool: ByteBuffer = new ByteBuffer(64);
  #showStart = 0;

  constructor() {
    spareCells = NO_CELLS;
  }

  reserve(count: number): void {
    if (this.length + count <= this.cells.length) return;
    const larger = new Float64Array(Math.max(256, this.length + count, this.cells.length * 2));
    larger.set(this.cells.subarray(0, this.length));
    this.cells = larger;
  }

  /** Writes numbers, then an operator of up to three characters; `''` leaves the operation open. */
  op(operator: string, ...operands: number[]): void {
    this.operands(operands, operator);
  }

  /** Like `op`, for any number of operands. */
  operands(operands: ArrayLike<number>, operator = ''): void {
    let next = 0;
    do {
      const count = Math.min(operands.length - next, MAX_OPERANDS);
      this.reserve(count + 1);
      const { cells } = this;
      let at = this.length;
      cells[at++] = count * ONE_OPERAND + (next + count === operands.length ? pack(operator) : 0);
      for (let i = 0; i < count; i++) cells[at++] = operands[next++];
      this.length = at;
    } while (next < operands.length);
  }

  moveTo(x: number, y: number): void {
    this.#point(0x6d, x, y);
  }

  lineTo(x: number, y: number): void {
    this.#point(0x6c, x, y);
  }

  curveTo(x1: number, y1: number, x2: number, y2: number, x: number, y: number): void {
    this.op('c', x1, y1, x2, y2, x, y);
  }

  close(): void {
    this.op('h');
  }

  /** Copies finished syntax, one byte per character. The caller adds any space it needs after it. */
  raw(syntax: string | Uint8Array): void {
    this.#pooled(RAW, syntax);
  }

  /** Writes a literal string, escaped. */
  string(bytes: Uint8Array): void {
    this.#pooled(STRING, bytes);
  }

  /** Starts `Tj` or `TJ` with room for `cellCount` cells: character codes, or `ADJUST` and then an amount. */
  beginShow(bytesPerCode: 1 | 2, cellCount: number): void {
    this.reserve(cellCount + 2);
    this.cells[this.length] = bytesPerCode === 1 ? SHOW_BYTES : SHOW_WORDS;
    this.length += 2;
    this.#showStart = this.length;
  }

  endShow(): void {
    this.cells[this.#showStart - 1] = this.length - this.#showStart;
  }

  /**
   * Shows one glyph for each cell: 32 bits, with the kerning before it above its code. `unit` turns kerning into
   * thousandths of an em. Those are written whole, and what rounding leaves over is carried along.
   */
  showKerned(bytesPerCode: 1 | 2, unit: number, glyphs: Float64Array): void {
    this.reserve(glyphs.length + 3);
    const { cells, length } = this;
    cells[length] = bytesPerCode === 1 ? KERNED_BYTES : KERNED_WORDS;
    cells[length + 1] = glyphs.length + 1;
    cells[length + 2] = unit;
    cells.set(glyphs, length + 3);
    this.length = length + 3 + glyphs.length;
  }

  /** The content so far. The tape can be written to afterwards. `marks`, earlier values of `length`, become offsets. */
  encode(marks: Uint32Array = NO_MARKS): Uint8Array<ArrayBuffer> {
    return contentKernel.run((kernel, heap) => {
      const tape = heap.put(this.cells.subarray(0, this.length));
      const pool = heap.put(this.#pool.bytes);
      const offsets = heap.allocate(marks.length * 4 + 4);
      const out = heap.allocate(this.length * 16 + this.#pool.length * 2);
      const ended = new Uint32Array(heap.bytes.buffer, offsets, marks.length + 1);
      ended.set(marks);
      ended[marks.length] = this.length + 1;
      const length = kernel.encodeContent(tape, this.length, pool, out, offsets);
      if (length < 0) throw new PdfError('invalid-op', 'a coordinate is NaN or infinite; use finite numbers');
      if (marks.length > 0) marks.set(ended.subarray(0, -1));
      return heap.take(out, length);
    });
  }

  /** The content. The tape is empty afterwards. */
  finish(marks?: Uint32Array): Uint8Array<ArrayBuffer> {
    const bytes = this.encode(marks);
    if (this.cells.length <= MAX_SPARE_CELLS && this.cells.length > spareCells.length) spareCells = this.cells;
    this.cells = NO_CELLS;
    this.length = this.#pool.length = 0;
    return bytes;
  }

  #point(operator: number, x: number, y: number): void {
    this.reserve(3);
    const { cells, length } = this;
    cells[length] = 2 * ONE_OPERAND + operator;
    cells[length + 1] = x;
    cells[length + 2] = y;
    this.length = length + 3;
  }

  #pooled(header: number, data: string | Uint8Array): void {
    this.reserve(2);
    this.cells[this.length++] = header;
    this.cells[this.length++] = data.length;
    if (typeof data === 'string') this.#pool.ascii(data);
    else this.#pool.append(data);
  }
}
