import { PdfError } from '../base/error.js';
import type { Rect } from '../base/geometry.js';
import type { JobOptions } from '../base/job.js';
import { lazy } from '../base/lazy.js';
import { checkOptions, JOB_OPTIONS } from '../base/options.js';
import { documentOf } from '../document/arguments.js';
import type { PdfDocument } from '../document/document.js';
import type { PdfPage } from '../document/page.js';
import { readPages } from './pages.js';

const searching = /* @__PURE__ */ lazy('searching text', () => import('./text/search.js'));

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

/** Finds every match in the text that `extractText` gives, with its boxes. */
export async function searchText(
  source: PdfPage | PdfDocument,
  pattern: string | RegExp,
  options: JobOptions = {},
): Promise<TextMatch[]> {
  checkOptions(options, JOB_OPTIONS);
  const expression = expressionOf(pattern);
  return documentOf(source).inTurn(async () => {
    const { searchPage } = await searching.load();
    const pages = await readPages(source, 'search', options, (page, number) => searchPage(page, number, expression));
    return pages.flat();
  });
}
