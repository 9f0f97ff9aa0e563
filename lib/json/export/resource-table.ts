/** One map of `resources`: each source gets one entry, under an id that a person can tell from the others. */
export class ResourceTable<T> {
  readonly #entries: Map<string, T> = new Map();
  readonly #ids: Map<unknown, string> = new Map();
  readonly #counts: Map<string, number> = new Map();
  readonly #taken: Set<string>;

  constructor(reserved: readonly string[] = []) {
    this.#taken = new Set(reserved);
  }

  /** `create` runs on first use. The id is `stem`, with a number if it ends in a hyphen or is taken. */
  idOf(source: unknown, stem: string, create: () => T): string {
    let id = this.#ids.get(source);
    if (id !== undefined) return id;
    do {
      const count = (this.#counts.get(stem) ?? 0) + 1;
      this.#counts.set(stem, count);
      id = stem.endsWith('-') ? stem + count : count > 1 ? `${stem}-${count}` : stem;
    } while (this.#taken.has(id));
    this.#taken.add(id);
    this.#ids.set(source, id);
    this.#entries.set(id, create());
    return id;
  }

  toJson(): Record<string, T> | undefined {
    return this.#entries.size > 0 ? Object.fromEntries(this.#entries) : undefined;
  }
}

/** A name from the file as the stem of an id. It starts with a letter, as JSON would put a number's entry first. */
export function stemOf(name: string | undefined, otherwise: string): string {
  const words = name?.match(/[\p{L}\p{N}]+/gu)?.join('-');
  return words && /^\p{L}/u.test(words) ? words : `${otherwise}-`;
}
