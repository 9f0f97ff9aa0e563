import { PDFDocument, StandardFonts } from 'pdf-lib';
import { expect } from 'vitest';
import type { PdfDocument, PdfPage } from '../../lib/index.js';
import { stream as streamOf } from '../fixtures/index.js';
import { mupdf, qpdf, qpdfCheck } from '../judges/index.js';

export const codesOf = (doc: PdfDocument) => doc.warnings.map(({ code }) => code);

export const stream = (data: string | Uint8Array, entries = '') => streamOf(entries, data);

export const saying = (words: string) => stream(`BT /F 12 Tf 20 100 Td (${words}) Tj ET`);

/** One page that says "Hello". */
export const ONE_PAGE: Record<number, string> = {
  1: '<</Type/Catalog/Pages 2 0 R>>',
  2: '<</Type/Pages/Kids[3 0 R]/Count 1>>',
  3: '<</Type/Page/Parent 2 0 R/MediaBox[0 0 200 200]/Contents 4 0 R/Resources<</Font<</F 5 0 R>>>>>>',
  4: saying('Hello'),
  5: '<</Type/Font/Subtype/Type1/BaseFont/Helvetica>>',
};

/** A classic file, as text: `ONE_PAGE` with `changes`. */
export function classic(changes: Record<number, string> = {}, { trailer = '', version = '1.4' } = {}) {
  const objects = { ...ONE_PAGE, ...changes };
  const size = Math.max(...Object.keys(objects).map(Number)) + 1;
  let text = `%PDF-${version}\n`;
  let rows = '';
  for (let id = 0; id < size; id++) {
    rows += objects[id] ? `${String(text.length).padStart(10, '0')} 00000 n \n` : '0000000000 65535 f \n';
    if (objects[id]) text += `${id} 0 obj\n${objects[id]}\nendobj\n`;
  }
  return `${text}xref\n0 ${size}\n${rows}trailer\n<</Size ${size}/Root 1 0 R${trailer}>>\nstartxref\n${text.length}\n%%EOF\n`;
}

/** Pages that say "Page 1" and so on, in a file with object streams. */
export async function report(pageCount = 3) {
  const pdf = await PDFDocument.create({ updateMetadata: false });
  const font = await pdf.embedFont(StandardFonts.Helvetica);
  pdf.setTitle('Quarterly report');
  for (let n = 1; n <= pageCount; n++) pdf.addPage([200, 200]).drawText(`Page ${n}`, { font, x: 20, y: 100, size: 12 });
  return pdf.save();
}

export async function throughQpdf(bytes: Uint8Array, ...args: string[]) {
  const { output, stderr } = await qpdf(['--allow-weak-crypto', ...args, 'in.pdf', 'out.pdf'], bytes);
  if (!output) throw new Error(stderr);
  return output;
}

export function stamp(page: PdfPage) {
  page.draw([{ type: 'draw-text', data: { text: 'Stamp', x: 20, y: 20, font: 'helvetica', size: 12 } }]);
}

/** The file passes qpdf's check, needs no repair in MuPDF, and its first page says `text`. */
export async function expectSound(bytes: Uint8Array, text: string, password = '') {
  expect(await qpdfCheck(bytes, { password })).toEqual([]);
  expect(await mupdf.wasRepaired(bytes, { password })).toBe(false);
  expect(await mupdf.text(bytes, { password })).toBe(text);
}
