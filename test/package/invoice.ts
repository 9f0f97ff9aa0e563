import { expect } from 'vitest';
import { colorAt, colorDistance, mupdf, qpdfCheck, withMupdf } from '../judges/index.js';

/** Has outside readers confirm the text, the logo and the link of the sample invoice. */
export async function expectInvoice(pdf: Uint8Array): Promise<void> {
  expect(await qpdfCheck(pdf)).toEqual([]);
  expect(await mupdf.text(pdf)).toMatch(/Invoice 2041[\s\S]*Office fittings[\s\S]*€1,240\.00/);
  const picture = await mupdf.render(pdf);
  expect(colorDistance(colorAt(picture, 505, 770), [240, 140, 30])).toBeLessThan(8);
  expect(colorAt(picture, 467, 732)).toEqual([255, 255, 255]);
  const links = await withMupdf(pdf, (doc) =>
    doc
      .loadPage(0)
      .getLinks()
      .map((link) => link.getURI()),
  );
  expect(links).toEqual(['https://example.com/pay']);
}
