// Follows a file's chain of cross-reference sections (ISO 32000 7.5.4 to 7.5.8).
import { decodeStream } from '../filter/decode.js';
import { keywordCode, Token } from '../kernel/syntax.js';
import { PdfDict, PdfStream } from '../object/dict.js';
import { PdfRef } from '../object/value.js';
import { Entries, Entry } from './entries.js';
import { parseValue, streamExtent } from './object.js';
import { findLastWord, findWord, hasWord, headerAt, integerAt, skipBlank } from './search.js';
import { Tokens } from './tokens.js';
import type { ValueOptions } from './values.js';

const IN_USE: number = /* @__PURE__ */ keywordCode('n');
const FREE: number = /* @__PURE__ */ keywordCode('f');
const TABLE_ROW_BYTES = 20;

function fieldAt(rows: Uint8Array, at: number, width: number): number {
  let value = 0;
  for (let i = 0; i < width; i++) value = value * 256 + rows[at + i];
  return value;
}

/** What the chain of sections says. Only the entries that were found to be right are kept. */
export class XrefChain {
  readonly entries: Entries;
  /** Newest first. */
  readonly trailers: PdfDict[] = [];
  /** The offset that the file's own offsets count from. */
  readonly origin: number;
  /** The newest section's offset from the origin, and its form. */
  start = 0;
  isStream = false;
  /** What is wrong, if anything. An update cannot build on a faulty chain. */
  fault: string | undefined;
  /** Whether objects may be missing from `entries`. */
  incomplete = false;
  readonly #bytes: Uint8Array;
  readonly #options: ValueOptions;
  readonly #seen: Set<number> = new Set();
  /** Sections cannot overlap, so together they are no longer than the file. */
  #unread: number;

  constructor(bytes: Uint8Array, origin: number, options: ValueOptions) {
    this.#bytes = bytes;
    this.origin = origin;
    this.#options = options;
    this.#unread = bytes.length;
    this.entries = new Entries(options.limits);
    const keyword = findLastWord(bytes, 'startxref');
    const start = keyword < 0 ? undefined : integerAt(bytes, keyword + 'startxref'.length);
    if (!start) this.#lose('startxref is missing');
    else {
      this.start = start.value;
      this.isStream = !hasWord(bytes, 'xref', skipBlank(bytes, origin + start.value));
      this.#follow(start.value);
      this.#verify();
    }
  }

