import { checkLimit } from '../base/limits.js';
import { byKey, nameTree, nameTreeEntries } from '../document/name-tree.js';
import { asDict, type PdfDict } from '../object/dict.js';
import { PdfRef, resolve } from '../object/value.js';
import { kidsOf } from '../ops/structure/element.js';
import { ParentTree } from '../ops/structure/parent-tree.js';
import { type Branch, forEachBranch, prune } from './branches.js';
import { frameOf, type Selection } from './selection.js';

/** The other kids of an element are marked content and objects (ISO 32000 14.7.5). */
export function isElement(dict: PdfDict | undefined): dict is PdfDict {
  return dict?.has('S') === true;
}

/** The structure tree, with the fate of each piece of content. */
export function readStructure(selection: Selection, root: PdfDict, dropped?: ReadonlySet<unknown>): Branch[] {
  const seen = frameOf(selection.document).add(root);
  const childrenOf = (parent: PdfDict, parentPage: PdfDict | undefined, depth: number): Branch[] => {
    checkLimit(selection.document.objects.limits, 'depth', depth, 'the nesting of tags');
    const branches: Branch[] = [];
    for (const value of kidsOf(parent)) {
      const dict = asDict(value);
      if (dict ? seen.has(dict) : typeof resolve(value) !== 'number') continue;
      if (dict) seen.add(dict);
      const page = dict?.dict('Pg') ?? parentPage;
      const children = isElement(dict) ? childrenOf(dict, page, depth + 1) : [];
      const isKeptAnnotation = dict?.has('Obj') && selection.hasAnnotation(dict.dict('Obj'));
      let fate = isKeptAnnotation ? 'stays' : selection.fateOf(page);
      if (dropped?.has(dict?.dict('Obj'))) fate = 'goes';
      // An element's page is only a default for its content. An empty one, such as a cell, follows its parent.
      if (isElement(dict) && (children.length > 0 || !dict.has('Pg'))) fate = undefined;
      branches.push({ value, dict, fate, children });
    }
    return branches;
  };
  return childrenOf(root, undefined, 0);
}

/** Text that stands for all of an element would tell of the part that went. */
export function dropSummaries(element: PdfDict): void {
  element.assign({ ActualText: undefined, E: undefined });
}

/** Gives the function that takes the content of the `removed` pages, and the `annotations`, out of the structure tree. */
export function planStructure(
  selection: Selection,
  removed: readonly PdfDict[],
  annotations: ReadonlySet<PdfDict>,
): () => void {
  const { catalog, objects, library } = selection.document;
  const root = catalog.dict('StructTreeRoot');
  if (!root) return () => undefined;
  const gone: Branch[] = [];
  const kept = prune(readStructure(selection, root, annotations), true, (branch) => gone.push(branch));
  const parents = new ParentTree(library, root);
  const ids = nameTreeEntries(root.dict('IDTree'));
  for (const page of removed) parents.delete(page.number('StructParents'));
  for (const annotation of annotations) parents.delete(annotation.number('StructParent'));
  return () => {
    root.set(
      'K',
      kept.map(({ value }) => value),
    );
    forEachBranch(kept, ({ dict, cut, children }) => {
      if (selection.fateOf(dict?.dict('Pg')) === 'goes') dict?.delete('Pg');
      if (cut && dict)
        dropSummaries(
          dict.set(
            'K',
            children.map(({ value }) => value),
          ),
        );
    });
    for (const { value, dict } of gone) if (dict && value instanceof PdfRef) objects.delete(value);
    parents.write(root);
    if (ids.length > 0) root.set('IDTree', nameTree(objects, byKey(ids.filter(([, element]) => asDict(element)))));
  };
}
