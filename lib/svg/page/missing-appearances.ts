// Viewers draw annotations and fields that come without an appearance. So does this, on a copy of the page.
import { extractPages } from '../../assemble/merge.js';
import { PdfError } from '../../base/error.js';
import { whenLoaded } from '../../base/lazy.js';
import type { PdfPage } from '../../document/page.js';
import { paintAnnotation } from '../../forms/annotations/paint.js';
import { Edit } from '../../forms/edit.js';
import { FieldTree } from '../../forms/fields/tree.js';
import { annotationsOn } from '../../forms/placement.js';
import { refreshField } from '../../forms/widgets/refresh.js';
import { lacksAppearance } from './annotations.js';

export async function withAppearances(page: PdfPage): Promise<PdfPage> {
  const index = page.document.pages.indexOf(page);
  if (index < 0) return page;
  const copy = await extractPages(page.document, [index], { limits: page.document.objects.limits });
  await copy.settle();
  const attempt = async (paint: (edit: Edit) => void): Promise<void> => {
    try {
      await whenLoaded(() => copy.library.undo.atomically(() => paint(new Edit(copy))));
    } catch (error) {
      // It stays without an appearance, which drawing the page reports.
      if (!(error instanceof PdfError)) throw error;
    }
  };
  const tree = new FieldTree(copy);
  for (const field of tree.fields) await attempt((edit) => refreshField(edit, tree, field, []));
  for (const annotation of annotationsOn(copy.pages[0]).filter(lacksAppearance)) {
    await attempt((edit) => paintAnnotation(edit, annotation));
  }
  await copy.settle();
  return copy.pages[0];
}
