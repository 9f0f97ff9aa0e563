import { wasm as wasmText } from './generated/syntax.js';
import { type Heap, Kernel } from './kernel.js';

/** wasm/syntax describes each of these. */
interface SyntaxExports {
  tapeBase(): number;
  start(data: number, from: number, to: number, pool: number, poolUsed: number, single: boolean): void;
  tokenize(): number;
  position(): number;
  decodeLzw(input: number, length: number, target: number, room: number, earlyChange: number): number;
  isBalanced(input: number, length: number): number;
  surveyMembers(input: number, offsets: number, count: number, bounds: number, found: number): number;
  lzwStatus(): number;
  defineWord(at: number, length: number, asKey: number, asValue: number): void;
  cutExcerpts(
    input: number,
    ranges: number,
    count: number,
    maxDepth: number,
    records: number,
    text: number,
    gaps: number,
    names: number,
  ): number;
}

/** The kinds of token, and what a tape's `values` and `sizes` hold for each. */
export enum Token {
  /** The value is the number. */
  Number,
  /** For names and strings, the value is an offset into the pool and the size their decoded length. */
  Name,
  String,
  HexString,
  ArrayStart,
  ArrayEnd,
  DictStart,
  DictEnd,
  /** The value is 0 or 1. */
  Boolean,
  Null,
  /** `1 0 R`, in file objects only. The value is the object number. */
  Reference,
  /** An operator or any other word. The value is its `keywordCode` and the size its length. */
  Keyword,
  /** The data of an inline image, which is not in the pool. The size is its length. */
  Data,
}

/** Tokens as parallel arrays. */
export interface Tape {
  readonly count: number;
  readonly kinds: Uint8Array;
  readonly values: Float64Array;
  readonly sizes: Uint32Array;
  /** Where each token starts in the input. */
  readonly starts: Uint32Array;
  /** Names and strings with their escapes undone. */
  readonly pool: Uint8Array;
}

const CAPACITY = 16384;

export const syntaxKernel: Kernel<SyntaxExports> = /* @__PURE__ */ new Kernel('syntax', wasmText, 'invalid-pdf');

/** The first four bytes of a keyword as one number. */
export function keywordCode(word: string): number {
  let code = 0;
  for (let i = Math.min(word.length, 4) - 1; i >= 0; i--) code = code * 256 + word.charCodeAt(i);
  return code;
}

/** The kernel's own tape, which holds one batch of tokens. It is only valid inside `scan`. */
export class Scanner implements Tape {
  count = 0;
  /** The offset after the last token; one past the end when a string was left open. */
  position = 0;
  readonly kinds: Uint8Array;
  readonly values: Float64Array;
  readonly sizes: Uint32Array;
  readonly starts: Uint32Array;
  readonly pool: Uint8Array;
  readonly #wasm: SyntaxExports;
  readonly #poolAddress: number;
  #input = 0;

  constructor(wasm: SyntaxExports, memory: Uint8Array, pool: number) {
    const base = wasm.tapeBase();
    this.#wasm = wasm;
    this.#poolAddress = pool;
    this.values = new Float64Array(memory.buffer, base, CAPACITY);
    this.sizes = new Uint32Array(memory.buffer, base + CAPACITY * 8, CAPACITY);
    this.starts = new Uint32Array(memory.buffer, base + CAPACITY * 12, CAPACITY);
    this.kinds = new Uint8Array(memory.buffer, base + CAPACITY * 16, CAPACITY);
    this.pool = memory.subarray(pool);
  }

  setInput(address: number): void {
    this.#input = address;
  }

  /** Reads the first batch of the one value that starts at `from`. */
  readValue(from: number, to: number): void {
    this.#wasm.start(this.#input, from, to, this.#poolAddress, 0, true);
    this.#read();
  }

  /** Reads the first batch of everything up to `to`, or up to an inline image's data. */
  readAll(from: number, to: number, poolUsed: number): void {
    this.#wasm.start(this.#input, from, to, this.#poolAddress, poolUsed, false);
    this.#read();
  }

  /** Reads the next batch, if there is one. */
  readMore(): boolean {
    if (this.count === CAPACITY) this.#read();
    else this.count = 0;
    return this.count > 0;
  }

  #read(): void {
    this.count = this.#wasm.tokenize();
    this.position = this.#wasm.position() >>> 0;
  }
}

const scanners: WeakMap<Heap, Scanner> = new WeakMap();

/** Lends a scanner over `bytes`. `use` must not scan anything else meanwhile. */
export function scan<T>(bytes: Uint8Array, use: (scanner: Scanner) => T): T {
  return syntaxKernel.run((wasm, heap) => {
    const pool = heap.allocate(bytes.length);
    const input = heap.allocate(bytes.length);
    heap.bytes.set(bytes, input);
    let scanner = scanners.get(heap);
    // Growing the memory detaches the old scanner's arrays.
    if (!scanner?.kinds.length) {
      scanner = new Scanner(wasm, heap.bytes, pool);
      scanners.set(heap, scanner);
    }
    scanner.setInput(input);
    return use(scanner);
  });
}

/** True when a content stream certainly closes every `q`, `BT`, marked content and string that it opens. */
export function isBalanced(content: Uint8Array): boolean {
  return syntaxKernel.run((wasm, heap) => wasm.isBalanced(heap.put(content), content.length) !== 0);
}

/** Member `i` refers to `references` from `bounds[i]` up to `bounds[i + 1]`. A -1 among them means: parse it to see. */
interface MemberSurvey {
  references: Int32Array;
  bounds: Int32Array;
}

/** The references in an object stream. `offsets` ascend. */
export function surveyMembers(bytes: Uint8Array, offsets: Int32Array): MemberSurvey {
  return syntaxKernel.run((wasm, heap) => {
    const size = offsets.length + 1;
    const input = heap.put(bytes);
    const table = heap.allocate(size * 4);
    // An entry takes a digit and an R, or a member.
    const bounds = heap.allocate(size * 8 + bytes.length * 2);
    new Uint32Array(heap.bytes.buffer, table, size).fill(bytes.length, -1).set(offsets);
    const total = wasm.surveyMembers(input, table, offsets.length, bounds, bounds + size * 4);
    const both = new Int32Array(heap.bytes.buffer, bounds, size + total).slice();
    return { bounds: both.subarray(0, size), references: both.subarray(size) };
  });
}
