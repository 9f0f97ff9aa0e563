import { PdfError } from '../../base/error.js';
import type { PdfDict, PdfStream } from '../../object/dict.js';
import { mapLeaves } from '../../object/map.js';
import type { ObjectStore, Unparsed } from '../../object/store.js';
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
  awaited: Map<PdfRef, PdfRef> | undefined;
  /** Called with each object of the store once it is written. */
  onWritten: ((ref: PdfRef, value: PdfValue) => void) | undefined;
  readonly #store: ObjectStore;
  /** The file's reference for each of the store's object numbers. */
  readonly #numbers: (PdfRef | undefined)[];
  /** The file's reference and the object, in turn. */
  #queue: (PdfRef | PdfStream)[] = [];
  #next = 0;

  constructor(store: ObjectStore, format: FileFormat) {
    this.#store = store;
    this.#numbers = new Array(store.size);
    this.file = new FileWriter(format, {
      mapRef: (ref) => this.reach(ref),
      hoistStream: (stream) => this.#enqueue(stream),
    });
  }

  /** Queues an object unless it was met before. Gives its reference in the file, or null if there is no such object. */
  reach(ref: PdfRef): PdfRef | null {
    checkOwner(ref, this.#store);
    let number = this.#numbers[ref.id];
    if (!number) {
      if (this.#unparsed(ref) || this.#store.get(ref) !== null) number = this.#enqueue(ref);
      else if (!this.awaited) return null;
      else {
        number = this.file.allocate();
        this.awaited.set(ref, number);
      }
      this.#numbers[ref.id] = number;
    }
    return number;
  }

  /** Queues an object that exists by now, whether or not it was awaited. */
  arrive(ref: PdfRef): void {
    const number = this.awaited?.get(ref);
    if (number) this.#queue.push(number, ref);
    else this.reach(ref);
    this.awaited?.delete(ref);
  }

  /** Writes up to `count` queued objects, and says whether more wait. */
  advance(count: number): boolean {
    for (let done = 0; done < count && this.#next < this.#queue.length; done++) {
      const number = this.#queue[this.#next++] as PdfRef;
      const source = this.#queue[this.#next++];
      const isRef = source instanceof PdfRef;
      const unparsed = isRef && this.#unparsed(source);
      if (unparsed && this.file.packUnparsed(number, unparsed)) continue;
      const value = isRef ? this.#store.get(source) : source;
      this.file.write(number, this.standIns.get(value) ?? value);
      if (isRef) this.onWritten?.(source, value);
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

  #unparsed({ id }: PdfRef): Unparsed | undefined {
    const object = this.#store.unparsed[id];
    return object && !this.#store.touched.has(id) ? object : undefined;
  }

  #enqueue(source: PdfRef | PdfStream): PdfRef {
    const number = this.file.allocate();
    this.#queue.push(number, source);
    return number;
  }
}
