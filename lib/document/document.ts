import { type BytesInput, readBytes } from '../base/bytes.js';
import { at, type PdfWarning } from '../base/error.js';
import { whenLoaded } from '../base/lazy.js';
import { checkOptions } from '../base/options.js';
import type { EncryptionInfo } from '../crypt/options.js';
import type { ImageInput } from '../image/image.js';
import type { PdfDict } from '../object/dict.js';
import type { ObjectStore } from '../object/store.js';
import type { PdfRef } from '../object/value.js';
import { extendedState } from '../ops/graphics/extended-state.js';
import type { Context } from '../ops/graphics/form.js';
import { HANDLERS } from '../ops/handlers.js';
import { type DrawingOptions, Library } from '../ops/library.js';
import type { Registry } from '../ops/registry.js';
import { type GraphicsStateInit, graphicsState } from '../ops/schema/graphics-state.js';
import { range, validate } from '../ops/schema/schema.js';
import { type GroupInit, groupXObject as groupSchema } from '../ops/schema/xobject.js';
import type { LoadedFont } from '../ops/text/loaded-font.js';
import { type AddFontOptions, addFont, type PdfFont } from '../ops/text/pdf-font.js';
import { groupXObject } from '../ops/xobjects.js';
import { DrawingQueue } from './drawing-queue.js';
import { embedIccProfile } from './icc-profile.js';
import { ImageCache } from './images.js';
import { createLayer } from './layers.js';
import { DocumentInfo, type Metadata } from './metadata.js';
import { PdfPage } from './page.js';
import type { ExtendedResources, PageContent } from './page-content.js';
import { checkPageInit, pageDict } from './page-dict.js';
import { type PageSource, PageTree } from './page-tree.js';
import type { PdfVersion, SaveOptions } from './save/options.js';
import type { Origin } from './save/origin.js';
import { saveDocument } from './save/save.js';
import { type LayerInit, layer } from './schema/layer.js';
import { type MetadataInit, metadata } from './schema/metadata.js';
import type { PageInit } from './schema/page.js';

/** Something that ops can name. */
export interface Resource {
  readonly id: string;
}

/** Something that `draw-image` can draw. An image's size is in pixels, upright; any other's is in points. */
export interface Picture extends Resource {
  readonly width: number;
  readonly height: number;
}

export interface ResourceOptions {
  /** The id for ops to use. By default a new one is made. */
  id?: string;
}

export interface ImageOptions extends ResourceOptions {
  /** The page of a TIFF file, counted from 1. */
  page?: number;
}

/** A PDF document, created or loaded. */
export class PdfDocument {
  /** The indirect objects and the trailer, for `platen-pdf/objects`. */
  readonly objects: ObjectStore;
  /** The version that `save` writes by default. */
  version: PdfVersion = '1.7';
  /** @internal */
  readonly library: Library;
  /** @internal */
  readonly tree: PageTree;
  /** @internal */
  readonly info: DocumentInfo;
  /** @internal */
  readonly images: ImageCache;
  /** @internal */
  readonly drawings: DrawingQueue;
  /** @internal What was drawn since `settle`, by page. */
  readonly drawnPages: Map<PdfRef, PageContent> = new Map();
  /** @internal Absent in a created document. */
  origin: Origin | undefined;
  /** @internal Runs at the end of `settle`. */
  onSettled?: () => void;
  /** @internal Runs when `addPage` has put a page before others. Set where a document may have page labels. */
  onInserted?: (document: PdfDocument, index: number) => void;
  /** @internal Takes the place of `save` in a document that must meet a standard. */
  saver?: (options: SaveOptions) => Promise<Uint8Array<ArrayBuffer>>;

  /** @internal Ends when the calls that were given to `inTurn` so far have ended. */
  turn: Promise<void> | undefined;

  /** @internal The trailer must have a /Root. `pages` is called when the pages of a loaded file are first needed. */
  constructor(objects: ObjectStore, options: DrawingOptions, pages?: PageSource) {
    this.objects = objects;
    this.tree = new PageTree(objects, pages);
    this.library = new Library(objects, this.tree, options);
    this.tree.undo = this.library.undo;
    this.info = new DocumentInfo(objects);
    this.images = new ImageCache(this.library);
    this.drawings = new DrawingQueue(this.library.undo);
  }

  /** @internal */
  get catalog(): PdfDict {
    return this.objects.trailer.dict('Root') as PdfDict;
  }

  get pages(): readonly PdfPage[] {
    return this.tree.pages;
  }

  /** Repairs and approximations so far. Nothing is ever printed. */
  get warnings(): readonly PdfWarning[] {
    return this.library.warnings;
  }

  /** How the file was encrypted when it was loaded. */
  get encryption(): EncryptionInfo | undefined {
    return this.origin?.encryption;
  }

  /** Whether the loaded file has a digital signature, which only an incremental save keeps valid. */
  get isSigned(): boolean {
    return this.origin?.isSigned ?? false;
  }

  get metadata(): Readonly<Metadata> {
    return this.info.read();
  }

  /** Changes the given entries, in the information dictionary and in XMP. */
  setMetadata(changes: MetadataInit): this {
    this.info.set(validate(metadata, changes));
    return this;
  }

