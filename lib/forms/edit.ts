import { whenLoaded } from '../base/lazy.js';
import type { PdfDocument } from '../document/document.js';
import type { DictEntries, PdfDict } from '../object/dict.js';
import { PdfString } from '../object/string.js';
import type { PdfArray, PdfValue } from '../object/value.js';

/** Changes to a document's dictionaries that are taken back if the call fails. */
export class Edit {
  readonly document: PdfDocument;
  readonly #saved: Set<PdfDict> = new Set();
  readonly #lists: Set<PdfArray> = new Set();

  constructor(document: PdfDocument) {
    this.document = document;
  }

  /** Call it before `dict` is changed in any other way than `assign`. */
  save(dict: PdfDict): PdfDict {
    if (this.#saved.has(dict)) return dict;
    this.#saved.add(dict);
    const entries = [...dict];
    this.document.library.undo.onFailure(() => {
      for (const key of [...dict.keys()]) dict.delete(key);
      for (const [key, value] of entries) dict.set(key, value);
    });
    return dict;
  }

  /** `undefined` removes an entry. */
  assign(dict: PdfDict, entries: DictEntries): void {
    this.save(dict).assign(entries);
  }

  append(dict: PdfDict, key: string, item: PdfValue): void {
    const items = dict.array(key) ?? [];
    // A list that this edit made has no other holder, so it can grow in place.
    const list = this.#lists.has(items) ? (items as PdfValue[]) : [...items];
    list.push(item);
    this.#lists.add(list);
    this.save(dict).set(key, list);
  }

  /** Removes the items of an array that `isRemoved` picks. Without any, the dictionary is left alone. */
  remove(dict: PdfDict, key: string, isRemoved: (item: PdfValue) => boolean): void {
    const items = dict.array(key);
    const kept = items?.filter((item) => !isRemoved(item));
    if (kept?.length !== items?.length) this.save(dict).set(key, kept);
  }
}

/** Runs `work` whole or not at all, and again after it has asked for a part that was not loaded. */
export async function transact(document: PdfDocument, work: (edit: Edit) => void): Promise<void> {
  await document.settlePages();
  await whenLoaded(() => document.library.undo.atomically(() => work(new Edit(document))));
}

export function textString(text: string | null | undefined): PdfString | undefined {
  return typeof text === 'string' ? PdfString.fromText(text) : undefined;
}
