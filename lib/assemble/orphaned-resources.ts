import { annotationsOf } from '../document/annotations.js';
import { inherited } from '../document/page-geometry.js';
import { asDict, asStream, dictOf, type PdfDict } from '../object/dict.js';
import { type PdfDirect, type PdfValue, resolve } from '../object/value.js';
import type { Selection } from './selection.js';
import { type ContentOwner, ownerIn, PAGE_KINDS, RESOURCE_KINDS, ResourceUse } from './used-resources.js';

function entriesOf(resources: PdfDict | undefined): PdfValue[] {
  return RESOURCE_KINDS.flatMap((kind) => Array.from(resources?.dict(kind) ?? [], ([, resource]) => resource));
}

function appearancesOf(annotation: PdfDict): ContentOwner[] {
  const states = Array.from(annotation.dict('AP') ?? [], ([, state]) => state);
  const streams = states.flatMap((state) =>
    Array.from(asDict(state) ?? [['', state] as const], ([, stream]) => stream),
  );
  return streams.flatMap((stream) => asStream(stream) ?? []);
}

/** Visits the pages and all content below them. `visit` gives the resources to go on with. */
function walk(pages: readonly PdfDict[], visit: (owner: ContentOwner, resources: PdfDict) => PdfDict): void {
  const owners = new Set<ContentOwner>(pages.flatMap((page) => [page, ...annotationsOf(page).flatMap(appearancesOf)]));
  const seen = new Set<PdfDict>();
  for (const owner of owners) {
    const own = asDict(inherited(dictOf(owner), 'Resources'));
    const resources = own && visit(owner, own);
    if (!resources || seen.has(resources)) continue;
    seen.add(resources);
    for (const resource of entriesOf(resources)) {
      const inner = ownerIn(resource);
      if (inner) owners.add(inner);
    }
  }
}

/** Gives the function that takes what only the `removed` pages use out of the resources of the others. */
export function planResources({ document, pages }: Selection, removed: readonly PdfDict[]): () => void {
  const use = new ResourceUse(document.objects.limits);
  const suspects = new Set<PdfDirect>();
  walk(removed, (owner, resources) => {
    const used = use.trim(owner, resources);
    for (const resource of entriesOf(used)) if (typeof resolve(resource) === 'object') suspects.add(resolve(resource));
    return used;
  });
  suspects.delete(null);
  const isSuspect = (resource: PdfValue): boolean => suspects.has(resolve(resource));
  const cleared = new Set<PdfDict>();
  const edits: [PdfDict, PdfDict][] = [];
  // Content is decoded only where a suspect is listed, and one that some page uses is a suspect no more.
  walk(suspects.size > 0 ? pages.map(({ dict }) => dict) : [], (owner, resources) => {
    if (cleared.has(resources) || !entriesOf(resources).some(isSuspect)) {
      cleared.add(resources);
      return resources;
    }
    const used = use.trim(owner, resources);
    for (const resource of entriesOf(used)) suspects.delete(resolve(resource));
    if (!entriesOf(resources).some(isSuspect)) return resources;
    edits.push([dictOf(owner), used]);
    return used;
  });
  const form = document.catalog.dict('AcroForm');
  const defaults = form?.dict('DR');
  const isPageResource = (kind: string): boolean =>
    Array.from(defaults?.dict(kind) ?? [], ([, one]) => one).some(isSuspect);
  const formKinds = PAGE_KINDS.filter(isPageResource);
  return () => {
    for (const [holder, resources] of edits) holder.set('Resources', resources);
    for (const kind of formKinds) form?.set('DR', form.dict('DR')?.clone().set(kind, undefined));
  };
}
