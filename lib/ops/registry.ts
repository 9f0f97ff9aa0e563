import { PdfError } from '../base/error.js';
import { quote, unknownName } from '../base/spelling.js';
import type { UndoLog } from './undo-log.js';

interface Entry<T> {
  build: () => T;
  value?: T;
  building?: boolean;
}

/** One kind of resource by id. Each is built on first use, so definitions may name each other in any order. */
export class Registry<T> {
  readonly #subject: string;
  readonly #undo: UndoLog;
  readonly #entries: Map<string, Entry<T>> = new Map();

  constructor(subject: string, undo: UndoLog) {
    this.#subject = subject;
    this.#undo = undo;
  }

  has(id: string): boolean {
    return this.#entries.has(id);
  }

  ids(): IterableIterator<string> {
    return this.#entries.keys();
  }

  /** Gives the id: the one asked for, or else a new one that starts with `prefix`. */
  define(id: string | null | undefined, prefix: string, build: () => T): string {
    const key = id ?? this.#freshId(prefix);
    if (this.has(key)) throw new PdfError('invalid-argument', `the id ${quote(key)} is taken; choose another`);
    this.#entries.set(key, { build });
    this.#undo.onFailure(() => this.#entries.delete(key));
    return key;
  }

  /** `path` is where the id stands in the op, for the error. */
  get(id: string, path?: string): T {
    const entry = this.#entries.get(id);
    if (!entry) throw new PdfError('missing-resource', unknownName(this.#subject, id, this.ids()), { path });
    if (entry.value !== undefined) return entry.value;
    if (entry.building) {
      throw new PdfError('invalid-op', `the ${this.#subject} ${quote(id)} uses itself; break the loop`, { path });
    }
    entry.building = true;
    try {
      entry.value = entry.build();
    } finally {
      entry.building = false;
    }
    // Its content may show glyphs that a failed call takes back.
    this.#undo.onFailure(() => {
      entry.value = undefined;
    });
    return entry.value;
  }

  #freshId(prefix: string): string {
    let number = this.#entries.size + 1;
    while (this.has(`${prefix}-${number}`)) number++;
    return `${prefix}-${number}`;
  }
}
