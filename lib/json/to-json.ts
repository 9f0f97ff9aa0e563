import { PdfError } from '../base/error.js';
import { Job, type JobOptions } from '../base/job.js';
import { PdfDocument } from '../document/document.js';
import type { DocumentJson } from './schema.js';

/** Turns a document into op JSON that `renderPdf` turns back into the same pages. docs/converting.md describes it. */
export async function toJson(document: PdfDocument, options: JobOptions = {}): Promise<DocumentJson> {
  if (!(document instanceof PdfDocument)) {
    throw new PdfError('invalid-argument', 'toJson takes a document; open bytes with loadPdf first');
  }
  const job = new Job(options);
  return (await import('./export/document.js')).exportDocument(document, job);
}
