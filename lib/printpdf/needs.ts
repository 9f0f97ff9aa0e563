// printpdf's callers hand `Pdf_PageToSvg` one page, with the fonts and XObjects that `Pdf_ResourcesForPage` lists.
// Op JSON also has shared raw objects, so each of those parts takes along a copy of what else it needs.
import { standardFontIndex } from '../font/standard/names.js';
import { isObject } from '../ops/schema/schema.js';
import { type Loose, mapValues, objectOf } from './loose.js';

const KINDS = ['fonts', 'xobjects', 'layers', 'extgstates', 'iccProfiles', 'objects'] as const;
type Kind = (typeof KINDS)[number];
type Ids = Record<Kind, Set<string>>;

/** In an annotation, these lead away from what is drawn, to whole forms and to other annotations. */
const UNDRAWN_KEYS = /^(Parent|A|AA|Popup|IRT)$/;

function mentions({ type, data, font, gs, iccProfile, layerId, layer_id }: Loose): [Kind, unknown][] {
  const inner = isObject(data) ? data : {};
  if (type === 'use-xobject' || type === 'draw-image') return [['xobjects', inner.id]];
  if (type === 'ref' || type === 'object') return [['objects', inner.obj ?? data]];
  if (type === 'external' && typeof data === 'string') return [['fonts', data]];
  const fonts = [font].flat().filter((id) => typeof id === 'string' && standardFontIndex(id) < 0);
  return [
    ...fonts.map((id): [Kind, unknown] => ['fonts', id]),
    ['extgstates', gs],
    ['iccProfiles', iccProfile],
    ['layers', layerId ?? layer_id],
  ];
}

/** The ids that `root` mentions, and those that the resources of the `followed` kinds mention in turn. */
function idsIn(root: unknown, resources: Loose = {}, followed: readonly Kind[] = []): Ids {
  const ids = Object.fromEntries(KINDS.map((kind) => [kind, new Set()])) as Ids;
  for (const queue = [root]; queue.length > 0; ) {
    const value = queue.pop();
    if (typeof value !== 'object' || value === null) continue;
    for (const [kind, id] of isObject(value) ? mentions(value) : []) {
      if (id === undefined || id === null || ids[kind].has(String(id))) continue;
      ids[kind].add(String(id));
      if (followed.includes(kind)) queue.push((resources[kind] as Loose | undefined)?.[String(id)]);
    }
    for (const [key, entry] of Object.entries(value).reverse()) {
      if (!('Rect' in value && UNDRAWN_KEYS.test(key))) queue.push(entry);
    }
  }
  return ids;
}

function pick(resources: Loose, ids: Ids, kinds: readonly Kind[]): Loose {
  const entriesOf = (kind: Kind): Loose =>
    Object.fromEntries([...ids[kind]].map((id) => [id, (resources[kind] as Loose)[id]]));
  return Object.fromEntries(kinds.filter((kind) => ids[kind].size > 0).map((kind) => [kind, entriesOf(kind)]));
}

/** The ids of what a page draws. A page from `pageWithNeeds` also knows what its forms draw. */
export function resourcesOf(page: Loose): Record<'xobjects' | 'fonts' | 'layers', string[]> {
  const ids = idsIn(page.ops);
  const uses = isObject(page.uses) ? page.uses : {};
  const listOf = (kind: Kind): string[] => [...new Set([...ids[kind], ...[uses[kind] ?? []].flat().map(String)])];
  return { xobjects: listOf('xobjects'), fonts: listOf('fonts'), layers: listOf('layers') };
}

/** Gives a font or an XObject the key `needs`. */
export function resourceWithNeeds(resource: unknown, resources: Loose): unknown {
  const needs = pick(resources, idsIn(resource, resources, ['objects']), ['objects']);
  return isObject(resource) && needs.objects ? { ...resource, needs } : resource;
}

/** Gives a page the keys `uses` and `needs`. */
export function pageWithNeeds(page: Loose, resources: Loose): Loose {
  const { Annots, Group } = objectOf(page.raw ?? {});
  const shown = [page.ops, page.resources, Annots, Group];
  const drawn = idsIn(shown, resources, ['xobjects']);
  const own = pick(resources, drawn, ['extgstates', 'iccProfiles']);
  const objects = pick(resources, idsIn([shown, own], resources, ['objects']), ['objects']);
  const uses = { xobjects: [...drawn.xobjects], fonts: [...drawn.fonts], layers: [...drawn.layers] };
  return { ...page, uses, needs: { ...own, ...objects } };
}

/** Moves all that the parts took along back into the resources, whose own entries win. */
export function withoutNeeds(pages: readonly Loose[], resources: Loose): { pages: Loose[]; resources: Loose } {
  const taken: Record<string, Map<string, unknown>> = {
    extgstates: new Map(),
    iccProfiles: new Map(),
    objects: new Map(),
  };
  const unpack = ({ needs, uses: _, ...part }: Loose): Loose => {
    for (const [kind, entries] of Object.entries(taken)) {
      for (const [id, entry] of Object.entries((isObject(needs) && needs[kind]) || {})) entries.set(id, entry);
    }
    return part;
  };
  const whole = { ...resources };
  for (const kind of ['fonts', 'xobjects']) {
    whole[kind] = mapValues(resources[kind], `resources.${kind}`, (part) => (isObject(part) ? unpack(part) : part));
  }
  const unpacked = pages.map(unpack);
  for (const [kind, entries] of Object.entries(taken)) {
    if (entries.size > 0)
      whole[kind] = { ...Object.fromEntries(entries), ...objectOf(resources[kind] ?? {}, `resources.${kind}`) };
  }
  return { pages: unpacked, resources: whole };
}
