import type { BytesInput } from '../base/bytes.js';
import { PdfError, type PdfWarning, within } from '../base/error.js';
import { Job, type JobOptions } from '../base/job.js';
import { checkOptions, JOB_OPTIONS } from '../base/options.js';
import type { ImageInput } from '../image/image.js';
import { PdfDict, PdfStream } from '../object/dict.js';
import type { PdfRef, PdfValue } from '../object/value.js';
import type { GraphicsStateInit } from '../ops/schema/graphics-state.js';
import { validate } from '../ops/schema/schema.js';
import type { GroupInit } from '../ops/schema/xobject.js';
import type { LoadedFont } from '../ops/text/loaded-font.js';
import type { AddFontOptions, PdfFont } from '../ops/text/pdf-font.js';
import { checkDocument } from './arguments.js';
import { type CreateOptions, createPdf, DOCUMENT_OPTIONS } from './create.js';
import type { ImageOptions, PdfDocument, Picture, Resource, ResourceOptions } from './document.js';
import { checkLinkTargets } from './link-targets.js';
import { PdfPage } from './page.js';
import { checkPageInit, pageDict } from './page-dict.js';
import { GraphWriter } from './save/graph-writer.js';
import { FILE_OPTIONS, type FileOptions, formatOf } from './save/options.js';
import { type Features, features as featuresSchema } from './schema/features.js';
import type { LayerInit } from './schema/layer.js';
import { metadataFields } from './schema/metadata.js';
import type { PageInit } from './schema/page.js';
import { Sink } from './sink.js';

/** `version` is that of PDF here. */
export type StreamOptions = Omit<CreateOptions, 'version'> & FileOptions & JobOptions;

const PAGES_PER_NODE = 256;

/** Whether nothing reads the object again once it is written. */
function isSpent(value: PdfValue): boolean {
  return value instanceof PdfStream || (value instanceof PdfDict && /^(Page|Annot)$/.test(value.name('Type') ?? ''));
}

/** A PDF that is written page by page. It keeps nothing of a page once the page is out. */
export class StreamingPdf {
  readonly #document: PdfDocument;
  readonly #graph: GraphWriter;
  readonly #sink: Sink;
  readonly #job: Job;
  /** The parents of the pages, which are written last. */
  readonly #nodes: { ref: PdfRef; kids: PdfRef[] }[] = [];
  #pageCount = 0;
  #closed = false;
  /** Calls run in order, whether or not the caller awaits each. */
  #turn: Promise<unknown> = Promise.resolve();

  /** @internal */
  constructor(stream: WritableStream<Uint8Array>, options: StreamOptions) {
    checkOptions(options, [...FILE_OPTIONS, ...JOB_OPTIONS, ...DOCUMENT_OPTIONS, ...Object.keys(metadataFields)]);
    const { compress, objectStreams, readable, version, signal, onProgress, ...create } = options;
    this.#document = createPdf(create);
    const { objects } = this.#document;
    this.#graph = new GraphWriter(objects, formatOf({ compress, objectStreams, readable, version }, '1.7'));
    this.#graph.awaited = new Map();
    this.#graph.onWritten = (id, value) => isSpent(value) && objects.touched.delete(id);
    // A signal that has fired already is left to the sink, which aborts the stream and rejects the first call.
    this.#job = new Job({ signal: signal?.aborted ? undefined : signal, onProgress });
    this.#sink = new Sink(stream, signal);
  }

  /** @internal Where resources are added. It has none of the pages. */
  get document(): PdfDocument {
    return this.#document;
  }

  get warnings(): readonly PdfWarning[] {
    return this.#document.warnings;
  }

  addFont(input: BytesInput | LoadedFont, options?: AddFontOptions): Promise<PdfFont> {
    return this.#document.addFont(input, options);
  }

  addImage(input: ImageInput, options?: ImageOptions): Promise<Picture> {
    return this.#document.addImage(input, options);
  }

  addGroup(init: GroupInit, options?: ResourceOptions): Picture {
    return this.#document.addGroup(init, options);
  }

  addGraphicsState(init: GraphicsStateInit, options?: ResourceOptions): Resource {
    return this.#document.addGraphicsState(init, options);
  }

