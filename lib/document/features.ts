import { at, within } from '../base/error.js';
import { addAttachment } from './attachments.js';
import { addDestinations } from './destinations.js';
import type { PdfDocument } from './document.js';
import { type Resolve, readFileInput } from './file-input.js';
import { setBookmarks } from './outline.js';
import { setPageLabels } from './page-labels.js';
import type { Bookmark, Features } from './schema/features.js';
import { addScripts, setViewerPreferences } from './viewer.js';

/** A map of bookmarks has no order of its own. One without a target leads to the first page. */
function inOrder(bookmarks: NonNullable<Features['bookmarks']>): readonly Bookmark[] {
  if (Array.isArray(bookmarks)) return bookmarks;
  return Object.entries(bookmarks)
    .map(([id, bookmark]: [string, Bookmark]) => ({ ...bookmark, name: bookmark.name ?? id, page: bookmark.page || 1 }))
    .sort((a, b) => a.page - b.page || Number(a.name > b.name) - Number(a.name < b.name));
}

/** Applies the document-level keys of op JSON. */
export async function applyFeatures(document: PdfDocument, features: Features, resolve?: Resolve): Promise<void> {
  const { bookmarks, destinations, pageLabels, viewerPreferences, attachments, scripts } = features;
  if (destinations) at('destinations', () => addDestinations(document, destinations));
  if (bookmarks) await within('bookmarks', () => setBookmarks(document, inOrder(bookmarks)));
  if (pageLabels) setPageLabels(document, pageLabels);
  if (viewerPreferences) at('viewerPreferences', () => setViewerPreferences(document, viewerPreferences));
  if (scripts) addScripts(document, scripts);
  for (const [i, { file, ...options }] of (attachments ?? []).entries()) {
    const bytes = await within(`attachments[${i}].file`, () => readFileInput(file, resolve, 0));
    await within(`attachments[${i}]`, () => addAttachment(document, bytes, options));
  }
}
