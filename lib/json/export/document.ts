import type { Job } from '../../base/job.js';
import { NotLoaded } from '../../base/lazy.js';
import type { PdfDocument } from '../../document/document.js';
import { getPageLabels } from '../../document/page-labels.js';
import type { LayerInit } from '../../document/schema/layer.js';
import type { PageInit } from '../../document/schema/page.js';
import { readOptionsOf } from '../../extract/content/page-content.js';
import type { PdfDict } from '../../object/dict.js';
import { hasSignature } from '../../reader/signatures.js';
import type { DocumentJson } from '../schema.js';
import type { ExportContext } from './context.js';
import { FontTable } from './fonts.js';
import { plainLayers } from './layers.js';
import { Navigation } from './navigation.js';
import { pageOf } from './pages.js';
import { RawObjects } from './raw-objects.js';
import { ResourceTable, stemOf } from './resource-table.js';
import { defined } from './values.js';

const INFO_KEYS = [
  'Title',
  'Author',
  'Subject',
  'Keywords',
  'Creator',
  'Producer',
  'CreationDate',
  'ModDate',
  'Trapped',
];

function unlessEmpty<T extends object>(value: T | undefined): T | undefined {
  return value && Object.keys(value).length > 0 ? value : undefined;
}

function metadataOf(document: PdfDocument, raw: RawObjects): DocumentJson['metadata'] {
  const { creationDate, modificationDate, ...metadata } = document.metadata;
  const dict = document.objects.trailer.dict('Info');
  const isoDate = (date: Date | undefined): string | undefined => date?.toISOString().replace('.000', '');
  const info = defined({
    ...metadata,
    keywords: metadata.keywords?.join(', ') === dict?.text('Keywords') ? metadata.keywords : dict?.text('Keywords'),
    creationDate: isoDate(creationDate),
    modificationDate: isoDate(modificationDate),
    raw: dict && raw.entries(dict, INFO_KEYS),
  });
  return { info };
}

function contextFor(document: PdfDocument, layers: Map<PdfDict, LayerInit> | undefined): ExportContext {
  const options = readOptionsOf(document);
  const raw = new RawObjects(document);
  const context: ExportContext = {
    options,
    raw,
    fonts: new FontTable(raw, options),
    xobjects: new ResourceTable(),
    states: new ResourceTable(),
    profiles: new ResourceTable(),
    layers: new ResourceTable(),
    layerIds: new Map(),
    spaces: new Map(),
    placements: new Map(),
  };
  for (const [group, layer] of layers ?? []) {
    context.layerIds.set(
      group,
      context.layers.idOf(group, stemOf(layer.name ?? '', 'layer'), () => layer),
    );
  }
  return context;
}

/** Gives `undefined` if something raw refers to one of `layers`, which then have to stay raw too. */
async function attempt(
  document: PdfDocument,
  job: Job,
  layers?: Map<PdfDict, LayerInit>,
): Promise<DocumentJson | undefined> {
  const context = contextFor(document, layers);
  const { raw } = context;
  const navigation = new Navigation(document);
  const pages: PageInit[] = [];
  for (const { dict } of document.pages) {
    pages.push(pageOf(context, navigation, dict));
    await job.step('read', pages.length, document.pages.length);
  }
  const { destinations } = navigation;
  const bookmarks = navigation.bookmarks();
  const catalog = document.catalog.clone();
  const names = catalog.dict('Names')?.clone();
  if (destinations) names?.delete('Dests');
  catalog.set('Names', names?.size ? names : undefined);
  if (bookmarks) catalog.delete('Outlines');
  if (layers) catalog.delete('OCProperties');
  catalog.set('Version', document.version === '2.0' ? '2.0' : undefined);
  const rawCatalog = raw.entries(catalog, ['Type', 'Pages', 'PageLabels', 'Lang']);
  const metadata = metadataOf(document, raw);
  const resources = defined({
    fonts: context.fonts.finish(),
    xobjects: context.xobjects.toJson(),
    extgstates: context.states.toJson(),
    layers: context.layers.toJson(),
    iccProfiles: context.profiles.toJson(),
    objects: unlessEmpty(raw.finish()),
  });
  if ([...(layers?.keys() ?? [])].some((group) => raw.has(group))) return undefined;
  // What people edit comes first, and the walls of base64 last.
  return defined<DocumentJson>({
    formatVersion: 1,
    metadata,
    pages,
    bookmarks: unlessEmpty(bookmarks),
    destinations: unlessEmpty(Object.fromEntries(destinations ?? [])),
    pageLabels: unlessEmpty(getPageLabels(document)),
    catalog: rawCatalog,
    resources,
  });
}

export async function exportDocument(document: PdfDocument, job: Job): Promise<DocumentJson> {
  await document.settle();
  if (hasSignature(document.catalog)) {
    const message = 'a signature covers the bytes of one file, so it will not be valid in what the JSON renders to';
    document.library.warn({ code: 'signature-lost', message });
  }
  // Each round either loads one of finitely many parts, or gives up the layers.
  for (let layers = plainLayers(document.catalog); ; ) {
    try {
      const json = await attempt(document, job, layers);
      if (json) return json;
      layers = undefined;
    } catch (error) {
      if (!(error instanceof NotLoaded)) throw error;
      await error.load();
    }
  }
}
