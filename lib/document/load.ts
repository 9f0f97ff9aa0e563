import { type BytesInput, copyBytes } from '../base/bytes.js';
import { PdfError, type PdfWarning, type Warn } from '../base/error.js';
import { Job, type JobOptions } from '../base/job.js';
import { limitsFrom } from '../base/limits.js';
import { checkOptions, JOB_OPTIONS } from '../base/options.js';
import { PdfDict } from '../object/dict.js';
import { mapLeaves } from '../object/map.js';
import { ObjectStore } from '../object/store.js';
import { PdfRef } from '../object/value.js';
import { type OpenedFile, openFile } from '../reader/open.js';
import { DOCUMENT_OPTIONS, type DocumentOptions } from './create.js';
import { PdfDocument } from './document.js';
import { readXmpProperty } from './load-metadata.js';
import { hasFirstPage, readPages } from './load-pages.js';
import { shiftPageLabels } from './page-labels.js';
import { PDF_VERSIONS, type PdfVersion } from './save/options.js';
import { Origin } from './save/origin.js';

export interface LoadOptions extends DocumentOptions, JobOptions {
  /** The user or the owner password. The empty one is always tried. */
  password?: string;
}

const LOAD_OPTIONS: readonly string[] = ['password', ...DOCUMENT_OPTIONS, ...JOB_OPTIONS];

/** Opens a PDF file. Objects are parsed when they are first needed, and each repair becomes a warning. */
export async function loadPdf(input: BytesInput, options: LoadOptions = {}): Promise<PdfDocument> {
  checkOptions(options, LOAD_OPTIONS);
  const { password, missingGlyph } = options;
  if (password !== undefined && typeof password !== 'string') {
    throw new PdfError('invalid-argument', 'give the password as a string', { path: 'password' });
  }
  const job = new Job(options);
  const limits = limitsFrom(options.limits);
  const bytes = await copyBytes(input, 'the PDF');
  const early: PdfWarning[] = [];
  let warn: Warn = (warning) => early.push(warning);
  const opened = await openFile(bytes, { password, limits, warn: (warning) => warn(warning) });

  const store = new ObjectStore(limits);
  adopt(store, opened, warn);
  const document: PdfDocument = new PdfDocument(store, { missingGlyph }, () => readPages(document));
  warn = (warning) => document.library.warn(warning);
  for (const warning of early) warn(warning);
  document.version = versionOf(opened.version, document.catalog.name('Version'));
  document.info.readXmp = readXmpProperty;
  document.onInserted = shiftPageLabels;
  document.origin = new Origin(opened, store.trailer, document.version);
  const isEmpty = document.catalog.dict('Pages')?.array('Kids')?.length === 0;
  if (!isEmpty && !hasFirstPage(document.catalog) && document.tree.count === 0) {
    throw new PdfError('invalid-pdf', 'the PDF has no pages; it is cut short or damaged beyond repair');
  }
  await job.step('load', 1, 1);
  return document;
}

function adopt(store: ObjectStore, { file, trailer }: OpenedFile, warn: Warn): void {
  store.source = file;
  file.lendTo(store);
  store.trailer = mapLeaves(trailer, (leaf) => (leaf instanceof PdfRef ? file.lend(leaf.id) : leaf)) as PdfDict;
  // The document's objects are decrypted; `save` decides how the next file is encrypted.
  store.trailer.delete('Encrypt');
  if (store.trailer.dict('Root')) return;
  warn({ code: 'catalog-repaired', message: 'the file has no catalog; a new one is made' });
  store.trailer.set('Root', store.add(new PdfDict({ Type: 'Catalog' })));
}

/** The catalog may raise the header's version (ISO 32000 7.2.2). */
function versionOf(header: string, catalog = ''): PdfVersion {
  const stated = /^\d\.\d$/.test(catalog) && catalog > header ? catalog : header;
  return PDF_VERSIONS.find((version) => version >= stated) ?? '2.0';
}
