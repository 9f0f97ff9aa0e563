// Most objects of a file need only new numbers in another. These are copied as syntax, and parsed only on demand.
import type { PdfPage } from '../../document/page.js';
import { Cell, GapKind } from '../../kernel/excerpts.js';
import type { ObjectStore } from '../../object/store.js';
import { PdfRef, type PdfValue } from '../../object/value.js';
import { glanceAt, SharedObjects } from '../shared-objects.js';
import { type Cuttings, Opening } from './cuttings.js';
import { Excerpts, type Filling } from './excerpts.js';
import type { Survey } from './survey.js';
import { PLACED_TRAITS, Trait } from './traits.js';

/** References further down than this are left to the copier, which spares the call stack. */
const MAX_NESTING = 48;
/** Stands for an excerpt whose gaps are being filled. */
const IN_PROGRESS = -1;

/** Copies an object that is not plain, and gives what stands for it. */
export type Fallback = (ref: PdfRef, shared: boolean) => PdfValue;

/**
 * Copies the plain objects of a file, all of whose pages go into the target. Objects go by their numbers in the file.
 * A method that gives `undefined` or 0 leaves its object to the copier.
 */
export class Graft {
  readonly survey: Survey;
  readonly excerpts: Excerpts;
  /** The new name of each named destination that the file has. */
  names: ReadonlyMap<string | undefined, PdfValue> = new Map();
  readonly #cuttings: Cuttings;
  readonly #target: ObjectStore;
  readonly #shared: SharedObjects;
  readonly #fallback: Fallback;
  /** The target's number for each of the file's. */
  readonly #copies: Int32Array;
  readonly #isPage: Uint8Array;
  readonly #pages: ReadonlyMap<PdfPage, PdfRef>;
  /** The numbers of the pages' annotations, once they are needed. */
  #annotations: Set<number> | undefined;
  #nesting = 0;

  /** `pages` gives the reference that the copy of each page will have. */
  constructor(survey: Survey, target: ObjectStore, pages: ReadonlyMap<PdfPage, PdfRef>, fallback: Fallback) {
    this.survey = survey;
    this.#cuttings = survey.cuttings;
    this.#target = target;
    this.#shared = SharedObjects.of(target);
    this.#fallback = fallback;
    this.#pages = pages;
    this.#copies = new Int32Array(survey.size);
    this.#isPage = new Uint8Array(survey.size);
    let first = target.size;
    for (const [{ ref }, copy] of pages) {
      this.#isPage[ref.id] = 1;
      this.#copies[ref.id] = copy.id;
      first = Math.min(first, copy.id);
    }
    this.excerpts = new Excerpts(survey.cuttings, target, first);
  }

  isCopied(id: number): boolean {
    return this.#copies[id] !== 0;
  }

  /** The copy of an object, if it is plain or was copied before. */
  copy({ id, owner }: PdfRef, shared: boolean): PdfRef | undefined {
    const copy = owner === this.survey.store && id < this.survey.size && this.#copy(id, shared);
    return copy ? this.#target.ref(copy) : undefined;
  }

  /** The copy of a page, if `value` refers to one. */
  pageAt(value: PdfValue | undefined): PdfRef | undefined {
    return value instanceof PdfRef && this.#isPage[value.id] ? this.copy(value, false) : undefined;
  }

