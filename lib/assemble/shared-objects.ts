import { ByteBuffer } from '../base/byte-buffer.js';
import { equalBytes, latin1Text } from '../base/bytes.js';
import { fingerprint } from '../base/hash.js';
import { PdfStream } from '../object/dict.js';
import type { ObjectStore } from '../object/store.js';
import { type SyntaxOptions, writeValue } from '../object/syntax.js';
import type { PdfRef, PdfValue } from '../object/value.js';

const pools: WeakMap<ObjectStore, SharedObjects> = /* @__PURE__ */ new WeakMap();

/**
 * Stores equal resources once, whichever file or call they came from. Going by content, not by origin, also keeps a
 * later copy right when its source was edited in between.
 */
export class SharedObjects {
  readonly #store: ObjectStore;
  readonly #known: Map<string, PdfRef> = new Map();
  readonly #out: ByteBuffer = new ByteBuffer();
  readonly #syntax: SyntaxOptions = { hoistStream: (stream) => this.#store.add(stream) };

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
    const syntax = this.syntaxOf(value);
    const first = this.#match(syntax, syntax, value);
    if (first) return first;
    // Only streams with equal dictionaries and lengths are worth reading through.
    const isRival = value instanceof PdfStream && this.#known.has(syntax);
    const key = isRival ? syntax + latin1Text(fingerprint(value.data)) : syntax;
    const ref = (isRival && this.#match(key, syntax, value)) || this.#store.add(value);
    this.#known.set(key, ref);
    return ref;
  }

  /** The object may have been edited since it was added, so it is compared afresh. */
  #match(key: string, syntax: string, value: PdfValue): PdfRef | undefined {
    const ref = this.#known.get(key);
    if (!ref) return undefined;
    const known = this.#store.get(ref);
    if (value instanceof PdfStream && !(known instanceof PdfStream && equalBytes(known.data, value.data))) return;
    return this.syntaxOf(known) === syntax ? ref : undefined;
  }

  /** Equal for equal objects. Of a stream's data it tells only the length. */
  syntaxOf(value: PdfValue): string {
    const out = this.#out;
    out.length = 0;
    writeValue(out, value instanceof PdfStream ? value.dict : value, this.#syntax);
    if (value instanceof PdfStream) out.ascii(String(value.data.length));
    return latin1Text(out.view());
  }
}
