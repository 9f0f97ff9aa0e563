import { rectOf } from '../base/geometry.js';
import type { PdfDocument } from '../document/document.js';
import { mediaBoxOf } from '../document/page-geometry.js';
import { getBookmarks } from '../document/read-outline.js';
import { toJson } from '../json/to-json.js';
import { warningOf } from './envelope.js';
import { type Loose, mapValues } from './loose.js';
import { pageWithNeeds, resourceWithNeeds } from './needs.js';

/** `{ doc, warnings }`. The document is op JSON, laid out so that code written for printpdf finds the keys it expects. */
export async function documentReply(document: PdfDocument): Promise<Loose> {
  const json = await toJson(document);
  const resources: Loose = { extgstates: {}, layers: {}, ...json.resources };
  const { title = '', ...info } = json.metadata?.info ?? {};
  const targets = getBookmarks(document);
  const bookmarks = Object.values(json.bookmarks ?? []).map((bookmark, i) => [
    `bookmark-${i + 1}`,
    { ...bookmark, page: targets[i].page ?? 1 },
  ]);
  const withNeeds = (map: unknown): Loose => mapValues(map, '', (resource) => resourceWithNeeds(resource, resources));
  const doc = {
    ...json,
    metadata: {
      info: { documentTitle: title, author: '', creator: '', producer: '', subject: '', keywords: [], ...info },
    },
    bookmarks: Object.fromEntries(bookmarks),
    resources: { ...resources, fonts: withNeeds(resources.fonts), xobjects: withNeeds(resources.xobjects) },
    pages: json.pages.map(({ size: _, ...page }, i) => {
      const mediaBox = rectOf(mediaBoxOf(document.pages[i].dict));
      const cropBox = page.cropBox ?? mediaBox;
      return pageWithNeeds({ mediaBox, trimBox: cropBox, cropBox, ...page }, resources);
    }),
  };
  return { doc, warnings: document.warnings.map(warningOf) };
}
