import { at } from '../base/error.js';
import { whenLoaded } from '../base/lazy.js';
import { PdfDict } from '../object/dict.js';
import { PdfString } from '../object/string.js';
import type { PdfRef } from '../object/value.js';
import { cssColor } from '../ops/graphics/color.js';
import type { Library } from '../ops/library.js';
import { actionDict, destinationValue } from '../ops/link.js';
import { validate } from '../ops/schema/schema.js';
import type { PdfDocument } from './document.js';
import { type Bookmark, bookmarks as bookmarksSchema } from './schema/features.js';

function itemDict(library: Library, { name, page, destination, action, bold, italic, color }: Bookmark): PdfDict {
  const target = destination ?? page;
  return new PdfDict({
    Title: PdfString.fromText(name ?? ''),
    Dest: action || target === undefined || target === null ? undefined : destinationValue(library, target),
    A: action ? actionDict(library, action) : undefined,
    F: (italic ? 1 : 0) + (bold ? 2 : 0) || undefined,
    C: color ? at('color', () => cssColor(color).values) : undefined,
  });
}

/** Links outline items below `parent` (ISO 32000 12.3.3), and gives how many show when it is open. */
function addItems(library: Library, parent: PdfDict, Parent: PdfRef, bookmarks: readonly Bookmark[]): number {
  const { store } = library;
  const refs = bookmarks.map(() => store.add());
  let visible = bookmarks.length;
  bookmarks.forEach((bookmark, i) => {
    const item = at(`[${i}]`, () => itemDict(library, bookmark));
    store.set(refs[i], item.assign({ Parent, Prev: refs[i - 1], Next: refs[i + 1] }));
    const below = at(`[${i}].children`, () => addItems(library, item, refs[i], bookmark.children ?? []));
    if (below > 0) item.set('Count', bookmark.open === false ? -below : below);
    if (bookmark.open !== false) visible += below;
  });
  parent.assign({ First: refs[0], Last: refs.at(-1) });
  return visible;
}

/** Replaces the document's bookmarks. An empty list removes them. */
export async function setBookmarks(document: PdfDocument, bookmarks: readonly Bookmark[]): Promise<void> {
  const { library, objects, catalog } = document;
  validate(bookmarksSchema, bookmarks, objects.limits);
  const write = (): void => {
    const root = new PdfDict({ Type: 'Outlines' });
    const ref = objects.add(root);
    root.set('Count', addItems(library, root, ref, bookmarks));
    catalog.set('Outlines', bookmarks.length > 0 ? ref : undefined);
  };
  await whenLoaded(() => library.undo.atomically(write));
}
