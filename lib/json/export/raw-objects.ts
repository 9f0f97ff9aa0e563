import { encodeBase64, equalBytes } from '../../base/bytes.js';
import type { PdfDocument } from '../../document/document.js';
import { PdfDict, PdfStream } from '../../object/dict.js';
import { PdfString } from '../../object/string.js';
import { isArray, PdfRef, type PdfValue, resolve } from '../../object/value.js';
import type { DictItem, DictItems } from '../../ops/schema/raw.js';

const NULL: DictItem = { type: 'null' };

/** Whether `dict` has no entries but these. */
export function hasOnly(dict: PdfDict, keys: readonly string[]): boolean {
  return [...dict.keys()].every((key) => keys.includes(key) || dict.get(key) === null);
}

/** Whether a JSON string would give the same bytes back. */
export function isPlainText(string: PdfString): boolean {
  return equalBytes(PdfString.fromText(string.text).bytes, string.bytes);
}

/** Turns PDF values into raw values, and collects the objects that they refer to. */
export class RawObjects {
  readonly #pageNumbers: Map<PdfValue, number>;
  readonly #numbers: Map<PdfValue, number> = new Map();

  constructor(document: PdfDocument) {
    this.#pageNumbers = new Map(document.pages.map(({ dict }, i) => [dict, i + 1]));
  }

  item(value: PdfValue): DictItem {
    if (value instanceof PdfRef) return this.#reference(resolve(value));
    if (value instanceof PdfStream) return this.#reference(value);
    if (value instanceof PdfDict) return { type: 'dict', data: { map: this.entries(value) ?? {} } };
    if (isArray(value)) return { type: 'array', data: value.map((entry) => this.item(entry)) };
    if (value instanceof PdfString) {
      return isPlainText(value)
        ? { type: 'string', data: value.text }
        : { type: 'bytes', data: encodeBase64(value.bytes) };
    }
    if (typeof value === 'string') return { type: 'name', data: value };
    if (typeof value === 'boolean') return { type: 'bool', data: value };
    return value === null ? NULL : { type: Number.isInteger(value) ? 'int' : 'real', data: value };
  }

  /** Gives `undefined` when no entries are left. */
  entries(dict: PdfDict, except: readonly string[] = []): DictItems | undefined {
    const kept = [...dict].filter(([key]) => !except.includes(key));
    return kept.length > 0 ? Object.fromEntries(kept.map(([key, value]) => [key, this.item(value)])) : undefined;
  }

  /** The object's key in `resources.objects`. */
  numberOf(object: PdfValue): number {
    if (!this.#numbers.has(object)) this.#numbers.set(object, this.#numbers.size + 1);
    return this.#numbers.get(object) as number;
  }

  /** Whether anything refers to the object. It is final after `finish`. */
  has(object: PdfValue): boolean {
    return this.#numbers.has(object);
  }

  /** The value of `resources.objects`. The loop also reaches what is added on its way. */
  finish(): Record<string, DictItem> {
    const objects: Record<string, DictItem> = {};
    for (const [object, number] of this.#numbers) {
      objects[number] = object instanceof PdfStream ? this.#stream(object) : this.item(object);
    }
    return objects;
  }

  #stream({ dict, data, compressible }: PdfStream): DictItem {
    const stream = { dict: this.entries(dict, ['Length']) ?? {}, content: encodeBase64(data) };
    return { type: 'stream', data: { stream: compressible ? stream : { ...stream, compress: false } } };
  }

  #reference(target: PdfValue): DictItem {
    if (typeof target !== 'object' || target === null) return this.item(target);
    const page = this.#pageNumbers.get(target);
    if (page) return { type: 'page', data: page };
    // The new document has its own, and a page that is not in the tree would bring the whole old file along.
    if (target instanceof PdfDict && /^(Pages?|Catalog)$/.test(target.name('Type') ?? '')) return NULL;
    return { type: 'ref', data: { obj: this.numberOf(target) } };
  }
}
