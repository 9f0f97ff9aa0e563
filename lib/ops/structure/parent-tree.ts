import { PdfDict } from '../../object/dict.js';
import { treeEntries } from '../../object/tree.js';
import { isArray, type PdfValue } from '../../object/value.js';
import type { Library } from '../library.js';

/** Well inside the 8,191 items that PDF/A-1 allows an array. */
const LEAF_ENTRIES = 1024;

/** The number tree that leads from content back to its structure element (ISO 32000 14.7.4.4). */
export class ParentTree {
  readonly #library: Library;
  readonly #entries: Map<number | undefined, PdfValue> = new Map();
  #next: number;

  constructor(library: Library, root: PdfDict) {
    this.#library = library;
    this.#next = root.number('ParentTreeNextKey') ?? 0;
    for (const [key, value] of treeEntries(root.dict('ParentTree'), 'Nums')) {
      if (typeof key !== 'number') continue;
      this.#entries.set(key, value);
      this.#next = Math.max(this.#next, key + 1);
    }
  }

  get(key: number | undefined): PdfValue | undefined {
    return this.#entries.get(key);
  }

  /** Sets an entry, under a new key unless one is given, and gives the key. */
  add(value: PdfValue, key: number = this.#next): number {
    const before = this.#entries.get(key);
    const next = this.#next;
    this.#entries.set(key, value);
    this.#next = Math.max(next, key + 1);
    this.#library.undo.onFailure(() => {
      this.#next = next;
      if (before === undefined) this.#entries.delete(key);
      else this.#entries.set(key, before);
    });
    return key;
  }

  delete(key: number | undefined): void {
    this.#entries.delete(key);
  }

  write(root: PdfDict): void {
    const { store } = this.#library;
    const pairs = Array.from(this.#entries, ([key, value]) => [key, isArray(value) ? store.add(value) : value]) as [
      number,
      PdfValue,
    ][];
    pairs.sort((a, b) => a[0] - b[0]);
    const leaves: PdfDict[] = [];
    for (let start = 0; start < pairs.length; start += LEAF_ENTRIES) {
      const part = pairs.slice(start, start + LEAF_ENTRIES);
      leaves.push(new PdfDict({ Limits: [part[0][0], part[part.length - 1][0]], Nums: part.flat() }));
    }
    const entries = leaves.length > 1 ? { Kids: leaves.map((leaf) => store.add(leaf)) } : { Nums: pairs.flat() };
    root.assign({ ParentTree: store.add(new PdfDict(entries)), ParentTreeNextKey: this.#next });
  }
}
