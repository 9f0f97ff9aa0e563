import { at, PdfError } from '../base/error.js';
import { checkDocument } from '../document/arguments.js';
import type { PdfDocument } from '../document/document.js';
import type { PdfPage } from '../document/page.js';

export function checkIndex(index: number, last: number, path: string): void {
  if (Number.isInteger(index) && index >= 0 && index <= last) return;
  const cure = last < 0 ? 'the document has no pages' : `pages count from 0, so give a whole number from 0 to ${last}`;
  throw new PdfError('invalid-argument', `there is no page at index ${String(index)}; ${cure}`, { path });
}

export function pagesAt(document: PdfDocument, indexes: readonly number[], path: string): PdfPage[] {
  checkDocument(document);
  if (!Array.isArray(indexes))
    throw new PdfError('invalid-argument', 'give a list of page indexes, such as [0, 2]', { path });
  const { pages } = document;
  return Array.from(indexes, (index, i) => {
    at(path, () => checkIndex(index, pages.length - 1, `[${i}]`));
    return pages[index];
  });
}
