import type { MergeOptions } from '../assemble/merge.js';
import type { BytesInput } from '../base/bytes.js';
import type { LoadOptions } from '../document/load.js';
import type { SaveOptions } from '../document/save/options.js';
import type { ExtractedText } from '../extract/extract-text.js';
import type { HtmlOptions } from '../html/options.js';
import type { RenderOptions } from '../json/from-json.js';
import type { JsonInput } from '../json/parse.js';
import type { DocumentJson } from '../json/schema.js';
import type { PageToSvgOptions } from '../svg/from-page.js';
import type { FillFormOptions, FormValues, PdfFile } from './jobs.js';
import { JobQueue, type WorkerJobOptions } from './queue.js';

type Pdf = Promise<Uint8Array<ArrayBuffer>>;

/** Platen on a thread of its own. Jobs run one at a time, in the order of their calls. */
export interface PdfWorker {
  /** Turns op JSON into a PDF file. */
  renderPdf(json: JsonInput, options?: RenderOptions & WorkerJobOptions): Pdf;
  /** Lays out HTML as a PDF file. */
  renderHtml(html: string | BytesInput, options?: HtmlOptions & SaveOptions & WorkerJobOptions): Pdf;
  /** Joins PDF files into one. */
  mergePdfs(sources: readonly PdfFile[], options?: MergeOptions & SaveOptions & WorkerJobOptions): Pdf;
  /** Sets the fields of a PDF file by their full names. */
  fillForm(pdf: BytesInput, values: FormValues, options?: FillFormOptions & WorkerJobOptions): Pdf;
  /** Turns a PDF file into op JSON. */
  toJson(pdf: BytesInput, options?: LoadOptions & WorkerJobOptions): Promise<DocumentJson>;
  /** The text of a PDF file. */
  extractText(pdf: BytesInput, options?: LoadOptions & WorkerJobOptions): Promise<ExtractedText>;
  /** A standalone SVG of a page of a PDF file. Its index counts from 0. */
  pageToSvg(
    pdf: BytesInput,
    index: number,
    options?: LoadOptions & PageToSvgOptions & WorkerJobOptions,
  ): Promise<string>;
  /** The size of each page in points, as a viewer shows it. */
  getPageSizes(pdf: BytesInput, options?: LoadOptions & WorkerJobOptions): Promise<{ width: number; height: number }[]>;
  /** Stops the thread and frees its memory. Unfinished jobs fail with `aborted`; a later job starts a new thread. */
  terminate(): void;
}

/** Makes a worker. Its thread starts with the first job. */
export function createWorker(): PdfWorker {
  const queue = new JobQueue();
  return {
    renderPdf: (json, options) => queue.run('renderPdf', [json], options),
    renderHtml: (html, options) => queue.run('renderHtml', [html], options),
    mergePdfs: (sources, options) => queue.run('mergePdfs', [sources], options),
    fillForm: (pdf, values, options) => queue.run('fillForm', [pdf, values], options),
    toJson: (pdf, options) => queue.run('toJson', [pdf], options),
    extractText: (pdf, options) => queue.run('extractText', [pdf], options),
    pageToSvg: (pdf, index, options) => queue.run('pageToSvg', [pdf, index], options),
    getPageSizes: (pdf, options) => queue.run('getPageSizes', [pdf], options),
    terminate: () => queue.terminate(),
  };
}
