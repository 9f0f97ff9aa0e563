// Forms as other producers write them, in PDF syntax, and what other readers make of them.
import { loadPdf } from 'platen-pdf';
import { getForm } from 'platen-pdf/forms';
import { qpdf, qpdfJson, withPdfjs } from '../judges/index.js';

export const stream = (entries: string, content: string) =>
  `<<${entries}/Length ${content.length}>>stream\n${content}\nendstream`;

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
  let text = '%PDF-1.7\n';
  let table = '0 1\n0000000000 65535 f \n';
  for (const [id, object] of all) {
    table += `${id} 1\n${String(text.length).padStart(10, '0')} 00000 n \n`;
    text += `${id} 0 obj\n${object}\nendobj\n`;
  }
  const trailer = `trailer<</Root 1 0 R/Size ${10 + objects.length}>>\nstartxref\n${text.length}\n%%EOF\n`;
  return new Uint8Array(Buffer.from(`${text}xref\n${table}${trailer}`, 'latin1'));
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

/** Every object that the trailer leads to, as qpdf writes it. */
export async function syntaxOf(pdf: Uint8Array) {
  const { output } = await qpdf(['--qdf', '--object-streams=disable', 'in.pdf', 'out.pdf'], pdf);
  return Buffer.from(output).toString('latin1');
}

export async function danglingReferences(pdf: Uint8Array) {
  const objects = (await qpdfJson(pdf)).qpdf[1];
  const references = JSON.stringify(objects).match(/(?<=")\d+ \d+ R(?=")/g) ?? [];
  return references.filter((reference) => !objects[`obj:${reference}`] || objects[`obj:${reference}`].value === null);
}
