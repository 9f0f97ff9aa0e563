import type { ByteBuffer } from '../base/byte-buffer.js';
import { PdfError } from '../base/error.js';
import { checkLimit, type Limits } from '../base/limits.js';
import { PdfDict } from './dict.js';
import type { SyntaxOptions } from './syntax.js';
import { type PdfDirect, PdfRef, type PdfValue, resolve } from './value.js';

/** The objects of a loaded file, parsed on demand. */
export interface ObjectSource {
  /** One more than the highest object number. */
  readonly size: number;
  has(id: number): boolean;
  generation(id: number): number;
  /** Parses the object afresh; null when the file lacks it. */
  load(id: number): PdfValue;
  /** Like `load`, for reading only. Objects that are spelt alike may give the same value. */
  peek(id: number): PdfValue;
}

/** @internal Holds objects that were copied from another file as syntax. */
export interface Unparsed {
  parse(id: number): PdfValue;
  /** Writes the object, or the dictionary of the stream that it is. */
  write(id: number, out: ByteBuffer, options: SyntaxOptions): void;
  /** The data of a stream, which is compressed. */
  dataOf(id: number): Uint8Array | undefined;
  /** For a page. */
  setParent(id: number, parent: PdfRef): void;
}

/**
 * The indirect objects of one document. There are no dirty flags: an object that was never asked for is untouched,
 * and any other can be compared with a fresh copy from the source.
 */
export class ObjectStore {
  trailer: PdfDict = new PdfDict();
  /** @internal */
  readonly limits: Limits;
  /** @internal Absent in a created document. */
  source: ObjectSource | undefined;
  /** @internal Everything parsed, added or set so far, by object number. A deleted object is null. */
  readonly touched: Map<number, PdfValue> = new Map();
  /** @internal Whether object numbers no longer match the source's, so that nothing can be appended to its file. */
  renumbered = false;
  #refs: PdfRef[] = [];
  /** By object number. What `touched` has is not among them. */
  #unparsed: (Unparsed | undefined)[] = [];
  #size = 1;

  /** @internal */
  constructor(limits: Limits) {
    this.limits = limits;
  }

  /** One more than the highest object number. */
  get size(): number {
    return Math.max(this.#size, this.source?.size ?? 0);
  }

  /** The one reference to object `id`. */
  ref(id: number): PdfRef {
    let ref = this.#refs[id];
    if (!ref) {
      ref = new PdfRef(id, this.source?.generation(id) ?? 0, this);
      // Writing far past its end would turn the array into a slow table.
      if (id > this.#refs.length && id < this.size) this.#refs.length = this.size;
      this.#refs[id] = ref;
    }
    return ref;
  }

  /** The object, or null when there is none. */
  get(ref: PdfRef): PdfValue {
    let value = this.touched.get(ref.id);
    if (value === undefined) {
      value = this.source?.has(ref.id) ? this.source.load(ref.id) : this.#unparsed[ref.id]?.parse(ref.id);
      if (value === undefined) return null;
      this.#touch(ref.id, value);
    }
    return value;
  }

  /** @internal Like `resolve`, for reading only. An untouched object stays so, and a save need not compare it. */
  peek(value: PdfValue | undefined): PdfDirect {
    const isUntouched = value instanceof PdfRef && value.owner === this && !this.touched.has(value.id);
    return resolve(isUntouched && this.source?.has(value.id) ? this.source.peek(value.id) : value);
  }

  /** Adds an object. Leave `value` out to reserve a reference for `set`. */
  add(value: PdfValue = null): PdfRef {
    const ref = this.ref(this.allocate());
    this.touched.set(ref.id, value);
    return ref;
  }

  /** @internal A new object number. */
  allocate(): number {
    const id = this.size;
    checkLimit(this.limits, 'objects', id, 'the number of objects');
    this.#size = id + 1;
    return id;
  }

  /** @internal */
  setUnparsed(id: number, holder: Unparsed): void {
    while (this.#unparsed.length < id) this.#unparsed.push(undefined);
    this.#unparsed[id] = holder;
  }

  /** @internal What holds the object, until it is parsed or replaced. */
  unparsedAt(id: number): Unparsed | undefined {
    return this.#unparsed[id];
  }

  set(ref: PdfRef, value: PdfValue): void {
    if (ref.owner !== this) {
      throw new PdfError('invalid-argument', `${ref} belongs to another document; use this document's references`);
    }
    this.#size = Math.max(this.#size, ref.id + 1);
    this.#touch(ref.id, value);
  }

  /** References to the object read as null from now on. */
  delete(ref: PdfRef): void {
    this.set(ref, null);
  }

  /** @internal Numbers `objects` from `first` on. Other references stay in use, so they take the numbers after. */
  renumber(objects: readonly PdfRef[], first: number): void {
    const values = objects.map((ref) => this.get(ref));
    const refs = [...new Set([...objects, ...Object.values(this.#refs)])];
    this.#refs = [];
    this.touched.clear();
    this.#unparsed = [];
    for (let id = 1; id < (this.source?.size ?? 0); id++) if (this.source?.has(id)) this.touched.set(id, null);
    for (const [index, ref] of refs.entries()) {
      Object.assign(ref, { id: first + index, generation: 0 });
      this.#refs[ref.id] = ref;
      this.touched.set(ref.id, values[index] ?? null);
    }
    this.#size = first + refs.length;
    this.renumbered = true;
  }

  #touch(id: number, value: PdfValue): void {
    this.touched.set(id, value);
    if (id < this.#unparsed.length) this.#unparsed[id] = undefined;
  }
}
