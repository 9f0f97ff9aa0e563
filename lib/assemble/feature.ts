import { latin1Bytes, latin1Text } from '../base/bytes.js';
import type { Warn } from '../base/error.js';
import type { PdfDocument } from '../document/document.js';
import { PdfString } from '../object/string.js';
import type { Copier } from './copier.js';
import type { Selection } from './selection.js';

/** Some pages of one document, on their way into another. */
export interface Part {
  selection: Selection;
  copier: Copier;
  /** Whether the target has the source's bookmarks, names and attachments already, as these pages are repeats. */
  isRepeat: boolean;
  /** The name of a bookmark to put over the source's own. */
  title?: string;
  warn: Warn;
}

/** Something that a document has besides pages. It changes the target only in `commit`, which cannot fail. */
export interface Feature {
  /** Reserves objects and sets rewrites, before anything is copied. */
  prepare?(part: Part): void;
  /** Runs once the pages are copied. */
  add(part: Part): void;
  /** Runs once, when the pages are in place. */
  commit(): void;
}

export interface Target {
  document: PdfDocument;
  /** The index of the first new page. */
  at: number;
  /** Whether it had no pages, and so becomes a copy of its sources. */
  isNew: boolean;
  warn: Warn;
}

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
