import { PdfError } from '../../base/error.js';
import { inherited } from '../../document/page-geometry.js';
import { type Decoded, decodeFilters } from '../../filter/decode.js';
import { asDict, dictOf, PdfDict, PdfStream } from '../../object/dict.js';
import { type PdfDirect, resolve } from '../../object/value.js';
import { ContentReader } from '../../reader/content.js';
import { Op } from '../../reader/operators.js';
import { pageContent, type ReadOptions } from '../content/page-content.js';

/** The names that content uses, in the categories of resources that can lead to more content. */
type Uses = Record<'XObject' | 'Pattern' | 'ExtGState' | 'Font', Set<string | undefined>>;

/** Gives nothing for content that cannot be read. */
function usesOf(read: () => Decoded): Uses | undefined {
  const uses: Uses = { XObject: new Set(), Pattern: new Set(), ExtGState: new Set(), Font: new Set() };
  try {
    const { bytes, remaining } = read();
    if (remaining.length > 0) return undefined;
    const reader = new ContentReader(bytes);
    while (reader.next()) {
      const { op, first, last } = reader;
      if (op === Op.Do) uses.XObject.add(reader.name(0));
      else if (op === Op.gs) uses.ExtGState.add(reader.name(0));
      else if (op === Op.Tf) uses.Font.add(reader.name(0));
      else if ((op === Op.scn || op === Op.SCN) && last > first) uses.Pattern.add(reader.name(last - first - 1));
    }
    return uses;
  } catch (error) {
    if (error instanceof PdfError) return undefined;
    throw error;
  }
}

function valuesOf(dict: PdfDict | undefined): PdfDirect[] {
  return [...(dict ?? [])].map(([, value]) => resolve(value));
}

/** An annotation's appearances in all states, and a button's icons (ISO 32000 12.5.5, 12.5.6.19). */
function appearancesOf(annotation: PdfDict | undefined): PdfDirect[] {
  return [
    ...valuesOf(annotation?.dict('AP')).flatMap((entry) => (entry instanceof PdfDict ? valuesOf(entry) : [entry])),
    ...valuesOf(annotation?.dict('MK')),
  ];
}

/** What a graphics state, a Type 3 font or a shading pattern brings into use. */
function partsOf(resource: PdfDict): PdfDirect[] {
  return [
    resource.dict('SMask')?.get('G') ?? null,
    resolve(resource.array('Font')?.[0]),
    resource.get('ExtGState'),
    ...valuesOf(resource.dict('CharProcs')),
  ];
}

/**
 * The streams that pages draw, through their content, annotations, patterns, soft masks and Type 3 fonts. Content that
 * cannot be read counts as drawing all that its resources list. It may throw `NotLoaded`.
 */
export function drawnStreams(pages: readonly PdfDict[], options: ReadOptions): Set<PdfStream> {
  const drawn = new Map<PdfStream, Uses | undefined>();
  // What has no resources of its own borrows them (7.8.3), so it is visited once with each.
  const visited = new Map<PdfDict | PdfStream, Set<PdfDict | undefined>>();
  const pending: [item: PdfDict | PdfStream, resources: PdfDict | undefined][] = [];
  const visit = (item: PdfDirect, outer: PdfDict | undefined): void => {
    if (!(item instanceof PdfDict || item instanceof PdfStream) || dictOf(item).name('Subtype') === 'Image') return;
    const resources = dictOf(item).dict('Resources') ?? outer;
    const known = visited.get(item) ?? new Set();
    if (!known.has(resources)) pending.push([item, resources]);
    visited.set(item, known.add(resources));
  };
  const follow = (uses: Uses | undefined, resources: PdfDict | undefined): void => {
    for (const category of ['XObject', 'Pattern', 'ExtGState', 'Font'] as const) {
      const entries = resources?.dict(category);
      for (const name of uses?.[category] ?? entries?.keys() ?? []) {
        if (entries && name !== undefined) visit(entries.get(name), resources);
      }
    }
  };
  for (const page of pages) {
    const resources = asDict(inherited(page, 'Resources'));
    const uses = usesOf(() => ({ bytes: pageContent(page, options), remaining: [] }));
    follow(uses, resources);
    for (const item of page.array('Annots')?.map(asDict).flatMap(appearancesOf) ?? []) visit(item, resources);
  }
  for (const [item, resources] of pending) {
    if (item instanceof PdfDict) for (const part of partsOf(item)) visit(part, resources);
    else {
      const uses = drawn.has(item) ? drawn.get(item) : usesOf(() => decodeFilters(item, options));
      drawn.set(item, uses);
      follow(uses, resources);
    }
  }
  return new Set(drawn.keys());
}
