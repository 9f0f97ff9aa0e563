import { at, within } from '../base/error.js';
import type { PdfDocument } from '../document/document.js';
import type { Resolve } from '../document/file-input.js';
import { array, validate } from '../ops/schema/schema.js';
import { createAnnotation, withFiles } from './annotations/create.js';
import { transact } from './edit.js';
import { addFields, type FieldBatch, setTabOrder, type TabOrder } from './fields/add.js';
import { rawCanvas } from './placement.js';
import { type AnnotationInit, annotation } from './schema/annotations.js';
import { field } from './schema/fields.js';

interface PageJson {
  fields?: unknown;
  annotations?: unknown;
  tabOrder?: TabOrder | null;
}

/** Checks and adds the fields and annotations of op JSON, whose pages the document has already. */
export async function addInteractiveParts(
  document: PdfDocument,
  pages: readonly PageJson[],
  resolve?: Resolve,
): Promise<void> {
  const batches: FieldBatch[] = [];
  const annotations: AnnotationInit[][] = [];
  for (const [i, page] of pages.entries()) {
    const path = `pages[${i}].fields`;
    batches.push({
      canvas: rawCanvas(document.pages[i]),
      fields: at(path, () => validate(array(field), page.fields ?? [])),
      path,
    });
    annotations.push(
      await within(`pages[${i}].annotations`, () =>
        withFiles(validate(array(annotation), page.annotations ?? []), resolve),
      ),
    );
  }
  await transact(document, (edit) => {
    addFields(edit, batches);
    for (const [i, { canvas }] of batches.entries()) {
      setTabOrder(edit, canvas, pages[i].tabOrder);
      for (const [j, init] of annotations[i].entries()) {
        const path = `pages[${i}].annotations[${j}]`;
        document.library.sources.set(
          at(`${path}.data`, () => createAnnotation(edit, canvas, init)),
          path,
        );
      }
    }
  });
}
