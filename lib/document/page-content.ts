import { concatBytes, latin1Bytes } from '../base/bytes.js';
import { isIdentity, type Matrix } from '../base/geometry.js';
import { lazy } from '../base/lazy.js';
import { asDict, asStream, type PdfDict, PdfStream } from '../object/dict.js';
import type { ObjectStore } from '../object/store.js';
import { isArray, type PdfRef, type PdfValue } from '../object/value.js';
import { HANDLERS } from '../ops/handlers.js';
import type { Library, PendingAnnotation } from '../ops/library.js';
import { Painter } from '../ops/painter.js';
import { ResourceNames } from '../ops/resource-names.js';
import type { Op } from '../ops/schema/ops.js';
import type { GraphicsState } from '../ops/state.js';
import { inherited, mediaBoxOf } from './page-geometry.js';

/** What one call of `draw` wrote. */
export interface Drawing {
  bytes: Uint8Array;
  /** The offset of each op, if there are several, so that a fault in the content can be traced to its op. */
  opStarts: Uint32Array | undefined;
  path: string;
}

/** Calls of `draw` that share one graphics state. */
interface Segment {
  view: Matrix;
  drawings: Drawing[];
  state: GraphicsState;
}

export interface Placement {
  /** From the coordinates of the ops to the page's own. */
  view: Matrix;
  under?: boolean;
  /** The path of whatever holds the ops, for warnings. */
  path: string;
}

/** For each resource dictionary of the pages being written, its copies by what was added to them. */
export type ExtendedResources = Map<PdfDict, Map<string, PdfRef>>;

const isolation = /* @__PURE__ */ lazy('drawing on existing pages', () => import('./isolate.js'));
const SAVE: Uint8Array = /* @__PURE__ */ latin1Bytes('q\n');
const RESTORE: Uint8Array = /* @__PURE__ */ latin1Bytes('Q\n');

/** The entries of /Contents that are streams. */
export function contentsOf(page: PdfDict): PdfValue[] {
  const contents = page.get('Contents');
  return (isArray(contents) ? contents : [page.raw('Contents') ?? null]).filter(asStream);
}

/** Like `contentsOf`, and the streams themselves, for reading only. */
function streamsIn(store: ObjectStore, contents: PdfValue = null): [PdfValue[], PdfStream[]] {
  const direct = store.peek(contents);
  if (direct instanceof PdfStream) return [[contents], [direct]];
  const items = isArray(direct) ? direct.filter(asStream) : [];
  return [items, items.map(asStream) as PdfStream[]];
}

function chunksOf({ drawings }: Segment): Uint8Array[] {
  return drawings.map(({ bytes }) => bytes);
}

function enclosed(segment: Segment): Uint8Array[] {
  return [SAVE, ...chunksOf(segment), RESTORE];
}

/** What was drawn on a page, over and under the content that it came with. */
export class PageContent {
  readonly #library: Library;
  readonly #page: PdfDict;
  /** The content that the page came with. After `write` it is only what the page still lists, as the rest may be pruned. */
  #original: PdfValue | undefined;
  readonly #names: ResourceNames;
  readonly #over: Segment[] = [];
  readonly #under: Segment[] = [];
  #annotations: PendingAnnotation[] = [];
  #stream: PdfRef | undefined;
  readonly #hadResources: boolean;
  /** The page's entries as this last saw them. */
  #contents: PdfValue | undefined;
  #resources: PdfValue | undefined;

  constructor(library: Library, page: PdfDict) {
    this.#library = library;
    this.#page = page;
    this.#original = this.#contents = page.raw('Contents');
    this.#resources = this.#currentResources();
    this.#names = new ResourceNames(library.undo);
    this.#hadResources = this.#rebase() !== undefined;
  }

  /** False once something else has replaced the page's content or resources. */
  get isCurrent(): boolean {
    return this.#page.raw('Contents') === this.#contents && this.#currentResources() === this.#resources;
  }

