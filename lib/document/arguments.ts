import { isBytesInput } from '../base/bytes.js';
import { PdfError } from '../base/error.js';
import { describeValue } from '../base/spelling.js';
import { PdfDocument } from './document.js';
import { PdfPage } from './page.js';

function refuse(value: unknown, wanted: string, cure: string): never {
  const isPage = value instanceof PdfPage;
  const found = isBytesInput(value) ? 'bytes' : isPage ? 'a page' : value instanceof PdfDocument ? 'a document' : '';
  throw new PdfError('invalid-argument', `expected ${wanted}, but found ${found || describeValue(value)}; ${cure}`);
}

export function checkDocument(document: PdfDocument): void {
  if (!(document instanceof PdfDocument)) refuse(document, 'a document', 'pass what createPdf or loadPdf gives');
}

export function checkPage(page: PdfPage): void {
  if (!(page instanceof PdfPage)) refuse(page, 'a page', 'pass one of doc.pages, which count from 0');
  page.checkPresent();
}

/** The document itself, or that of a page. */
export function documentOf(source: PdfPage | PdfDocument): PdfDocument {
  if (source instanceof PdfDocument) return source;
  if (!(source instanceof PdfPage)) {
    refuse(source, 'a page or a document', 'pass what loadPdf gives, or one of its pages, which count from 0');
  }
  source.checkPresent();
  return source.document;
}
