import type { DictEntries, PdfDict } from '../../object/dict.js';
import type { SaveTask } from './save.js';

/** Changes entries of the catalog in the saved file alone. */
export function amendCatalog({ document: { catalog }, standIns }: SaveTask, entries: DictEntries): void {
  standIns.set(catalog, ((standIns.get(catalog) as PdfDict | undefined) ?? catalog.clone()).assign(entries));
}
