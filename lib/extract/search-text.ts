import { PdfError } from '../base/error.js';
import type { Rect } from '../base/geometry.js';
import type { JobOptions } from '../base/job.js';
import { checkOptions, JOB_OPTIONS } from '../base/options.js';
import { documentOf } from '../document/arguments.js';
import type { PdfDocument } from '../document/document.js';
import type { PdfPage } from '../document/page.js';
import { readPages } from './pages.js';
import { PageText } from './text/page-text.js';
import { areOnOneLine, type Baseline, type Cluster, rectAlong } from './text/piece.js';

export interface TextMatch {
  text: string;
  /** Counts from 1. */
  page: number;
  /** One box for each line of the match, on the page as a viewer shows it. */
  rects: Rect[];
}

/** An expression for all matches. In a string, white space stands for any white space, line ends too. */
export function expressionOf(pattern: string | RegExp): RegExp {
  if (typeof pattern === 'string' && pattern) {
    return new RegExp(pattern.replace(/[\\^$.*+?()[\]{}|]/g, '\\$&').replace(/\s+/g, '\\s+'), 'g');
  }
  if (Object.prototype.toString.call(pattern) !== '[object RegExp]') {
    throw new PdfError('invalid-argument', 'give the text to find as a RegExp or a string that is not empty');
  }
  const { source, flags } = pattern as RegExp;
  return new RegExp(source, `${flags.replace(/[gy]/g, '')}g`);
}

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

/** Finds every match in the text that `extractText` gives, with its boxes. */
export async function searchText(
  source: PdfPage | PdfDocument,
  pattern: string | RegExp,
  options: JobOptions = {},
): Promise<TextMatch[]> {
  checkOptions(options, JOB_OPTIONS);
  const expression = expressionOf(pattern);
  return documentOf(source).inTurn(async () => {
    const pages = await readPages(source, 'search', options, (page, number) => {
      const found = findOnPage(page, expression);
      if (!found) return [];
      return found.matches.map(({ 0: text, index }) => {
        return { text, page: number, rects: rectsOf(found.content.clusters.slice(index, index + text.length)) };
      });
    });
    return pages.flat();
  });
}
