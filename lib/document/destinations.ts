import { asDict } from '../object/dict.js';
import { isArray, type PdfArray, type PdfValue, resolve } from '../object/value.js';
import { explicitDestination } from '../ops/link.js';
import { type PageView, pageView } from '../ops/schema/link.js';
import { record, validate } from '../ops/schema/schema.js';
import type { PdfDocument } from './document.js';
import { addNamedEntries, namedEntries } from './name-tree.js';

/** The explicit destination for each name, from the name tree and from PDF 1.1's dictionary (ISO 32000 12.3.2.3). */
export function destinationsOf({ catalog }: PdfDocument): Map<string, PdfArray> {
  const destinations = new Map<string, PdfArray>();
  const add = (name: string, value: PdfValue): void => {
    const explicit = asDict(value)?.get('D') ?? resolve(value);
    if (isArray(explicit)) destinations.set(name, explicit);
  };
  for (const [name, value] of catalog.dict('Dests') ?? []) add(name, value);
  for (const [name, value] of namedEntries(catalog, 'Dests')) add(name.text, value);
  return destinations;
}

/** Names places in the document, for links, bookmarks and URL fragments to lead to. */
export function addDestinations(document: PdfDocument, destinations: Readonly<Record<string, PageView>>): void {
  const entries = Object.entries(validate(record(pageView), destinations));
  const explicit = entries.map(([name, view]): [string, PdfValue] => [
    name,
    explicitDestination(document.library, view),
  ]);
  addNamedEntries(document.objects, 'Dests', explicit);
}
