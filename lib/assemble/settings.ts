import { CLAIM_KEYS } from '../document/claims.js';
import type { Metadata } from '../document/metadata.js';
import { PdfDict } from '../object/dict.js';
import type { Feature, Part, Target } from './feature.js';

/** The catalog's entries that say how the document opens. */
const CATALOG_KEYS = /^(ViewerPreferences|PageMode|PageLayout|OpenAction|URI|Extensions|AA)$/;

/** Gives a new document the metadata and viewer settings of its first source. */
export class Settings implements Feature {
  readonly #target: Target;
  #first: { catalog: PdfDict; info: PdfDict; metadata: Metadata } | undefined;

  constructor(target: Target) {
    this.#target = target;
  }

  add({ selection: { document }, copier }: Part): void {
    if (this.#first) return;
    const others = new Set([...document.catalog.keys()].filter((key) => !CATALOG_KEYS.test(key)));
    const catalog = copier.entries(document.catalog, others);
    if (catalog.dict('OpenAction')?.name('S') === 'GoTo' && !catalog.dict('OpenAction')?.has('D'))
      catalog.delete('OpenAction');
    // It counts the pages of the source.
    catalog.dict('ViewerPreferences')?.delete('PrintPageRange');
    const info = copier.entries(document.objects.trailer.dict('Info') ?? new PdfDict(), new Set(CLAIM_KEYS));
    this.#first = { catalog, info, metadata: document.metadata };
  }

  commit(): void {
    if (!this.#first) return;
    const { document } = this.#target;
    const { catalog, info, metadata } = this.#first;
    const { producer } = document.metadata;
    for (const [key, value] of catalog) document.catalog.set(key, value);
    for (const [key, value] of info) document.objects.trailer.dict('Info')?.set(key, value);
    document.info.set({ ...metadata, producer });
  }
}
