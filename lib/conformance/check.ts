import type { BytesInput } from '../base/bytes.js';
import { PdfError } from '../base/error.js';
import { Job, type JobOptions } from '../base/job.js';
import type { Limits } from '../base/limits.js';
import { checkOptions, JOB_OPTIONS } from '../base/options.js';
import type { PdfDocument } from '../document/document.js';
import { loadPdf } from '../document/load.js';
import type { PdfFile } from '../reader/file.js';
import { checkDocumentActions } from './checks/actions.js';
import { checkAttachments } from './checks/attachments.js';
import { checkCatalog } from './checks/catalog.js';
import { checkOutputIntents } from './checks/color.js';
import { checkFile } from './checks/file.js';
import { checkMetadata } from './checks/metadata.js';
import { checkObjects } from './checks/objects.js';
import { checkPage } from './checks/pages.js';
import { checkSignatures } from './checks/signatures.js';
import { checkStructure } from './checks/structure.js';
import { Inspection, type Violation } from './inspection.js';
import { type Standard, type StandardName, standardOf, standardsOf } from './standards.js';

export interface CheckOptions extends JobOptions {
  password?: string;
  limits?: Partial<Limits>;
}

/** How deep PDF files may be attached to one another. */
const MAX_ATTACHMENT_NESTING = 4;

async function isArchival(bytes: Uint8Array, limits: Limits, job: Job, depth: number): Promise<boolean> {
  try {
    for (const name of depth < MAX_ATTACHMENT_NESTING ? ['pdf/a-2b', 'pdf/a-1b'] : []) {
      const { violations } = await inspect(await loadPdf(bytes, { limits }), standardOf(name), job, depth + 1);
      if (violations.length === 0) return true;
    }
  } catch (error) {
    if (!(error instanceof PdfError) || error.code === 'aborted') throw error;
  }
  return false;
}

/** Checks a document that was loaded and not edited. */
export async function inspect(document: PdfDocument, standard: Standard, job: Job, depth = 0): Promise<Inspection> {
  const { pages, objects } = document;
  const file = objects.source as PdfFile;
  const inspection = new Inspection(document, standard);
  checkFile(inspection, file);
  checkObjects(inspection, file);
  checkCatalog(inspection);
  checkMetadata(inspection);
  checkOutputIntents(inspection);
  checkDocumentActions(inspection);
  checkSignatures(inspection, file.bytes);
  await checkAttachments(inspection, (bytes) => isArchival(bytes, objects.limits, job, depth));
  for (const [index, page] of pages.entries()) {
    inspection.position = { page: index + 1 };
    await checkPage(inspection, page.dict);
    await job.step('check', index + 1, pages.length);
  }
  checkStructure(inspection);
  return inspection;
}

/** Lists the ways in which a PDF file breaks a standard, or several. An empty list means that it passes. */
export async function checkConformance(
  input: BytesInput,
  standard: StandardName | readonly StandardName[],
  options: CheckOptions = {},
): Promise<Violation[]> {
  checkOptions(options, ['password', 'limits', ...JOB_OPTIONS]);
  const standards = standardsOf(standard);
  const job = new Job(options);
  const { password, limits, signal } = options;
  const document = await loadPdf(input, { password, limits, signal });
  let violations: Violation[] = [];
  for (const one of standards) violations = violations.concat((await inspect(document, one, job)).violations);
  return violations;
}
