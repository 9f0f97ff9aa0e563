import { utf8Bytes } from '../base/bytes.js';
import { parseDate } from '../base/date.js';
import { at } from '../base/error.js';
import { lazy } from '../base/lazy.js';
import { PdfDict, PdfStream } from '../object/dict.js';
import type { ObjectStore } from '../object/store.js';
import { dateString, PdfString, parseDateString } from '../object/string.js';
import type { PdfValue } from '../object/value.js';
import type { readXmpProperty } from './load-metadata.js';
import type { MetadataInit } from './schema/metadata.js';
import { isXmp, updateXmp, type XmpValue, xmpList } from './xmp.js';

export interface Metadata {
  title?: string;
  author?: string;
  subject?: string;
  keywords?: string[];
  creator?: string;
  producer?: string;
  creationDate?: Date;
  modificationDate?: Date;
  trapped?: boolean;
  language?: string;
}

/** Each entry's key in the information dictionary (ISO 32000 14.3.3) and its XMP property. */
const ENTRIES: Readonly<Record<keyof MetadataInit, readonly [string, string]>> = {
  title: ['Title', 'dc:title'],
  author: ['Author', 'dc:creator'],
  subject: ['Subject', 'dc:description'],
  keywords: ['Keywords', 'pdf:Keywords'],
  creator: ['Creator', 'xmp:CreatorTool'],
  producer: ['Producer', 'pdf:Producer'],
  creationDate: ['CreationDate', 'xmp:CreateDate'],
  modificationDate: ['ModDate', 'xmp:ModifyDate'],
  trapped: ['Trapped', 'pdf:Trapped'],
  metadataDate: ['', 'xmp:MetadataDate'],
  language: ['', 'dc:language'],
  identifier: ['', 'xmpMM:DocumentID'],
  version: ['', 'xmpMM:VersionID'],
  renditionClass: ['', 'xmpMM:RenditionClass'],
};

type Key = keyof MetadataInit;
type Value = string | boolean | Date | undefined;

const packets = /* @__PURE__ */ lazy('reading XMP', () => import('./xmp-stream.js'));

function normalize(key: Key, value: MetadataInit[Key]): Value {
  if (value === null || value === undefined || typeof value === 'boolean') return value ?? undefined;
  if (value && key.endsWith('Date')) return at(key, () => parseDate(value as Date | string));
  return (Array.isArray(value) ? value.join(', ') : String(value)) || undefined;
}

function infoValue(value: Value): PdfValue | undefined {
  if (typeof value === 'boolean') return value ? 'True' : 'False';
  return value instanceof Date ? dateString(value) : value && PdfString.fromText(value);
}

function xmpValue(key: Key, value: Value): XmpValue {
  if (typeof value === 'boolean') return value ? 'True' : 'False';
  if (typeof value !== 'string') return value && `${value.toISOString().slice(0, 19)}Z`;
  if (key === 'title' || key === 'subject') return xmpList('Alt', [value]);
  return key === 'author' || key === 'language' ? xmpList(key === 'author' ? 'Seq' : 'Bag', [value]) : value;
}

/** The information dictionary, and the XMP packet kept in step with it. */
export class DocumentInfo {
  /** Set for a loaded file, whose packet may say what its dictionary does not. */
  readXmp: typeof readXmpProperty | undefined;
  readonly #store: ObjectStore;
  /** What the XMP packet has yet to be told. */
  readonly #changes: Map<Key, Value> = new Map();

  constructor(store: ObjectStore) {
    this.#store = store;
  }

  read(): Metadata {
    const metadata: Record<string, Value | string[]> = {};
    for (const key of Object.keys(ENTRIES) as Key[]) {
      const value = this.#stored(key) ?? this.#fromXmp(key);
      if (value === undefined) continue;
      metadata[key] =
        key === 'keywords'
          ? String(value)
              .split(/\s*[,;]\s*/)
              .filter(Boolean)
          : value;
    }
    return metadata;
  }

  set(init: MetadataInit): void {
    const { trailer } = this.#store;
    const keys = (Object.keys(ENTRIES) as Key[]).filter((key) => init[key] !== undefined);
    const values = keys.map((key) => normalize(key, init[key]));
    keys.forEach((key, i) => {
      const [infoKey] = ENTRIES[key];
      if (infoKey && !trailer.dict('Info')) trailer.set('Info', this.#store.add(new PdfDict()));
      if (infoKey) trailer.dict('Info')?.set(infoKey, infoValue(values[i]));
      if (key === 'language') trailer.dict('Root')?.set('Lang', infoValue(values[i]));
      this.#changes.set(key, values[i]);
    });
  }

  /** Brings the XMP packet up to date. It may throw `NotLoaded`. */
  write(): void {
    const catalog = this.#store.trailer.dict('Root');
    if (this.#changes.size === 0 || !catalog) return;
    const old = catalog.stream('Metadata');
    const text = old && packets.get().readPacket(old, this.#store.limits);
    const packet = text && isXmp(text) ? text : undefined;
    const properties: Record<string, XmpValue> = {};
    for (const key of Object.keys(ENTRIES) as Key[]) {
      if (this.#changes.has(key)) properties[ENTRIES[key][1]] = xmpValue(key, this.#changes.get(key));
      else if (!packet) properties[ENTRIES[key][1]] = xmpValue(key, this.#stored(key));
    }
    const stream = new PdfStream({ Type: 'Metadata', Subtype: 'XML' }, utf8Bytes(updateXmp(packet, properties)));
    // Tools that know nothing of PDF find the packet by scanning (14.3.2).
    stream.compressible = false;
    const ref = catalog.ref('Metadata') ?? this.#store.add();
    this.#store.set(ref, stream);
    catalog.set('Metadata', ref);
    this.#changes.clear();
  }

  #fromXmp(key: Key): Value {
    const [infoKey, property] = ENTRIES[key];
    const stream = this.#store.trailer.dict('Root')?.stream('Metadata');
    if (!stream || this.#changes.has(key) || !(infoKey || key === 'language')) return undefined;
    const text = this.readXmp?.(stream, property, this.#store.limits);
    if (key === 'trapped') return text === 'True' || (text === 'False' ? false : undefined);
    // Without its separators, an ISO 8601 date is a PDF date.
    return text && key.endsWith('Date') ? parseDateString(text.replace(/^(\d+)-(\d+)-?|\.\d+|[T:]/g, '$1$2')) : text;
  }

  #stored(key: Key): Value {
    const { trailer } = this.#store;
    if (key === 'language') return trailer.dict('Root')?.text('Lang') || undefined;
    const [infoKey] = ENTRIES[key];
    const value = infoKey ? trailer.dict('Info')?.get(infoKey) : null;
    if (key === 'trapped') return value === 'True' || (value === 'False' ? false : undefined);
    if (!(value instanceof PdfString)) return undefined;
    return key.endsWith('Date') ? parseDateString(value.text) : value.text || undefined;
  }
}
