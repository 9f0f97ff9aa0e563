import { latin1Text } from '../base/bytes.js';
import { keywordCode, scan, type Tape, Token } from '../kernel/syntax.js';
import { inlineImageEnd } from './inline-image.js';
import { isSpace } from './search.js';

const BI: number = /* @__PURE__ */ keywordCode('BI');
const ID: number = /* @__PURE__ */ keywordCode('ID');
const NO_BYTES: Uint8Array = /* @__PURE__ */ new Uint8Array(0);

/** A tape that outlives the kernel's batches. Its arrays may be longer than `count`. */
export class Tokens implements Tape {
  count = 0;
  kinds: Uint8Array = NO_BYTES;
  values: Float64Array = new Float64Array(0);
  sizes: Uint32Array = new Uint32Array(0);
  starts: Uint32Array = this.sizes;
  pool: Uint8Array = NO_BYTES;
  readonly source: Uint8Array;

  /** Reads all of `source`: a content stream, a CMap, a cross-reference table or the like. */
  constructor(source: Uint8Array) {
    this.source = source;
    scan(source, (scanner) => {
      this.pool = scanner.pool;
      let poolUsed = 0;
      for (let from = 0; from < source.length; ) {
        const first = this.count;
        scanner.readAll(from, source.length, poolUsed);
        do this.#append(scanner);
        while (scanner.readMore());
        poolUsed = this.#poolEnd(first) ?? poolUsed;
        from = scanner.position;
        if (this.count > first && this.#isKeyword(this.count - 1, ID)) from = this.#readImageData(first, from);
      }
      this.pool = scanner.pool.slice(0, poolUsed);
    });
  }

  /** The bytes of a string or of an inline image's data. They are a view, not a copy. */
  bytes(index: number): Uint8Array {
    const isData = this.kinds[index] === Token.Data;
    const start = isData ? this.starts[index] : this.values[index];
    return (isData ? this.source : this.pool).subarray(start, start + this.sizes[index]);
  }

  keyword(index: number): string {
    return latin1Text(this.source.subarray(this.starts[index], this.starts[index] + this.sizes[index]));
  }

  #isKeyword(index: number, code: number): boolean {
    return this.kinds[index] === Token.Keyword && this.values[index] === code;
  }

  #poolEnd(first: number): number | undefined {
    for (let i = this.count - 1; i >= first; i--) {
      if (this.kinds[i] >= Token.Name && this.kinds[i] <= Token.HexString) return this.values[i] + this.sizes[i];
    }
    return undefined;
  }

  /** Turns the last token, `ID`, into the data after it, and gives the offset of `EI`. */
  #readImageData(first: number, afterKeyword: number): number {
    const last = this.count - 1;
    let begin = last;
    while (begin >= first && !this.#isKeyword(begin, BI)) begin--;
    if (begin < first) return afterKeyword;
    const start = afterKeyword + Number(isSpace(this.source[afterKeyword]));
    const end = inlineImageEnd(this, begin + 1, last, this.source, start);
    this.kinds[last] = Token.Data;
    this.starts[last] = start;
    this.sizes[last] = end - start;
    return end;
  }

  #append(batch: Tape): void {
    if (this.count + batch.count > this.kinds.length) this.#grow(Math.max(this.count + batch.count, this.count * 2));
    this.#copy(batch, this.count);
    this.count += batch.count;
  }

  #grow(capacity: number): void {
    const old: Tape = { ...this };
    const buffer = new ArrayBuffer(capacity * 17);
    this.values = new Float64Array(buffer, 0, capacity);
    this.sizes = new Uint32Array(buffer, capacity * 8, capacity);
    this.starts = new Uint32Array(buffer, capacity * 12, capacity);
    this.kinds = new Uint8Array(buffer, capacity * 16, capacity);
    if (old.count > 0) this.#copy(old, 0);
  }

  #copy({ count, kinds, values, sizes, starts }: Tape, to: number): void {
    this.kinds.set(kinds.subarray(0, count), to);
    this.values.set(values.subarray(0, count), to);
    this.sizes.set(sizes.subarray(0, count), to);
    this.starts.set(starts.subarray(0, count), to);
  }
}
