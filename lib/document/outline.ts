import { at } from '../base/error.js';
import { whenLoaded } from '../base/lazy.js';
import { PdfDict } from '../object/dict.js';
import { PdfString } from '../object/string.js';
import type { PdfRef } from '../object/value.js';
import { cssColor } from '../ops/graphics/color.js';
import type { Library } from '../ops/library.js';
import { actionDict, destinationValue } from '../ops/link.js';
import { validate } from '../ops/schema/schema.js';
import { checkDocument } from './arguments.js';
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

/** An outline item, before it is linked to its neighbours. */
export interface OutlineItem {
  ref: PdfRef;
  dict: PdfDict;
  open: boolean;
  /** Or, if they are linked already, how many show below it when it is open. */
  children: readonly OutlineItem[] | number;
}

/** Links outline items below `parent` (ISO 32000 12.3.3), and gives how many show when it is open. */
function linkItems(parent: PdfDict, parentRef: PdfRef, items: readonly OutlineItem[]): number {
  let visible = items.length;
  items.forEach(({ ref, dict, open, children }, i) => {
    dict
      .set('Parent', parentRef)
      .set('Prev', items[i - 1]?.ref)
      .set('Next', items[i + 1]?.ref);
    const below = typeof children === 'number' ? children : linkItems(dict, ref, children);
    dict.set('Count', (open ? below : -below) || undefined);
    if (open) visible += below;
  });
  parent.set('First', items[0]?.ref).set('Last', items.at(-1)?.ref);
  return visible;
}

export function setOutline({ objects, catalog }: PdfDocument, items: readonly OutlineItem[]): void {
  const root = new PdfDict({ Type: 'Outlines' });
  const ref = items.length > 0 ? objects.add(root) : undefined;
  if (ref) root.set('Count', linkItems(root, ref, items));
  catalog.set('Outlines', ref);
}

function itemsOf(library: Library, bookmarks: readonly Bookmark[]): OutlineItem[] {
  return bookmarks.map((bookmark, i) => {
    const dict = at(`[${i}]`, () => itemDict(library, bookmark));
    const children = at(`[${i}].children`, () => itemsOf(library, bookmark.children ?? []));
    return { ref: library.store.add(dict), dict, open: bookmark.open !== false, children };
  });
}

/** Replaces the document's bookmarks. An empty list removes them. */
export async function setBookmarks(document: PdfDocument, bookmarks: readonly Bookmark[]): Promise<void> {
  checkDocument(document);
  const { library } = document;
  validate(bookmarksSchema, bookmarks, library.limits);
  await document.inTurn(() =>
    whenLoaded(() => library.undo.atomically(() => setOutline(document, itemsOf(library, bookmarks)))),
  );
}
