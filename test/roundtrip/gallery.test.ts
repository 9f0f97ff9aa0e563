import { renderPdf, toJson } from 'platen-pdf';
import { expect, it } from 'vitest';
import { EXAMPLES, openExample } from '../../playground/gallery/examples.js';
import { differingShare, mupdf, qpdfCheck } from '../judges/index.js';
import { documentOf } from '../playground/gallery.js';

it.each(EXAMPLES)('the example "$name" renders the same after toJson', async (example) => {
  const document = await documentOf(await openExample(example));
  const copy = await renderPdf(JSON.stringify(await toJson(document)));
  const pdf = await document.save();
  expect(await qpdfCheck(copy)).toEqual([]);
  for (const page of document.pages.keys()) {
    expect(differingShare(await mupdf.render(pdf, { page }), await mupdf.render(copy, { page }))).toBe(0);
    expect(await mupdf.text(copy, { page })).toBe(await mupdf.text(pdf, { page }));
  }
});
