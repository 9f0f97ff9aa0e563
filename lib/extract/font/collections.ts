// Adobe's CJK character collections and their predefined CMaps (ISO 32000 9.7.5.2).
import { decodeBase64 } from '../../base/bytes.js';
import { type Lazy, lazy } from '../../base/lazy.js';
import { DEFAULT_LIMITS } from '../../base/limits.js';
import { inflate } from '../../kernel/flate.js';
import { CMap } from './cmap.js';

/** A CMap as .tools/build-cmaps.ts packs it. */
export interface PackedCMap {
  /** Length, low and high of each code space. */
  spaces: number[];
  /** The CMap that this one amends. `*` is the collection's own text, read backwards. */
  parent?: string;
  /** For each range: the gap since the last code, the length less one, and the step from the last CID. */
  ranges: number[];
}

export interface PackedCollection {
  /** By CID: the step from the last code point, 0 for no text, or the text itself. */
  texts: (number | string)[];
  cmaps: Record<string, PackedCMap>;
}

export class Collection {
  /** By CID. */
  readonly texts: string[];
  readonly #ordering: string;
  readonly #packed: PackedCollection['cmaps'];
  readonly #cmaps: Map<string, CMap> = new Map();

  constructor(ordering: string, { texts, cmaps }: PackedCollection) {
    let codePoint = 0;
    this.texts = texts.map((entry) => {
      if (typeof entry === 'string' || entry === 0) return entry || '';
      codePoint += entry;
      return String.fromCodePoint(codePoint);
    });
    this.#ordering = ordering;
    this.#packed = cmaps;
  }

  cmap(name: string): CMap | undefined {
    if (!this.#cmaps.has(name) && (name === '*' || Object.hasOwn(this.#packed, name))) {
      this.#cmaps.set(name, name === '*' ? this.#inverse() : this.#unpack(name));
    }
    return this.#cmaps.get(name);
  }

  #inverse(): CMap {
    const cmap = new CMap();
    for (let cid = this.texts.length - 1; cid > 0; cid--) {
      const text = this.texts[cid];
      if ([...text].length !== 1) continue;
      const code = text.length === 1 ? text.charCodeAt(0) : text.charCodeAt(0) * 0x10000 + text.charCodeAt(1);
      cmap.add(code, code, cid);
    }
    return cmap;
  }

  #unpack(name: string): CMap {
    const { spaces, parent, ranges } = this.#packed[name];
    const cmap = new CMap();
    cmap.parent = parent ? this.cmap(parent) : undefined;
    cmap.vertical = name.endsWith('V');
    cmap.ordering = this.#ordering;
    cmap.isUnicode = name.startsWith('Uni');
    for (let i = 0; i < spaces.length; i += 3) {
      cmap.spaces.push({ length: spaces[i], low: spaces[i + 1], high: spaces[i + 2] });
    }
    for (let i = 0, code = 0, cid = 0; i < ranges.length; i += 3) {
      const [low, first] = [code + ranges[i], cid + ranges[i + 2]];
      [code, cid] = [low + ranges[i + 1], first + ranges[i + 1]];
      cmap.add(low, code, first);
    }
    return cmap;
  }
}

function lazyCollection(ordering: string, load: () => Promise<{ PACKED: string }>): [string, Lazy<Collection>] {
  const unpack = async (): Promise<Collection> => {
    const { bytes } = inflate(decodeBase64((await load()).PACKED) as Uint8Array, {
      maxBytes: DEFAULT_LIMITS.streamBytes,
    });
    return new Collection(ordering, JSON.parse(new TextDecoder().decode(bytes)));
  };
  return [ordering, lazy(`the Adobe-${ordering} characters`, unpack)];
}

let collections: Map<string | undefined, Lazy<Collection>> | undefined;

/** The collection with this /Ordering. It may throw `NotLoaded`. */
export function collectionOf(ordering: string | undefined): Collection | undefined {
  collections ??= new Map([
    lazyCollection('Japan1', () => import('./data/japan1.js')),
    lazyCollection('GB1', () => import('./data/gb1.js')),
    lazyCollection('CNS1', () => import('./data/cns1.js')),
    lazyCollection('Korea1', () => import('./data/korea1.js')),
  ]);
  return collections.get(ordering)?.get();
}

function orderingOf(name: string): string | undefined {
  if (/^(Uni)?GB/.test(name)) return 'GB1';
  if (/^(Uni)?KS/.test(name)) return 'Korea1';
  if (/B5|CNS/.test(name)) return 'CNS1';
  return /RKSJ|JIS|^(EUC-)?[HV]$/.test(name) ? 'Japan1' : undefined;
}

/** It may throw `NotLoaded`. */
export function predefinedCMap(name: string): CMap | undefined {
  return collectionOf(orderingOf(name))?.cmap(name);
}
