// Names that clash when documents are joined.
import { latin1Bytes, latin1Text } from '../base/bytes.js';
import { PdfDict, PdfStream } from '../object/dict.js';
import type { ObjectStore } from '../object/store.js';
import { PdfString } from '../object/string.js';
import { type PdfValue, resolve } from '../object/value.js';
import type { Copier } from './copier.js';
import { SharedObjects } from './shared-objects.js';

/** Hands out suffixes such as `-2` for names that clash. It remembers where it got to, so many clashes stay quick. */
export class Suffixes {
  readonly #separator: string;
  readonly #next: Map<string, number> = new Map();

  constructor(separator: string) {
    this.#separator = separator;
  }

  name(name: string, isTaken: (name: string) => boolean): string {
    return name + this.#find(name, (suffix) => isTaken(name + suffix));
  }

  /** Keeps the string's encoding. `isTaken` gets one character per byte. */
  string({ bytes }: PdfString, isTaken: (key: string) => boolean): [key: string, name: PdfString] {
    const key = latin1Text(bytes);
    const wide = key.startsWith('\xfe\xff') ? '\0$&' : key.startsWith('\xff\xfe') && '$&\0';
    const join = (suffix: string): string => key + (wide ? suffix.replace(/./g, wide) : suffix);
    const fresh = join(this.#find(key, (suffix) => isTaken(join(suffix))));
    return [fresh, new PdfString(latin1Bytes(fresh))];
  }

  #find(name: string, isTaken: (suffix: string) => boolean): string {
    let number = this.#next.get(name) ?? 2;
    while (isTaken(this.#separator + number)) number++;
    this.#next.set(name, number + 1);
    return this.#separator + number;
  }
}

/** Joins dictionaries such as a form's fonts, where a name may stand for another thing in each document. */
export class NameTable {
  readonly dict: PdfDict;
  readonly #shared: SharedObjects;
  readonly #suffixes: Suffixes = new Suffixes('_');
  /** By old name and value. */
  readonly #renamed: Map<string, string> = new Map();

  constructor(store: ObjectStore, own: PdfDict | undefined) {
    this.dict = own?.clone() ?? new PdfDict();
    this.#shared = SharedObjects.of(store);
  }

  /** Gives the new names of the entries that clash. Each starts with the old one. */
  add(entries: PdfDict | undefined, copier: Copier): Map<string, string> {
    const renames = new Map<string, string>();
    for (const [name, value] of entries ?? []) {
      const copy = copier.copy(value, true);
      const own = this.dict.raw(name);
      if (own === undefined) this.dict.set(name, copy);
      if (own === undefined || own === copy || this.#isSameDict(own, copy)) continue;
      const key = `${name} ${this.#shared.syntaxOf(copy)}`;
      const fresh =
        this.#renamed.get(key) ?? this.#suffixes.name(name, (one) => this.dict.has(one) || !!entries?.has(one));
      this.#renamed.set(key, fresh);
      this.dict.set(fresh, copy);
      renames.set(name, fresh);
    }
    return renames;
  }

  #isSameDict(a: PdfValue, b: PdfValue): boolean {
    const [first, second] = [resolve(a), resolve(b)];
    return !(first instanceof PdfStream) && this.#shared.syntaxOf(first) === this.#shared.syntaxOf(second);
  }
}
