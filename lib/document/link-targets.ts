import type { Warn } from '../base/error.js';
import { unknownName } from '../base/spelling.js';
import type { PdfDocument } from './document.js';

/** Reports each page and named destination that a link or a bookmark leads to and the document lacks. */
export async function checkLinkTargets(document: PdfDocument, report: Warn): Promise<void> {
  const { tree, library } = document;
  for (const number of tree.promised.keys()) {
    const message = `a link or bookmark leads to page ${number}, but the last page is ${tree.count}`;
    report({ code: 'dead-link', message });
  }
  if (library.wantedDestinations.size === 0) return;
  const { destinationsOf } = await import('./destinations.js');
  const defined = destinationsOf(document);
  for (const name of library.wantedDestinations) {
    if (!defined.has(name)) report({ code: 'dead-link', message: unknownName('destination', name, defined.keys()) });
  }
}
