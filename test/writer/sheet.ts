import { Content, Pdf } from 'platen-pdf/writer';
import { expect } from 'vitest';
import { colorAt, colorDistance, judges, qpdfCheck } from '../judges/index.js';

/** One page of 100 by 100 points. `build` writes objects and content, and gives entries for the page and catalog. */
export function sheet(build) {
  const pdf = new Pdf();
  const [catalog, tree, page, contents] = [pdf.ref(), pdf.ref(), pdf.ref(), pdf.ref()];
  const content = new Content();
  const add = (method, ...rest) => {
    const id = pdf.ref();
    pdf[method](id, ...rest);
    return id;
  };
  const { catalog: catalogEntries, page: pageEntries, ...resources } = build({ pdf, content, add, page }) ?? {};
  pdf.catalog(catalog, { pages: tree, ...catalogEntries });
  pdf.pages(tree, { kids: [page], count: 1 });
  pdf.page(page, { parent: tree, mediaBox: [0, 0, 100, 100], contents, resources, ...pageEntries });
  return pdf.stream(contents, content.finish()).finish();
}

export const RED = [255, 0, 0];
export const GREEN = [0, 255, 0];
export const BLUE = [0, 0, 255];
export const WHITE = [255, 255, 255];
export const BLACK = [0, 0, 0];

/** Every reader shows each `[x, y, colour]`, and qpdf finds no fault. */
export async function expectColors(bytes, points, readers = judges) {
  expect(await qpdfCheck(bytes)).toEqual([]);
  for (const reader of readers) {
    const picture = await reader.render(bytes);
    for (const [x, y, color] of points) {
      const found = colorAt(picture, x, y);
      expect(colorDistance(found, color), `${reader.name} shows ${found} at ${x}, ${y}`).toBeLessThan(30);
    }
  }
}
