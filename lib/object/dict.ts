import { PdfString } from './string.js';
import { isArray, type PdfArray, type PdfDirect, PdfRef, type PdfValue, resolve } from './value.js';

/** Entries as an object literal. `undefined` values are left out. */
export type DictEntries = Readonly<Record<string, PdfValue | undefined>>;

/** Up to this many entries, a search through a list is quicker than a `Map`, and far quicker to make. */
const MAX_LISTED = 24;

/**
 * A dictionary (ISO 32000 7.3.7). The getters follow references, and the typed ones give `undefined` for an entry
 * that is absent or of another type. Arrays are never changed in place: set a new one.
 */
export class PdfDict {
  /** Keys and values in turn, until there are enough for `#map`. */
  #list: PdfValue[] = [];
  #map: Map<string, PdfValue> | undefined;

  constructor(entries?: DictEntries) {
    if (entries) this.assign(entries);
  }

  /** @internal Takes over a list of keys and values in turn. Of equal keys, the last counts. */
  static of(pairs: PdfValue[]): PdfDict {
    const dict = new PdfDict();
    let isReady = pairs.length <= MAX_LISTED * 2;
    for (let i = 2; isReady && i < pairs.length; i += 2)
      for (let k = 0; k < i; k += 2) isReady &&= pairs[k] !== pairs[i];
    if (isReady) dict.#list = pairs;
    else for (let i = 0; i < pairs.length; i += 2) dict.set(pairs[i] as string, pairs[i + 1]);
    return dict;
  }

  get size(): number {
    return this.#map?.size ?? this.#list.length / 2;
  }

  /** @internal Keys and values in turn, for loops that must not allocate. Valid until the next change. */
  get pairs(): PdfArray {
    return this.#map ? [...this.#map].flat() : this.#list;
  }

  has(key: string): boolean {
    return this.raw(key) !== undefined;
  }

  /** The entry as it is stored, which may be a reference. */
  raw(key: string): PdfValue | undefined {
    const at = this.#find(key);
    return at < 0 ? this.#map?.get(key) : this.#list[at + 1];
  }

  /** The entry's value; null when it is absent. */
  get(key: string): PdfDirect {
    return resolve(this.raw(key));
  }

  /** Setting `undefined` removes the entry. */
  set(key: string, value: PdfValue | undefined): this {
    const at = this.#find(key);
    if (value === undefined) {
      if (at >= 0) this.#list.splice(at, 2);
      this.#map?.delete(key);
    } else if (at >= 0) this.#list[at + 1] = value;
    else if (this.#map) this.#map.set(key, value);
    else if (this.#list.push(key, value) > MAX_LISTED * 2) {
      this.#map = new Map(this);
      this.#list = [];
    }
    return this;
  }

  assign(entries: DictEntries): this {
    for (const key of Object.keys(entries)) this.set(key, entries[key]);
    return this;
  }

  delete(key: string): boolean {
    return this.size > this.set(key, undefined).size;
  }

  keys(): IterableIterator<string> {
    return this.#map?.keys() ?? (this.#list.filter((_, i) => i % 2 === 0) as string[]).values();
  }

  /** The entries as they are stored. */
  [Symbol.iterator](): IterableIterator<[string, PdfValue]> {
    const list = this.#list;
    const entries: [string, PdfValue][] = [];
    for (let i = 0; i < list.length; i += 2) entries.push([list[i] as string, list[i + 1]]);
    return this.#map?.entries() ?? entries.values();
  }

  /** A shallow copy. */
  clone(): PdfDict {
    const copy = new PdfDict();
    copy.#list = this.#list.slice();
    copy.#map = this.#map && new Map(this.#map);
    return copy;
  }

  ref(key: string): PdfRef | undefined {
    const value = this.raw(key);
    return value instanceof PdfRef ? value : undefined;
  }

  boolean(key: string): boolean | undefined {
    const value = this.get(key);
    return typeof value === 'boolean' ? value : undefined;
  }

  number(key: string): number | undefined {
    const value = this.get(key);
    return typeof value === 'number' ? value : undefined;
  }

  name(key: string): string | undefined {
    const value = this.get(key);
    return typeof value === 'string' ? value : undefined;
  }

  string(key: string): PdfString | undefined {
    const value = this.get(key);
    return value instanceof PdfString ? value : undefined;
  }

  /** A text string, decoded. */
  text(key: string): string | undefined {
    return this.string(key)?.text;
  }

  /** An array, whose items may still be references. */
  array(key: string): PdfArray | undefined {
    const value = this.get(key);
    return isArray(value) ? value : undefined;
  }

  numbers(key: string): number[] | undefined {
    const items = this.array(key)?.map(resolve);
    return items?.every((item) => typeof item === 'number') ? items : undefined;
  }

  dict(key: string): PdfDict | undefined {
    return asDict(this.raw(key));
  }

  stream(key: string): PdfStream | undefined {
    return asStream(this.raw(key));
  }

  #find(key: string): number {
    const list = this.#list;
    for (let i = 0; i < list.length; i += 2) if (list[i] === key) return i;
    return -1;
  }
}

/** A stream (7.3.8). /Length is worked out on saving, and a stream without a /Filter is compressed then. */
export class PdfStream {
  readonly dict: PdfDict;
  /** False keeps the stream uncompressed whatever the save options say. */
  compressible = true;
  #data: Uint8Array | (() => Uint8Array);

  /** `data` may be a function, called once when the bytes are first needed. */
  constructor(dict: PdfDict | DictEntries, data: Uint8Array | (() => Uint8Array)) {
    this.dict = dict instanceof PdfDict ? dict : new PdfDict(dict);
    this.#data = data;
  }

  /** The bytes as /Filter describes them, not decoded. They are never changed in place: set new ones. */
  get data(): Uint8Array {
    if (typeof this.#data === 'function') this.#data = this.#data();
    return this.#data;
  }

  set data(data: Uint8Array | (() => Uint8Array)) {
    this.#data = data;
  }
}

export function asDict(value: PdfValue | undefined): PdfDict | undefined {
  const direct = resolve(value);
  return direct instanceof PdfDict ? direct : undefined;
}

export function asStream(value: PdfValue | undefined): PdfStream | undefined {
  const direct = resolve(value);
  return direct instanceof PdfStream ? direct : undefined;
}

/** The dictionary that a value is, or that of the stream that it is. */
export function dictOf(value: PdfDict | PdfStream): PdfDict;
export function dictOf(value: PdfValue | undefined): PdfDict | undefined;
export function dictOf(value: PdfValue | undefined): PdfDict | undefined {
  const direct = resolve(value);
  return direct instanceof PdfStream ? direct.dict : asDict(direct);
}

export function dictOrStream(value: PdfDirect): PdfDict | PdfStream | undefined {
  return value instanceof PdfDict || value instanceof PdfStream ? value : undefined;
}
