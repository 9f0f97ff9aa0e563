import { checkLimit } from '../base/limits.js';
import type { PdfDocument } from '../document/document.js';
import type { PdfPage } from '../document/page.js';
import { PdfDict, PdfStream } from '../object/dict.js';
import type { ObjectStore } from '../object/store.js';
import { PdfString } from '../object/string.js';
import { isArray, type PdfDirect, PdfRef, type PdfValue, resolve } from '../object/value.js';
import { Graft } from './graft/graft.js';
import type { Survey } from './graft/survey.js';
import { PageMap } from './page-map.js';
import { SharedObjects } from './shared-objects.js';
import { PLACED_TYPES, type REWRITTEN_KEYS, SHARED_KEYS, SPOT_SPACES } from './special-names.js';
import type { ResourceUse } from './used-resources.js';

/** Gives an entry's value in the copy, or `undefined` to leave it out. */
export type Rewrite = (value: PdfValue, holder: PdfDict) => PdfValue | undefined;

type RewrittenKey = (typeof REWRITTEN_KEYS)[number];

/** References further down than this are followed later, to spare the call stack. */
const MAX_NESTING = 48;
/** A longer string stays an object of its own, as many may refer to it. */
const MAX_INLINE_STRING = 256;
const IN_PROGRESS: unique symbol = Symbol();

/** Whether it belongs to a page or to one of the document's trees. Following it would bring all of that along. */
function hasPlace(dict: PdfDict): boolean {
  if (PLACED_TYPES.includes(dict.name('Type') ?? '')) return true;
  if (dict.has('Parent') || (dict.has('Rect') && dict.has('Subtype'))) return true;
  if (dict.has('T') && (dict.has('Kids') || dict.has('FT'))) return true;
  return dict.name('S') !== undefined && dict.has('P') && (dict.has('K') || dict.has('Pg'));
}

/**
 * Copies objects from one document to another, each once, and stream data by reference. A page, annotation, field
 * or structure element is copied only if it is reserved; any other reference to one becomes null.
 */
export class Copier {
  /** By key: entries that must change on the way. */
  readonly rewrites: Map<RewrittenKey, Rewrite> = new Map();
  /** Set to leave out the resources that content does not use. */
  resourceUse: ResourceUse | undefined;
  /** Gives the copy of an object that has an identity, so that no equal one may stand for it. */
  identify: ((dict: PdfDict) => PdfRef | undefined) | undefined;
  /** Copies the objects that need not be parsed. */
  graft: Graft | undefined;
  /** Whether a Separation or DeviceN colour space was copied. */
  hasSpotColors = false;
  readonly #store: ObjectStore;
  readonly #shared: SharedObjects;
  readonly #isLocal: boolean;
  readonly #copies: Map<PdfDirect, PdfRef | typeof IN_PROGRESS> = new Map();
  readonly #pages: PageMap<PdfRef> = new PageMap();
  readonly #deferred: [PdfDirect, PdfRef][] = [];
  #nesting = 0;

  constructor(source: PdfDocument, target: PdfDocument) {
    this.#store = target.objects;
    this.#shared = SharedObjects.of(target.objects);
    this.#isLocal = source === target;
  }

