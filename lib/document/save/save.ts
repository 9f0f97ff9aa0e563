import { concatBytes } from '../../base/bytes.js';
import { PdfError } from '../../base/error.js';
import { Job } from '../../base/job.js';
import type { PdfDocument } from '../document.js';
import { checkLinkTargets } from '../link-targets.js';
import { GraphWriter } from './graph-writer.js';
import { formatOf, type SaveOptions } from './options.js';

const OBJECTS_PER_STEP = 256;

export async function saveDocument(document: PdfDocument, options: SaveOptions): Promise<Uint8Array<ArrayBuffer>> {
  const job = new Job(options);
  const format = formatOf(options, document.version);
  if (document.tree.count === 0) throw new PdfError('invalid-argument', 'the document has no pages; add one');
  await document.settle();
  await checkLinkTargets(document, document.library.warn);
  const graph = new GraphWriter(document.objects, format);
  const trailer = graph.reachTrailer();
  const total = document.objects.size;
  for (let done = OBJECTS_PER_STEP; graph.advance(OBJECTS_PER_STEP); done += OBJECTS_PER_STEP) {
    await job.step('save', Math.min(done, total), total);
  }
  graph.file.finish(trailer);
  await job.step('save', total, total);
  return concatBytes(graph.file.take());
}
