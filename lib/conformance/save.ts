import type { BytesInput } from '../base/bytes.js';
import { at, PdfError, type PdfWarning, within } from '../base/error.js';
import { Job } from '../base/job.js';
import { checkDocument } from '../document/arguments.js';
import type { PdfDocument } from '../document/document.js';
import { readFileInput } from '../document/file-input.js';
import { loadPdf } from '../document/load.js';
import { checkSaveOptions, type SaveOptions } from '../document/save/options.js';
import { writeDocument } from '../document/save/save.js';
import { PdfStream } from '../object/dict.js';
import { validate } from '../ops/schema/schema.js';
import { inspect } from './check.js';
import { ConformanceError } from './error.js';
import { indexObjects } from './graph.js';
import type { Inspection, Violation } from './inspection.js';
import { prepareCatalog } from './prepare/catalog.js';
import { type Intent, prepareColor } from './prepare/color.js';
import type { Preparation } from './prepare/context.js';
import { prepareMetadata } from './prepare/metadata.js';
import { preparePages } from './prepare/pages.js';
import { prepareResources } from './prepare/resources.js';
import { outputIntent, type XmpSchemas, xmpSchemas } from './schema.js';
import { contentSources, objectSources } from './sources.js';
import { type Standard, type StandardName, standardsOf } from './standards.js';

/** The device that a document's colours are meant for. */
export interface OutputIntent {
  /** An ICC profile: for PDF/X, that of the press. */
  profile: BytesInput;
  /** The name of the printing condition, such as `FOGRA39`. */
  identifier?: string | null;
  description?: string | null;
  /** The URL of the registry that knows the identifier. */
  registry?: string | null;
}

export interface ConformingOptions extends Omit<SaveOptions, 'incremental'> {
  /** By default the document's own, or for PDF/A one for sRGB. */
  outputIntent?: OutputIntent;
  /** Further XMP properties, such as those of Factur-X. PDF/A gets the extension schemas for them. */
  xmpSchemas?: XmpSchemas;
}

async function intentOf(input: OutputIntent | undefined): Promise<Intent | undefined> {
  if (!input) return undefined;
  at('outputIntent', () => validate(outputIntent, input));
  return { ...input, profile: await within('outputIntent.profile', () => readFileInput(input.profile, undefined)) };
}

/** Adds what can be added, and gives the changes that someone may notice. */
async function prepare(
  document: PdfDocument,
  standards: Standard[],
  intent: Intent | undefined,
  schemas: XmpSchemas,
): Promise<PdfWarning[]> {
  const { dicts, numbers } = indexObjects(document.objects);
  const warnings: PdfWarning[] = [];
  const preparation: Preparation = {
    document,
    standards,
    dicts,
    needs: (...wanted) => standards.some(({ sets }) => sets.some((set) => wanted.includes(set))),
    changed: (message) => warnings.push({ code: 'changed-to-conform', message }),
  };
  await prepareResources(
    preparation,
    [...numbers.keys()].filter((value) => value instanceof PdfStream),
  );
  preparePages(preparation);
  prepareCatalog(preparation, numbers);
  prepareColor(preparation, intent);
  prepareMetadata(preparation, schemas);
  return warnings;
}

function asWritten(standard: Standard): Standard {
  return standard.level === 'A' ? { ...standard, sets: [...standard.sets, 'accessible'] } : standard;
}

/** Object numbers give way to ops, since nobody gets to see the file. */
function withSources(original: PdfDocument, inspections: readonly Inspection[]): Violation[] {
  const saved = inspections[0].document;
  const objects = objectSources(original, saved);
  const pages: ReturnType<typeof contentSources>[] = [];
  return inspections.flatMap(({ violations, offsets }) =>
    violations.map((violation) => {
      const { object, ...rest } = violation;
      const offset = offsets.get(violation);
      const index = (violation.page ?? 0) - 1;
      if (offset !== undefined) pages[index] ??= contentSources(original.pages[index], saved.pages[index]);
      const path = offset === undefined ? objects.get(object) : pages[index](offset);
      return path ? { ...rest, path } : rest;
    }),
  );
}

/**
 * Saves a document as a file that meets a standard, or one each of PDF/A, PDF/UA and PDF/X. What cannot be put right
 * is a `ConformanceError`. The document itself stays as it is.
 */
export async function saveConforming(
  document: PdfDocument,
  standard: StandardName | readonly StandardName[],
  options: ConformingOptions = {},
): Promise<Uint8Array<ArrayBuffer>> {
  checkDocument(document);
  checkSaveOptions(options, ['outputIntent', 'xmpSchemas']);
  const standards = standardsOf(standard);
  const { outputIntent: wanted, xmpSchemas: schemas = [], imageDpi, ...file } = options;
  const { signal, encryption } = file;
  at('xmpSchemas', () => validate(xmpSchemas, schemas));
  if ((file as SaveOptions).incremental)
    throw new PdfError('invalid-argument', 'conforming takes a full save', { path: 'incremental' });
  if (document.encryption && encryption === undefined) {
    const reason = 'the document is encrypted; pass encryption: false, or for PDF/UA alone new passwords';
    throw new PdfError('not-conforming', reason);
  }
  const { limits } = document.objects;
  const draft = await document.inTurn(() =>
    writeDocument(document, { imageDpi, signal, compress: false, encryption: false }),
  );
  const intent = await intentOf(wanted);
  const copy = await loadPdf(draft, { limits });
  // Nothing is copied as bytes, so that faulty syntax is mended too.
  copy.origin = undefined;
  const warnings = await prepare(copy, standards, intent, schemas);
  const [version] = standards.map((one) => one.version).sort();
  const bytes = await writeDocument(copy, { ...file, version: file.version ?? version });
  const saved = await loadPdf(bytes, { limits, password: encryption ? encryption.userPassword : undefined });
  const job = new Job(options);
  const inspections: Inspection[] = [];
  for (const one of standards) inspections.push(await inspect(saved, asWritten(one), job));
  if (inspections.some(({ violations }) => violations.length > 0)) {
    throw new ConformanceError(standards, withSources(document, inspections));
  }
  for (const warning of warnings) document.library.warn(warning);
  return bytes;
}
