import { at, PdfError, within } from '../../base/error.js';
import { shownAppearance } from '../../document/annotations.js';
import { checkDocument, documentOf } from '../../document/arguments.js';
import type { PdfDocument } from '../../document/document.js';
import type { PdfPage } from '../../document/page.js';
import { TargetReader } from '../../document/read-outline.js';
import type { PdfDict } from '../../object/dict.js';
import { array, validate } from '../../ops/schema/schema.js';
import { bakeAnnotations } from '../bake.js';
import { detachAnnotations } from '../detach.js';
import { transact } from '../edit.js';
import { annotationsOn, canvasAsSeen, isVisible } from '../placement.js';
import { type AnnotationInit, annotation } from '../schema/annotations.js';
import { createAnnotation, withFiles } from './create.js';
import { type Annotation, describeAnnotation, dictOfAnnotation } from './describe.js';
import { paintAnnotation } from './paint.js';

/** Widgets belong to the form, and a pop-up is only the window of another annotation. */
const UNLISTED = /^(Widget|Popup)$/;
/** Flattening these would lose what they are for. A redaction mark would hide text that is still there. */
const FUNCTIONAL = /^(Link|FileAttachment|Sound|Movie|Screen|RichMedia|3D|Redact)$/;

function listedOn(page: PdfPage): PdfDict[] {
  return annotationsOn(page).filter((dict) => !UNLISTED.test(dict.name('Subtype') ?? ''));
}

function dictsOf(document: PdfDocument, annotations: readonly Annotation[]): Set<PdfDict> {
  if (!Array.isArray(annotations)) throw new PdfError('invalid-argument', 'give a list of what getAnnotations gave');
  const present = new Set(document.pages.flatMap(listedOn));
  return new Set(
    annotations.map((item, i) => {
      const dict = dictOfAnnotation.get(item);
      if (dict && present.has(dict)) return dict;
      const reason = 'this is not an annotation of the document; pass those that getAnnotations gives';
      throw new PdfError('invalid-argument', reason, { path: `annotations[${i}]` });
    }),
  );
}

/** The annotations of a document or of one page, but not the widgets of form fields. */
export async function getAnnotations(source: PdfDocument | PdfPage): Promise<Annotation[]> {
  const document = documentOf(source);
  await document.turn;
  await document.settlePages();
  const targets = new TargetReader(document);
  return document.pages.flatMap((page, index) =>
    source === document || source === page
      ? listedOn(page).map((dict) => describeAnnotation(page, index + 1, dict, targets))
      : [],
  );
}

/** Adds annotations, each with an appearance, to the page as a viewer shows it. A call that fails adds none. */
export async function addAnnotations(page: PdfPage, annotations: readonly AnnotationInit[]): Promise<void> {
  const canvas = canvasAsSeen(page);
  return page.document.inTurn(async () => {
    const inits = await within('annotations', () => withFiles(validate(array(annotation), annotations)));
    await transact(page.document, (edit) => {
      for (const [i, init] of inits.entries()) at(`annotations[${i}].data`, () => createAnnotation(edit, canvas, init));
    });
  });
}

/** Removes annotations that `getAnnotations` gave, with their pop-ups and the replies to them. */
export async function removeAnnotations(document: PdfDocument, annotations: readonly Annotation[]): Promise<void> {
  checkDocument(document);
  return document.inTurn(async () => {
    await document.settle();
    await transact(document, (edit) => detachAnnotations(edit, dictsOf(document, annotations)));
  });
}

/** Makes annotations part of their pages. By default it takes all but links, files, media and redaction marks. */
export async function flattenAnnotations(document: PdfDocument, annotations?: readonly Annotation[]): Promise<void> {
  checkDocument(document);
  return document.inTurn(async () => {
    await document.settle();
    await transact(document, (edit) => {
      const usual = (): PdfDict[] =>
        document.pages.flatMap(listedOn).filter((dict) => !FUNCTIONAL.test(dict.name('Subtype') ?? ''));
      const dicts = annotations ? dictsOf(document, annotations) : new Set(usual());
      for (const dict of dicts) {
        // A note that replies to another is shown in that one's window, and not on the page.
        if (!isVisible(dict) || dict.dict('AP')?.has('N') || dict.has('IRT')) continue;
        paintAnnotation(edit, dict);
        if (shownAppearance(dict) || !dict.has('Rect')) continue;
        dicts.delete(dict);
        const message = `a ${dict.name('Subtype')} annotation has no appearance to flatten, so it is left as it is`;
        document.library.warn({ code: 'not-flattened', message });
      }
      bakeAnnotations(edit, dicts);
      detachAnnotations(edit, dicts);
    });
  });
}
