import { latin1Text } from '../base/bytes.js';
import type { Warn } from '../base/error.js';
import { checkLimit, type Limits } from '../base/limits.js';
import type { Security } from '../crypt/security.js';
import { decodeStream } from '../filter/decode.js';
import { PdfDict, PdfStream } from '../object/dict.js';
import type { ObjectSource } from '../object/store.js';
import { PdfRef, type PdfValue, type RefOwner } from '../object/value.js';
import { type Entries, Entry } from './entries.js';
import { MemberReferences } from './member-references.js';
import {
  type Extent,
  endsObject,
  extentAfter,
  type ParsedValue,
  parseValue,
  scanValue,
  streamExtent,
  streamKeywordAt,
} from './object.js';
import { ObjectStream } from './object-stream.js';
import { collectReferences, referencesIn } from './references.js';
import { headerAt, skipSpace } from './search.js';
import type { ValueOptions } from './values.js';

/** Past this many, faults in objects are still mended but no longer reported. */
const MAX_WARNINGS = 200;
/** How many objects may wait on one another, as a stream does on its length. */
const MAX_NESTED_READS = 16;
const MAX_TWIN_BYTES = 1024;

/** The objects of one file. Every read but `peek` gives a fresh value. */
export class PdfFile implements ObjectSource, RefOwner {
  readonly bytes: Uint8Array;
  readonly entries: Entries;
  /** New objects are numbered from here, which is clear of the numbers that the file refers to. */
  size: number;
  security: Security | undefined;
  /** The number of the encryption dictionary, whose strings are not encrypted. */
  encryptionId: number | undefined;
  /** Objects whose faults have been reported. */
  readonly damaged: Set<number> = new Set();
  /** Values for the reader's own use refer to the file as it is, whatever was edited since. */
  readonly #own: ValueOptions;
  #lent: ValueOptions;
  readonly #warn: Warn;
  readonly #objectStreams: Map<number, ObjectStream | undefined> = new Map();
  readonly #reading: number[] = [];
  /** The decoded size of all object streams. */
  #heldBytes = 0;
  /** The start and the end of each plain object that can be copied. */
  #extents: Uint32Array | undefined;
  /** The streams among them that were found to refer to nothing when they were read, as most do. */
  readonly #leaves: Set<number> = new Set();
  /** What `peek` gave, by object number and by the syntax of short members. */
  readonly #peeked: Map<number | string, PdfValue> = new Map();
  #members: MemberReferences | undefined;
  #offsets: Uint32Array | undefined;

  constructor(bytes: Uint8Array, entries: Entries, limits: Limits, warn: Warn) {
    this.bytes = bytes;
    this.entries = entries;
    this.size = entries.size;
    this.#warn = warn;
    this.#own = { limits, reference: (id) => new PdfRef(id, 0, this) };
    this.#lent = this.#own;
  }

  /** Makes `load` give the references of a document. */
  lendTo(store: { ref(id: number): PdfRef }): void {
    const reference = (id: number): PdfRef | null => (id > 0 && id < this.size && id % 1 === 0 ? store.ref(id) : null);
    this.#lent = { limits: this.#own.limits, reference };
  }

  /** The document's reference to object `id`, or null for a number that the file cannot hold. */
  lend(id: number): PdfValue {
    return this.#lent.reference?.(id) ?? null;
  }

  has(id: number): boolean {
    return this.entries.kind(id) >= Entry.Plain;
  }

  generation(id: number): number {
    return this.entries.kind(id) === Entry.Plain ? this.entries.details[id] : 0;
  }

  load(id: number): PdfValue {
    return this.#read(id, this.#lent);
  }

  peek(id: number): PdfValue {
    let value = this.#peeked.get(id);
    if (value !== undefined) return value;
    const { kinds, places, details } = this.entries;
    const container = kinds[id] === Entry.Compressed ? this.objectStream(places[id]) : undefined;
    const syntax = container?.ids[details[id]] === id ? container.syntax(details[id]) : undefined;
    const key = syntax && syntax.length <= MAX_TWIN_BYTES ? latin1Text(syntax) : id;
    value = this.#peeked.get(key) ?? this.load(id);
    if (!(value instanceof PdfStream || this.damaged.has(id))) this.#peeked.set(id, value).set(key, value);
    return value;
  }

