import { latin1Text } from '../../base/bytes.js';
import { PdfError } from '../../base/error.js';
import { quote } from '../../base/spelling.js';
import { asDict, asStream, PdfDict, PdfStream } from '../../object/dict.js';
import { PdfString } from '../../object/string.js';
import { treeEntries } from '../../object/tree.js';
import { isArray, PdfRef, type PdfValue, resolve } from '../../object/value.js';
import type { Library } from '../library.js';
import type { TaggedPage } from '../painter.js';
import type { StructureTag } from '../schema/tag.js';
import { type Element, elementDict, kidsOf } from './element.js';
import { ParentTree } from './parent-tree.js';

/** The marked content of a form XObject that does not exist yet. */
export interface FormMarks {
  /** The element of each sequence. */
  parents: PdfRef[];
  /** The marked-content references that must name the form. */
  references: PdfDict[];
}

/** What was added since the last `write`. Between writes others may change the tree, so nothing else is kept. */
interface Draft {
  root: PdfDict;
  rootRef: PdfRef;
  document: Element;
  parents: ParentTree;
  changed: Set<Element>;
  /** By page object: the element of each MCID. */
  marks: Map<PdfRef, PdfValue[]>;
  notes: Element[];
}

const ANNOTATION_TAGS: Record<string, 'Link' | 'Form'> = { Link: 'Link', Widget: 'Form' };
const UNTAGGED_ANNOTATIONS = /^(PrinterMark|TrapNet)$/;

/** Builds a document's structure tree (ISO 32000 14.7), or adds to the one that it has. */
export class StructureTree {
  readonly #library: Library;
  readonly #byId: Map<string, Element> = new Map();
  /** By page object: Form elements that wait for a widget. */
  readonly #forms: Map<PdfRef, Element[]> = new Map();
  #current: Draft | undefined;

  constructor(library: Library) {
    this.#library = library;
  }

