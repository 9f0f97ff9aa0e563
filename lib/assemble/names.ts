// Names that clash when documents are joined.
import { latin1Bytes, latin1Text } from '../base/bytes.js';
import { PdfDict } from '../object/dict.js';
import { equalValues } from '../object/equal.js';
import { PdfString } from '../object/string.js';
import { resolve } from '../object/value.js';
import type { Copier } from './copier.js';

const MAX_ALIASES = 16;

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
  readonly #suffixes: Suffixes = new Suffixes('_');
  /** The last few names that each name has become. */
  readonly #aliases: Map<string, string[]> = new Map();

  constructor(own: PdfDict | undefined) {
    this.dict = own?.clone() ?? new PdfDict();
  }

  /** Gives the new names of the entries that clash. Each starts with the old one. */
  add(entries: PdfDict | undefined, copier: Copier): Map<string, string> {
    const renames = new Map<string, string>();
    for (const [name, value] of entries ?? []) {
      const copy = copier.copy(value, true);
      const aliases = this.#aliases.get(name) ?? [`${name}_2`];
      let place = [name, ...aliases].find(
        (one) => this.dict.has(one) && equalValues(this.dict.get(one), resolve(copy)),
      );
      if (place === undefined) {
        const isTaken = (one: string): boolean => this.dict.has(one) || entries?.has(one) === true;
        place = this.dict.has(name) ? this.#suffixes.name(name, isTaken) : name;
        this.dict.set(place, copy);
        if (place !== name) this.#aliases.set(name, [...aliases.slice(-MAX_ALIASES), place]);
      }
      if (place !== name) renames.set(name, place);
    }
    return renames;
  }
}
