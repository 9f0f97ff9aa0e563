import { asDict, type PdfDict } from '../object/dict.js';
import { nameBytes, nameFromBytes } from '../object/name.js';
import { PdfString } from '../object/string.js';
import { isArray, type PdfArray, type PdfValue, resolve } from '../object/value.js';
import { explicitDestination } from '../ops/link.js';
import { type PageView, pageView } from '../ops/schema/link.js';
import { record, validate } from '../ops/schema/schema.js';
import { checkDocument } from './arguments.js';
import type { PdfDocument } from './document.js';
import { byKey, type NamedEntry, namedEntries, setNameTree } from './name-tree.js';

/** The array that a named destination stands for, which may be wrapped in a dictionary (ISO 32000 12.3.2.3). */
export function explicitOf(value: PdfValue | undefined): PdfArray | undefined {
  const explicit = asDict(value)?.get('D') ?? resolve(value);
  return isArray(explicit) ? explicit : undefined;
}

/** The named destinations, from PDF 1.1's dictionary and then from the name tree. */
export function destinationEntries(catalog: PdfDict): NamedEntry[] {
  const old = Array.from(
    catalog.dict('Dests') ?? [],
    ([name, value]): NamedEntry => [new PdfString(nameBytes(name)), value],
  );
  return [...old, ...namedEntries(catalog, 'Dests')];
}

/** The explicit destination for each name. */
export function destinationsOf({ catalog }: PdfDocument): Map<string, PdfArray> {
  const destinations = new Map<string, PdfArray>();
  const add = (name: string, value: PdfValue): void => {
    const explicit = explicitOf(value);
    if (explicit) destinations.set(name, explicit);
  };
  for (const [name, value] of catalog.dict('Dests') ?? []) add(name, value);
  for (const [name, value] of namedEntries(catalog, 'Dests')) add(name.text, value);
  return destinations;
}

/** Adds named destinations, given as `byKey` does, over those of the same names. */
export function addDestinationEntries(
  { catalog, objects }: PdfDocument,
  entries: ReadonlyMap<string, NamedEntry>,
): void {
  const own = namedEntries(catalog, 'Dests');
  setNameTree(objects, 'Dests', own.length > 0 ? byKey([...own, ...entries.values()]) : entries);
  // Where a file has PDF 1.1's dictionary, some viewers look nowhere else.
  const old = catalog.dict('Dests');
  if (old) for (const [name, value] of entries.values()) old.set(nameFromBytes(name.bytes), value);
}

/** Names places in the document, for links, bookmarks and URL fragments to lead to. */
export function addDestinations(document: PdfDocument, destinations: Readonly<Record<string, PageView>>): void {
  checkDocument(document);
  const entries = Object.entries(validate(record(pageView), destinations));
  const explicit = entries.map(
    ([name, view]): NamedEntry => [PdfString.fromText(name), explicitDestination(document.library, view)],
  );
  addDestinationEntries(document, byKey(explicit));
}
