import { IDENTITY, invert, rectOf, transformBox, transformPoint } from '../base/geometry.js';
import { checkLimit } from '../base/limits.js';
import { hexColor } from '../color/hex.js';
import { decodeStream } from '../filter/decode.js';
import type { PdfDict } from '../object/dict.js';
import { PdfString } from '../object/string.js';
import { isArray, type PdfArray, type PdfDirect, type PdfValue, resolve } from '../object/value.js';
import type { Action, PageView } from '../ops/schema/link.js';
import { checkDocument } from './arguments.js';
import { destinationsOf } from './destinations.js';
import type { PdfDocument } from './document.js';
import type { Bookmark } from './schema/features.js';

const NAMED_ACTIONS = ['next-page', 'prev-page', 'first-page', 'last-page', 'print'] as const;

/** Reads destinations and actions back into the forms that op JSON gives them. */
export class TargetReader {
  readonly #document: PdfDocument;
  readonly #pageNumbers: Map<PdfValue, number>;
  readonly #destinations: Map<string, PdfArray>;
  readonly #raw: boolean;

  /** `raw` gives views in the pages' own coordinates. */
  constructor(document: PdfDocument, { raw = false }: { raw?: boolean } = {}) {
    this.#document = document;
    this.#raw = raw;
    this.#pageNumbers = new Map(document.pages.map(({ ref }, i) => [ref, i + 1]));
    this.#destinations = destinationsOf(document);
  }

  /** The array that a destination is, or names. */
  explicit(destination: PdfDirect): PdfArray | undefined {
    const name = destination instanceof PdfString ? destination.text : destination;
    return typeof name === 'string' ? this.#destinations.get(name) : isArray(name) ? name : undefined;
  }

  /** The view that a destination stands for, if it leads to a page of the document. */
  view(destination: PdfDirect): Exclude<PageView, number> | undefined {
    const explicit = this.explicit(destination);
    if (!explicit) return undefined;
    // Some producers give the page's index, as a link to another file would, or null for the first page.
    const target = explicit[0] ?? 0;
    const page = typeof target === 'number' ? target + 1 : this.#pageNumbers.get(target);
    const matrix =
      page && this.#document.pages[page - 1] && (this.#raw ? IDENTITY : invert(this.#document.tree.viewOf(page)));
    if (!matrix) return undefined;
    const [, kind, ...rest] = explicit.map(resolve);
    const [a, b, c, d] = rest.map((value) => (typeof value === 'number' ? value : undefined));
    const corner = (ownX?: number, ownY?: number): { left?: number; top?: number } => {
      const { x, y } = transformPoint(matrix, ownX ?? 0, ownY ?? 0);
      const [left, top] = matrix[0] === 0 ? [ownY, ownX] : [ownX, ownY];
      return { ...(left !== undefined && { left: x }), ...(top !== undefined && { top: y }) };
    };
    if (kind === 'XYZ') return { type: 'xyz', data: { page, ...corner(a, b), ...(c && c > 0 && { zoom: c }) } };
    if (kind === 'FitH' || kind === 'FitBH')
      return { type: 'fit-width', data: { page, top: corner(undefined, a).top } };
    if (kind === 'FitV' || kind === 'FitBV') return { type: 'fit-height', data: { page, left: corner(a).left } };
    if (kind !== 'FitR') return { type: 'fit', data: { page } };
    return { type: 'fit-rect', data: { page, rect: rectOf(transformBox(matrix, [a ?? 0, b ?? 0, c ?? 0, d ?? 0])) } };
  }

  /** Gives `undefined` for an action that op JSON has no form for. */
  action(action: PdfDict): Action | undefined {
    const kind = action.name('S');
    const view = kind === 'GoTo' && this.view(action.get('D'));
    if (view) return { type: 'goto', data: view };
    if (kind === 'URI') return { type: 'uri', data: action.text('URI') ?? '' };
    const named = NAMED_ACTIONS.find((name) => name.replace('-', '') === action.name('N')?.toLowerCase());
    if (kind === 'Named' && named) return { type: 'named', data: named };
    if (kind !== 'JavaScript') return undefined;
    const stream = action.stream('JS');
    const script = stream ? new PdfString(decodeStream(stream, this.#document.library)) : action.string('JS');
    return { type: 'javascript', data: script?.text ?? '' };
  }
}

function readItem(item: PdfDict, targets: TargetReader): Bookmark {
  const bookmark: Bookmark = { name: item.text('Title') ?? '' };
  const actionDict = item.dict('A');
  const action = actionDict && targets.action(actionDict);
  const view = targets.view(actionDict?.name('S') === 'GoTo' ? actionDict.get('D') : item.get('Dest'));
  if (view) Object.assign(bookmark, { page: view.data.page, destination: view });
  else if (action) bookmark.action = action;
  const flags = item.number('F') ?? 0;
  const color = item.numbers('C');
  if (flags & 1) bookmark.italic = true;
  if (flags & 2) bookmark.bold = true;
  if (color?.length === 3 && color.some(Boolean)) bookmark.color = hexColor(color);
  return bookmark;
}

/** `revise` sees each outline item, and what was read from it. */
export function readBookmarks(
  document: PdfDocument,
  targets: TargetReader,
  revise = (_item: PdfDict, bookmark: Bookmark): Bookmark => bookmark,
): Bookmark[] {
  const seen = new Set<PdfDict>();
  const childrenOf = (parent: PdfDict | undefined, depth: number): Bookmark[] => {
    checkLimit(document.objects.limits, 'depth', depth, 'the nesting of bookmarks');
    const bookmarks: Bookmark[] = [];
    for (let item = parent?.dict('First'); item && !seen.has(item); item = item.dict('Next')) {
      seen.add(item);
      const children = childrenOf(item, depth + 1);
      const open = (item.number('Count') ?? 0) > 0;
      bookmarks.push({ ...revise(item, readItem(item, targets)), ...(children.length > 0 && { children, open }) });
    }
    return bookmarks;
  };
  return childrenOf(document.catalog.dict('Outlines'), 0);
}

/** The document's bookmarks, in the form that `setBookmarks` takes. */
export function getBookmarks(document: PdfDocument): Bookmark[] {
  checkDocument(document);
  return readBookmarks(document, new TargetReader(document));
}
