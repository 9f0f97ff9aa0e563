import { DEFAULT_LIMITS, type Limits, limitError } from '../base/limits.js';

export enum Entry {
  Absent,
  Free,
  /** At a byte offset of the file. */
  Plain,
  /** Inside an object stream. */
  Compressed,
}

/** Past the end of any file that an engine can hold. */
const NOWHERE = 0xffffffff;

/** Where each object of a file is (ISO 32000 7.5.4 and 7.5.8), indexed by object number. */
export class Entries {
  /** One more than the highest object number in use. */
  size = 1;
  kinds: Uint8Array = new Uint8Array(0);
  /** The offset from the file's first byte, or the number of the object stream. */
  places: Uint32Array = new Uint32Array(0);
  /** The generation, or the index in the object stream. */
  details: Uint32Array = new Uint32Array(0);
  readonly #limits: Limits;
  readonly #highestId: number;
  #added = 0;

  constructor(limits: Limits) {
    this.#limits = limits;
    this.#highestId = Math.max(limits.objects, DEFAULT_LIMITS.objects);
  }

  kind(id: number): Entry {
    return this.kinds[id] ?? Entry.Absent;
  }

  /** Numbers that no file could hold are ignored. */
  set(id: number, kind: Entry, place: number, detail: number): void {
    if (!Number.isInteger(id) || id < 1 || id > this.#highestId) return;
    if (id >= this.kinds.length) this.reserve(Math.max(id + 1, this.kinds.length * 2));
    if (kind >= Entry.Plain) {
      if (this.kinds[id] < Entry.Plain && ++this.#added > this.#limits.objects) {
        throw limitError(this.#limits, 'objects', 'the number of objects');
      }
      if (id >= this.size) this.size = id + 1;
    }
    this.kinds[id] = kind;
    this.places[id] = Math.min(place, NOWHERE);
    this.details[id] = detail;
  }

  /** Like `set`, unless a newer section has spoken of the object. */
  fill(id: number, kind: Entry, place: number, detail: number): void {
    if (this.kind(id) === Entry.Absent) this.set(id, kind, place, detail);
  }

  reserve(capacity: number): void {
    const { kinds, places, details } = this;
    if (capacity <= kinds.length) return;
    this.kinds = new Uint8Array(capacity);
    this.places = new Uint32Array(capacity);
    this.details = new Uint32Array(capacity);
    this.kinds.set(kinds);
    this.places.set(places);
    this.details.set(details);
  }

  /** The offsets of all plain objects, in ascending order. */
  offsets(): Uint32Array {
    const offsets: number[] = [];
    for (let id = 1; id < this.size; id++) if (this.kinds[id] === Entry.Plain) offsets.push(this.places[id]);
    return Uint32Array.from(offsets).sort();
  }
}
