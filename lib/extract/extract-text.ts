import type { Rect } from '../base/geometry.js';
import type { JobOptions } from '../base/job.js';
import { lazy } from '../base/lazy.js';
import { checkOptions, JOB_OPTIONS } from '../base/options.js';
import { documentOf } from '../document/arguments.js';
import type { PdfDocument } from '../document/document.js';
import type { PdfPage } from '../document/page.js';
import { readPages } from './pages.js';

const runs = /* @__PURE__ */ lazy('extracting text', () => import('./text/runs.js'));

/** Text in one font and size on one line. Its box is upright, on the page as a viewer shows it. */
export interface TextRun extends Rect {
  text: string;
  /** The PostScript name, without a subset tag. */
  font: string;
  /** In points, as it appears. */
  size: number;
  /** The direction of writing, in degrees counter-clockwise. */
  angle: number;
  /** Counts from 1. */
  page: number;
}

export interface ExtractedText {
  /** In reading order. A line feed parts lines, and a form feed parts pages. */
  text: string;
  runs: TextRun[];
}

/** The text of a page or of a whole document. */
export async function extractText(source: PdfPage | PdfDocument, options: JobOptions = {}): Promise<ExtractedText> {
  checkOptions(options, JOB_OPTIONS);
  const pages = await documentOf(source).inTurn(async () =>
    readPages(source, 'extract', options, (await runs.load()).extractPage),
  );
  if (pages.length === 1) return pages[0];
  return { text: pages.map(({ text }) => text).join('\f'), runs: pages.flatMap((page) => page.runs) };
}
