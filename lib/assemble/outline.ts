import { checkLimit } from '../base/limits.js';
import type { PdfDocument } from '../document/document.js';
import { type OutlineItem, setOutline } from '../document/outline.js';
import { PdfDict } from '../object/dict.js';
import { PdfString } from '../object/string.js';
import { PdfRef, type PdfValue } from '../object/value.js';
import { type DictBranch, type Fate, forEachBranch, prune } from './branches.js';
import { mendAction } from './destinations.js';
import type { Feature, Part, Target } from './feature.js';
import { PlainBookmarks } from './graft/bookmarks.js';
import { destinationIn, Selection } from './selection.js';

const LINK_KEYS = ['Parent', 'Prev', 'Next', 'First', 'Last', 'Count'];
const SKIPPED: ReadonlySet<string> = /* @__PURE__ */ new Set(LINK_KEYS);
const SKIPPED_WITH_TARGET: ReadonlySet<string> = /* @__PURE__ */ new Set([...LINK_KEYS, 'Dest', 'A']);

/** What lies below an item is not read if `stopsAt` says so. */
export function readOutline(
  document: PdfDocument,
  fateOf?: (item: PdfDict) => Fate,
  stopsAt?: (value: PdfValue | undefined, item: PdfDict) => boolean,
): DictBranch[] {
  const { catalog, objects } = document;
  const seen = new Set([catalog]);
  const childrenOf = (parent: PdfDict | undefined, depth: number): DictBranch[] => {
    checkLimit(objects.limits, 'depth', depth, 'the nesting of bookmarks');
    const items: DictBranch[] = [];
    let value = parent?.raw('First');
    for (
      let dict = parent?.dict('First');
      dict && !seen.has(dict) && dict.name('Type') !== 'Page';
      dict = dict.dict('Next')
    ) {
      seen.add(dict);
      const children = stopsAt?.(value, dict) ? [] : childrenOf(dict, depth + 1);
      items.push({ value: value ?? dict, dict, fate: fateOf?.(dict), children });
      value = dict.raw('Next');
    }
    return items;
  };
  return childrenOf(catalog.dict('Outlines'), 0);
}

function readFates(selection: Selection): DictBranch[] {
  const fateOf = (item: PdfDict): Fate => selection.fateOfTarget(destinationIn(item));
  return readOutline(selection.document, selection.isWhole ? undefined : fateOf);
}

function isOpen(item: PdfDict): boolean {
  return (item.number('Count') ?? 0) > 0;
}

function ownItems(document: PdfDocument, branches: readonly DictBranch[]): OutlineItem[] {
  return branches.map(({ value, dict, children }) => {
    const ref = value instanceof PdfRef ? value : document.objects.add(dict);
    return { ref, dict, open: isOpen(dict), children: ownItems(document, children) };
  });
}

/** Keeps the bookmarks of the copied pages, and those above them. */
export class Outline implements Feature {
  readonly #target: Target;
  #added: OutlineItem[] = [];
  #own: OutlineItem[] | undefined;
  #position = 0;

  constructor(target: Target) {
    this.#target = target;
  }

  add(part: Part): void {
    const { selection, copier, title } = part;
    const { document } = this.#target;
    let items = part.isRepeat ? [] : this.#copy(part);
    if (title !== undefined) {
      const Dest = [copier.refOfPage(selection.pages[0]) ?? null, 'XYZ', null, null, null];
      const dict = new PdfDict({ Title: PdfString.fromText(title), Dest });
      items = [{ ref: document.objects.add(dict), dict, open: false, children: items }];
    }
    if (items.length > 0 && !this.#own) this.#readOwn();
    for (const item of items) this.#added.push(item);
  }

  commit(): void {
    const own = this.#own;
    if (!own) return;
    setOutline(this.#target.document, [...own.slice(0, this.#position), ...this.#added, ...own.slice(this.#position)]);
  }

  #copy(part: Part): OutlineItem[] {
    const { selection, copier } = part;
    const { graft } = copier;
    const { document, isNew } = this.#target;
    const plain = new Map<PdfDict, PlainBookmarks>();
    const stopsAt = (value: PdfValue | undefined, item: PdfDict): boolean => {
      const below = graft && value instanceof PdfRef && PlainBookmarks.below(graft, value, item);
      if (below) plain.set(item, below);
      return plain.has(item);
    };
    const copyItem = ({ dict, fate, children }: DictBranch): OutlineItem => {
      const copy = copier.entries(dict, fate === 'goes' ? SKIPPED_WITH_TARGET : SKIPPED);
      mendAction(part, copy);
      const ref = document.objects.add(copy);
      const below = plain.get(dict);
      below?.copyBelow(ref, copy);
      return { ref, dict: copy, open: isOpen(dict), children: below?.count ?? children.map(copyItem) };
    };
    const roots = graft ? readOutline(selection.document, undefined, stopsAt) : readFates(selection);
    return prune(roots, isNew || selection.isWhole).map(copyItem);
  }

  /** New items go before the first of the target's that leads to a later page. */
  #readOwn(): void {
    const { document, at } = this.#target;
    const own = ownItems(document, readOutline(document));
    const later = at < document.pages.length ? new Selection(document, document.pages.slice(at)) : undefined;
    const first = own.findIndex(({ dict }) => later?.fateOfTarget(destinationIn(dict)) === 'stays');
    this.#own = own;
    this.#position = first < 0 ? own.length : first;
  }
}

/** Gives the function that takes out the bookmarks of the pages that go. */
export function planOutline(selection: Selection): () => void {
  const { document } = selection;
  const gone: DictBranch[] = [];
  const kept = prune(readFates(selection), true, (branch) => gone.push(branch));
  return () => {
    forEachBranch(kept, ({ dict, fate }) => fate === 'goes' && dict.assign({ Dest: undefined, A: undefined }));
    for (const { value } of gone) if (value instanceof PdfRef) document.objects.delete(value);
    if (gone.length > 0) setOutline(document, ownItems(document, kept));
  };
}