  /** Adds a page, at the end unless `index` says where. */
  addPage(init: PageInit = {}, index: number = this.tree.count): PdfPage {
    checkPageInit(init, this.objects.limits);
    at('index', () => validate(range(0, this.tree.count, true), index));
    const page = this.addValidPage(init, index);
    if (index < this.tree.count - 1) this.onInserted?.(this, index);
    return page;
  }

  /** @internal Like `addPage`, for input that the library made or has checked. `path` is its place in op JSON. */
  addValidPage(init: PageInit, index: number = this.tree.count, path = ''): PdfPage {
    const { library, tree, objects } = this;
    return library.undo.atomically(() => {
      const dict = pageDict(library, init);
      const ref = index === tree.count ? tree.refOf(index + 1) : objects.add();
      const page = new PdfPage(this, ref, dict);
      page.created = true;
      tree.splice(index, 0, [page]);
      library.undo.onFailure(() => tree.withdraw(index));
      if (init.ops?.length) page.drawValid(init.ops, { raw: true }, path);
      objects.set(ref, dict);
      return page;
    });
  }

  /** Adds a font file, or a font from `loadFont`. Equal fonts are stored once. */
  addFont(input: BytesInput | LoadedFont, options: AddFontOptions = {}): Promise<PdfFont> {
    return addFont(this.library, input, options);
  }

  /** Adds an image file or pixels. Equal images are stored once. */
  async addImage(input: ImageInput, options: ImageOptions = {}): Promise<Picture> {
    checkOptions(options, ['id', 'page']);
    const xobject = await this.images.embed(input, options.page);
    const id = this.library.xobjects.define(options.id, 'image', () => xobject);
    return { id, width: xobject.width, height: xobject.height };
  }

  /** Adds a drawing that is stored once, however often `draw-image` draws it. */
  addGroup(init: GroupInit, options: ResourceOptions = {}): Picture {
    checkOptions(options, ['id']);
    return this.addValidGroup(validate(groupSchema, init, this.objects.limits), options);
  }

  /** @internal Like `addGroup`, for ops that the library made. */
  addValidGroup(init: GroupInit, options: ResourceOptions = {}): Picture {
    const id = this.#define(this.library.xobjects, options.id, 'group', init, groupXObject);
    return { id, width: init.width, height: init.height };
  }

  /** Adds parameters for `load-graphics-state`. */
  addGraphicsState(init: GraphicsStateInit, options: ResourceOptions = {}): Resource {
    checkOptions(options, ['id']);
    validate(graphicsState, init, this.objects.limits);
    return { id: this.#define(this.library.graphicsStates, options.id, 'state', init, extendedState) };
  }

  /** Adds a layer for `begin-layer`. */
  addLayer(init: LayerInit = {}, options: ResourceOptions = {}): Resource {
    const { library } = this;
    checkOptions(options, ['id']);
    validate(layer, init);
    return library.undo.atomically(() => {
      const build = (): PdfRef[] => createLayer(library, this.catalog, init.name ?? id, init);
      const id = library.layers.define(options.id, 'layer', build);
      library.layers.get(id);
      return { id };
    });
  }

  /** Adds a colour profile for the `iccProfile` of colours. */
  async addIccProfile(input: BytesInput, options: ResourceOptions = {}): Promise<Resource> {
    checkOptions(options, ['id']);
    const profile = embedIccProfile(this.library, await readBytes(input, 'the ICC profile'));
    return { id: this.library.iccProfiles.define(options.id, 'profile', () => profile) };
  }

  /** Gives the file. It may be called again after more edits. */
  save(options: SaveOptions = {}): Promise<Uint8Array<ArrayBuffer>> {
    return saveDocument(this, options);
  }

  /** @internal Runs a public call after the earlier ones, whether or not their callers await them. Never nest it. */
  async inTurn<T>(work: () => Promise<T>): Promise<T> {
    const earlier = this.turn;
    let end = (): void => undefined;
    const turn = new Promise<void>((resolve) => {
      end = resolve;
    });
    this.turn = turn;
    try {
      if (earlier) await earlier;
      return await work();
    } finally {
      if (this.turn === turn) this.turn = undefined;
      end();
    }
  }

  /** @internal Puts what was drawn into the pages' dictionaries. */
  async settlePages(): Promise<void> {
    await this.drawings.drain();
    await whenLoaded(() => {
      const extended: ExtendedResources = new Map();
      for (const [ref, content] of this.drawnPages) {
        content.write(ref, extended);
        this.drawnPages.delete(ref);
      }
    });
  }

  /** @internal Brings all objects up to date. Call it before reading them. */
  async settle(): Promise<void> {
    await this.settlePages();
    await whenLoaded(() => {
      this.library.fonts.write();
      this.tree.write();
      this.library.structure?.write(this.tree.pages);
      this.info.write();
    });
    this.onSettled?.();
  }

  /** Builds a resource now, to report its faults, or on first use if it needs a part that is not loaded yet. */
  #define<Init, T>(
    registry: Registry<T>,
    wanted: string | undefined,
    prefix: string,
    init: Init,
    build: (context: Context, init: Init) => T,
  ): string {
    const { library } = this;
    const context: Context = { library, handlers: HANDLERS, path: '' };
    return library.undo.atomically(() => {
      let source = init;
      const id = registry.define(wanted, prefix, () => build(context, source));
      this.drawings.run(init, (input) => {
        source = input;
        registry.get(id);
        return () => undefined;
      });
      return id;
    });
  }
}
