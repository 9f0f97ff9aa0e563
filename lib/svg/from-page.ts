import type { PdfWarning } from '../base/error.js';
import { Job } from '../base/job.js';
import { whenLoaded } from '../base/lazy.js';
import { checkOptions, JOB_OPTIONS } from '../base/options.js';
import { checkPage } from '../document/arguments.js';
import type { PdfPage } from '../document/page.js';

export interface PageToSvgOptions {
  /** False leaves out form fields, comments and link borders. */
  annotations?: boolean;
  /** Hears of what this page cannot show. The document's `warnings` have it too. */
  onWarning?: (warning: PdfWarning) => void;
  signal?: AbortSignal;
}

/** A standalone SVG of a page as a viewer shows it. It has no script and refers to nothing outside itself. */
export async function pageToSvg(page: PdfPage, options: PageToSvgOptions = {}): Promise<string> {
  checkPage(page);
  checkOptions(options, ['annotations', 'onWarning', ...JOB_OPTIONS]);
  const job = new Job(options);
  const { completed, drawPage } = await import('./page/draw-page.js');
  await page.document.turn;
  await page.document.settle();
  const annotations = options.annotations ?? true;
  const shown = annotations ? await completed(page) : page;
  const warnings = new Map<string, PdfWarning>();
  const svg = await whenLoaded(() => {
    job.check();
    return drawPage(shown, annotations, (warning) => warnings.set(warning.message, warning));
  });
  for (const warning of warnings.values()) {
    page.document.library.warn(warning);
    options.onWarning?.(warning);
  }
  return svg;
}
