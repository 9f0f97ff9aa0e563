import { PdfError, under } from '../../base/error.js';
import { unknownName } from '../../base/spelling.js';
import { type DictEntries, dictOf, PdfDict, PdfStream } from '../dict.js';
import { type PdfRef, resolve } from '../value.js';
import { type AnySchema, type Input, isLiteral, mismatch, type Output, type Reading, Schema } from './core.js';

/** One key of a dictionary. A `defaulted` entry may be left out, yet is always read. */
export interface Entry<S = AnySchema, Presence = 'required' | 'optional' | 'defaulted'> {
  key: string;
  schema: S;
  presence: Presence;
  fallback?: unknown;
}

export type Entries = Record<string, Entry>;

/** Entries with a fixed value, such as `{ Type: 'XObject?', Subtype: 'Image' }`. With `?` a file may lack it. */
export type Tags = Readonly<Record<string, string | number>>;

type Having<E extends Entries, Presence> = { [K in keyof E]: E[K]['presence'] extends Presence ? K : never }[keyof E];
type Flat<T> = { [K in keyof T]: T[K] } & {};

export type DictionaryInput<E extends Entries> = Flat<
  { [K in keyof Pick<E, Having<E, 'required'>>]: Input<E[K]['schema']> | PdfRef } & {
    [K in keyof Omit<E, Having<E, 'required'>>]?: Input<E[K]['schema']> | PdfRef;
  } & {
    /** Further entries by their PDF keys, written as they are. */
    extra?: DictEntries;
  }
>;

export type DictionaryOutput<E extends Entries, Computed extends keyof E = never> = Flat<
  { [K in Having<E, 'required' | 'defaulted'> | Computed]: Output<E[K]['schema']> } & {
    [K in Exclude<Having<E, 'optional'>, Computed>]?: Output<E[K]['schema']>;
  } & {
    /** The entries that the schema does not declare, if there are any. */
    extra?: DictEntries;
  }
>;

/** Defaults worked out from the entries that were read, in the order given. */
type Defaults<E extends Entries, K extends keyof E> = {
  [P in K]: (read: DictionaryOutput<E>) => Output<E[P]['schema']>;
};

export interface DictionarySchema<E extends Entries, Computed extends keyof E = never>
  extends Schema<DictionaryInput<E> | PdfDict, DictionaryOutput<E, Computed>> {
  write(input: DictionaryInput<E> | PdfDict): PdfDict;
}

/** The bytes of a stream as its /Filter describes them: neither compressed nor decoded here. */
type Data = { data: Uint8Array };

export interface StreamSchema<E extends Entries, Computed extends keyof E = never>
  extends Schema<(DictionaryInput<E> & Data) | PdfStream, DictionaryOutput<E, Computed> & Data> {
  write(input: (DictionaryInput<E> & Data) | PdfStream): PdfStream;
}

export function required<S extends AnySchema>(key: string, schema: S): Entry<S, 'required'> {
  return { key, schema, presence: 'required' };
}

/** An entry that may be absent. It then reads as `fallback`, if there is one. */
export function optional<S extends AnySchema>(key: string, schema: S): Entry<S, 'optional'>;
export function optional<S extends AnySchema>(key: string, schema: S, fallback: Output<S>): Entry<S, 'defaulted'>;
export function optional(key: string, schema: AnySchema, fallback?: unknown): Entry {
  return { key, schema, presence: fallback === undefined ? 'optional' : 'defaulted', fallback };
}

type Tag = [key: string, value: string | number, mayLack: boolean];
type Fields = Record<string, unknown>;
type Computations = Record<string, (read: never) => unknown>;

/** A declaration, unpacked on first use. */
class Layout {
  readonly #entries: Map<string, Entry>;
  readonly #required: string[];
  readonly #tags: Tag[];
  readonly #defaults: Computations;
  readonly #isStream: boolean;

