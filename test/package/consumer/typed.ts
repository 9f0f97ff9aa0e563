import { createPdf, PdfError, renderPdf } from 'platen-pdf';

const doc = createPdf({ title: 'Typed' });
const page = doc.addPage({ size: 'a4' });
page.draw([{ type: 'draw-text', data: { text: 'Hello', x: 50, y: 780, font: 'helvetica', size: 12 } }]);
// @ts-expect-error The op is misspelt.
page.draw([{ type: 'draw-txt', data: { text: 'Hello', x: 50, y: 780 } }]);

export const blob = new Blob([await doc.save(), await renderPdf({ pages: [{ size: 'a4', ops: [] }] })]);
export const codeOf = (error: unknown) => (error instanceof PdfError ? error.code : undefined);
