import { PdfError } from '../base/error.js';
import { Job, type JobOptions } from '../base/job.js';
import { whenLoaded } from '../base/lazy.js';
import { PdfDocument } from '../document/document.js';
import { PdfPage } from '../document/page.js';

export function documentOf(source: PdfPage | PdfDocument): PdfDocument {
  if (source instanceof PdfDocument) return source;
  if (source instanceof PdfPage) return source.document;
  throw new PdfError('invalid-argument', 'expected a page or a document; open the bytes of a file with loadPdf first');
}

/** Calls `read` for a page, or for each page of a document. It is called again if it throws `NotLoaded`. */
export async function readPages<T>(
  source: PdfPage | PdfDocument,
  stage: string,
  options: JobOptions | undefined,
  read: (page: PdfPage, number: number) => T,
): Promise<T[]> {
  const document = documentOf(source);
  const job = new Job(options ?? {});
  await document.settlePages();
  await whenLoaded(() => document.library.fonts.write());
  const pages = source instanceof PdfPage ? [source] : [...document.pages];
  const first = source instanceof PdfPage ? document.pages.indexOf(source) : 0;
  const results: T[] = [];
  for (const [index, page] of pages.entries()) {
    results.push(await whenLoaded(() => read(page, first + index + 1)));
    await job.step(stage, index + 1, pages.length);
  }
  return results;
}
