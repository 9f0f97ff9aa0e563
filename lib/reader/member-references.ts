import { surveyMembers } from '../kernel/syntax.js';
import { type Entries, Entry } from './entries.js';
import type { ObjectStream } from './object-stream.js';

const UNCLEAR = -1;

/** The references in the members of object streams. They are kept by object number, which is how a save asks. */
export class MemberReferences {
  readonly #entries: Entries;
  readonly #size: number;
  /** Where each member's list starts in `#lists`; 0 until its stream is surveyed. */
  readonly #starts: Int32Array;
  /** Each list is a length and that many object numbers. The one at index 1 is empty. */
  #lists: Int32Array = new Int32Array(1024);
  #end = 2;
  readonly #surveyed: Set<ObjectStream> = new Set();

  /** No reference may be to an object of number `size` or above. */
  constructor(entries: Entries, size: number) {
    this.#entries = entries;
    this.#size = size;
    this.#starts = new Int32Array(entries.size);
  }

  /** Says whether a member was surveyed and found fit to copy, and adds the object numbers in it. */
  get(id: number, found: number[]): boolean {
    const start = this.#starts[id];
    if (start <= 0) return false;
    const lists = this.#lists;
    for (let i = 1; i <= lists[start]; i++) found.push(lists[start + i]);
    return true;
  }

  /** Takes in the members of object stream `number`, which is ordered, that the cross-reference finds there. */
  survey(number: number, container: ObjectStream): void {
    if (this.#surveyed.has(container)) return;
    this.#surveyed.add(container);
    const { kinds, places, details } = this.#entries;
    const { references, bounds } = surveyMembers(container.bytes, container.offsets);
    this.#reserve(references.length + container.ids.length);
    for (let index = 0; index < container.ids.length; index++) {
      const id = container.ids[index];
      if (kinds[id] !== Entry.Compressed || places[id] !== number || container.indexOf(id, details[id]) !== index)
        continue;
      this.#starts[id] =
        bounds[index] === bounds[index + 1] ? 1 : this.#add(references, bounds[index], bounds[index + 1]);
    }
  }

  #add(references: Int32Array, from: number, to: number): number {
    const start = this.#end;
    const lists = this.#lists;
    lists[start] = to - from;
    for (let i = from; i < to; i++) {
      if (references[i] < 0 || references[i] >= this.#size) return UNCLEAR;
      lists[start + 1 + i - from] = references[i];
    }
    this.#end += 1 + to - from;
    return start;
  }

  #reserve(count: number): void {
    if (this.#end + count <= this.#lists.length) return;
    const larger = new Int32Array((this.#end + count) * 2);
    larger.set(this.#lists);
    this.#lists = larger;
  }
}
