// Draws the appearances of annotations into the content of their pages (ISO 32000 12.5.5).

import { type Box, IDENTITY, rectOf } from '../base/geometry.js';
import { shownAppearance } from '../document/annotations.js';
import type { PdfPage } from '../document/page.js';
import { PageContent } from '../document/page-content.js';
import { asBox } from '../document/page-geometry.js';
import { asStream, type PdfDict, type PdfStream } from '../object/dict.js';
import type { Op } from '../ops/schema/ops.js';
import type { StructureTag } from '../ops/schema/tag.js';
import { asPicture, isBlank, showsText } from './appearance.js';
import type { Edit } from './edit.js';
import { annotationsOn, isVisible, uprightMatrix } from './placement.js';

/** An appearance may lack entries that viewers supply, and that a form XObject in a page needs. */
function complete(edit: Edit, { dict }: PdfStream): void {
  if (dict.name('Subtype') !== 'Form') edit.assign(dict, { Type: 'XObject', Subtype: 'Form' });
  const defaults = edit.document.catalog.dict('AcroForm')?.raw('DR');
  if (!dict.dict('Resources') && defaults) edit.assign(dict, { Resources: defaults });
}

/** What screen readers make of it in a tagged document. */
function tagOf({ document }: Edit, annotation: PdfDict, appearance: PdfStream): StructureTag {
  if (!annotation.has('StructParent')) return { tag: 'Artifact' };
  if (showsText(document.library, appearance)) return { tag: 'P' };
  const isOff = annotation.name('Subtype') === 'Widget' && (annotation.name('AS') ?? 'Off') === 'Off';
  const alt =
    annotation.text('Contents') ?? (annotation.dict('Parent') ?? annotation).text('TU') ?? annotation.text('TU');
  return isOff || !alt ? { tag: 'Artifact' } : { tag: 'Figure', alt };
}

function opsOf(edit: Edit, page: PdfPage, annotation: PdfDict): Op[] {
  const { library, catalog } = edit.document;
  const entry = isVisible(annotation) ? shownAppearance(annotation) : undefined;
  const [appearance, box] = [asStream(entry), asBox(annotation.raw('Rect'))];
  if (!appearance || !box || isBlank(library, appearance)) return [];
  const id = asPicture(library, entry);
  if (!id) return [];
  complete(edit, appearance);
  let ops: Op[] = [{ type: 'draw-image', data: { id, ...rectOf(box) } }];
  const transform = uprightMatrix(page, annotation, box);
  if (transform) ops = [{ type: 'draw-group', data: { transform, ops } }];
  const layer = annotation.dict('OC');
  if (layer) {
    const layerId = library.layers.define(undefined, 'layer', () => [annotation.ref('OC') ?? library.intern(layer)]);
    ops = [{ type: 'begin-layer', data: { layerId } }, ...ops, { type: 'end-layer' }];
  }
  if (!catalog.dict('StructTreeRoot')) return ops;
  return [{ type: 'begin-tag', data: tagOf(edit, annotation, appearance) }, ...ops, { type: 'end-tag' }];
}

/** What stays an annotation is painted over the page, also where it lay under what is flattened. */
function warnIfCovered({ document }: Edit, all: readonly PdfDict[], baked: ReadonlySet<PdfDict>): void {
  const below: Box[] = [];
  for (const dict of all) {
    const box = isVisible(dict) && dict.name('Subtype') !== 'Link' && shownAppearance(dict) && asBox(dict.raw('Rect'));
    if (!box) continue;
    const [x, y] = [(box[0] + box[2]) / 2, (box[1] + box[3]) / 2];
    if (!baked.has(dict)) below.push(box);
    else if (below.some(([left, bottom, right, top]) => left < x && x < right && bottom < y && y < top)) {
      const message = 'an annotation that lay under a flattened one now covers it; flatten that annotation first';
      document.library.warn({ code: 'flattened-under', message });
    }
  }
}

/** The annotations stay on their pages. It may throw `NotLoaded`. */
export function bakeAnnotations(edit: Edit, annotations: ReadonlySet<PdfDict>): void {
  const { library, pages } = edit.document;
  for (const page of pages) {
    const ops = annotationsOn(page).flatMap((dict) => (annotations.has(dict) ? opsOf(edit, page, dict) : []));
    if (ops.length === 0) continue;
    warnIfCovered(edit, annotationsOn(page), annotations);
    // Content of its own, as `page.draw` would go on in whatever state the last call left.
    const content = new PageContent(library, edit.save(page.dict));
    content.draw(ops, { view: IDENTITY, path: '' }, page.ref)();
    // Writing tags the page's untagged annotations, and these are about to go.
    const all = page.dict.raw('Annots');
    page.dict.set('Annots', []);
    content.write(page.ref);
    page.dict.set('Annots', all);
  }
}
