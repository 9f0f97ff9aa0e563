// Takes annotations and fields out of everything that refers to them.
import { asDict, type PdfDict } from '../object/dict.js';
import { isArray, type PdfValue } from '../object/value.js';
import type { Edit } from './edit.js';
import { annotationsOn } from './placement.js';

/** Calls `visit` once for each dictionary that `next` leads to. */
function walk(
  roots: readonly (PdfValue | undefined)[],
  next: (dict: PdfDict) => readonly PdfValue[],
  visit: (dict: PdfDict) => void,
): void {
  const found = new Set(roots.map(asDict));
  for (const dict of found) {
    if (!dict) continue;
    for (const item of next(dict)) found.add(asDict(item));
    visit(dict);
  }
}

function itemsOf(dict: PdfDict, key: string): readonly PdfValue[] {
  const value = dict.get(key);
  return isArray(value) ? value : value === null ? [] : [dict.raw(key) as PdfValue];
}

/** Removes from an entry that holds one item or a list of them. */
function removeItems(edit: Edit, dict: PdfDict, key: string, isRemoved: (item: PdfValue) => boolean): void {
  if (dict.array(key)) edit.remove(dict, key, isRemoved);
  else if (itemsOf(dict, key).some(isRemoved)) edit.assign(dict, { [key]: [] });
}

/** Removes the object references of the structure tree (ISO 32000 14.7.5.3), and elements that held nothing else. */
function untag(edit: Edit, removed: ReadonlySet<PdfDict>): void {
  const root = edit.document.catalog.dict('StructTreeRoot');
  if (!root) return;
  const elements: PdfDict[] = [];
  walk(
    [root],
    (element) => itemsOf(element, 'K'),
    (element) => elements.push(element),
  );
  const gone = new Set(elements.filter((kid) => removed.has(kid.dict('Obj') as PdfDict)));
  // Kids come after their parents. An element with an ID stays, as the tree of IDs leads to it.
  for (const element of elements.reverse()) {
    const before = itemsOf(element, 'K').length;
    removeItems(edit, element, 'K', (kid) => gone.has(asDict(kid) as PdfDict));
    const isWrapper = /^(Form|Annot|Link)$/.test(element.name('S') ?? '') && !element.has('ID');
    if (isWrapper && before > 0 && itemsOf(element, 'K').length === 0) gone.add(element);
  }
  const keys = new Set([...removed].map((annotation) => annotation.number('StructParent')));
  walk(
    [root.raw('ParentTree')],
    (node) => node.array('Kids') ?? [],
    (node) => {
      const pairs = node.array('Nums') ?? [];
      const kept = pairs.filter((_, i) => !keys.has(pairs[i & ~1] as number) || !asDict(pairs[i | 1]));
      if (kept.length < pairs.length) edit.assign(node, { Nums: kept });
    },
  );
}

/** Actions name their targets in /Fields, in /T (Hide) and in /AN (Rendition). */
function unlinkActions(edit: Edit, holders: readonly PdfDict[], isRemoved: (item: PdfValue) => boolean): void {
  const actions = holders.flatMap((dict) => [
    dict.raw('A'),
    dict.raw('OpenAction'),
    ...[...(dict.dict('AA') ?? [])].map(([, action]) => action),
  ]);
  walk(
    actions,
    (action) => itemsOf(action, 'Next'),
    (action) => {
      edit.remove(action, 'Fields', isRemoved);
      if (action.name('S') === 'Hide') removeItems(edit, action, 'T', isRemoved);
      if (isRemoved(action.raw('AN') ?? null)) edit.assign(action, { AN: undefined });
    },
  );
}

/** `dicts` are annotations, and any fields that go with them. Their pop-ups and replies go too. */
export function detachAnnotations(edit: Edit, dicts: ReadonlySet<PdfDict>): void {
  const { pages, catalog } = edit.document;
  const all = pages.flatMap(annotationsOn);
  const dependants = new Map<PdfDict | undefined, PdfDict[]>();
  for (const dict of all) {
    const master = dict.dict(dict.name('Subtype') === 'Popup' ? 'Parent' : 'IRT');
    if (master) dependants.set(master, [...(dependants.get(master) ?? []), dict]);
  }
  const removed = new Set(dicts);
  for (const dict of removed) {
    const popup = dict.dict('Popup');
    for (const other of [...(dependants.get(dict) ?? []), ...(popup ? [popup] : [])]) removed.add(other);
  }
  if (removed.size === 0) return;
  const isRemoved = (item: PdfValue): boolean => removed.has(asDict(item) as PdfDict);
  for (const { dict } of pages) {
    if (!dict.array('Annots')?.some(isRemoved)) continue;
    edit.remove(dict, 'Annots', isRemoved);
    if (dict.array('Annots')?.length === 0) edit.assign(dict, { Annots: undefined });
  }
  untag(edit, removed);
  unlinkActions(
    edit,
    [catalog, ...pages.map(({ dict }) => dict), ...all.filter((dict) => !removed.has(dict))],
    isRemoved,
  );
}
