// Reads the page tree of a loaded file (ISO 32000 7.7.3), however damaged.
import { asDict, PdfDict } from '../object/dict.js';
import type { ObjectStore } from '../object/store.js';
import { isArray, PdfRef, type PdfValue } from '../object/value.js';
import type { PdfDocument } from './document.js';
import { PdfPage } from './page.js';
import { INHERITED_KEYS, inherited } from './page-geometry.js';
import type { PageSource } from './page-tree.js';

/** A node on the way from the root to the page being read. */
interface Level {
  node: PdfDict;
  /** Its object number, if its kids may stay unparsed; else 0. */
  id: number;
  kids: readonly PdfValue[];
  next: number;
  /** How many pages come before it. */
  first: number;
}

/** Says whether object `id` is certainly a page whose /Parent is object `parent`, so that it need not be parsed. */
export type Vouch = (id: number, parent: number) => boolean;

const QUICK_DEPTH = 32;

function isNode(dict: PdfDict): boolean {
  const type = dict.name('Type');
  return type === 'Page'
    ? dict.has('Kids') && !dict.has('Contents')
    : dict.has('Kids') || (type === 'Pages' && !dict.has('Contents'));
}

function isPage(dict: PdfDict): boolean {
  return (dict.name('Type') ?? 'Page') === 'Page' || dict.has('Contents') || dict.has('MediaBox');
}

function kidsOf(node: PdfDict): readonly PdfValue[] {
  const kids = node.get('Kids');
  if (isArray(kids)) return kids;
  return kids instanceof PdfDict ? [node.raw('Kids') ?? null] : [];
}

/** Whether the first kids lead to a page, which shows that there is one without reading the rest. */
export function hasFirstPage(catalog: PdfDict): boolean {
  let node = catalog.dict('Pages');
  for (let depth = 0; node && depth < QUICK_DEPTH; depth++) {
    if (!isNode(node)) return isPage(node);
    node = asDict(kidsOf(node)[0]);
  }
  return false;
}

class PageWalk {
  readonly pages: PdfPage[] = [];
  /** The first thing that was wrong. */
  fault: string | undefined;
  readonly #document: PdfDocument;
  readonly #vouch: Vouch | undefined;
  readonly #seen: Set<PdfValue> = new Set();
  readonly #path: Level[] = [];

  constructor(document: PdfDocument, vouch: Vouch | undefined) {
    this.#document = document;
    this.#vouch = vouch;
    this.#visit(document.catalog.raw('Pages') ?? null);
    for (let level = this.#path.at(-1); level; level = this.#path.at(-1)) {
      if (level.next < level.kids.length) this.#visit(level.kids[level.next++]);
      else {
        if (level.node.number('Count') !== this.pages.length - level.first) this.fault ??= 'a /Count is wrong';
        this.#path.pop();
      }
    }
  }

  #visit(value: PdfValue): void {
    const level = this.#path.at(-1);
    if (
      level?.id &&
      !this.fault &&
      value instanceof PdfRef &&
      !this.#seen.has(value) &&
      this.#vouch?.(value.id, level.id)
    ) {
      this.#seen.add(value);
      this.pages.push(new PdfPage(this.#document, value));
      return;
    }
    const dict = asDict(value);
    if (!dict || !(isNode(dict) || isPage(dict))) {
      this.fault ??= 'an entry is not a page';
      return;
    }
    const parent = level?.node;
    const type = isNode(dict) ? 'Pages' : 'Page';
    if (!(value instanceof PdfRef)) this.fault ??= 'an entry is not an indirect object';
    if (dict.name('Type') !== type) this.fault ??= 'a /Type is wrong';
    if (parent && dict.dict('Parent') !== parent) this.fault ??= 'a /Parent is wrong';
    // Nodes that share one list would multiply the pages.
    const identity = type === 'Pages' ? (dict.array('Kids') ?? dict) : dict;
    const repeated = this.#seen.has(identity) || this.#seen.has(value);
    if (repeated) this.fault ??= 'an entry is listed twice';
    this.#seen.add(identity);
    if (type === 'Page') this.#addPage(repeated ? dict.clone() : value, parent);
    else if (!repeated) {
      if (!dict.array('Kids')) this.fault ??= 'a node has no list of /Kids';
      // Most pages have a media box and resources of their own, but few say that they have no crop or rotation.
      const isBare = level?.id !== 0 && !dict.has('CropBox') && !dict.has('Rotate');
      const id = isBare && value instanceof PdfRef ? value.id : 0;
      this.#path.push({ node: dict, id, kids: kidsOf(dict), next: 0, first: this.pages.length });
    }
  }

  #addPage(value: PdfValue, parent: PdfDict | undefined): void {
    const dict = asDict(value) as PdfDict;
    if (!parent) this.fault ??= 'its root is a page';
    if (this.fault) {
      dict.set('Type', 'Page').delete('Kids');
      // Viewers inherit through /Parent. Where that gives nothing, the way from the root may.
      for (const key of INHERITED_KEYS) {
        dict.set(key, inherited(dict, key) ?? this.#fromPath(key));
      }
    }
    const ref = value instanceof PdfRef ? value : this.#document.objects.add(dict);
    this.pages.push(new PdfPage(this.#document, ref, dict));
  }

  #fromPath(key: string): PdfValue | undefined {
    const nearest = this.#path.slice(-QUICK_DEPTH).reverse();
    return nearest.find(({ node }) => node.has(key))?.node.raw(key);
  }
}

/** Every page object of the file, for want of a tree. */
function strayPages(store: ObjectStore): PdfRef[] {
  const refs: PdfRef[] = [];
  for (let id = 1; id < store.size; id++) {
    if (store.source?.has(id) && asDict(store.ref(id))?.name('Type') === 'Page') refs.push(store.ref(id));
  }
  return refs;
}

export function readPages(document: PdfDocument, vouch?: Vouch): ReturnType<PageSource> {
  const { fault, pages: listed } = new PageWalk(document, vouch);
  if (!fault) return { pages: listed, sound: true };
  const pages =
    listed.length > 0
      ? listed
      : strayPages(document.objects).map((ref) => new PdfPage(document, ref, asDict(ref) as PdfDict));
  const message = `the page tree was repaired, as ${fault}; pages found: ${pages.length}`;
  document.library.warn({ code: 'page-tree-repaired', message });
  return { pages, sound: false };
}
