// Finds the objects of a file whose cross-reference cannot be trusted, by reading it from end to end.
import { PdfError } from '../base/error.js';
import type { Limits } from '../base/limits.js';
import { PdfDict } from '../object/dict.js';
import { PdfRef } from '../object/value.js';
import { Entries, Entry } from './entries.js';
import { endsObject, type ParsedValue, parseValue, streamExtent, streamKeywordAt } from './object.js';
import { findHeader, findWord, hasWord, headerAt, type ObjectHeader, skipSpace } from './search.js';
import type { ValueOptions } from './values.js';

/** How far a value may run past what looks like the next header, which may be text in one of its strings. */
const OVERRUN = 8192;

/** The last definition of each object, except that a damaged one does not replace a sound one. */
export class FileScan {
  readonly entries: Entries;
  /** Trailers and the dictionaries of cross-reference streams, newest first. */
  readonly trailers: PdfDict[] = [];
  /** The numbers of the object streams, in file order. */
  readonly objectStreams: number[] = [];
  /** The number of an object that looks like an encryption dictionary. */
  encryption: number | undefined;
  readonly #bytes: Uint8Array;
  readonly #options: ValueOptions;
  readonly #sound: Set<number> = new Set();
  #nextEndstream = 0;

  constructor(bytes: Uint8Array, limits: Limits) {
    this.#bytes = bytes;
    this.#options = { limits, reference: (id) => new PdfRef(id) };
    this.entries = new Entries(limits);
    let from = 0;
    while (from < bytes.length) {
      const offset = findHeader(bytes, from);
      this.#readTrailers(from, offset);
      const header = headerAt(bytes, offset);
      if (!header) break;
      from = Math.max(this.#readObject(offset, header), from + 1);
    }
    this.trailers.reverse();
  }

  #parse(from: number, limit: number): ParsedValue {
    try {
      return parseValue(this.#bytes, from, Math.max(from, Math.min(limit, this.#bytes.length)), this.#options);
    } catch (error) {
      // An object past a limit is refused when it is asked for.
      if (error instanceof PdfError && error.code === 'limit-exceeded')
        return { value: null, end: from, sound: false, refers: false };
      throw error;
    }
  }

  #readTrailers(from: number, to: number): void {
    for (let at = findWord(this.#bytes, 'trailer', from, to); at >= 0; ) {
      const { value, end } = this.#parse(at + 'trailer'.length, to);
      if (value instanceof PdfDict) this.trailers.push(value);
      at = findWord(this.#bytes, 'trailer', end, to);
    }
  }

  /** Gives the offset to go on from. */
  #readObject(offset: number, { id, generation, end: start }: ObjectHeader): number {
    const bytes = this.#bytes;
    const next = Math.max(findHeader(bytes, start), start);
    let parsed = this.#parse(start, next);
    if (!parsed.sound) {
      const longer = this.#parse(start, next + OVERRUN);
      if (longer.sound && (endsObject(bytes, longer.end) || streamKeywordAt(bytes, longer.end) >= 0)) parsed = longer;
    }
    let { end, sound } = parsed;
    const extent = streamExtent(bytes, parsed, parsed.end, (dict) => dict.number('Length'));
    if (extent) {
      end = extent.end > extent.start ? extent.end : this.#streamEnd(extent.start);
      sound &&= end < bytes.length;
    }
    if (sound || !this.#sound.has(id)) {
      if (sound) this.#sound.add(id);
      this.entries.set(id, Entry.Plain, offset, Math.min(generation, 0xffff));
      if (parsed.value instanceof PdfDict) this.#note(id, parsed.value);
    }
    // An open string swallows whatever follows it, a trailer included.
    return parsed.sound || extent ? end : start;
  }

  #note(id: number, dict: PdfDict): void {
    const type = dict.name('Type');
    if (type === 'XRef') this.trailers.push(dict);
    else if (type === 'ObjStm') this.objectStreams.push(id);
    else if (dict.name('Filter') === 'Standard' && dict.has('O') && dict.has('U')) this.encryption = id;
  }

  /** The end of a stream of unknown length: its `endstream`, unless that belongs to a later object. */
  #streamEnd(start: number): number {
    const bytes = this.#bytes;
    if (this.#nextEndstream < start) {
      const found = findWord(bytes, 'endstream', start);
      this.#nextEndstream = found < 0 ? bytes.length : found;
    }
    if (hasWord(bytes, '%PDF-', skipSpace(bytes, start))) return this.#embeddedFileEnd(start);
    return Math.min(Math.max(findHeader(bytes, start), start), this.#nextEndstream);
  }

  /** An attached PDF that is not compressed holds objects of its own. */
  #embeddedFileEnd(start: number): number {
    const bytes = this.#bytes;
    for (let at = findWord(bytes, '%%EOF', start); at >= 0; at = findWord(bytes, '%%EOF', at + 1)) {
      if (hasWord(bytes, 'endstream', skipSpace(bytes, at + '%%EOF'.length))) return at;
    }
    return this.#nextEndstream;
  }
}