  /** Adds an element, or finds the one that `init.id` continues. */
  element(init: StructureTag, parent: Element | undefined, page: TaggedPage, path?: string): Element {
    const { store, undo } = this.#library;
    const { id, tag } = init;
    const draft = this.#draft();
    if (tag === 'Document' && !parent) return draft.document;
    const earlier = typeof id === 'string' ? this.#byId.get(id) : undefined;
    if (earlier?.dict.name('S') === tag) return earlier;
    if (earlier) {
      const reason = `the id ${quote(String(id))} belongs to a ${earlier.dict.name('S')}; give that tag or another id`;
      throw new PdfError('invalid-op', reason, { path: 'data.id' });
    }
    const dict = elementDict(init, (parent ?? draft.document).ref, page.ref);
    const element: Element = { ref: store.add(dict), dict, added: [] };
    this.#append(parent ?? draft.document, element.ref);
    if (path) this.#library.sources.set(dict, path);
    if (tag === 'Note') this.#push(draft.notes, element);
    if (tag === 'Form' && path) {
      if (!this.#forms.has(page.ref)) this.#forms.set(page.ref, []);
      this.#push(this.#forms.get(page.ref) ?? [], element);
    }
    if (typeof id === 'string') {
      this.#byId.set(id, element);
      undo.onFailure(() => this.#byId.delete(id));
    }
    return element;
  }

  /** Gives the MCID of a new marked-content sequence of `element`. */
  mark(element: Element, page: TaggedPage, form?: FormMarks): number {
    const parents = form?.parents ?? this.#marksOf(page);
    const MCID = parents.length;
    this.#push(parents, element.ref);
    if (!form && element.dict.raw('Pg') === page.ref) this.#append(element, MCID);
    else {
      const reference = new PdfDict({ Type: 'MCR', Pg: page.ref, MCID });
      form?.references.push(reference);
      this.#append(element, reference);
    }
    return MCID;
  }

  /** Equal forms are shared, but tagged content may be painted only once (14.7.4.2), so this makes a copy. */
  placeForm({ parents, references }: FormMarks, shared: PdfRef): PdfRef {
    const stream = asStream(shared);
    if (parents.length === 0 || !stream) return shared;
    const dict = stream.dict.clone().set('StructParents', this.#draft().parents.add(parents));
    const ref = this.#library.store.add(new PdfStream(dict, stream.data));
    for (const reference of references) reference.set('Stm', ref);
    return ref;
  }

  /** Keeps an annotation's place in the reading order, and gives the function to call once it is an object. */
  reserve(annotation: PdfDict, parent: Element | undefined, page: TaggedPage): (ref: PdfRef) => void {
    const tag = ANNOTATION_TAGS[annotation.name('Subtype') ?? ''] ?? 'Annot';
    const fits = parent?.dict.name('S') === tag && (tag !== 'Form' || this.#isEmpty(parent));
    const element = fits ? parent : this.element({ tag }, parent, page);
    const reference = new PdfDict({ Type: 'OBJR', Pg: page.ref });
    this.#append(element, reference);
    return (ref) => {
      const dict = asDict(ref);
      reference.set('Obj', ref);
      dict?.set('StructParent', this.#draft().parents.add(element.ref));
      if (tag === 'Link' && !dict?.has('Contents')) dict?.set('Contents', element.dict.raw('Alt'));
      page.dict.set('Tabs', 'S');
    };
  }

  /** Adds the page's annotations that are not in the tree. Widgets fill its empty Form elements first. */
  adopt(page: TaggedPage): void {
    if (!this.#current && !this.#catalog.dict('StructTreeRoot')) return;
    for (const ref of page.dict.array('Annots') ?? []) {
      const dict = asDict(ref);
      const subtype = dict?.name('Subtype') ?? '';
      if (!(ref instanceof PdfRef) || !dict || dict.has('StructParent') || UNTAGGED_ANNOTATIONS.test(subtype)) continue;
      const form = subtype === 'Widget' ? this.#forms.get(page.ref)?.find((one) => this.#isEmpty(one)) : undefined;
      this.reserve(dict, form, page)(ref);
    }
  }

  /** Brings the tree's objects up to date. */
  write(pages: readonly TaggedPage[]): void {
    for (const page of pages) this.adopt(page);
    const draft = this.#current;
    if (!draft) return;
    const { root, rootRef, document } = draft;
    const numbers = new Map<PdfValue | undefined, number>(pages.map((page, index) => [page.ref, index]));
    const numberOf = (kid: PdfValue): number => numbers.get(asDict(kid)?.raw('Pg')) ?? pages.length;
    // Pages may be drawn in any order, and are read in theirs.
    document.added.sort((a, b) => numberOf(a) - numberOf(b));
    for (const { dict, added } of draft.changed) {
      const kids = [...kidsOf(dict), ...added.splice(0)];
      dict.set('K', kids.length > 1 ? kids : kids[0]);
    }
    if (!kidsOf(root).includes(document.ref)) root.set('K', [...kidsOf(root), document.ref]);
    draft.parents.write(root);
    this.#writeIds(draft);
    const MarkInfo = (this.#catalog.dict('MarkInfo') ?? new PdfDict()).set('Marked', true);
    this.#catalog.assign({ StructTreeRoot: rootRef, MarkInfo });
    this.#current = undefined;
  }

  get #catalog(): PdfDict {
    return this.#library.store.trailer.dict('Root') as PdfDict;
  }

  #draft(): Draft {
    if (this.#current) return this.#current;
    const { store, undo } = this.#library;
    const existing = this.#catalog.dict('StructTreeRoot');
    const root = existing ?? new PdfDict({ Type: 'StructTreeRoot' });
    const rootRef = (existing && this.#catalog.ref('StructTreeRoot')) ?? store.add(root);
    const last = kidsOf(root).at(-1);
    const isDocument = last instanceof PdfRef && asDict(last)?.name('S') === 'Document';
    const ref = isDocument ? last : store.add(elementDict({ tag: 'Document' }, rootRef, undefined));
    const document: Element = { ref, dict: asDict(ref) as PdfDict, added: [] };
    const parents = new ParentTree(this.#library, root);
    this.#current = { root, rootRef, document, parents, changed: new Set(), marks: new Map(), notes: [] };
    undo.onFailure(() => {
      this.#current = undefined;
    });
    return this.#current;
  }

  #marksOf({ ref, dict }: TaggedPage): PdfValue[] {
    const { marks, parents } = this.#draft();
    let list = marks.get(ref);
    if (!list) {
      const key = dict.number('StructParents');
      const existing = resolve(parents.get(key));
      list = isArray(existing) ? [...existing] : [];
      marks.set(ref, list);
      dict.set('StructParents', parents.add(list, isArray(existing) ? key : undefined));
      this.#library.undo.onFailure(() => {
        marks.delete(ref);
        dict.set('StructParents', key);
      });
    }
    return list;
  }

  /** PDF/UA wants every note to have an ID of its own (ISO 14289-1 7.9). */
  #writeIds({ root, notes }: Draft): void {
    if (notes.length === 0) return;
    const ids = new Map<string, [PdfString, PdfValue]>();
    for (const [key, value] of treeEntries(root.dict('IDTree'), 'Names')) {
      if (key instanceof PdfString) ids.set(latin1Text(key.bytes), [key, value]);
    }
    let number = 1;
    for (const { ref, dict } of notes) {
      while (ids.has(`note-${number}`)) number++;
      const id = PdfString.fromText(`note-${number}`);
      dict.set('ID', id);
      ids.set(id.text, [id, ref]);
    }
    const Names = [...ids.keys()].sort().flatMap((key) => ids.get(key) ?? []);
    root.set('IDTree', this.#library.store.add(new PdfDict({ Names })));
  }

  #isEmpty({ dict, added }: Element): boolean {
    return added.length === 0 && !dict.has('K');
  }

  #append(parent: Element, kid: PdfValue): void {
    this.#draft().changed.add(parent);
    this.#push(parent.added, kid);
  }

  #push<T>(list: T[], item: T): void {
    list.push(item);
    this.#library.undo.onFailure(() => list.pop());
  }
}
