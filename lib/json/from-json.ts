import { at, PdfError, within } from '../base/error.js';
import { Job, type JobOptions } from '../base/job.js';
import { limitsFrom } from '../base/limits.js';
import { checkOptions, JOB_OPTIONS, splitOptions } from '../base/options.js';
import { createPdf, DOCUMENT_OPTIONS, type DocumentOptions } from '../document/create.js';
import type { PdfDocument } from '../document/document.js';
import type { Resolve } from '../document/file-input.js';
import { checkSaveOptions, SAVE_OPTIONS, type SaveOptions } from '../document/save/options.js';
import { featureFields } from '../document/schema/features.js';
import { rawDict } from '../ops/raw.js';
import { type JsonInput, parseDocument } from './parse.js';
import { addResources } from './resources.js';
import type { DocumentJson } from './schema.js';

export interface JsonOptions extends DocumentOptions, JobOptions {
  /** Supplies the fonts, images and other files that the JSON gives by name. */
  resolve?: Resolve;
}

export interface RenderOptions extends JsonOptions, SaveOptions {}

const JSON_OPTIONS: readonly string[] = ['resolve', ...DOCUMENT_OPTIONS];

function hasFeatures(json: DocumentJson): boolean {
  return Object.keys(featureFields).some(
    (key) => Object.keys(json[key as keyof typeof featureFields] ?? {}).length > 0,
  );
}

/** Builds a document from op JSON, to edit further or to save. */
export async function fromJson(input: JsonInput, options: JsonOptions = {}): Promise<PdfDocument> {
  checkOptions(options, [...JSON_OPTIONS, ...JOB_OPTIONS]);
  const job = new Job(options);
  const { limits, missingGlyph, resolve } = options;
  const json = await parseDocument(input, limitsFrom(limits));
  const { pages } = json;
  if (pages.length === 0) throw new PdfError('invalid-json', 'a PDF needs a page; add one', { path: 'pages' });
  const document = createPdf({ limits, missingGlyph });
  const { documentTitle, raw, conformance, ...info } = json.metadata?.info ?? {};
  const metadata = { title: documentTitle, ...info, ...json.metadata?.xmp };
  at('metadata.info', () => document.setMetadata(metadata));
  if ((conformance && conformance !== 'none') || json.metadata?.outputIntent || json.metadata?.xmpSchemas) {
    await (await import('../conformance/from-json.js')).requireConformance(document, json.metadata ?? {}, resolve);
  }
  const { library, tree } = document;
  tree.expectedCount = pages.length;
  // A raw catalog may define destinations of its own.
  if (!json.catalog) library.expectedDestinations = new Set(Object.keys(json.destinations ?? {}));
  await addResources(document, json.resources ?? {}, resolve);
  for (const [i, page] of pages.entries()) {
    const path = `pages[${i}]`;
    await within(path, () => {
      document.addValidPage(page, i, path);
      return document.settlePages();
    });
    await job.step('draw', i + 1, pages.length);
  }
  at('metadata.info.raw', () => rawDict(library, raw, document.objects.trailer.dict('Info')));
  at('catalog', () => rawDict(library, json.catalog, document.catalog));
  if (pages.some((page) => page.fields || page.annotations || page.tabOrder)) {
    await (await import('../forms/from-json.js')).addInteractiveParts(document, pages, resolve);
  }
  if (hasFeatures(json)) await (await import('../document/features.js')).applyFeatures(document, json, resolve);
  tree.expectedCount = library.expectedDestinations = undefined;
  return document;
}

/** Turns op JSON into a PDF file. */
export async function renderPdf(input: JsonInput, options: RenderOptions = {}): Promise<Uint8Array<ArrayBuffer>> {
  checkSaveOptions(options, JSON_OPTIONS);
  const [reading, saving] = splitOptions(options, SAVE_OPTIONS);
  return (await fromJson(input, reading)).save(saving);
}
