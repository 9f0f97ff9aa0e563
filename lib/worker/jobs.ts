// The jobs as the thread runs them. Documents cannot cross to the page, so each goes from files to a file or to data.

import type { MergeOptions } from '../assemble/merge.js';
import type { PdfSource } from '../assemble/sources.js';
import type { BytesInput } from '../base/bytes.js';
import { PdfError, type PdfWarning } from '../base/error.js';
import { splitOptions } from '../base/options.js';
import type { PdfDocument } from '../document/document.js';
import type { LoadOptions } from '../document/load.js';
import { SAVE_OPTIONS, type SaveOptions } from '../document/save/options.js';
import type { HtmlOptions } from '../html/options.js';
import { fromJson, type RenderOptions } from '../json/from-json.js';
import type { JsonInput } from '../json/parse.js';
import { toJson } from '../json/to-json.js';
import type { PageToSvgOptions } from '../svg/from-page.js';

export type PdfFile = BytesInput | (Extract<PdfSource, { pdf: unknown }> & { pdf: BytesInput });

export type FormValues = Readonly<Record<string, string | boolean | readonly string[] | null | undefined>>;

export interface FillFormOptions extends LoadOptions, SaveOptions {
  /** Font files, for characters that a field's own font lacks. */
  fallbackFonts?: readonly BytesInput[];
  /** Makes the fields part of their pages. */
  flatten?: boolean;
}

/** Runs `work`, and collects the warnings that the document has by then. */
async function using<T>(
  warnings: PdfWarning[],
  opening: Promise<PdfDocument>,
  work: (document: PdfDocument) => T | Promise<T>,
): Promise<T> {
  const document = await opening;
  const result = await work(document);
  for (const warning of document.warnings) warnings.push(warning);
  return result;
}

function saved<T extends SaveOptions>(
  warnings: PdfWarning[],
  options: T,
  open: (options: T) => Promise<PdfDocument>,
): Promise<Uint8Array> {
  const [opening, saving] = splitOptions(options, SAVE_OPTIONS);
  return using(warnings, open(opening), (document) => document.save(saving));
}

async function load(pdf: BytesInput, options: LoadOptions): Promise<PdfDocument> {
  return (await import('../document/load.js')).loadPdf(pdf, options);
}

async function filled(pdf: BytesInput, values: FormValues, options: FillFormOptions): Promise<PdfDocument> {
  const [loading] = splitOptions(options, ['fallbackFonts', 'flatten']);
  const [document, { getForm }] = await Promise.all([load(pdf, loading), import('../forms/form.js')]);
  const fallbackFonts: string[] = [];
  for (const file of options.fallbackFonts ?? []) fallbackFonts.push((await document.addFont(file)).id);
  const form = getForm(document);
  await form.fill(values, { fallbackFonts });
  if (options.flatten) await form.flatten({ fallbackFonts });
  return document;
}

export const JOBS = {
  renderPdf: (warnings: PdfWarning[], json: JsonInput, options: RenderOptions) =>
    saved(warnings, options, (own) => fromJson(json, own)),

  renderHtml: (warnings: PdfWarning[], html: string | BytesInput, options: HtmlOptions & SaveOptions) =>
    saved(warnings, options, async (own) => (await import('../html/from-html.js')).fromHtml(html, own)),

  mergePdfs: (warnings: PdfWarning[], sources: readonly PdfFile[], options: MergeOptions & SaveOptions) =>
    saved(warnings, options, async (own) => (await import('../assemble/merge.js')).mergePdfs(sources, own)),

  fillForm: (warnings: PdfWarning[], pdf: BytesInput, values: FormValues, options: FillFormOptions) =>
    saved(warnings, options, (own) => filled(pdf, values, own)),

  toJson: (warnings: PdfWarning[], pdf: BytesInput, options: LoadOptions) =>
    using(warnings, load(pdf, options), (document) => toJson(document, splitOptions(options, [])[1])),

  extractText: (warnings: PdfWarning[], pdf: BytesInput, options: LoadOptions) =>
    using(warnings, load(pdf, options), async (document) =>
      (await import('../extract/extract-text.js')).extractText(document, splitOptions(options, [])[1]),
    ),

  pageToSvg: (warnings: PdfWarning[], pdf: BytesInput, index: number, options: LoadOptions & PageToSvgOptions) => {
    const [loading, drawing] = splitOptions(options, ['annotations']);
    return using(warnings, load(pdf, loading), async (document) => {
      const page = document.pages[index];
      if (page) return (await import('../svg/from-page.js')).pageToSvg(page, drawing);
      const cure = `give an index from 0 to ${document.pages.length - 1}`;
      throw new PdfError('invalid-argument', `there is no page ${index}; ${cure}`, { path: 'index' });
    });
  },

  getPageSizes: (warnings: PdfWarning[], pdf: BytesInput, options: LoadOptions) =>
    using(warnings, load(pdf, options), ({ pages }) => pages.map(({ width, height }) => ({ width, height }))),
};

export type JobName = keyof typeof JOBS;
