import { ByteBuffer } from '../../base/byte-buffer.js';
import { equalBytes } from '../../base/bytes.js';
import { Cell, Gap } from '../../kernel/excerpts.js';
import { type PdfDict, PdfStream } from '../../object/dict.js';
import { equalValues } from '../../object/equal.js';
import type { ObjectStore, Unparsed } from '../../object/store.js';
import { type SyntaxOptions, writeReference, writeValue } from '../../object/syntax.js';
import type { PdfRef, PdfValue } from '../../object/value.js';
import { parseValue } from '../../reader/object.js';
import { mix } from '../shared-objects.js';
import type { Cuttings } from './cuttings.js';
import { Trait } from './traits.js';

/** What fills a gap: the number of an object of the store, or `~i` for the value at index `i`. 0 is nothing yet. */
export type Filling = number;

/** The objects that a document holds as the syntax of one other file. An `origin` is an object's number in that file. */
export class Excerpts implements Unparsed {
  /** By gap. */
  readonly fillings: Int32Array;
  readonly #values: PdfValue[] = [];
  readonly #cuttings: Cuttings;
  readonly #store: ObjectStore;
  /** By the store's number, counted from `#first`. */
  readonly #origins: number[] = [];
  readonly #first: number;
  readonly #data: Map<number, Uint8Array> = new Map();

  /** None of the objects will have a number below `first`. */
  constructor(cuttings: Cuttings, store: ObjectStore, first: number) {
    this.fillings = new Int32Array(cuttings.gaps.length / Gap.Count);
    this.#cuttings = cuttings;
    this.#store = store;
    this.#first = first;
  }

  fillingFor(value: PdfValue): Filling {
    return -this.#values.push(value);
  }

  valueIn(filling: Filling): PdfValue {
    return filling > 0 ? this.#store.ref(filling) : this.#values[~filling];
  }

  /** Makes an excerpt the store's object `id`, once its gaps are filled. */
  place(id: number, origin: number, data?: Uint8Array): void {
    while (this.#origins.length <= id - this.#first) this.#origins.push(0);
    this.#origins[id - this.#first] = origin;
    if (data) this.#data.set(id, data);
    this.#store.setUnparsed(id, this);
  }

  hashOf(origin: number): number {
    const cuttings = this.#cuttings;
    let hash = cuttings.cell(origin, Cell.Hash);
    for (let gap = cuttings.firstGap(origin); gap < cuttings.firstGap(origin + 1); gap++) {
      hash = mix(hash, Math.max(this.fillings[gap], 0));
    }
    return hash;
  }

  /** Whether a filled excerpt would be written as the store's object `id` is, if that is one too. */
  equals(origin: number, data: Uint8Array | undefined, id: number): boolean {
    const other = this.#store.unparsedAt(id);
    if (!(other instanceof Excerpts)) return false;
    const twin = other.#origins[id - other.#first];
    if (!this.#cuttings.isCutAlike(origin, other.#cuttings, twin)) return false;
    const shift = other.#cuttings.firstGap(twin) - this.#cuttings.firstGap(origin);
    for (let gap = this.#cuttings.firstGap(origin); gap < this.#cuttings.firstGap(origin + 1); gap++) {
      const ours = this.fillings[gap];
      const theirs = other.fillings[gap + shift];
      if (ours > 0 ? ours !== theirs : !equalValues(this.valueIn(ours), other.valueIn(theirs))) return false;
    }
    return !data || equalBytes(data, other.#data.get(id) as Uint8Array);
  }

  dataOf(id: number): Uint8Array | undefined {
    return this.#cuttings.traits(this.#origins[id - this.#first]) & Trait.Length ? this.#data.get(id) : undefined;
  }

  setParent(id: number, parent: PdfRef): void {
    const gap = this.#cuttings.gapOf(this.#origins[id - this.#first], Trait.Parent);
    this.fillings[gap] = this.fillingFor(parent);
  }

  write(id: number, out: ByteBuffer, options: SyntaxOptions): void {
    const cuttings = this.#cuttings;
    const origin = this.#origins[id - this.#first];
    let from = cuttings.cell(origin, Cell.Text);
    for (let gap = cuttings.firstGap(origin), end = cuttings.firstGap(origin + 1); gap < end; gap++) {
      const filling = this.fillings[gap];
      const to = cuttings.offset(gap);
      out.appendRange(cuttings.text, from, to);
      if (filling < 0) writeValue(out, this.#values[~filling], options);
      else writeReference(out, options.mapId ? options.mapId(filling) : filling);
      from = to;
    }
    out.appendRange(cuttings.text, from, cuttings.cell(origin + 1, Cell.Text));
  }

  parse(id: number): PdfValue {
    const store = this.#store;
    const out = new ByteBuffer(64);
    this.write(id, out, {});
    const { value } = parseValue(out.bytes, 0, out.length, { limits: store.limits, reference: (n) => store.ref(n) });
    const data = this.dataOf(id);
    return data ? new PdfStream((value as PdfDict).set('Length', undefined), data) : value;
  }
}
