import { type BytesInput, equalBytes, readBytes } from '../base/bytes.js';
import { at, PdfError } from '../base/error.js';
import { Job, type JobOptions } from '../base/job.js';
import { checkOptions, JOB_OPTIONS } from '../base/options.js';
import { checkDocument } from '../document/arguments.js';
import { createPdf, DOCUMENT_OPTIONS, type DocumentOptions } from '../document/create.js';
import type { PdfDocument } from '../document/document.js';
import { loadPdf } from '../document/load.js';
import type { PdfPage } from '../document/page.js';
import { PdfFile } from '../reader/file.js';
import { checkIndex, pagesAt } from './arguments.js';
import { Assembly } from './assembly.js';
import { type Load, type OpenSource, openSource, type PdfSource } from './sources.js';

export interface MergeOptions extends DocumentOptions, JobOptions {}

export interface CopyOptions extends JobOptions {
  /** The index that the first copied page gets; the end by default. */
  at?: number;
}

const MERGE_OPTIONS: readonly string[] = [...DOCUMENT_OPTIONS, ...JOB_OPTIONS];

/** The file that each document last copied from, so that taking its pages one at a time opens it once. */
const lastLoaded: WeakMap<PdfDocument, PdfDocument> = /* @__PURE__ */ new WeakMap();

function loader({ limits }: MergeOptions): Load {
  return (bytes, password) => loadPdf(bytes, { password, limits });
}

/** Empties `sources` as it goes, so that what was parsed of each can be freed. */
async function assemble(sources: OpenSource[], { limits, missingGlyph }: MergeOptions, job: Job): Promise<PdfDocument> {
  const total = sources.length;
  if (sources.every(({ pages }) => pages.length === 0)) {
    throw new PdfError('invalid-argument', 'there are no pages to take; give at least one');
  }
  const document = createPdf({ limits, missingGlyph });
  const assembly = new Assembly(document, 0, sources, true);
  for (let source = sources.shift(); source; source = sources.shift()) {
    const current = source;
    at(current.path, () => assembly.add(current));
    await job.step('merge', total - sources.length, total);
  }
  assembly.commit();
  return document;
}

/** Joins PDFs into a new document, with their bookmarks, links, fields, labels, layers, attachments and tags. */
export async function mergePdfs(sources: readonly PdfSource[], options: MergeOptions = {}): Promise<PdfDocument> {
  checkOptions(options, MERGE_OPTIONS);
  if (!Array.isArray(sources)) throw new PdfError('invalid-argument', 'give the PDFs as a list', { path: 'sources' });
  const job = new Job(options);
  const opened: OpenSource[] = [];
  for (const [i, source] of sources.entries()) {
    opened.push(await openSource(source, loader(options), `sources[${i}]`));
    await job.step('load', i + 1, sources.length);
  }
  return assemble(opened, options, job);
}

/** Makes a new document of some pages, given by their indexes from 0, and of all that belongs to them. */
export async function extractPages(
  pdf: BytesInput | PdfDocument,
  pages: readonly number[],
  options: MergeOptions = {},
): Promise<PdfDocument> {
  checkOptions(options, MERGE_OPTIONS);
  const job = new Job(options);
  const source = await openSource(pdf, loader(options), '', true);
  return assemble([{ ...source, pages: pagesAt(source.document, pages, 'pages') }], options, job);
}

/** Makes a document of each list of page indexes, or of every so many pages. */
export async function splitPdf(
  pdf: BytesInput | PdfDocument,
  parts: number | readonly (readonly number[])[] = 1,
  options: MergeOptions = {},
): Promise<PdfDocument[]> {
  checkOptions(options, MERGE_OPTIONS);
  const job = new Job(options);
  const source = await openSource(pdf, loader(options), '', true);
  const lists: PdfPage[][] = [];
  if (Array.isArray(parts))
    for (const [i, part] of parts.entries()) lists.push(pagesAt(source.document, part, `parts[${i}]`));
  else if (typeof parts === 'number' && Number.isInteger(parts) && parts >= 1) {
    for (let first = 0; first < source.pages.length; first += parts)
      lists.push(source.pages.slice(first, first + parts));
  } else {
    throw new PdfError('invalid-argument', 'give the number of pages in each part, or lists of indexes', {
      path: 'parts',
    });
  }
  const documents: PdfDocument[] = [];
  for (const pages of lists) {
    documents.push(await assemble([{ ...source, pages }], options, new Job()));
    await job.step('split', documents.length, lists.length);
  }
  return documents;
}

/** Copies pages into a document, from another or from itself, and gives the copies. */
export async function copyPages(
  document: PdfDocument,
  source: PdfSource,
  options: CopyOptions = {},
): Promise<PdfPage[]> {
  checkDocument(document);
  checkOptions(options, ['at', ...JOB_OPTIONS]);
  const job = new Job(options);
  // The source is opened outside the turn, since it waits for its own, which may be the same.
  const opening = openSource(source, async (input, password) => {
    const bytes = await readBytes(input, 'the PDF');
    const last = lastLoaded.get(document);
    const file = last?.objects.source;
    if (last && !last.encryption && file instanceof PdfFile && equalBytes(file.bytes, bytes)) return last;
    const loaded = await loadPdf(bytes, { password, limits: document.objects.limits });
    lastLoaded.set(document, loaded);
    return loaded;
  });
  opening.catch(() => undefined);
  return document.inTurn(async () => {
    const opened = await opening;
    await document.settlePages();
    // The structure that drawing has built must be in the catalog before more joins it.
    document.library.structure?.write(document.pages);
    await job.step('merge', 0, 1);
    const index = options.at ?? document.pages.length;
    checkIndex(index, document.pages.length, 'at');
    const assembly = new Assembly(document, index, [opened], false);
    assembly.add(opened);
    return assembly.commit();
  });
}
