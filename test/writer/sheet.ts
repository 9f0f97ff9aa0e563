import { Content, Pdf } from 'platen-pdf/writer';
import { expectColors as expectColorsWithin } from '../ops/draw.js';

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

export { BLACK, BLUE, RED, WHITE } from '../ops/draw.js';
export const GREEN = [0, 255, 0];

/** With the room that readers need for shadings and colour management. */
export const expectColors = (bytes, points, readers?) => expectColorsWithin(bytes, points, { tolerance: 29, readers });
