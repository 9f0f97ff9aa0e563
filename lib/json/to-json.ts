import { Job, type JobOptions } from '../base/job.js';
import { checkOptions, JOB_OPTIONS } from '../base/options.js';
import { checkDocument } from '../document/arguments.js';
import type { PdfDocument } from '../document/document.js';
import type { DocumentJson } from './schema.js';

/** Turns a document into op JSON that `renderPdf` turns back into the same pages. docs/converting.md describes it. */
export async function toJson(document: PdfDocument, options: JobOptions = {}): Promise<DocumentJson> {
  checkDocument(document);
  checkOptions(options, JOB_OPTIONS);
  const job = new Job(options);
  return document.inTurn(async () => (await import('./export/document.js')).exportDocument(document, job));
}
