import { PdfError } from '../base/error.js';
import type { JobOptions } from '../base/job.js';
import { lazy } from '../base/lazy.js';
import { checkOptions, JOB_OPTIONS } from '../base/options.js';
import { documentOf } from '../document/arguments.js';
import type { PdfDocument } from '../document/document.js';
import type { PdfPage } from '../document/page.js';

const replacing = /* @__PURE__ */ lazy('replacing text', () => import('./replace/replace-all.js'));

export interface ReplaceOptions extends JobOptions {
  /** Font ids or built-in names, for new text that the font of the old text cannot write. */
  fallbackFonts?: readonly string[];
}

/**
 * Replaces every match in the text that `extractText` gives, and returns how many there were. After a RegExp, `$1` and
 * the like stand for its groups. A call that fails changes nothing.
 */
export async function replaceText(
  target: PdfPage | PdfDocument,
  pattern: string | RegExp,
  replacement: string | ((match: RegExpExecArray) => string),
  options: ReplaceOptions = {},
): Promise<number> {
  const document = documentOf(target);
  checkOptions(options, ['fallbackFonts', ...JOB_OPTIONS]);
  const ids = options.fallbackFonts ?? [];
  if (!Array.isArray(ids) || ids.some((id) => typeof id !== 'string')) {
    throw new PdfError('invalid-argument', 'expected a list of font ids, such as [font.id]', { path: 'fallbackFonts' });
  }
  return document.inTurn(async () => (await replacing.load()).replaceAll(target, pattern, replacement, options));
}
