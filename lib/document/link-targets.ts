import { unknownName } from '../base/spelling.js';
import type { PdfDocument } from './document.js';

/** Warns of each page and named destination that a link or a bookmark leads to and the document lacks. */
export async function checkLinkTargets(document: PdfDocument, pageCount: number): Promise<void> {
  const { tree, library } = document;
  for (const number of tree.promised.keys()) {
    const message = `a link or bookmark leads to page ${number}, but the last page is ${pageCount}`;
    library.warn({ code: 'dead-link', message });
  }
  if (library.wantedDestinations.size === 0) return;
  const { destinationsOf } = await import('./destinations.js');
  const defined = destinationsOf(document);
  for (const name of library.wantedDestinations) {
    if (!defined.has(name))
      library.warn({ code: 'dead-link', message: unknownName('destination', name, defined.keys()) });
  }
}
