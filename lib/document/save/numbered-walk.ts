import type { PdfDict, PdfStream } from '../../object/dict.js';
import type { ObjectStore } from '../../object/store.js';
import type { PdfRef } from '../../object/value.js';
import type { PdfFile } from '../../reader/file.js';
import { FileWriter } from './file-writer.js';
import { checkOwner, reachTrailer } from './graph-writer.js';
import { OBJECTS_PER_STEP, type SaveTask } from './save.js';

export enum Fate {
  Unreached,
  Queued,
  Written,
  /** The bytes in the loaded file still hold. */
  Kept,
}

/** Says whether the file's bytes of an object still hold, and if so adds the numbers that they refer to. */
export type Keeps = (id: number, references: number[]) => boolean;

/**
 * Follows references through a loaded document, and writes the objects whose bytes cannot be kept. Each of the file's
 * objects keeps its number, which is what lets the others go unparsed.
 */
export class NumberedWalk {
  readonly writer: FileWriter;
  /** By object number. */
  readonly fates: Uint8Array;
  /** By object number: 1 if the store has the object in memory. */
  readonly touched: Uint8Array;
  readonly #task: SaveTask;
  readonly #store: ObjectStore;
  readonly #file: PdfFile;
  readonly #queue: Int32Array;
  #queued = 0;
  /** Added objects are numbered as they are reached, so that those of a failed call leave no trace. */
  readonly #added: Map<number, PdfRef> = new Map();
  readonly #hoisted: [PdfRef, PdfStream][] = [];

  /** `offset` is where an update starts. */
  constructor(task: SaveTask, file: PdfFile, offset = 0) {
    this.#task = task;
    this.#store = task.document.objects;
    this.#file = file;
    const mapRef = (ref: PdfRef): PdfRef | null => this.#reachRef(ref);
    const mapId = (id: number): number => (this.reach(id) ? (this.#added.get(id)?.id ?? id) : 0);
    this.writer = new FileWriter(task.format, { mapRef, mapId, hoistStream: (stream) => this.#hoist(stream) }, offset);
    this.writer.size = Math.max(file.size, 1);
    this.#queue = new Int32Array(this.#store.size);
    this.fates = new Uint8Array(this.#store.size);
    this.touched = new Uint8Array(this.#store.size);
    for (const id of this.#store.touched.keys()) this.touched[id] = 1;
  }

  /** How many of the file's objects were reached. */
  get count(): number {
    return this.#queued - this.#added.size;
  }

  /** Queues an object unless it was met before, and says whether there is such an object. */
  reach(id: number): boolean {
    if (this.fates[id] !== Fate.Unreached) return id < this.fates.length;
    const store = this.#store;
    const isStored = !this.touched[id] && (this.#file.has(id) || store.unparsedAt(id));
    // An unparsed object may have been read since the walk began.
    if (!isStored && (store.touched.get(id) ?? null) === null) return false;
    this.fates[id] = Fate.Queued;
    this.#queue[this.#queued++] = id;
    if (id >= this.#file.size) this.#added.set(id, this.writer.allocate());
    return true;
  }

  /** Walks from the trailer and from whatever else was reached, and gives the trailer for `FileWriter.finish`. */
  async run(keeps: Keeps): Promise<PdfDict> {
    const trailer = reachTrailer(this.#store, (ref) => this.#reachRef(ref));
    for (let done = 0; done < this.#queued; ) {
      done = this.#advance(done, keeps);
      await this.#task.job.step('save', done, this.#store.size);
    }
    return trailer;
  }

  #advance(from: number, keeps: Keeps): number {
    const references: number[] = [];
    let next = from;
    for (; next < this.#queued && next < from + OBJECTS_PER_STEP; next++) {
      const id = this.#queue[next];
      // Unlike a new list or a new length, this keeps the room.
      while (references.length > 0) references.pop();
      if (keeps(id, references) && this.#reachAll(references)) this.fates[id] = Fate.Kept;
      else this.#write(id);
    }
    return next;
  }

  /** False when one of them was deleted: a copy of a stream must not lose its /Length that way. */
  #reachAll(references: number[]): boolean {
    let intact = true;
    for (const id of references) if (!this.reach(id) && this.#file.has(id)) intact = false;
    return intact;
  }

  #write(id: number): void {
    const { standIns } = this.#task;
    const unparsed = this.#store.unparsedAt(id);
    this.fates[id] = Fate.Written;
    if (unparsed && this.writer.writeUnparsed((this.#added.get(id) as PdfRef).id, unparsed, id)) return;
    const ref = this.#store.ref(id);
    const value = this.#store.get(ref);
    this.writer.write(this.#added.get(id) ?? ref, standIns.get(value) ?? value);
    for (let entry = this.#hoisted.pop(); entry; entry = this.#hoisted.pop()) {
      this.writer.write(entry[0], standIns.get(entry[1]) ?? entry[1]);
    }
  }

  #reachRef(ref: PdfRef): PdfRef | null {
    checkOwner(ref, this.#store);
    if (!this.reach(ref.id)) return null;
    return ref.id < this.#file.size ? ref : (this.#added.get(ref.id) ?? ref);
  }

  #hoist(stream: PdfStream): PdfRef {
    const ref = this.writer.allocate();
    this.#hoisted.push([ref, stream]);
    return ref;
  }
}