  addLayer(init?: LayerInit, options?: ResourceOptions): Resource {
    return this.#document.addLayer(init, options);
  }

  addIccProfile(input: BytesInput, options?: ResourceOptions): Promise<Resource> {
    return this.#document.addIccProfile(input, options);
  }

  /** Writes a page, and resolves when the stream has taken it. After a page with bad ops, the file can go on. */
  addPage(init: PageInit = {}): Promise<void> {
    return this.#inTurn(async () => {
      const document = this.#document;
      const { objects, tree, library } = document;
      const number = this.#pageCount + 1;
      const path = `pages[${number - 1}]`;
      const page = await within(path, async () => {
        const dict = pageDict(library, checkPageInit(init, objects.limits));
        const drawn = new PdfPage(document, tree.refOf(number), dict).drawValid(init.ops ?? [], { raw: true }, path);
        await document.settlePages();
        return drawn;
      });
      if (this.#pageCount++ % PAGES_PER_NODE === 0) this.#nodes.push({ ref: objects.add(), kids: [] });
      const parent = this.#nodes[this.#nodes.length - 1];
      parent.kids.push(page.ref);
      objects.set(page.ref, page.dict.set('Parent', parent.ref));
      await this.#send(() => this.#graph.arrive(page.ref));
      await this.#job.step('draw', number);
    });
  }

  /** Writes the fonts, the features that concern the whole document and the end of the file, and closes the stream. */
  close(features: Features = {}): Promise<void> {
    return this.#inTurn(async () => {
      const document = this.#document;
      const graph = this.#graph;
      validate(featuresSchema, features, document.objects.limits);
      if (this.#pageCount === 0) throw new PdfError('invalid-argument', 'the document has no pages; add one');
      this.#closed = true;
      await this.#send(async () => {
        if (Object.keys(features).length > 0) await (await import('./features.js')).applyFeatures(document, features);
        await document.settle();
        for (let number = 1; number <= this.#pageCount; number++) document.tree.promised.delete(number);
        await checkLinkTargets(document, this.#pageCount);
        this.#writePageTree();
        const awaited = [...(graph.awaited?.keys() ?? [])];
        for (const ref of awaited) graph.arrive(ref);
        graph.awaited = undefined;
        const trailer = graph.reachTrailer();
        graph.advance(Number.POSITIVE_INFINITY);
        graph.file.finish(trailer);
      });
      await this.#sink.close();
    });
  }

  /** Gives up, and aborts the stream. */
  abort(reason?: unknown): void {
    this.#sink.abort(new PdfError('aborted', 'the stream was aborted', { cause: reason }));
  }

  #writePageTree(): void {
    const { objects, catalog } = this.#document;
    const Parent = catalog.ref('Pages') as PdfRef;
    for (const { ref, kids } of this.#nodes) {
      objects.set(ref, new PdfDict({ Type: 'Pages', Parent, Kids: kids, Count: kids.length }));
    }
    catalog.dict('Pages')?.assign({ Kids: this.#nodes.map(({ ref }) => ref), Count: this.#pageCount });
  }

  /** Writes what `queue` queues. The file cannot be finished after a failure here, so that aborts the stream. */
  async #send(queue: () => void | Promise<void>): Promise<void> {
    try {
      await queue();
      this.#graph.advance(Number.POSITIVE_INFINITY);
    } catch (error) {
      this.#sink.abort(error);
      throw error;
    }
    for (const piece of this.#graph.file.take()) await this.#sink.write(piece);
  }

  #inTurn(work: () => Promise<void>): Promise<void> {
    const result = this.#turn.then(() => {
      this.#sink.check();
      if (this.#closed) throw new PdfError('invalid-argument', 'the file is closed; start another with streamPdf');
      return work();
    });
    this.#turn = result.catch(() => undefined);
    return result;
  }
}

/** @internal The document that holds the fonts and pictures of `target`. */
export function resourcesOf(target: PdfDocument | StreamingPdf): PdfDocument {
  if (target instanceof StreamingPdf) return target.document;
  checkDocument(target);
  return target;
}

/** Starts a PDF that goes to `stream` page by page, so that its length does not depend on memory. */
export function streamPdf(stream: WritableStream<Uint8Array>, options: StreamOptions = {}): StreamingPdf {
  return new StreamingPdf(stream, options);
}
