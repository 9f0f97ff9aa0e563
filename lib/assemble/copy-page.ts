import { contentsOf } from '../document/page-content.js';
import { inherited, mediaBoxOf } from '../document/page-geometry.js';
import { asDict, PdfDict } from '../object/dict.js';
import type { PdfRef, PdfValue } from '../object/value.js';
import type { Copier } from './copier.js';
import { mendAction } from './destinations.js';
import type { Part } from './feature.js';
import { destinationIn } from './selection.js';

const REBUILT_KEYS: ReadonlySet<string> = /* @__PURE__ */ new Set([
  'Parent',
  'Annots',
  'Contents',
  'Resources',
  'DPart',
]);

/** The page's annotations, without the links to pages that are left out. */
export function reserveAnnotations(part: Part, page: PdfDict): PdfValue[] {
  const { selection, copier } = part;
  const survey = copier.graft?.survey;
  const annotations: PdfValue[] = [];
  for (const value of page.array('Annots') ?? []) {
    const isLink = survey?.isLink(survey.idOf(value));
    const dict = isLink ? undefined : asDict(value);
    if (isLink) annotations.push(value);
    if (!dict || selection.fateOf(dict)) continue;
    const subtype = dict.name('Subtype');
    const target = !selection.isWhole && subtype === 'Link' ? selection.pageOf(destinationIn(dict)) : undefined;
    if (selection.fateOf(target) === 'goes' && !copier.refOf(target)) continue;
    if (subtype === 'Widget') part.hasWidgets = true;
    if (!copier.refOf(dict)) copier.reserve(dict);
    annotations.push(value);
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

function copyContents(copier: Copier, page: PdfDict): PdfValue | undefined {
  const own = page.raw('Contents') ?? null;
  const survey = copier.graft?.survey;
  const contents = (survey?.isStream(survey.idOf(own)) ? [own] : contentsOf(page)).map((stream) =>
    copier.copy(stream, true),
  );
  return contents.length > 1 ? contents : contents[0];
}

/** A page object that inherits nothing, so that it can have any parent. */
export function copyPage(part: Part, page: PdfDict, annotations: readonly PdfValue[]): PdfDict {
  const { selection, copier } = part;
  const { graft } = copier;
  const copy = copier.entries(page, REBUILT_KEYS).set('Type', 'Page').set('MediaBox', mediaBoxOf(page));
  for (const key of ['CropBox', 'Rotate'] as const)
    copy.set(key, copier.copy(inherited(page, key) ?? null) ?? undefined);
  const own = page.raw('Resources');
  // Asking what it inherits would parse them.
  const resources = graft?.survey.isDictionary(graft.survey.idOf(own)) ? own : inherited(page, 'Resources');
  copy.set('Resources', copier.resources(page, resources ?? null) ?? new PdfDict());
  copy.set('Contents', copyContents(copier, page));
  // An editor's private data may hold the whole document.
  if (!selection.isWhole) copy.delete('PieceInfo');
  const refs = annotations.map((value) =>
    graft?.copyLink(graft.survey.idOf(value))
      ? copier.copy(value)
      : copyAnnotation(part, page, asDict(value) as PdfDict),
  );
  return copy.set('Annots', refs.length > 0 ? refs : undefined);
}
