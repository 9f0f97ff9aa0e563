import { fingerprint } from '../base/hash.js';
import { PdfDict, PdfStream } from '../object/dict.js';
import { equalValues } from '../object/equal.js';
import type { ObjectStore } from '../object/store.js';
import { PdfString } from '../object/string.js';
import { isArray, PdfRef, type PdfValue } from '../object/value.js';

const pools: WeakMap<ObjectStore, SharedObjects> = /* @__PURE__ */ new WeakMap();

/** Thirty bits, which engines keep unboxed. */
function mix(hash: number, part: number): number {
  const product = Math.imul(hash ^ part, 0x9e3779b1);
  return (product ^ (product >>> 15)) & 0x3fffffff;
}

/** Of a stream's data it takes only the length. */
function hashOf(value: PdfValue, seed: number): number {
  let hash = seed + 1;
  if (typeof value === 'number') return mix(hash, value * 1000);
  if (value instanceof PdfRef) return mix(hash, value.id);
  if (value instanceof PdfStream) return hashOf(value.dict, mix(hash, value.data.length));
  if (value instanceof PdfString) return value.bytes.reduce(mix, hash);
  if (typeof value === 'string') for (let i = 0; i < value.length; i++) hash = mix(hash, value.charCodeAt(i));
  else if (value instanceof PdfDict) hash = hashOf(value.pairs, hash);
  else if (isArray(value)) for (const item of value) hash = hashOf(item, hash);
  else if (value) hash++;
  return hash;
}

/**
 * Stores equal resources once, whichever file or call they came from. Going by content, not by origin, also keeps a
 * later copy right when either document was edited in between.
 */
export class SharedObjects {
  readonly #store: ObjectStore;
  readonly #byHash: Map<number, PdfRef> = new Map();

  private constructor(store: ObjectStore) {
    this.#store = store;
  }

  static of(store: ObjectStore): SharedObjects {
    const pool = pools.get(store) ?? new SharedObjects(store);
    pools.set(store, pool);
    return pool;
  }

  /** Adds an object, or finds its equal. What it refers to must have been added first. */
  add(value: PdfValue): PdfRef {
    let hash = hashOf(value, 0);
    let ref = this.#find(hash, value);
    // Only streams with equal dictionaries and lengths are worth reading through.
    if (!ref && value instanceof PdfStream && this.#byHash.has(hash)) {
      hash = fingerprint(value.data).reduce(mix, hash);
      ref = this.#find(hash, value);
    }
    ref ??= this.#store.add(value);
    this.#byHash.set(hash, ref);
    return ref;
  }

  #find(hash: number, value: PdfValue): PdfRef | undefined {
    const ref = this.#byHash.get(hash);
    return ref && equalValues(this.#store.get(ref), value) ? ref : undefined;
  }
}