  /** In the order of the content. */
  get drawings(): Drawing[] {
    return [...[...this.#under].reverse(), ...this.#over].flatMap(({ drawings }) => drawings);
  }

  /** Draws valid ops, and gives the function that keeps the result. It may throw `NotLoaded`. */
  draw(ops: readonly Op[], { view, under, path }: Placement, ref: PdfRef): () => void {
    this.#rebase();
    const last = this.#over.at(-1);
    const continued = !under && last?.view.every((value, i) => value === view[i]) ? last : undefined;
    const surface = { names: this.#names, box: mediaBoxOf(this.#page), view, page: { ref, dict: this.#page } };
    const painter = new Painter(this.#library, HANDLERS, surface, continued?.state, path);
    if (!continued) painter.transform(view);
    const opStarts = ops.length > 1 ? new Uint32Array(ops.length) : undefined;
    painter.run(ops, 'ops', opStarts);
    const bytes = painter.tape.finish(opStarts);
    return () => {
      const segment = continued ?? { view, drawings: [], state: painter.state };
      if (!continued) (under ? this.#under : this.#over).push(segment);
      segment.drawings.push({ bytes, opStarts, path });
      segment.state = painter.state;
      for (const annotation of painter.annotations) this.#annotations.push(annotation);
    };
  }

  /** Puts what was drawn into the page's dictionary. It may throw `NotLoaded`, and may be called again. */
  write(pageRef: PdfRef, extended: ExtendedResources = new Map()): void {
    const library = this.#library;
    const { store } = library;
    const [original, streams] = streamsIn(store, this.#original);
    const before = this.#under.length > 0 ? [...this.#under].reverse().flatMap(enclosed) : [];
    const [only] = this.#over;
    const plain = this.#over.length === 1 && isIdentity(only.view);
    const after = plain ? chunksOf(only) : this.#over.flatMap(enclosed);
    const contents: PdfValue[] = [];
    if (original.length === 0) after.unshift(...before);
    else {
      const isolated = after.length > 0 ? isolation.get().isolate(library, original, streams) : undefined;
      if (isolated) after.unshift(latin1Bytes(isolated.close));
      const opening =
        before.length === 0
          ? library.memo('q', () => new PdfStream({}, SAVE))
          : library.intern(new PdfStream({}, concatBytes(isolated ? [...before, SAVE] : before)));
      if (isolated || before.length > 0) contents.push(opening);
      this.#original = isolated?.contents ?? original;
      for (const stream of this.#original) contents.push(stream);
    }
    this.#stream ??= store.add();
    store.set(this.#stream, new PdfStream({}, after.length === 1 ? after[0] : concatBytes(after)));
    this.#page.set('Contents', contents.length > 0 ? [...contents, this.#stream] : this.#stream);
    if (!this.#names.isEmpty) this.#page.set('Resources', this.#extend(extended));
    if (this.#annotations.length > 0) {
      const added = this.#annotations.map(({ dict, box, path, onPlaced }) => {
        const placed = dict.clone().assign({ Rect: box, P: pageRef });
        const ref = store.add(placed);
        if (path) library.sources.set(placed, path);
        onPlaced?.(ref);
        return ref;
      });
      this.#page.set('Annots', [...(this.#page.array('Annots') ?? []), ...added]);
      this.#annotations = [];
    }
    library.structure?.adopt({ ref: pageRef, dict: this.#page });
    this.#contents = this.#page.raw('Contents');
    this.#resources = this.#currentResources();
  }

  #currentResources(): PdfValue | undefined {
    const own = this.#page.raw('Resources');
    return this.#library.store.peek(own) === null ? inherited(this.#page, 'Resources') : own;
  }

  /** Names go by the resources as they are now, which may have been edited since the last call. */
  #rebase(): PdfDict | undefined {
    this.#names.base = asDict(this.#library.store.peek(this.#resources));
    return this.#names.base;
  }

  /** Pages that had the same resources and gain the same ones go on sharing them. */
  #extend(extended: ExtendedResources): PdfValue {
    const { store } = this.#library;
    const base = this.#rebase();
    if (!base || !this.#hadResources) return this.#names.toDict();
    const copies = extended.get(base) ?? new Map<string, PdfRef>();
    const { key } = this.#names;
    const copy = copies.get(key) ?? store.add(this.#names.toDict());
    extended.set(base, copies.set(key, copy));
    return copy;
  }
}