  /** Says what the copies of pages will be. With a `survey`, these are all the pages, and plain objects are grafted. */
  reservePages(pages: ReadonlyMap<PdfPage, PdfRef>, survey?: Survey): void {
    for (const [page, ref] of pages) this.#pages.set(page, ref);
    this.graft = survey && new Graft(survey, this.#store, pages, (ref, shared) => this.#parsed(ref, shared));
  }

  /** Gives `dict` a reference in the target. `fill` then makes the object. */
  reserve(dict: PdfDict, ref: PdfRef = this.#store.add()): PdfRef {
    this.#copies.set(dict, ref);
    return ref;
  }

  refOf(dict: PdfDict | undefined): PdfRef | undefined {
    const ref = this.#copies.get(dict ?? null) ?? this.#pages.get(dict);
    return ref === IN_PROGRESS ? undefined : ref;
  }

  refOfPage(page: PdfPage): PdfRef | undefined {
    return this.graft?.pageAt(page.ref) ?? this.refOf(page.dict);
  }

  /** Copies a reserved dictionary, without the keys to `skip`. */
  fill(dict: PdfDict, skip?: ReadonlySet<string>): PdfDict {
    const copy = this.entries(dict, skip);
    this.#store.set(this.refOf(dict) as PdfRef, copy);
    return copy;
  }

  /** A copy of a dictionary that is not an object of the target yet. */
  entries(dict: PdfDict, skip?: ReadonlySet<string>): PdfDict {
    return this.#dict(dict, dict, false, 0, skip);
  }

  /** `shared` lets equal objects of the target stand for those that `value` refers to. */
  copy(value: PdfValue, shared = false): PdfValue {
    return this.#value(value, shared, 0);
  }

  /** The resources of a page, form, pattern or Type 3 font, as an object that equal ones share. */
  resources(owner: PdfDict | PdfStream, resources: PdfValue): PdfValue {
    if (this.#isLocal) return resources;
    if (this.graft?.survey.isDictionary(this.graft.survey.idOf(resources))) return this.copy(resources, true);
    const direct = resolve(resources);
    if (!(direct instanceof PdfDict)) return null;
    return this.#indirect(this.resourceUse?.trim(owner, direct) ?? direct, true);
  }

  /** Copies what was put off. */
  finish(): void {
    for (let next = this.#deferred.pop(); next; next = this.#deferred.pop()) {
      this.#store.set(next[1], this.#contentsOf(next[0], false));
    }
  }

  #value(value: PdfValue, shared: boolean, depth: number): PdfValue {
    if (typeof value !== 'object' || value === null || value instanceof PdfString) return value;
    if (value instanceof PdfRef) return this.graft?.copy(value, shared) ?? this.#parsed(value, shared);
    if (value instanceof PdfStream) return this.#indirect(value, shared);
    checkLimit(this.#store.limits, 'depth', depth, 'the nesting of a value');
    if (depth > MAX_NESTING) return this.#indirect(value, shared);
    if (!isArray(value)) return this.#dict(value, value, shared, depth + 1);
    if (SPOT_SPACES.includes(value[0] as string)) this.hasSpotColors = true;
    // Arrays are never changed in place, so one of names and numbers can be in both documents.
    if (value.every((item) => typeof item !== 'object')) return value;
    return value.map((item) => this.#value(item, shared, depth + 1));
  }

  #dict(
    dict: PdfDict,
    owner: PdfDict | PdfStream,
    shared: boolean,
    depth: number,
    skip?: ReadonlySet<string>,
  ): PdfDict {
    const copy = new PdfDict();
    const { pairs } = dict;
    for (let i = 0; i < pairs.length; i += 2) {
      const key = pairs[i] as string;
      const value = pairs[i + 1];
      if (skip?.has(key)) continue;
      // Among resources, a key may be any font's or glyph's name.
      const rewrite = shared && typeof value === 'object' ? undefined : this.rewrites.get(key as RewrittenKey);
      let result: PdfValue | undefined;
      if (rewrite) result = rewrite(value, dict);
      else if (typeof value !== 'object') result = value;
      else if (key === 'Resources') result = this.resources(owner, value);
      else result = this.#value(value, shared || SHARED_KEYS.includes(key), depth);
      if (result !== null) copy.set(key, result);
    }
    return copy;
  }

  #parsed(ref: PdfRef, shared: boolean): PdfValue {
    const value = resolve(ref);
    // Links that may be grafted are not reserved, yet a reply or an action may name one before its page is copied.
    const isLink =
      this.graft && value instanceof PdfDict && !this.#copies.has(value) && value.name('Subtype') === 'Link';
    return isLink && this.graft?.isListed(ref) ? this.reserve(value) : this.#indirect(value, shared);
  }

  #indirect(value: PdfDirect, shared: boolean): PdfValue {
    if (typeof value !== 'object' || value === null) return value;
    if (value instanceof PdfString && value.bytes.length <= MAX_INLINE_STRING) return value;
    const known = this.#copies.get(value);
    if (known instanceof PdfRef) return known;
    if (value instanceof PdfDict && !known) {
      const page = this.#pages.get(value);
      if (page || hasPlace(value)) return page ?? null;
      const ref = this.identify?.(value);
      if (ref) return ref;
    }
    // In a cycle, the reference is needed before the contents are known.
    if (known || this.#nesting >= MAX_NESTING) {
      const ref = this.#store.add();
      this.#copies.set(value, ref);
      if (!known) this.#deferred.push([value, ref]);
      return ref;
    }
    this.#copies.set(value, IN_PROGRESS);
    this.#nesting++;
    const copy = this.#contentsOf(value, shared);
    this.#nesting--;
    let ref = this.#copies.get(value);
    if (ref instanceof PdfRef) this.#store.set(ref, copy);
    else ref = shared ? this.#shared.add(copy) : this.#store.add(copy);
    this.#copies.set(value, ref);
    return ref;
  }

  #contentsOf(value: PdfDirect, shared: boolean): PdfValue {
    if (!(value instanceof PdfStream)) return this.#value(value, shared, 0);
    const copy = new PdfStream(this.#dict(value.dict, value, shared, 0), value.data);
    copy.compressible = value.compressible;
    return copy;
  }
}
