import { contentsOf } from '../document/page-content.js';
import { inherited, mediaBoxOf } from '../document/page-geometry.js';
import { asDict, PdfDict } from '../object/dict.js';
import type { ObjectStore } from '../object/store.js';
import type { PdfRef, PdfValue } from '../object/value.js';
import { mendAction } from './destinations.js';
import { type Excerpt, readExcerpt } from './excerpt.js';
import type { Part } from './feature.js';
import { destinationIn } from './selection.js';

const REBUILT_KEYS: ReadonlySet<string> = /* @__PURE__ */ new Set([
  'Parent',
  'Annots',
  'Contents',
  'Resources',
  'DPart',
]);

/** An annotation that is to be copied. */
interface Annotation {
  value: PdfValue;
  excerpt?: Excerpt;
}

/** The page's annotations, without the links to pages that are left out. */
export function reserveAnnotations(part: Part, page: PdfDict): Annotation[] {
  const { selection, copier } = part;
  const annotations: Annotation[] = [];
  for (const value of page.array('Annots') ?? []) {
    const excerpt = part.copiesBytes ? readExcerpt(value, selection.document.objects, 'link') : undefined;
    const dict = excerpt ? undefined : asDict(value);
    if (excerpt) annotations.push({ value, excerpt });
    if (!dict || selection.fateOf(dict)) continue;
    const subtype = dict.name('Subtype');
    const target = !selection.isWhole && subtype === 'Link' ? selection.pageOf(destinationIn(dict)) : undefined;
    if (selection.fateOf(target) === 'goes' && !copier.refOf(target)) continue;
    if (subtype === 'Widget') part.hasWidgets = true;
    if (!copier.refOf(dict)) copier.reserve(dict);
    annotations.push({ value });
  }
  return annotations;
}

function copyAnnotation(part: Part, page: PdfDict, annotation: PdfDict): PdfRef {
  const { copier } = part;
  const ref = copier.refOf(annotation) ?? copier.reserve(annotation);
  if (asDict(ref)) return ref;
  const copy = copier.fill(annotation);
  if (annotation.has('P')) copy.set('P', copier.refOf(page));
  mendAction(part, copy);
  return ref;
}

/** A page object that inherits nothing, so that it can have any parent. */
export function copyPage(part: Part, page: PdfDict, annotations: readonly Annotation[], target: ObjectStore): PdfDict {
  const { selection, copier } = part;
  const copy = copier.entries(page, REBUILT_KEYS).set('Type', 'Page').set('MediaBox', mediaBoxOf(page));
  for (const key of ['CropBox', 'Rotate'] as const)
    copy.set(key, copier.copy(inherited(page, key) ?? null) ?? undefined);
  copy.set('Resources', copier.resources(page, inherited(page, 'Resources') ?? null) ?? new PdfDict());
  const contents = contentsOf(page).map((stream) => copier.copy(stream, true));
  copy.set('Contents', contents.length > 1 ? contents : contents[0]);
  // An editor's private data may hold the whole document.
  if (!selection.isWhole) copy.delete('PieceInfo');
  const refs = annotations.map(
    ({ value, excerpt }) => excerpt?.copy(part, target) ?? copyAnnotation(part, page, asDict(value) as PdfDict),
  );
  return copy.set('Annots', refs.length > 0 ? refs : undefined);
}
