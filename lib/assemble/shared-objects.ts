import { fingerprint } from '../base/hash.js';
import { PdfDict, PdfStream } from '../object/dict.js';
import { equalValues } from '../object/equal.js';
import { mapLeaves } from '../object/map.js';
import type { ObjectStore } from '../object/store.js';
import { PdfString } from '../object/string.js';
import { isArray, PdfRef, type PdfValue, resolve } from '../object/value.js';

const pools: WeakMap<ObjectStore, SharedObjects> = /* @__PURE__ */ new WeakMap();

/** The most that a colour space's array has (ISO 32000 8.6.6.5). */
const MAX_SPACE_ITEMS = 5;

/** Thirty bits, which engines keep unboxed. */
export function mix(hash: number, part: number): number {
  const product = Math.imul(hash ^ part, 0x9e3779b1);
  return (product ^ (product >>> 15)) & 0x3fffffff;
}

/** Of the length and the end, where compressed data has its checksum. */
export function glanceAt(data: Uint8Array): number {
  let hash = data.length;
  for (let i = Math.max(data.length - 8, 0); i < data.length; i++) hash = mix(hash, data[i]);
  return hash;
}

function hashOf(value: PdfValue, seed: number): number {
  let hash = seed + 1;
  if (typeof value === 'number') return mix(hash, value * 1000);
  if (value instanceof PdfRef) return mix(hash, value.id);
  if (value instanceof PdfString) return value.bytes.reduce(mix, hash);
  if (typeof value === 'string') for (let i = 0; i < value.length; i++) hash = mix(hash, value.charCodeAt(i));
  else if (value instanceof PdfDict) hash = hashOf(value.pairs, hash);
  else if (isArray(value)) for (const item of value) hash = hashOf(item, hash);
  else if (value) hash++;
  return hash;
}

/** Puts arrays in the place of their references, as an equal colour space may be another object if it was grafted. */
function withArrays(value: PdfValue, levels = 2): PdfValue {
  return mapLeaves(value, (leaf) => {
    const direct = levels > 0 ? resolve(leaf) : leaf;
    return isArray(direct) && direct.length <= MAX_SPACE_ITEMS ? withArrays(direct, levels - 1) : leaf;
  });
}

/** What tells a stream from others. */
function essenceOf(stream: PdfStream): PdfStream {
  return new PdfStream(withArrays(stream.dict) as PdfDict, stream.data);
}

/**
 * Stores equal resources once, whichever file or call they came from. Going by content, not by origin, also keeps a
 * later copy right when either document was edited in between.
 */
export class SharedObjects {
  /** The objects' numbers by hash. The first stream of each look goes by `glanceAt`. */
  readonly values: Map<number, number> = new Map();
  /** The numbers of the unparsed objects among them that are not streams, by their own kind of hash. */
  readonly excerpts: Map<number, number> = new Map();
  readonly #store: ObjectStore;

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
    const isStream = value instanceof PdfStream;
    let hash = isStream ? glanceAt(value.data) : hashOf(value, 0);
    let ref = this.#find(hash, value);
    // Only streams that look alike are worth reading through.
    if (!ref && isStream && this.values.has(hash)) {
      hash = fingerprint(value.data).reduce(mix, hashOf(essenceOf(value).dict, hash));
      ref = this.#find(hash, value);
    }
    ref ??= this.#store.add(value);
    this.values.set(hash, ref.id);
    return ref;
  }

  #find(hash: number, value: PdfValue): PdfRef | undefined {
    const id = this.values.get(hash);
    if (id === undefined) return undefined;
    const ref = this.#store.ref(id);
    const [known, added] = [this.#store.get(ref), value].map((one) =>
      one instanceof PdfStream ? essenceOf(one) : one,
    );
    return equalValues(known, added) ? ref : undefined;
  }
}
