// Forms as other producers write them, in PDF syntax, and what other readers make of them.

import { loadPdf } from 'platen-pdf';
import { getForm } from 'platen-pdf/forms';
import { pdfOf, stream } from '../fixtures/index.js';
import { qpdfJson, withPdfjs } from '../judges/index.js';

/** An appearance of 20 x 20 points in one colour. */
export const patch = (rgb: string, entries = '') => stream(`/BBox[0 0 20 20]${entries}`, `${rgb} rg 0 0 20 20 re f`);

export const widget = (x: number, y: number, entries: string, width = 20, height = 20) =>
  `<</Subtype/Widget/F 4/Rect[${x} ${y} ${x + width} ${y + height}]${entries}>>`;

/** One page of 200 x 200 points, which is object 3. `objects` are numbered from 10. */
export function rawPdf(
  objects: string[],
  { annots = '10 0 R', form = `/Fields[${annots}]`, page = '', catalog = '' } = {},
) {
  const all = new Map([
    [1, `<</Type/Catalog/Pages 2 0 R/AcroForm<<${form}>>${catalog}>>`],
    [2, '<</Type/Pages/Kids[3 0 R]/Count 1>>'],
    [3, `<</Type/Page/Parent 2 0 R/MediaBox[0 0 200 200]/Resources<<>>/Annots[${annots}]${page}>>`],
    ...objects.map((object, i) => [10 + i, object] as const),
  ]);
  return pdfOf(Object.fromEntries(all));
}

export async function open(bytes: Uint8Array) {
  const doc = await loadPdf(bytes);
  return { doc, form: getForm(doc) };
}

export const valuesOf = (form: ReturnType<typeof getForm>) =>
  Object.fromEntries(form.fields.map(({ name, value }) => [name, value]));

export const annotationsByPdfjs = (pdf: Uint8Array, page = 1) =>
  withPdfjs(pdf, async (doc) => (await doc.getPage(page)).getAnnotations());

export async function valuesByPdfjs(pdf: Uint8Array) {
  return Object.fromEntries(
    (await annotationsByPdfjs(pdf)).map(({ fieldName, fieldValue }) => [fieldName, fieldValue]),
  );
}

export async function danglingReferences(pdf: Uint8Array) {
  const objects = (await qpdfJson(pdf)).qpdf[1];
  const references = JSON.stringify(objects).match(/(?<=")\d+ \d+ R(?=")/g) ?? [];
  return references.filter((reference) => !objects[`obj:${reference}`] || objects[`obj:${reference}`].value === null);
}
