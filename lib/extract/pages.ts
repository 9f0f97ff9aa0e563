import { Job, type JobOptions } from '../base/job.js';
import { whenLoaded } from '../base/lazy.js';
import { documentOf } from '../document/arguments.js';
import type { PdfDocument } from '../document/document.js';
import { PdfPage } from '../document/page.js';

/** Calls `read` for a page, or for each page of a document. It is called again if it throws `NotLoaded`. */
export async function readPages<T>(
  source: PdfPage | PdfDocument,
  stage: string,
  options: JobOptions,
  read: (page: PdfPage, number: number) => T,
): Promise<T[]> {
  const document = documentOf(source);
  const job = new Job(options);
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
