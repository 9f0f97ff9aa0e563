import { concatBytes, latin1Text } from '../../base/bytes.js';
import { PdfError } from '../../base/error.js';
import { Job } from '../../base/job.js';
import { type Lazy, lazy } from '../../base/lazy.js';
import { PdfDict } from '../../object/dict.js';
import type { PdfValue } from '../../object/value.js';
import type { PdfDocument } from '../document.js';
import { checkLinkTargets } from '../link-targets.js';
import { GraphWriter, type StandIns } from './graph-writer.js';
import { checkSaveOptions, type FileFormat, formatOf, type SaveOptions } from './options.js';

/** One call of `save`. */
export interface SaveTask {
  document: PdfDocument;
  options: SaveOptions;
  format: FileFormat;
  /** What to write in place of some objects, so that the document itself stays as it is. */
  standIns: Map<PdfValue, PdfValue>;
  job: Job;
}

export const OBJECTS_PER_STEP = 256;

const downsampling: Lazy<typeof import('../downsample.js')> = /* @__PURE__ */ lazy(
  'downsampling',
  () => import('../downsample.js'),
);
const encrypting: Lazy<typeof import('./encrypt.js')> = /* @__PURE__ */ lazy(
  'encryption',
  () => import('./encrypt.js'),
);

const claims = /* @__PURE__ */ lazy('checking conformance', () => import('../../conformance/claims.js'));

/** A quick look for a claim of PDF/A, PDF/UA or PDF/X. Compressed and UTF-16 metadata need a closer one. */
function mayClaim({ catalog, objects }: PdfDocument): boolean {
  const xmp = catalog.stream('Metadata');
  if (objects.trailer.dict('Info')?.has('GTS_PDFXVersion')) return true;
  return !!xmp && (xmp.dict.has('Filter') || /\/ns\/id\/|GTS_PDF|\0/.test(latin1Text(xmp.data)));
}

export async function saveDocument(document: PdfDocument, options: SaveOptions): Promise<Uint8Array<ArrayBuffer>> {
  checkSaveOptions(options);
  if (document.saver) return document.saver(options);
  return document.inTurn(async () => {
    const bytes = await writeDocument(document, options);
    return mayClaim(document) ? (await claims.load()).upholdClaims(document, bytes, options) : bytes;
  });
}

/** Gives the file, whatever it claims to be. */
export async function writeDocument(
  document: PdfDocument,
  options: SaveOptions,
  standIns: Map<PdfValue, PdfValue> = new Map(),
): Promise<Uint8Array<ArrayBuffer>> {
  const job = new Job(options);
  const { origin, objects } = document;
  const task: SaveTask = { document, options, format: formatOf(options, document.version), standIns, job };
  if (options.incremental && !origin)
    throw new PdfError('invalid-argument', 'only a loaded file can be saved incrementally');
  if (document.tree.count === 0) throw new PdfError('invalid-argument', 'the document has no pages; add one');
  await document.settle();
  for (const key of ['Root', 'Info']) {
    if (objects.trailer.raw(key) instanceof PdfDict) objects.trailer.set(key, objects.add(objects.trailer.get(key)));
  }
  await checkLinkTargets(document, document.tree.count);
  if (options.imageDpi !== undefined) {
    const images = await (await downsampling.load()).downsampleImages(document, options.imageDpi, job);
    for (const [image, smaller] of images) standIns.set(image, smaller);
  }
  if (options.encryption) (await encrypting.load()).encrypt(task, options.encryption);
  const pieces = await (origin ? origin.save(task) : writeGraph(task));
  await job.step('save', objects.size, objects.size);
  return concatBytes(pieces);
}

/** Writes all that the trailer leads to, under new numbers. */
export async function writeGraph(task: SaveTask, standIns: StandIns = task.standIns): Promise<Uint8Array[]> {
  const { objects } = task.document;
  const graph = new GraphWriter(objects, task.format);
  graph.standIns = standIns;
  const trailer = graph.reachTrailer();
  for (let done = OBJECTS_PER_STEP; graph.advance(OBJECTS_PER_STEP); done += OBJECTS_PER_STEP) {
    await task.job.step('save', Math.min(done, objects.size), objects.size);
  }
  graph.file.finish(trailer);
  return graph.file.take();
}
