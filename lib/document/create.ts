import { type Limits, limitsFrom } from '../base/limits.js';
import { checkOptions } from '../base/options.js';
import { PdfDict } from '../object/dict.js';
import { ObjectStore } from '../object/store.js';
import { PdfString } from '../object/string.js';
import type { DrawingOptions } from '../ops/library.js';
import { PdfDocument } from './document.js';
import { type MetadataInit, metadataFields } from './schema/metadata.js';

/** Taken by every call that makes a document. */
export interface DocumentOptions extends DrawingOptions {
  /** Bounds on what input may ask for. */
  limits?: Partial<Limits>;
}

export const DOCUMENT_OPTIONS: readonly string[] = ['limits', 'missingGlyph'];

export type CreateOptions = MetadataInit & DocumentOptions;

/** Starts a document without pages. */
export function createPdf(options: CreateOptions = {}): PdfDocument {
  checkOptions(options, [...DOCUMENT_OPTIONS, ...Object.keys(metadataFields)]);
  const { limits, missingGlyph, ...metadata } = options;
  const store = new ObjectStore(limitsFrom(limits));
  const Pages = store.add(new PdfDict({ Type: 'Pages', Kids: [], Count: 0 }));
  store.trailer.assign({
    Root: store.add(new PdfDict({ Type: 'Catalog', Pages })),
    Info: store.add(new PdfDict({ Producer: PdfString.fromText('Platen') })),
  });
  return new PdfDocument(store, { missingGlyph }).setMetadata(metadata);
}
