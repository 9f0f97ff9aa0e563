import { latin1Text } from '../base/bytes.js';
import { PdfDict } from '../object/dict.js';
import type { ObjectStore } from '../object/store.js';
import { PdfString } from '../object/string.js';
import { treeEntries } from '../object/tree.js';
import type { PdfValue } from '../object/value.js';

export { treeEntries };

const MAX_LEAF_ENTRIES = 128;

/** The entries of one of the catalog's name trees, such as `Dests`. */
export function namedEntries(catalog: PdfDict, tree: string): [PdfString, PdfValue][] {
  const entries = treeEntries(catalog.dict('Names')?.dict(tree), 'Names');
  return entries.filter((entry): entry is [PdfString, PdfValue] => entry[0] instanceof PdfString);
}

/** Replaces one of the catalog's name trees. Of entries with equal keys, the last is kept. */
export function setNamedEntries(store: ObjectStore, tree: string, entries: Iterable<[PdfString, PdfValue]>): void {
  const catalog = store.trailer.dict('Root') as PdfDict;
  const byKey = new Map(Array.from(entries, (entry) => [latin1Text(entry[0].bytes), entry]));
  const sorted = [...byKey.keys()].sort().map((key) => byKey.get(key) as [PdfString, PdfValue]);
  if (sorted.length === 0) {
    catalog.dict('Names')?.delete(tree);
    return;
  }
  const leaves: PdfDict[] = [];
  for (let start = 0; start < sorted.length; start += MAX_LEAF_ENTRIES) {
    const pairs = sorted.slice(start, start + MAX_LEAF_ENTRIES);
    leaves.push(new PdfDict({ Limits: [pairs[0][0], pairs[pairs.length - 1][0]], Names: pairs.flat() }));
  }
  const root =
    leaves.length === 1
      ? leaves[0].set('Limits', undefined)
      : new PdfDict({ Kids: leaves.map((leaf) => store.add(leaf)) });
  if (!catalog.dict('Names')) catalog.set('Names', new PdfDict());
  catalog.dict('Names')?.set(tree, store.add(root));
}

/** Adds entries to one of the catalog's name trees, over those with the same keys. */
export function addNamedEntries(store: ObjectStore, tree: string, entries: readonly [string, PdfValue][]): void {
  const added = entries.map(([name, value]): [PdfString, PdfValue] => [PdfString.fromText(name), value]);
  setNamedEntries(store, tree, [...namedEntries(store.trailer.dict('Root') as PdfDict, tree), ...added]);
}