  /** Like `copy`, for what a named destination stands for. */
  copyDestination(value: PdfValue): PdfRef | undefined {
    const id = this.survey.idOf(value);
    const cuttings = this.#cuttings;
    const gap = cuttings.firstGap(id);
    if (!id || cuttings.firstGap(id + 1) !== gap + 1 || !this.#leadsToPage(gap)) return undefined;
    const isExplicit = cuttings.opening(id) === Opening.Array || cuttings.keys(gap) & Trait.Destination;
    return isExplicit ? this.copy(value as PdfRef, false) : undefined;
  }

  /** Copies an annotation of a page, if it is a plain link. */
  copyLink(id: number): number {
    if (!this.survey.isLink(id)) return 0;
    return this.#known(id) || (this.isPlainHolder(id, Trait.Annotation) ? this.#copyPlain(id, false) : 0);
  }

  /** Whether one of the pages lists the annotation. */
  isListed({ id }: PdfRef): boolean {
    this.#annotations ??= new Set([...this.#pages.keys()].flatMap((page) => this.#annotationsOf(page)));
    return this.#annotations.has(id);
  }

  /** Whether a link or a bookmark is plain, and its action too, since an action that needs mending changes its holder. */
  isPlainHolder(id: number, allowed: number): boolean {
    if (!this.isPlain(id, allowed)) return false;
    const gap = this.#cuttings.gapOf(id, Trait.Action);
    return gap < 0 || this.#cuttings.isNested(gap) || this.isPlain(this.#cuttings.value(gap), 0);
  }

  /** Also fills the gap of a named destination. `allowed` are the traits that the caller takes care of. */
  isPlain(id: number, allowed: number): boolean {
    if (!this.survey.isUnparsed(id) || this.#nesting >= MAX_NESTING) return false;
    const cuttings = this.#cuttings;
    const traits = cuttings.traits(id);
    const opening = cuttings.opening(id);
    if (traits & (Trait.Special | (PLACED_TRAITS & ~allowed)) || cuttings.cell(id, Cell.Nested) & PLACED_TRAITS)
      return false;
    if (cuttings.cell(id, Cell.Repeated) & (Trait.Destination | Trait.Leads | Trait.Number)) return false;
    if (opening !== Opening.Dictionary && opening !== Opening.Array && opening !== Opening.String) return false;
    if (!(traits & Trait.Length) && !this.survey.file.endsAfter(id, cuttings.cell(id, Cell.Length))) return false;
    if (!(traits & (Trait.Destination | Trait.Leads))) return true;
    const gap = cuttings.gapOf(id, Trait.Destination);
    const isName = gap >= 0 && cuttings.kind(gap) === GapKind.Text;
    if (!(traits & Trait.Leads)) return !isName;
    if (!isName) return gap >= 0 && this.#leadsToPage(gap);
    const name = this.names.get(cuttings.name(gap));
    if (name) this.excerpts.fillings[gap] = this.excerpts.fillingFor(name);
    return name !== undefined;
  }

  /** Gives an object its number in the target. */
  reserve(id: number, copy: number = this.#target.allocate()): number {
    this.#copies[id] = copy;
    return copy;
  }

  /** Copies all that an object refers to. Equal objects may stand for those below the `sharedKeys`. */
  fill(id: number, sharedKeys = 0): void {
    this.#fillGaps(id, false, sharedKeys);
  }

  /** Puts a reserved and filled object into the target. */
  place(id: number): void {
    this.#target.touched.delete(this.#copies[id]);
    this.excerpts.place(this.#copies[id], id);
  }

  #annotationsOf(page: PdfPage): number[] {
    const { id } = page.ref;
    if (page.isParsed || !this.survey.isUnparsed(id)) {
      return (page.dict.array('Annots') ?? []).flatMap((value) => (value instanceof PdfRef ? value.id : []));
    }
    const cuttings = this.#cuttings;
    const ids: number[] = [];
    for (let gap = cuttings.firstGap(id); gap < cuttings.firstGap(id + 1); gap++) {
      if (cuttings.keys(gap) & Trait.Annots) ids.push(cuttings.value(gap));
    }
    return ids;
  }

  #leadsToPage(gap: number): boolean {
    return this.#cuttings.kind(gap) === GapKind.Leading && this.#isPage[this.#cuttings.value(gap)] === 1;
  }

  #known(id: number): number {
    // In a cycle, the number is needed before the contents are known.
    return this.#copies[id] === IN_PROGRESS ? this.reserve(id) : this.#copies[id];
  }

  #copy(id: number, shared: boolean): number {
    return this.#known(id) || (this.isPlain(id, 0) ? this.#copyPlain(id, shared) : 0);
  }

  #copyPlain(id: number, shared: boolean): number {
    const { excerpts, survey } = this;
    const data = survey.isStream(id) ? survey.dataOf(id) : undefined;
    if (!data && survey.isStream(id)) return 0;
    if (data) excerpts.fillings[this.#cuttings.gapOf(id, Trait.Length)] = excerpts.fillingFor(data.length);
    this.#copies[id] = IN_PROGRESS;
    this.#fillGaps(id, shared, 0);
    const isNew = this.#copies[id] === IN_PROGRESS;
    const pool = data ? this.#shared.values : this.#shared.excerpts;
    const hash = shared && isNew ? (data ? glanceAt(data) : excerpts.hashOf(id)) : undefined;
    const twin = hash === undefined ? undefined : pool.get(hash);
    if (twin && excerpts.equals(id, data, twin)) return this.reserve(id, twin);
    // The copier compares streams that look alike, as their dictionaries may only be spelt differently.
    if (twin && data) return this.reserve(id, 0);
    const copy = isNew ? this.reserve(id) : this.#copies[id];
    excerpts.place(copy, id, data);
    if (hash !== undefined) pool.set(hash, copy);
    return copy;
  }

  #fillGaps(id: number, shared: boolean, sharedKeys: number): void {
    const cuttings = this.#cuttings;
    const { fillings } = this.excerpts;
    this.#nesting++;
    for (let gap = cuttings.firstGap(id), end = cuttings.firstGap(id + 1); gap < end; gap++) {
      fillings[gap] ||= this.#follow(cuttings.value(gap), shared || (cuttings.keys(gap) & sharedKeys) !== 0);
    }
    this.#nesting--;
  }

  #follow(id: number, shared: boolean): Filling {
    const filling = id < this.survey.size && this.#copy(id, shared);
    if (filling) return filling;
    const ref = this.survey.file.lend(id);
    const copy = ref instanceof PdfRef ? this.#fallback(ref, shared) : null;
    return copy instanceof PdfRef && !copy.generation ? this.reserve(id, copy.id) : this.excerpts.fillingFor(copy);
  }
}
