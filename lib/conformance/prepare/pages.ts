// Page boxes and annotations.
import { asBox, inherited, visibleBoxOf } from '../../document/page-geometry.js';
import { asDict, PdfDict } from '../../object/dict.js';
import { PdfString } from '../../object/string.js';
import { isArray, PdfRef } from '../../object/value.js';
import { StructureTree } from '../../ops/structure/tree.js';
import { PRINT } from '../checks/annotations.js';
import { dictsIn, fieldHolding } from '../graph.js';
import type { Preparation } from './context.js';

/** Invisible, Hidden and NoView: showing such an annotation is not ours to decide. */
const CONCEALED = 1 | 2 | 32;

function prepareBoxes({ changed }: Preparation, page: PdfDict): void {
  if (page.has('TrimBox') && page.delete('ArtBox'))
    changed('the artBox is left out, as PDF/X allows none beside a trimBox');
  if (!page.has('TrimBox') && !page.has('ArtBox'))
    page.set('TrimBox', asBox(page.raw('BleedBox')) ?? visibleBoxOf(page));
}

function prepareForArchive({ changed }: Preparation, annotation: PdfDict): void {
  const flags = annotation.number('F') ?? 0;
  const type = annotation.name('Subtype');
  if (!(flags & (CONCEALED | PRINT))) {
    annotation.set('F', flags | PRINT);
    if (type !== 'Link' && type !== 'Popup') changed(`a ${type} annotation now prints`);
  }
  const appearances = annotation.dict('AP');
  if (!appearances?.has('N')) return;
  if (appearances.size > 1) changed(`a ${type} annotation no longer changes its look under the pointer`);
  let N = appearances.raw('N');
  if (type === 'Widget' && fieldHolding(annotation, 'FT')?.name('FT') === 'Btn' && appearances.stream('N')) {
    N = new PdfDict({ Off: N });
    annotation.set('AS', 'Off');
  }
  annotation.set('AP', new PdfDict({ N }));
}

/** For want of a description, where the link leads: a URL, the name of a destination or the number of a page. */
function targetOf({ document }: Preparation, link: PdfDict): PdfString | undefined {
  const action = link.dict('A');
  const target = action?.get('URI') ?? action?.get('D') ?? action?.get('N') ?? link.get('Dest');
  if (target instanceof PdfString) return target;
  const page = isArray(target) ? document.pages.findIndex(({ ref }) => ref === target[0]) + 1 : 0;
  return typeof target === 'string' || page ? PdfString.fromText(String(page || target)) : undefined;
}

function prepareForReaders(preparation: Preparation, annotation: PdfDict): void {
  if (annotation.text('Contents')) return;
  if (annotation.name('Subtype') === 'Link') annotation.set('Contents', targetOf(preparation, annotation));
  if (annotation.name('Subtype') === 'Popup') annotation.set('Contents', annotation.dict('Parent')?.raw('Contents'));
}

export function preparePages(preparation: Preparation): void {
  const { document, needs } = preparation;
  for (const { dict: page } of document.pages) {
    page.set('Resources', inherited(page, 'Resources') ?? new PdfDict());
    if (needs('x')) prepareBoxes(preparation, page);
    for (const annotation of dictsIn(page.raw('Annots'))) {
      if (needs('a1', 'a2')) prepareForArchive(preparation, annotation);
      if (needs('ua')) prepareForReaders(preparation, annotation);
    }
    const annotations = page.array('Annots')?.filter(asDict);
    if (!needs('ua') || !annotations?.length) continue;
    // The structure tree can only refer to indirect objects.
    page.assign({
      Tabs: 'S',
      Annots: annotations.map((one) => (one instanceof PdfRef ? one : document.objects.add(one))),
    });
  }
  // Saving then adds the annotations that are not in the tree.
  if (needs('ua')) document.library.structure ??= new StructureTree(document.library);
}
