import type { PdfDocument } from '../document/document.js';
import { asDict, PdfDict } from '../object/dict.js';
import { PdfString } from '../object/string.js';
import { isArray, type PdfArray, type PdfRef, type PdfValue, resolve } from '../object/value.js';
import type { Feature, Part, Target } from './feature.js';

/** For each target, the copy of each group, so that pages copied one call at a time share their layers. */
const copiesByTarget: WeakMap<PdfDocument, WeakMap<PdfDict, PdfRef>> = /* @__PURE__ */ new WeakMap();
const LISTS = ['ON', 'OFF', 'Locked', 'Order', 'RBGroups', 'AS'] as const;
const LIST_KEYS: ReadonlySet<string> = /* @__PURE__ */ new Set(LISTS);

type GroupMap = ReadonlyMap<PdfDict | undefined, PdfRef>;

/** A nested list such as /Order with only the groups of `map`. A list with nothing but its label goes. */
function mapGroups(list: PdfArray | undefined, map: GroupMap, seen: Set<PdfArray> = new Set()): PdfValue[] {
  if (!list || seen.has(list)) return [];
  seen.add(list);
  const items = list.flatMap((value): PdfValue[] => {
    const item = resolve(value);
    const copy = isArray(item) ? mapGroups(item, map, seen) : item instanceof PdfString ? item : map.get(asDict(item));
    return !copy || (isArray(copy) && copy.length === 0) ? [] : [copy];
  });
  return items.every((item) => item instanceof PdfString) ? [] : items;
}

/** The lists of a configuration (ISO 32000 8.11.4.3), with each group's state spelt out. */
function listsOf(config: PdfDict | undefined, groups: GroupMap): Record<(typeof LISTS)[number], PdfValue[]> {
  const [on, off] = ['ON', 'OFF'].map((key) => new Set(config?.array(key)?.map(asDict)));
  const isOff = (group: PdfDict | undefined): boolean =>
    off.has(group) || (config?.name('BaseState') === 'OFF' && !on.has(group));
  const having = (state: boolean): PdfValue[] =>
    [...groups].flatMap(([group, ref]) => (isOff(group) === state ? ref : []));
  const AS = (config?.array('AS') ?? []).flatMap((value) => {
    const usage = asDict(value);
    const OCGs = mapGroups(usage?.array('OCGs'), groups);
    const Category = usage
      ?.array('Category')
      ?.map(resolve)
      .filter((name) => typeof name === 'string');
    return OCGs.length > 0 ? new PdfDict({ Event: usage?.name('Event'), Category, OCGs }) : [];
  });
  const [Locked, Order, RBGroups] = ['Locked', 'Order', 'RBGroups'].map((key) => mapGroups(config?.array(key), groups));
  return { ON: having(false), OFF: having(true), Locked, Order, RBGroups, AS };
}

function extend(config: PdfDict, lists: Readonly<Record<string, PdfArray>>): PdfDict {
  for (const [key, items] of Object.entries(lists)) {
    if (items.length > 0) config.set(key, [...(config.array(key) ?? []), ...items]);
  }
  return config;
}

/** Keeps optional content groups, each shown or hidden as in its own document. */
export class Layers implements Feature {
  readonly #target: Target;
  readonly #copies: WeakMap<PdfDict, PdfRef>;
  readonly #listed: Set<PdfValue>;
  #properties: PdfDict | undefined;
  /** The current source's groups that the copied content uses. */
  #used: Map<PdfDict | undefined, PdfRef> = new Map();

  constructor(target: Target) {
    this.#target = target;
    this.#copies = copiesByTarget.get(target.document) ?? new WeakMap();
    copiesByTarget.set(target.document, this.#copies);
    this.#listed = new Set(target.document.catalog.dict('OCProperties')?.array('OCGs'));
  }

  prepare({ selection: { document }, copier }: Part): void {
    const { objects } = this.#target.document;
    const own = new Map(
      document.catalog
        .dict('OCProperties')
        ?.array('OCGs')
        ?.map((value) => [asDict(value), value]),
    );
    this.#used = new Map();
    copier.identify = (dict) => {
      if (!own.has(dict)) return undefined;
      let ref = document === this.#target.document ? (own.get(dict) as PdfRef) : this.#copies.get(dict);
      if (!ref || !asDict(ref)) {
        ref = copier.reserve(dict, objects.add());
        copier.fill(dict);
        this.#copies.set(dict, ref);
      }
      this.#used.set(dict, ref);
      return ref;
    };
  }

  add({ selection, copier }: Part): void {
    const source = selection.document.catalog.dict('OCProperties');
    const groups = new Map<PdfDict | undefined, PdfRef>();
    for (const dict of source?.array('OCGs')?.map(asDict) ?? []) {
      const ref = dict && selection.isWhole ? copier.identify?.(dict) : this.#used.get(dict);
      if (!ref || this.#listed.has(ref)) continue;
      this.#listed.add(ref);
      groups.set(dict, ref);
    }
    if (!source || groups.size === 0) return;
    const settingsOf = (config: PdfDict | undefined): PdfDict =>
      config ? copier.entries(config, LIST_KEYS).set('BaseState', undefined) : new PdfDict();
    this.#properties ??= this.#ownProperties() ?? new PdfDict({ D: settingsOf(source.dict('D')) });
    extend(this.#properties.dict('D') as PdfDict, listsOf(source.dict('D'), groups));
    const Configs = (source.array('Configs') ?? [])
      .map(asDict)
      .map((config) => extend(settingsOf(config), listsOf(config, groups)));
    extend(this.#properties, { OCGs: [...groups.values()], Configs });
  }

  commit(): void {
    if (this.#properties) this.#target.document.catalog.set('OCProperties', this.#properties);
  }

  #ownProperties(): PdfDict | undefined {
    const own = this.#target.document.catalog.dict('OCProperties');
    return own?.clone().set('D', own.dict('D')?.clone() ?? new PdfDict());
  }
}