  constructor(tags: Tags, entries: Entries, defaults: Computations, isStream: boolean) {
    this.#entries = new Map(Object.entries(entries));
    this.#required = Object.keys(entries).filter((field) => entries[field].presence === 'required');
    this.#tags = Object.entries(tags).map(([key, tag]) =>
      typeof tag === 'string' && tag.endsWith('?') ? [key, tag.slice(0, -1), true] : [key, tag, false],
    );
    this.#defaults = defaults;
    this.#isStream = isStream;
  }

  get expected(): string {
    const tags = this.#tags.map(([key, value]) => ` /${key} ${typeof value === 'string' ? '/' : ''}${value}`).join('');
    return `a ${this.#isStream ? 'stream' : 'dictionary'}${tags && ` with${tags}`}`;
  }

  /** The first tag that the dictionary does not have right. */
  wrongTag(dict: PdfDict): Tag | undefined {
    return this.#tags.find(([key, value, mayLack]) => dict.get(key) !== value && !(mayLack && dict.get(key) === null));
  }

  read(dict: PdfDict, reading: Reading): Fields {
    const fields: Fields = {};
    const rest = dict.clone();
    for (const [key] of this.#tags) rest.delete(key);
    if (this.#isStream) rest.delete('Length');
    for (const [field, entry] of this.#entries) {
      if (this.#isOtherVariant(entry, dict)) continue;
      const value = readEntry(dict, entry, reading) ?? entry.fallback;
      if (value !== undefined) fields[field] = value;
      rest.delete(entry.key);
    }
    for (const [field, compute] of Object.entries(this.#defaults)) fields[field] ??= compute(fields as never);
    if (rest.size > 0) fields.extra = Object.fromEntries(rest);
    return fields;
  }

  /** Several fields may share a key, one for each type its value can have. Those that the value fits read it. */
  #isOtherVariant(entry: Entry, dict: PdfDict): boolean {
    const value = dict.raw(entry.key);
    if (value === undefined || entry.presence !== 'optional' || entry.schema.is(value)) return false;
    return [...this.#entries.values()].some(({ key, schema }) => key === entry.key && schema.is(value));
  }

  write(fields: Fields, depth: number): PdfDict {
    const dict = new PdfDict();
    for (const [key, value] of this.#tags) dict.set(key, value);
    for (const field of Object.keys(fields)) {
      const entry = this.#entries.get(field);
      if (!entry && field !== 'extra' && !(field === 'data' && this.#isStream)) {
        throw new PdfError('invalid-argument', unknownName('key', field, [...this.#entries.keys(), 'extra']));
      }
      try {
        if (entry && fields[field] !== undefined) dict.set(entry.key, entry.schema.encode(fields[field], depth));
      } catch (error) {
        throw under(field, error);
      }
    }
    const { extra } = fields;
    if (isLiteral(extra)) dict.assign(extra as DictEntries);
    else if (extra !== undefined) throw new PdfError('invalid-argument', 'expected an object', { path: 'extra' });
    for (const field of this.#required) {
      const key = this.#entries.get(field)?.key ?? field;
      if (!dict.has(key)) throw new PdfError('invalid-argument', `/${key} is required; give it`, { path: field });
    }
    return dict;
  }
}

function readEntry(dict: PdfDict, { key, schema, presence }: Entry, reading: Reading): unknown {
  const value = dict.raw(key) ?? null;
  try {
    // A null entry, or a reference to a missing object, is an absent entry (7.3.7).
    if (value !== null && (schema.is(value) || resolve(value) !== null)) return schema.decode(value, reading);
    if (presence === 'required') throw new PdfError('invalid-object', 'this required entry is missing');
  } catch (error) {
    under(key, error);
    if (!reading.warn || presence === 'required' || !(error instanceof PdfError)) throw error;
    reading.warn({
      code: 'invalid-object',
      message: `${error.message}; ignored`,
      path: error.path,
      object: error.object,
    });
  }
  return undefined;
}

function declare(tags: Tags, entries: Entries | (() => Entries), defaults: Computations, isStream: boolean): AnySchema {
  let made: Layout | undefined;
  const layout = (): Layout => {
    made ??= new Layout(tags, typeof entries === 'function' ? entries() : entries, defaults, isStream);
    return made;
  };
  const kind = isStream ? PdfStream : PdfDict;
  return new Schema<Fields | PdfDict | PdfStream, Fields>({
    get expected(): string {
      return layout().expected;
    },
    is: (value) => value instanceof kind && !layout().wrongTag(dictOf(value)),
    fault: (value) => {
      if (!(value instanceof kind)) return undefined;
      const [key, tag] = layout().wrongTag(dictOf(value)) ?? [];
      return key ? mismatch(`${typeof tag === 'string' ? '/' : ''}${tag}`, dictOf(value).get(key), key) : undefined;
    },
    takes: (input) => input instanceof kind || (isLiteral(input) && (!isStream || input.data instanceof Uint8Array)),
    decode: (value, reading) => {
      const fields = layout().read(dictOf(value) as PdfDict, reading);
      return value instanceof PdfStream ? { ...fields, data: value.data } : fields;
    },
    encode: (input, depth) => {
      if (input instanceof PdfDict || input instanceof PdfStream) return input;
      const dict = layout().write(input, depth);
      return isStream ? new PdfStream(dict, input.data as Uint8Array) : dict;
    },
  });
}

/** Declares a dictionary. Give `entries` as a function when they name the schema itself, or to put off the work. */
export function dictionary<E extends Entries, Computed extends keyof E = never>(
  tags: Tags,
  entries: E | (() => E),
  defaults?: Defaults<NoInfer<E>, Computed>,
): DictionarySchema<E, NoInfer<Computed>> {
  return declare(tags, entries, defaults ?? {}, false) as DictionarySchema<E, Computed>;
}

/** Declares a stream by the entries of its dictionary. The bytes are the field `data`. */
export function stream<E extends Entries, Computed extends keyof E = never>(
  tags: Tags,
  entries: E | (() => E),
  defaults?: Defaults<NoInfer<E>, Computed>,
): StreamSchema<E, NoInfer<Computed>> {
  return declare(tags, entries, defaults ?? {}, true) as StreamSchema<E, Computed>;
}
