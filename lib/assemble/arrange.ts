import { PdfError } from '../base/error.js';
import { boxOf, type Rect, transformBox } from '../base/geometry.js';
import { checkDocument, checkPage } from '../document/arguments.js';
import type { PdfDocument } from '../document/document.js';
import type { PdfPage } from '../document/page.js';
import { asBox, mediaBoxOf, viewportOf } from '../document/page-geometry.js';
import { checkIndex, pagesAt } from './arguments.js';
import { labelsOf, writeLabels } from './labels.js';

/** Puts the pages in a new order, given as each one's present index. Links, bookmarks and labels follow them. */
export function reorderPages(document: PdfDocument, order: readonly number[]): void {
  const pages = pagesAt(document, order, 'order');
  const { length } = document.pages;
  if (pages.length !== length || new Set(pages).size !== length) {
    const cure = 'removePages and copyPages drop and repeat pages';
    throw new PdfError('invalid-argument', `list each of the ${length} pages once; ${cure}`, { path: 'order' });
  }
  const labels = labelsOf(document);
  document.tree.splice(0, length, pages);
  writeLabels(document, labels);
}

/** Moves the page at index `from`, so that its index becomes `to`. */
export function movePage(document: PdfDocument, from: number, to: number): void {
  checkDocument(document);
  const order = document.pages.map((_, index) => index);
  checkIndex(from, order.length - 1, 'from');
  checkIndex(to, order.length - 1, 'to');
  order.splice(to, 0, ...order.splice(from, 1));
  reorderPages(document, order);
}

/** Turns a page further clockwise, with all that is on it. */
export function rotatePage(page: PdfPage, degrees: number): void {
  checkPage(page);
  if (typeof degrees !== 'number' || degrees % 90 !== 0) {
    const reason = `a page cannot turn by ${String(degrees)} degrees; give a multiple of 90`;
    throw new PdfError('invalid-argument', reason, { path: 'degrees' });
  }
  page.dict.set('Rotate', (page.rotation + (degrees % 360) + 360) % 360);
}

/** Shows only a rectangle of the page, given as a viewer shows the page now. What lies outside stays in the file. */
export function cropPage(page: PdfPage, rect: Rect): void {
  checkPage(page);
  const media = mediaBoxOf(page.dict);
  const wanted = rect ? asBox(transformBox(viewportOf(page.dict).matrix, boxOf(rect))) : undefined;
  const box = wanted?.map((edge, i) => (i < 2 ? Math.max : Math.min)(edge, media[i]));
  if (!box || box[0] >= box[2] || box[1] >= box[3]) {
    const cure = `give an x, y, width and height within its ${page.width} by ${page.height} points`;
    throw new PdfError('invalid-argument', `the rectangle covers nothing of the page; ${cure}`, { path: 'rect' });
  }
  page.dict.set('CropBox', box);
}
