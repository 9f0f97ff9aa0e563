import { annotationsOf } from '../document/annotations.js';
import type { PdfDocument } from '../document/document.js';
import type { PdfPage } from '../document/page.js';
import { asDict, type PdfDict } from '../object/dict.js';
import { PdfRef } from '../object/value.js';
import { pagesAt } from './arguments.js';
import { removeDestinations } from './destinations.js';
import { planFields } from './field-branches.js';
import { labelsOf, writeLabels } from './labels.js';
import { planResources } from './orphaned-resources.js';
import { planOutline } from './outline.js';
import { destinationIn, frameOf, Selection } from './selection.js';
import { planStructure } from './structure-branches.js';
import { removeBeads } from './threads.js';

/** The annotations of the `removed` pages, and the links to those pages. */
function annotationsThatGo(selection: Selection, removed: readonly PdfDict[]): Set<PdfDict> {
  const gone = new Set(removed.flatMap(annotationsOf).filter((annotation) => !selection.hasAnnotation(annotation)));
  for (const { dict } of selection.pages) {
    for (const link of annotationsOf(dict)) {
      if (link.name('Subtype') === 'Link' && selection.fateOfTarget(destinationIn(link)) === 'goes') gone.add(link);
    }
  }
  for (const dict of frameOf(selection.document)) gone.delete(dict);
  return gone;
}

function removeAnnotations(document: PdfDocument, gone: ReadonlySet<PdfDict | undefined>): void {
  const refs: PdfRef[] = [];
  for (const { dict } of document.pages) {
    const all = dict.array('Annots') ?? [];
    const kept = all.filter((annotation) => !gone.has(asDict(annotation)));
    if (kept.length === all.length) continue;
    for (const annotation of all)
      if (annotation instanceof PdfRef && gone.has(asDict(annotation))) refs.push(annotation);
    dict.set('Annots', kept.length > 0 ? kept : undefined);
  }
  for (const ref of refs) document.objects.delete(ref);
}

/**
 * Removes pages, given by their indexes from 0, with their fields, tags, bookmarks and resources and the links to
 * them. A full save holds nothing of them.
 */
export async function removePages(document: PdfDocument, indexes: readonly number[]): Promise<void> {
  const pages = new Set(pagesAt(document, indexes, 'indexes'));
  if (pages.size > 0) await document.inTurn(() => remove(document, pages));
}

async function remove(document: PdfDocument, pages: ReadonlySet<PdfPage>): Promise<void> {
  await document.settlePages();
  document.library.structure?.write(document.pages);
  const { catalog, objects, tree } = document;
  const selection = new Selection(
    document,
    document.pages.filter((page) => !pages.has(page)),
  );
  const removed = Array.from(pages, ({ dict }) => dict);
  const labels = labelsOf(document);
  const annotations = annotationsThatGo(selection, removed);
  const opening = catalog.dict('OpenAction')?.raw('D') ?? catalog.raw('OpenAction');
  // All that can fail on a damaged file comes before the first change.
  const changes = [
    planResources(selection, removed),
    planOutline(selection),
    planStructure(selection, removed, annotations),
  ];
  const removeFields = planFields(selection);

  if (selection.fateOfTarget(opening) === 'goes') catalog.delete('OpenAction');
  for (const change of changes) change();
  removeAnnotations(document, annotations);
  removeFields();
  removeDestinations(selection);
  removeBeads(selection);
  // An editor's private data may hold the whole document.
  for (const holder of [catalog, ...selection.pages.map(({ dict }) => dict)]) holder.delete('PieceInfo');
  tree.splice(0, tree.count, selection.pages);
  writeLabels(document, labels);
  // Whatever else refers to a page now reads null.
  for (const page of pages) {
    objects.delete(page.ref);
    page.removed = true;
  }
}
