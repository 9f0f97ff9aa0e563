import { createPdf, mergePdfs } from 'platen-pdf';
import { saveConforming } from 'platen-pdf/conformance';
import { expect, test } from 'vitest';
import { notoSans } from '../fixtures/index.js';
import { hasVerapdf, verapdf } from '../judges/index.js';

async function conforming(text: string) {
  const doc = createPdf({ title: text });
  const { id: font } = await doc.addFont(notoSans());
  doc.addPage().draw([{ type: 'draw-text', data: { text, x: 50, y: 50, font } }]);
  return saveConforming(doc, 'pdf/a-2b');
}

test.skipIf(!hasVerapdf)('veraPDF accepts a merge of two PDF/A-2b files', { timeout: 600_000 }, async () => {
  const merged = await (await mergePdfs([await conforming('One'), await conforming('Two')])).save();
  expect(verapdf('pdf/a-2b', { merged })).toEqual({ merged: [] });
});
