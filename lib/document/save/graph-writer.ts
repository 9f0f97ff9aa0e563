import { PdfError } from '../../base/error.js';
import type { PdfDict, PdfStream } from '../../object/dict.js';
import { mapLeaves } from '../../object/map.js';
import type { ObjectStore } from '../../object/store.js';
import { PdfRef, type PdfValue } from '../../object/value.js';
import { FileWriter } from './file-writer.js';
import type { FileFormat } from './options.js';

/** Gives what to write in place of an object, if anything. */
export type StandIns = Pick<ReadonlyMap<PdfValue, PdfValue>, 'get'>;

export function checkOwner(ref: PdfRef, store: ObjectStore): void {
  if (ref.owner !== store) {
    throw new PdfError('invalid-object', `${ref} belongs to another document; copy the page or the object instead`);
  }
}

/** The store's trailer, with the references that `reach` gives. */
export function reachTrailer({ trailer }: ObjectStore, reach: (ref: PdfRef) => PdfRef | null): PdfDict {
  const reached = mapLeaves(trailer, (leaf) => (leaf instanceof PdfRef ? reach(leaf) : leaf)) as PdfDict;
  for (const [key, value] of reached) if (value === null) reached.delete(key);
  return reached;
}

/** Writes the objects that can be reached, numbered in the order in which they are met. */
export class GraphWriter {
  readonly file: FileWriter;
  standIns: StandIns = new Map();
  /** Set when streaming: the objects that were reached before they existed, and the numbers that they were given. */
  awaited: Map<PdfRef, number> | undefined;
  /** Called with each object of the store once it is written. */
  onWritten: ((id: number, value: PdfValue) => void) | undefined;
  readonly #store: ObjectStore;
  /** The file's number for each of the store's. */
  readonly #numbers: number[];
  /** The file's number, and the store's or a stream, in turn. */
  #queue: (number | PdfStream)[] = [];
  #next = 0;

  constructor(store: ObjectStore, format: FileFormat) {
    this.#store = store;
    this.#numbers = new Array(store.size).fill(0);
    this.file = new FileWriter(format, {
      mapRef: (ref) => this.reach(ref),
      mapId: (id) => this.#reachId(id),
      hoistStream: (stream) => new PdfRef(this.#enqueue(stream)),
    });
  }

  /** Queues an object unless it was met before. Gives its reference in the file, or null if there is no such object. */
  reach(ref: PdfRef): PdfRef | null {
    checkOwner(ref, this.#store);
    const number = this.#reachId(ref.id);
    return number ? new PdfRef(number) : null;
  }

  /** Queues an object that exists by now, whether or not it was awaited. */
  arrive(ref: PdfRef): void {
    const number = this.awaited?.get(ref);
    if (number) this.#queue.push(number, ref.id);
    else this.reach(ref);
    this.awaited?.delete(ref);
  }

  /** Writes up to `count` queued objects, and says whether more wait. */
  advance(count: number): boolean {
    for (let done = 0; done < count && this.#next < this.#queue.length; done++) {
      const number = this.#queue[this.#next++] as number;
      const source = this.#queue[this.#next++];
      const isId = typeof source === 'number';
      const unparsed = isId && this.#store.unparsedAt(source);
      if (unparsed && this.file.writeUnparsed(number, unparsed, source)) continue;
      const value = isId ? this.#store.get(this.#store.ref(source)) : source;
      this.file.write(new PdfRef(number), this.standIns.get(value) ?? value);
      if (isId) this.onWritten?.(source, value);
    }
    if (this.#next < this.#queue.length) return true;
    this.#queue = [];
    this.#next = 0;
    return false;
  }

  /** Queues the catalog and the information dictionary, and gives the trailer for `FileWriter.finish`. */
  reachTrailer(): PdfDict {
    return reachTrailer(this.#store, (ref) => this.reach(ref));
  }

  #reachId(id: number): number {
    const store = this.#store;
    let number = this.#numbers[id];
    if (number) return number;
    if (store.unparsedAt(id) || store.get(store.ref(id)) !== null) number = this.#enqueue(id);
    else if (!this.awaited) return 0;
    else {
      number = this.file.size++;
      this.awaited.set(store.ref(id), number);
    }
    this.#numbers[id] = number;
    return number;
  }

  #enqueue(source: number | PdfStream): number {
    this.#queue.push(this.file.size, source);
    return this.file.size++;
  }
}
