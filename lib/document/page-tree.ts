import { PdfError } from '../base/error.js';
import { IDENTITY, type Matrix } from '../base/geometry.js';
import { PdfDict } from '../object/dict.js';
import type { ObjectStore } from '../object/store.js';
import type { PdfRef } from '../object/value.js';
import type { PageDirectory } from '../ops/library.js';
import type { UndoLog } from '../ops/undo-log.js';
import type { PdfPage } from './page.js';
import { INHERITED_KEYS, inherited, viewportOf } from './page-geometry.js';

/** The pages of a loaded file in order, and whether its tree can be kept as it is. */
export type PageSource = () => { pages: PdfPage[]; sound: boolean };

/** A page, or a node with `count` pages below it. */
interface Node {
  readonly ref: PdfRef;
  readonly dict: PdfDict;
  readonly count?: number;
}

const MAX_KIDS = 64;

/** Copies what a page inherits onto it, so that it can leave its parent. */
function pinInherited(page: PdfDict): void {
  if (!page.has('Parent')) return;
  for (const key of INHERITED_KEYS) if (page.get(key) === null) page.set(key, inherited(page, key));
}

/** The list of pages. The tree in the file (ISO 32000 7.7.3) is brought in line with it by `write`. */
export class PageTree implements PageDirectory {
  readonly #store: ObjectStore;
  /** Until the pages of a loaded file are first needed. */
  source: PageSource | undefined;
  #pages: PdfPage[] = [];
  #snapshot: readonly PdfPage[] | undefined;
  /** How many pages the tree in the file holds, if they are the first of the list; else -1. */
  #written = 0;
  /** References handed out for pages that do not exist yet, by page number. */
  readonly promised: Map<number, PdfRef> = new Map();
  /** While op JSON is read: how many pages it has, so that a link past them is an error at its own place. */
  expectedCount: number | undefined;
  /** Takes back the promises of a call that fails. */
  undo: UndoLog | undefined;

  constructor(store: ObjectStore, source?: PageSource) {
    this.#store = store;
    this.source = source;
  }

  get count(): number {
    return this.#list().length;
  }

  /** A frozen copy, so that a caller can add or remove pages while looping over it. */
  get pages(): readonly PdfPage[] {
    this.#snapshot ??= Object.freeze([...this.#list()]);
    return this.#snapshot;
  }

  refOf(number: number): PdfRef {
    if (number > (this.expectedCount ?? number)) {
      throw new PdfError('missing-resource', `there is no page ${number}; give one from 1 to ${this.expectedCount}`);
    }
    const known = this.#list()[number - 1]?.ref ?? this.promised.get(number);
    if (known) return known;
    const ref = this.#store.add();
    this.promised.set(number, ref);
    this.undo?.onFailure(() => this.promised.delete(number));
    return ref;
  }

  viewOf(number: number): Matrix {
    const page: PdfPage | undefined = this.#list()[number - 1];
    return page && !page.created ? viewportOf(page.dict).matrix : IDENTITY;
  }

  /** Like `Array.prototype.splice`. Take a new last page's reference from `refOf`, as links may have it already. */
  splice(index: number, removeCount: number, added: readonly PdfPage[] = []): PdfPage[] {
    const list = this.#list();
    if (index < this.#written) this.#written = -1;
    const tail = list.splice(index);
    const removed = tail.splice(0, removeCount);
    for (const page of [...added, ...tail]) list.push(page);
    for (const { dict } of removed) pinInherited(dict);
    for (let i = 0; i < added.length; i++) {
      if (this.promised.get(index + i + 1) === added[i].ref) this.promised.delete(index + i + 1);
    }
    this.#snapshot = undefined;
    return removed;
  }

  /** Takes back a page that could not be drawn. Links to its number go to the next page added there. */
  withdraw(index: number): void {
    const [{ ref }] = this.splice(index, 1);
    if (index === this.count) this.promised.set(index + 1, ref);
  }

  write(): void {
    if (this.source || this.#written === this.count) return;
    const store = this.#store;
    const catalog = store.trailer.dict('Root') as PdfDict;
    const old = catalog.dict('Pages');
    const rootRef = (old?.has('Kids') && catalog.ref('Pages')) || store.add();
    // Pages added at the end of a loaded file join its root, so that an incremental save leaves the others alone.
    const appends = store.source && this.#written > 0 && INHERITED_KEYS.every((key) => !old?.has(key));
    let kids: Node[] = this.#pages.slice(appends ? this.#written : 0);
    for (const page of kids) if (!store.unparsedAt(page.ref.id)) pinInherited(page.dict);
    while (kids.length > MAX_KIDS) kids = this.#parentsOf(kids);
    this.#adopt(rootRef, kids);
    const Kids = [...((appends && old?.array('Kids')) || []), ...kids.map(({ ref }) => ref)];
    store.set(rootRef, new PdfDict({ Type: 'Pages', Kids, Count: this.count }));
    catalog.set('Pages', rootRef);
    this.#written = this.count;
  }

  #adopt(parent: PdfRef, kids: Node[]): number {
    for (const kid of kids) {
      const holder = this.#store.unparsedAt(kid.ref.id);
      if (holder) holder.setParent(kid.ref.id, parent);
      else kid.dict.set('Parent', parent);
    }
    return kids.reduce((sum, { count = 1 }) => sum + count, 0);
  }

  #parentsOf(nodes: Node[]): Node[] {
    return Array.from({ length: Math.ceil(nodes.length / MAX_KIDS) }, (_, i) => {
      const kids = nodes.slice(i * MAX_KIDS, (i + 1) * MAX_KIDS);
      const dict = new PdfDict({ Type: 'Pages', Kids: kids.map(({ ref }) => ref) });
      const ref = this.#store.add(dict);
      const count = this.#adopt(ref, kids);
      return { ref, dict: dict.set('Count', count), count };
    });
  }

  #list(): PdfPage[] {
    if (this.source) {
      const { pages, sound } = this.source();
      this.source = undefined;
      this.#pages = pages;
      this.#written = sound ? pages.length : -1;
    }
    return this.#pages;
  }
}
