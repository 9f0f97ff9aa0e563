// Where each page lies in the preview, and which ones are in view.
import { type RefObject, useLayoutEffect, useMemo, useRef, useState } from 'react';
import type { PageSize } from './use-render.js';

/** In pixels. */
export interface Sheet extends PageSize {
  top: number;
}

export interface Sheets {
  scroller: RefObject<HTMLElement | null>;
  sheets: Sheet[];
  height: number;
  /** The index of the page being viewed. */
  page: number;
  /** Whether a page is in view or about to be. */
  isNear(sheet: Sheet): boolean;
  goTo(page: number): void;
}

/** In points, beside and between the pages. */
export interface Spacing {
  margin: number;
  gap: number;
}

export function widest(pages: PageSize[]): number {
  return pages.reduce((most, { width }) => Math.max(most, width), 1);
}

function layOut(pages: PageSize[], room: number, { margin, gap }: Spacing): { sheets: Sheet[]; height: number } {
  const scale = room / (widest(pages) + 2 * margin);
  let top = gap * scale;
  const sheets = pages.map(({ width, height }) => {
    const sheet = { top, width: width * scale, height: height * scale };
    top += sheet.height + gap * scale;
    return sheet;
  });
  return { sheets, height: pages.length > 0 ? top : 0 };
}

export function useSheets(pages: PageSize[], spacing: Spacing): Sheets {
  const scroller = useRef<HTMLElement>(null);
  const [view, setView] = useState({ top: 0, width: 0, height: 0 });

  useLayoutEffect(() => {
    const element = scroller.current;
    if (!element) return undefined;
    const measure = (): void =>
      setView({ top: element.scrollTop, width: element.clientWidth, height: element.clientHeight });
    const observer = new ResizeObserver(measure);
    observer.observe(element);
    element.addEventListener('scroll', measure);
    return () => observer.disconnect();
  }, []);

  const { sheets, height } = useMemo(() => layOut(pages, view.width, spacing), [pages, view.width, spacing]);

  // Another width or spacing moves every page, so the view moves with them.
  const before = useRef({ pages, height, top: 0 });
  useLayoutEffect(() => {
    const old = before.current;
    before.current = { pages, height, top: view.top };
    if (old.pages !== pages || old.height === height || old.height === 0) return;
    before.current.top = (old.top * height) / old.height;
    scroller.current?.scrollTo({ top: before.current.top });
    setView((current) => ({ ...current, top: scroller.current?.scrollTop ?? 0 }));
  }, [pages, height, view.top]);

  // The last pages may be too short to reach the top of the view.
  const isAtEnd = view.top > 0 && view.top + view.height >= height - 1;
  const reached = sheets.findLastIndex((sheet) => sheet.top - Math.min(view.height, sheet.height) / 2 <= view.top);
  return {
    scroller,
    sheets,
    height,
    page: isAtEnd ? sheets.length - 1 : Math.max(reached, 0),
    isNear: ({ top, height }) => top + height > view.top - view.height && top < view.top + 2 * view.height,
    goTo: (page) => scroller.current?.scrollTo({ top: (sheets[page]?.top ?? height) - (sheets[0]?.top ?? 0) }),
  };
}
