import { concatBytes } from '../../base/bytes.js';
import { PdfError } from '../../base/error.js';
import { Job } from '../../base/job.js';
import { type Lazy, lazy } from '../../base/lazy.js';
import type { PdfDocument } from '../document.js';
import { checkLinkTargets } from '../link-targets.js';
import { GraphWriter } from './graph-writer.js';
import { formatOf, type SaveOptions } from './options.js';

const OBJECTS_PER_STEP = 256;

const downsampling: Lazy<typeof import('../downsample.js')> = /* @__PURE__ */ lazy(
  'downsampling',
  () => import('../downsample.js'),
);

export async function saveDocument(document: PdfDocument, options: SaveOptions): Promise<Uint8Array<ArrayBuffer>> {
  const job = new Job(options);
  const format = formatOf(options, document.version);
  if (document.tree.count === 0) throw new PdfError('invalid-argument', 'the document has no pages; add one');
  await document.settle();
  await checkLinkTargets(document, document.tree.count);
  const graph = new GraphWriter(document.objects, format);
  if (options.imageDpi !== undefined) {
    graph.standIns = await (await downsampling.load()).downsampleImages(document, options.imageDpi, job);
  }
  const trailer = graph.reachTrailer();
  const total = document.objects.size;
  for (let done = OBJECTS_PER_STEP; graph.advance(OBJECTS_PER_STEP); done += OBJECTS_PER_STEP) {
    await job.step('save', Math.min(done, total), total);
  }
  graph.file.finish(trailer);
  await job.step('save', total, total);
  return concatBytes(graph.file.take());
}
