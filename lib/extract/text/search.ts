import type { Rect } from '../../base/geometry.js';
import type { PdfPage } from '../../document/page.js';
import type { TextMatch } from '../search-text.js';
import { PageText } from './page-text.js';
import { areOnOneLine, type Baseline, type Cluster, rectAlong } from './piece.js';

/** The page's traced text and the matches in it, or nothing. Most pages have none, and are spared the tracing. */
export function findOnPage(
  page: PdfPage,
  expression: RegExp,
): { content: PageText; matches: RegExpExecArray[] } | undefined {
  const matches = [...new PageText(page).text.matchAll(expression)].filter((match) => match[0]);
  return matches.length > 0 ? { content: new PageText(page, true), matches } : undefined;
}

function rectsOf(clusters: readonly (Cluster | undefined)[]): Rect[] {
  const stretches: { baseline: Baseline; start: number; end: number }[] = [];
  for (const cluster of clusters) {
    if (!cluster) continue;
    const { baseline, start, end } = cluster;
    const last = stretches.at(-1);
    if (last && areOnOneLine(last.baseline, baseline)) {
      last.start = Math.min(last.start, start);
      last.end = Math.max(last.end, end);
      last.baseline.low = Math.min(last.baseline.low, baseline.low);
      last.baseline.high = Math.max(last.baseline.high, baseline.high);
    } else stretches.push({ baseline: { ...baseline }, start, end });
  }
  return stretches.map(({ baseline, start, end }) => rectAlong(baseline, start, end));
}

export function searchPage(page: PdfPage, number: number, expression: RegExp): TextMatch[] {
  const found = findOnPage(page, expression);
  if (!found) return [];
  return found.matches.map(({ 0: text, index }) => {
    return { text, page: number, rects: rectsOf(found.content.clusters.slice(index, index + text.length)) };
  });
}
