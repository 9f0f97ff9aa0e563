// Bookmarks and link targets, from where their elements have landed.
import type { Element } from 'domhandler';
import type { Bookmark } from '../../document/schema/features.js';
import type { PageView } from '../../ops/schema/link.js';
import type { BuildContext } from '../boxes/build.js';
import type { Source } from '../source/parse.js';
import type { Page } from './page.js';
import { POINTS_PER_PIXEL } from './page-rules.js';
import type { Landing } from './survey.js';

const MAX_BOOKMARK_DEPTH = 32;

function viewOf({ kind, box, zoom }: Page, { x, y }: Landing): PageView {
  const points = (pixels: number): number => Math.round(pixels * POINTS_PER_PIXEL * 100) / 100;
  return { type: 'xyz', data: { page: kind.index + 1, left: points(x / zoom), top: points(box.height - y / zoom) } };
}

export function bookmarksOf(pages: Page[]): Bookmark[] {
  const top = { level: 0, children: [] as Bookmark[] };
  const open = [top];
  for (const page of pages) {
    for (const landing of page.landings) {
      const { bookmark } = landing.marks;
      if (!bookmark) continue;
      while (open[open.length - 1].level >= bookmark.level || open.length > MAX_BOOKMARK_DEPTH) open.pop();
      const children: Bookmark[] = [];
      open[open.length - 1].children.push({
        name: bookmark.label,
        destination: viewOf(page, landing),
        open: bookmark.open,
        children,
      });
      open.push({ level: bookmark.level, children });
    }
  }
  return top.children;
}

/** The places of the elements that links lead to, and of headings, by their ids. */
export function destinationsOf(pages: Page[], { ids, targets }: Source): Map<string, PageView> {
  const destinations = new Map<string, PageView>();
  for (const page of pages) {
    for (const landing of page.landings) {
      const { anchors = [], bookmark } = landing.marks;
      for (const anchor of anchors) {
        for (const id of [anchor.attribs.id, anchor.attribs.name]) {
          if (ids.get(id) === anchor && (bookmark || targets.has(id)) && !destinations.has(id))
            destinations.set(id, viewOf(page, landing));
        }
      }
    }
  }
  return destinations;
}

export function pageNumbersOf(pages: Page[]): Map<Element, number> {
  const numbers = new Map<Element, number>();
  for (const { landings, number } of pages.toReversed())
    for (const { marks } of landings) for (const anchor of marks.anchors ?? []) numbers.set(anchor, number);
  return numbers;
}

export function warnOfLostTargets({ located, references, warn }: BuildContext): void {
  for (const element of located) {
    const id = element.attribs.id ?? element.attribs.name;
    if (id === undefined || references.pageNumbers.has(element)) continue;
    const message = `a counter refers to #${id.slice(0, 80)}, which has no box on one page, and may show as 0`;
    warn({ code: 'missing-target', message });
  }
}
