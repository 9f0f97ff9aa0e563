import { latin1Text } from '../base/bytes.js';
import { PdfDict } from '../object/dict.js';
import type { ObjectStore } from '../object/store.js';
import { PdfString } from '../object/string.js';
import { treeEntries } from '../object/tree.js';
import type { PdfRef, PdfValue } from '../object/value.js';

export type NamedEntry = [PdfString, PdfValue];

const MAX_LEAF_ENTRIES = 128;

export function nameTreeEntries(root: PdfDict | undefined): NamedEntry[] {
  return treeEntries(root, 'Names').filter((entry): entry is [PdfString, PdfValue] => entry[0] instanceof PdfString);
}

/** The entries of one of the catalog's name trees, such as `Dests`. */
export function namedEntries(catalog: PdfDict, tree: string): NamedEntry[] {
  return nameTreeEntries(catalog.dict('Names')?.dict(tree));
}

/** The root of a name tree (ISO 32000 7.9.6), whose keys are given with one character per byte. */
export function nameTree(store: ObjectStore, entries: ReadonlyMap<string, NamedEntry>): PdfRef | undefined {
  const keys = [...entries.keys()].sort();
  const leaves: PdfDict[] = [];
  for (let start = 0; start < keys.length; start += MAX_LEAF_ENTRIES) {
    const Names: PdfValue[] = [];
    for (const key of keys.slice(start, start + MAX_LEAF_ENTRIES)) Names.push(...(entries.get(key) as NamedEntry));
    const Limits = keys.length > MAX_LEAF_ENTRIES ? [Names[0], Names[Names.length - 2]] : undefined;
    leaves.push(new PdfDict({ Limits, Names }));
  }
  if (leaves.length < 2) return leaves[0] && store.add(leaves[0]);
  return store.add(new PdfDict({ Kids: leaves.map((leaf) => store.add(leaf)) }));
}

/** Entries by the bytes of their keys. Of entries with equal keys, the last is kept. */
export function byKey<T>(entries: Iterable<[PdfString, T]>): Map<string, [PdfString, T]> {
  const map = new Map<string, [PdfString, T]>();
  for (const entry of entries) map.set(latin1Text(entry[0].bytes), entry);
  return map;
}

/** Replaces one of the catalog's name trees. */
export function setNamedEntries(store: ObjectStore, tree: string, entries: Iterable<NamedEntry>): void {
  setNameTree(store, tree, byKey(entries));
}

export function setNameTree(store: ObjectStore, tree: string, entries: ReadonlyMap<string, NamedEntry>): void {
  const catalog = store.trailer.dict('Root') as PdfDict;
  const root = nameTree(store, entries);
  if (root && !catalog.dict('Names')) catalog.set('Names', new PdfDict());
  catalog.dict('Names')?.set(tree, root);
}

/** Adds entries to one of the catalog's name trees, over those with the same keys. */
export function addNamedEntries(store: ObjectStore, tree: string, entries: readonly [string, PdfValue][]): void {
  const added = entries.map(([name, value]): [PdfString, PdfValue] => [PdfString.fromText(name), value]);
  setNamedEntries(store, tree, [...namedEntries(store.trailer.dict('Root') as PdfDict, tree), ...added]);
}