  get(ref: PdfRef): PdfValue {
    return this.#read(ref.id, this.#own);
  }

  /** Says whether the object's bytes are faultless and so can be copied. If so, adds the object numbers in them. */
  references(id: number, found: number[]): boolean {
    if (this.entries.kinds[id] === Entry.Compressed) return this.#memberReferences(id, found);
    if (id === this.encryptionId || this.damaged.has(id)) return false;
    return this.#leaves.has(id) || this.#plainReferences(id, found);
  }

  #memberReferences(id: number, found: number[]): boolean {
    const { places, details } = this.entries;
    this.#members ??= new MemberReferences(this.entries, this.size);
    if (this.#members.get(id, found)) return true;
    const container = this.objectStream(places[id]);
    const index = container?.isOrdered ? container.indexOf(id, details[id]) : -1;
    if (!container || index < 0) return false;
    this.#members.survey(places[id], container);
    // Brackets and percent signs in strings mislead the survey.
    return this.#members.get(id, found) || referencesIn(container.syntax(index), this.size, found);
  }

  #plainReferences(id: number, found: number[]): boolean {
    const { bytes } = this;
    const start = this.#start(id);
    const limit = this.#limit(start);
    const known = found.length;
    let end = scanValue(bytes, start, limit, (scanner) => {
      found.length = known;
      return collectReferences(scanner, this.size, found) ? start + scanner.position : Infinity;
    });
    const isStream = end <= limit && streamKeywordAt(bytes, end) >= 0;
    if (isStream) {
      end = this.#streamEnd(streamExtent(bytes, parseValue(bytes, start, limit, this.#own), limit, this.#lengthOf));
    }
    return end <= (isStream ? bytes.length : limit) && this.#noteExtent(id, start, end);
  }

  /** The offset after `endstream`, if the stream is faultless. */
  #streamEnd(extent: Extent | undefined): number {
    return extent?.sound ? skipSpace(this.bytes, extent.end) + 'endstream'.length : Infinity;
  }

  /** False when `endobj` does not follow. */
  #noteExtent(id: number, start: number, end: number): boolean {
    const { entries, bytes } = this;
    if (!endsObject(bytes, end)) return false;
    this.#extents ??= new Uint32Array(entries.size * 2);
    this.#extents[id * 2] = skipSpace(bytes, start);
    this.#extents[id * 2 + 1] = end;
    return true;
  }

  /** What stands between `obj` and `endobj`, once `references` has passed it. A plain object is still encrypted. */
  syntax(id: number): Uint8Array {
    const { kinds, places, details } = this.entries;
    if (kinds[id] === Entry.Plain) return this.bytes.subarray(this.#extents?.[id * 2], this.#extents?.[id * 2 + 1]);
    const container = this.objectStream(places[id]) as ObjectStream;
    return container.syntax(container.indexOf(id, details[id]));
  }

  /** Up to `length` bytes from where a plain object's value starts. */
  head(id: number, length: number): Uint8Array {
    const start = this.#start(id);
    return this.bytes.subarray(start, Math.min(start + length, this.#limit(start)));
  }

  /** Whether nothing follows the first `length` bytes of the object, as the data of a stream would. */
  endsAfter(id: number, length: number): boolean {
    return this.entries.kinds[id] !== Entry.Plain || endsObject(this.bytes, this.#start(id) + length);
  }

  /** The data of a faultless stream, as the file stores it. Its dictionary takes `dictLength` bytes. */
  dataAfter(id: number, dictLength: number, length: PdfValue): Uint8Array | undefined {
    if (this.entries.kinds[id] !== Entry.Plain || typeof length !== 'number' || length < 0) return undefined;
    const dictEnd = this.#start(id) + dictLength;
    const extent = extentAfter(this.bytes, dictEnd, dictEnd, length);
    return extent?.sound ? this.bytes.subarray(extent.start, extent.end) : undefined;
  }

  /** The number and the members of each object stream that was read so far. */
  *openObjectStreams(): Generator<[number, Int32Array]> {
    for (const [id, container] of this.#objectStreams) if (container) yield [id, container.ids];
  }

  objectStream(id: number): ObjectStream | undefined {
    const known = this.#objectStreams.get(id);
    if (known || this.#objectStreams.has(id)) return known;
    // Its own dictionary may refer to one of its members.
    this.#objectStreams.set(id, undefined);
    try {
      const stream = this.entries.kind(id) === Entry.Plain ? this.#read(id, this.#own) : null;
      if (!(stream instanceof PdfStream)) return undefined;
      const warn: Warn = ({ code, message }) => this.#report(id, code, message);
      const { limits } = this.#own;
      const data = decodeStream(stream, { limits, warn });
      checkLimit(limits, 'streamBytes', this.#heldBytes + data.length, 'the decoded size of the object streams');
      this.#heldBytes += data.length;
      const container = new ObjectStream(stream.dict, data);
      this.#objectStreams.set(id, container);
      return container;
    } catch (error) {
      this.#objectStreams.delete(id);
      throw error;
    }
  }

  #read(id: number, options: ValueOptions): PdfValue {
    if (!this.has(id) || this.#reading.includes(id) || this.#reading.length > MAX_NESTED_READS) return null;
    this.#reading.push(id);
    try {
      return this.entries.kinds[id] === Entry.Plain ? this.#readPlain(id, options) : this.#readMember(id, options);
    } finally {
      this.#reading.pop();
    }
  }

  #readMember(id: number, options: ValueOptions): PdfValue {
    const { places, details } = this.entries;
    const container = this.objectStream(places[id]);
    const index = container?.indexOf(id, details[id]) ?? -1;
    if (container && index >= 0) return this.#valueOf(id, container.parse(index, options));
    this.#report(id, 'missing-object', `object ${id} is not in its object stream; it is taken as null`);
    return null;
  }

  #readPlain(id: number, options: ValueOptions): PdfValue {
    const { bytes } = this;
    const start = this.#start(id);
    const limit = this.#limit(start);
    const parsed = parseValue(bytes, start, limit, options);
    const extent = streamExtent(bytes, parsed, limit, this.#lengthOf);
    const security = id === this.encryptionId ? undefined : this.security;
    const owner = new PdfRef(id, this.generation(id));
    const value = security ? security.decryptStrings(owner, this.#valueOf(id, parsed)) : this.#valueOf(id, parsed);
    if (!extent || !(value instanceof PdfDict)) return value;
    if (parsed.sound && !parsed.refers && this.#noteExtent(id, start, this.#streamEnd(extent))) this.#leaves.add(id);
    const data = bytes.subarray(extent.start, extent.end);
    if (!extent.sound && this.#lengthOf(value) !== data.length) {
      this.#report(
        id,
        'stream-length',
        `object ${id} has a wrong /Length or is cut short; ${data.length} bytes are used`,
      );
    }
    value.delete('Length');
    const stream = new PdfStream(value, data);
    // Tools that know nothing of PDF find metadata by scanning (14.3.2).
    stream.compressible = value.raw('Type') !== 'Metadata';
    if (security) {
      const asStored = value.clone();
      stream.data = () => security.decryptStream(owner, asStored, data);
    }
    return stream;
  }

  readonly #lengthOf = (dict: PdfDict): number | undefined => {
    const ref = dict.ref('Length');
    const length = ref ? this.get(ref) : dict.raw('Length');
    return typeof length === 'number' ? length : undefined;
  };

  #valueOf(id: number, { value, sound }: ParsedValue): PdfValue {
    if (!sound) this.#report(id, 'damaged-object', `object ${id} has faulty syntax; what can be read of it is used`);
    return value;
  }

  /** The end of a plain object's header. */
  #start(id: number): number {
    return headerAt(this.bytes, this.entries.places[id])?.end ?? this.bytes.length;
  }

  /** The offset of the first object after `start`. */
  #limit(start: number): number {
    this.#offsets ??= this.entries.offsets();
    const offsets = this.#offsets;
    let [low, high] = [0, offsets.length];
    while (low < high) {
      const middle = (low + high) >>> 1;
      if (offsets[middle] < start) low = middle + 1;
      else high = middle;
    }
    return low < offsets.length ? offsets[low] : this.bytes.length;
  }

  #report(object: number, code: string, message: string): void {
    if (this.damaged.has(object)) return;
    this.damaged.add(object);
    if (this.damaged.size <= MAX_WARNINGS) this.#warn({ code, message, object });
  }
}
