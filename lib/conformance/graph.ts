import { dictOf, PdfDict, PdfStream } from '../object/dict.js';
import type { ObjectStore } from '../object/store.js';
import { isArray, PdfRef, type PdfValue, resolve } from '../object/value.js';

export interface ObjectIndex {
  /** The dictionaries, streams and arrays that the trailer leads to, each with the indirect object that holds it. */
  numbers: Map<unknown, number>;
  /** The same dictionaries, those of streams among them. */
  dicts: PdfDict[];
}

export function indexObjects(store: ObjectStore): ObjectIndex {
  const index: ObjectIndex = { numbers: new Map(), dicts: [] };
  const stack: [PdfValue, number][] = [[store.trailer, 0]];
  for (let next = stack.pop(); next; next = stack.pop()) {
    const [entry, holder] = next;
    const value = resolve(entry);
    const number = entry instanceof PdfRef ? entry.id : holder;
    const isContainer = value instanceof PdfDict || value instanceof PdfStream || isArray(value);
    if (!isContainer || index.numbers.has(value)) continue;
    index.numbers.set(value, number);
    if (value instanceof PdfDict) index.dicts.push(value);
    const items = value instanceof PdfStream ? [value.dict] : isArray(value) ? value : valuesOf(value);
    for (const item of items) if (typeof item === 'object') stack.push([item, number]);
  }
  return index;
}

export function valuesOf(dict: PdfDict | undefined): PdfValue[] {
  return Array.from(dict ?? [], ([, value]) => value);
}

/** The dictionaries of an entry that holds one or an array of them. */
export function dictsIn(value: PdfValue | undefined): PdfDict[] {
  const direct = resolve(value);
  return (isArray(direct) ? direct : [direct]).flatMap((item) => dictOf(item) ?? []);
}

/** The dictionaries and all that `keys` lead to from them, each once. */
export function reachable(starts: Iterable<PdfDict>, ...keys: string[]): Set<PdfDict> {
  const found = new Set(starts);
  for (const dict of found) for (const key of keys) for (const next of dictsIn(dict.raw(key))) found.add(next);
  return found;
}

/** The nearest of a field and its ancestors that has the key (ISO 32000 12.7.3.1). */
export function fieldHolding(field: PdfDict, key: string): PdfDict | undefined {
  return [...reachable([field], 'Parent')].find((dict) => dict.has(key));
}
