import { contentsOf } from '../document/page-content.js';
import { inherited, mediaBoxOf } from '../document/page-geometry.js';
import { asDict, PdfDict } from '../object/dict.js';
import type { PdfRef } from '../object/value.js';
import { mendAction } from './destinations.js';
import type { Part } from './feature.js';
import { annotationsOf, destinationIn } from './selection.js';

const REBUILT_KEYS: ReadonlySet<string> = /* @__PURE__ */ new Set([
  'Parent',
  'Annots',
  'Contents',
  'Resources',
  'DPart',
]);

/** The page's annotations, without the links to pages that are left out. */
export function reserveAnnotations({ selection, copier }: Part, page: PdfDict): PdfDict[] {
  return annotationsOf(page).filter((annotation) => {
    if (selection.fateOf(annotation)) return false;
    const isLink = !selection.isWhole && annotation.name('Subtype') === 'Link';
    const target = isLink ? selection.pageOf(destinationIn(annotation)) : undefined;
    if (selection.fateOf(target) === 'goes' && !copier.refOf(target)) return false;
    return copier.refOf(annotation) ?? copier.reserve(annotation);
  });
}

/** A page object that inherits nothing, so that it can have any parent. */
export function copyPage(part: Part, page: PdfDict, annotations: readonly PdfDict[]): PdfDict {
  const { selection, copier } = part;
  const copy = copier.entries(page, REBUILT_KEYS).set('Type', 'Page').set('MediaBox', mediaBoxOf(page));
  for (const key of ['CropBox', 'Rotate'] as const)
    copy.set(key, copier.copy(inherited(page, key) ?? null) ?? undefined);
  copy.set('Resources', copier.resources(page, inherited(page, 'Resources') ?? null) ?? new PdfDict());
  const contents = contentsOf(page).map((stream) => copier.copy(stream, true));
  copy.set('Contents', contents.length > 1 ? contents : contents[0]);
  // An editor's private data may hold the whole document.
  if (!selection.isWhole) copy.delete('PieceInfo');
  const refs = annotations.map((annotation) => {
    const ref = copier.refOf(annotation) as PdfRef;
    if (asDict(ref)) return ref;
    const dict = copier.fill(annotation);
    if (annotation.has('P')) dict.set('P', copier.refOf(page));
    mendAction(part, dict);
    return ref;
  });
  return copy.set('Annots', refs.length > 0 ? refs : undefined);
}
