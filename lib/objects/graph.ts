import { PdfError } from '../base/error.js';
import { checkLimit } from '../base/limits.js';
import { checkDocument } from '../document/arguments.js';
import type { PdfDocument } from '../document/document.js';
import { PdfDict, PdfStream } from '../object/dict.js';
import type { ObjectStore } from '../object/store.js';
import { isArray, PdfRef, type PdfValue } from '../object/value.js';

/** The document's catalog, with the page tree and all that was drawn brought up to date. */
export async function getCatalog(document: PdfDocument): Promise<PdfDict> {
  checkDocument(document);
  await document.settle();
  return document.catalog;
}

/** Object streams and cross-reference streams belong to the file's layout, not to the document. */
function isLayout(value: PdfValue): boolean {
  const type = value instanceof PdfStream && value.dict.name('Type');
  return type === 'ObjStm' || type === 'XRef';
}

/** Every object in order of number. It parses all of a loaded file. */
export async function listObjects(document: PdfDocument): Promise<PdfRef[]> {
  checkDocument(document);
  await document.settle();
  const store = document.objects;
  const refs: PdfRef[] = [];
  for (let id = 1; id < store.size; id++) {
    if (!store.touched.has(id) && !store.unparsedAt(id) && !store.source?.has(id)) continue;
    const value = store.get(store.ref(id));
    if (value !== null && !isLayout(value)) refs.push(store.ref(id));
  }
  return refs;
}

/** The references that the trailer leads to. `onRef` sees each before it is followed. */
function reachable(store: ObjectStore, onRef?: (ref: PdfRef) => void): Set<PdfValue> {
  const seen = new Set<PdfValue>();
  const pending: PdfValue[] = [store.trailer];
  for (let value = pending.pop(); value !== undefined; value = pending.pop()) {
    if (typeof value !== 'object' || seen.has(value)) continue;
    seen.add(value);
    if (value instanceof PdfRef && value.owner === store) {
      onRef?.(value);
      pending.push(store.get(value));
    } else if (value instanceof PdfStream) pending.push(value.dict);
    else if (value instanceof PdfDict) for (const [, item] of value) pending.push(item);
    else if (isArray(value)) for (const item of value) pending.push(item);
  }
  return seen;
}

const prunedObjects: WeakMap<PdfRef, PdfValue> = /* @__PURE__ */ new WeakMap();

/** An image or font that was added but not yet drawn is unreachable, and must come back when it is drawn. */
function restoreReachable(store: ObjectStore): void {
  reachable(store, (ref) => {
    const value = prunedObjects.get(ref);
    if (value !== undefined && store.get(ref) === null) store.set(ref, value);
    prunedObjects.delete(ref);
  });
}

/** Deletes the objects that the trailer does not lead to, and gives their references. */
export async function pruneObjects(document: PdfDocument): Promise<PdfRef[]> {
  const refs = await listObjects(document);
  const store = document.objects;
  const kept = reachable(store);
  const pruned = refs.filter((ref) => !kept.has(ref));
  for (const ref of pruned) {
    prunedObjects.set(ref, store.get(ref));
    store.delete(ref);
  }
  if (pruned.length > 0) document.onSettled = () => restoreReachable(store);
  return pruned;
}

/** Numbers the objects from `first` on, without gaps. Every `PdfRef` keeps its object and takes the new `id`. */
export async function renumberObjects(document: PdfDocument, first: number = 1): Promise<void> {
  checkDocument(document);
  if (!Number.isInteger(first) || first < 1) {
    throw new PdfError('invalid-argument', `object numbers are whole and start at 1, so ${first} cannot be the first`);
  }
  const refs = await listObjects(document);
  const store = document.objects;
  checkLimit(store.limits, 'objects', first + refs.length - 1, 'the highest object number');
  store.renumber(refs, first);
  document.library.forgetInterned();
}