  #lose(fault: string): undefined {
    if (!this.incomplete) this.fault = fault;
    this.incomplete = true;
    return undefined;
  }

  #follow(start: number): void {
    for (let offset: number | undefined = start; offset !== undefined; ) {
      const trailer = this.#readSection(offset);
      if (!trailer) return;
      this.trailers.push(trailer);
      const previous = trailer.raw('Prev');
      if (previous instanceof PdfRef) this.#lose('/Prev is not a number');
      if (previous === 0) this.fault ??= '/Prev is zero';
      offset = typeof previous === 'number' && previous !== 0 ? previous : undefined;
    }
  }

  #readSection(offset: number): PdfDict | undefined {
    if (this.#seen.has(offset) || this.#unread < 0) return this.#lose('the cross-reference sections form a loop');
    this.#seen.add(offset);
    const at = skipBlank(this.#bytes, this.origin + offset);
    const trailer = hasWord(this.#bytes, 'xref', at) ? this.#readTable(at + 'xref'.length) : this.#readStream(at);
    return trailer ?? this.#lose(`there is no cross-reference section at offset ${offset}`);
  }

  #readTable(from: number): PdfDict | undefined {
    const bytes = this.#bytes;
    const keyword = findWord(bytes, 'trailer', from);
    if (keyword < 0) return undefined;
    const { value: trailer, end, sound } = parseValue(bytes, keyword + 'trailer'.length, bytes.length, this.#options);
    if (!(trailer instanceof PdfDict)) return undefined;
    if (!sound) this.fault ??= 'the trailer is damaged';
    this.#unread -= end - from;
    const freed = this.#readRows(new Tokens(bytes.subarray(from, keyword)));
    // A hybrid file lists as free the objects that its stream holds (7.5.8.4).
    const hidden = trailer.raw('XRefStm');
    if (typeof hidden === 'number' && !this.#seen.has(hidden)) {
      this.#seen.add(hidden);
      if (!this.#readStream(this.origin + hidden)) this.#lose('/XRefStm leads to no cross-reference stream');
    }
    for (const id of freed) this.entries.fill(id, Entry.Free, 0, 0);
    return trailer;
  }

  /** Takes the entries in use, and gives the numbers of the free ones. */
  #readRows({ kinds, values, starts, count }: Tokens): number[] {
    const freed: number[] = [];
    let id = 0;
    let left = 0;
    let lastRow = -1;
    for (let i = 0; i < count; ) {
      if (i + 1 === count || kinds[i] !== Token.Number || kinds[i + 1] !== Token.Number) {
        this.#lose('the cross-reference table is damaged');
        break;
      }
      if (i + 2 === count || kinds[i + 2] !== Token.Keyword) {
        if (left > 0) this.#lose('a cross-reference subsection is too short');
        [id, left, lastRow] = [values[i], values[i + 1], -1];
        i += 2;
        continue;
      }
      const [offset, generation, type] = [values[i], values[i + 1], values[i + 2]];
      if (lastRow < 0 && id === 1 && type === FREE && generation === 0xffff && offset === 0 && i === 2) {
        this.fault ??= 'the cross-reference table counts from 1';
        id = 0;
      }
      if (left-- <= 0) this.fault ??= 'a cross-reference subsection is too long';
      if (lastRow >= 0 && starts[i] - lastRow !== TABLE_ROW_BYTES)
        this.fault ??= 'cross-reference rows are not 20 bytes';
      if (type !== IN_USE && type !== FREE) this.#lose('a cross-reference entry is damaged');
      else if (type === FREE || offset === 0) freed.push(id);
      else if (id === 0) this.fault ??= 'object 0 is in use';
      else this.entries.fill(id, Entry.Plain, this.origin + offset, generation);
      lastRow = starts[i];
      id++;
      i += 3;
    }
    if (left > 0) this.#lose('a cross-reference subsection is too short');
    return freed;
  }

  #readStream(offset: number): PdfDict | undefined {
    const bytes = this.#bytes;
    const header = headerAt(bytes, offset);
    if (!header) return undefined;
    const parsed = parseValue(bytes, header.end, bytes.length, this.#options);
    const extent = streamExtent(bytes, parsed, bytes.length, (dict) => dict.number('Length'));
    const dict = parsed.value as PdfDict;
    const widths = extent && dict.numbers('W');
    if (!widths || widths.length < 3 || !widths.every((width) => Number.isInteger(width) && width >= 0))
      return undefined;
    const rowBytes = widths[0] + widths[1] + widths[2];
    if (rowBytes === 0) return undefined;
    this.#unread -= extent.end - offset;
    const warn = (): void => {
      this.fault ??= 'the cross-reference stream is damaged';
    };
    if (!extent.sound || !parsed.sound) warn();
    const stream = new PdfStream(dict, bytes.subarray(extent.start, extent.end));
    const rows = decodeStream(stream, { limits: this.#options.limits, warn });
    const index = dict.numbers('Index') ?? [0, dict.number('Size') ?? Math.floor(rows.length / rowBytes)];
    this.entries.reserve(Math.min(Math.floor(rows.length / rowBytes) + 1, this.#options.limits.objects));
    let at = 0;
    for (let pair = 0; pair + 1 < index.length; pair += 2) {
      const count = Math.min(Math.ceil(index[pair + 1]), Math.floor((rows.length - at) / rowBytes));
      at = this.#readStreamRows(rows, at, widths, index[pair], count);
      if (count < index[pair + 1]) return this.#lose('the cross-reference stream is too short') ?? dict;
    }
    return dict;
  }

  /** Gives the offset after them. */
  #readStreamRows(rows: Uint8Array, from: number, widths: number[], first: number, count: number): number {
    const { entries, origin } = this;
    const [typeBytes, placeBytes, detailBytes] = widths;
    let at = from;
    for (let row = 0; row < count; row++) {
      const id = first + row;
      const type = typeBytes === 0 ? 1 : fieldAt(rows, at, typeBytes);
      const place = fieldAt(rows, at + typeBytes, placeBytes);
      const detail = fieldAt(rows, at + typeBytes + placeBytes, detailBytes);
      if (type === 1 && place > 0) entries.fill(id, Entry.Plain, origin + place, detail);
      else entries.fill(id, type === 2 ? Entry.Compressed : Entry.Free, place, detail);
      at += typeBytes + placeBytes + detailBytes;
    }
    return at;
  }

  /** Checking every offset now is cheap, and spares a repair in the middle of someone's edits. */
  #verify(): void {
    const { kinds, places, details, size } = this.entries;
    for (let id = 1; id < size; id++) {
      if (kinds[id] !== Entry.Plain) continue;
      const header = headerAt(this.#bytes, places[id]);
      if (header?.id !== id) kinds[id] = this.#lose(`object ${id} is not at its offset`) ?? Entry.Absent;
      else if (header.generation !== details[id]) {
        this.fault ??= `object ${id} has another generation than its entry`;
        details[id] = Math.min(header.generation, 0xffff);
      }
    }
    for (let id = 1; id < size; id++) {
      if (kinds[id] !== Entry.Compressed || kinds[places[id]] === Entry.Plain) continue;
      kinds[id] = this.#lose(`the object stream of object ${id} is missing`) ?? Entry.Absent;
    }
    if (this.trailers.length > 0 && !((this.trailers[0].number('Size') ?? 0) >= size))
      this.fault ??= '/Size is too small';
  }
}
