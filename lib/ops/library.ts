import { ByteBuffer } from '../base/byte-buffer.js';
import { latin1Text } from '../base/bytes.js';
import type { PdfWarning } from '../base/error.js';
import type { Box, Matrix } from '../base/geometry.js';
import { fingerprint } from '../base/hash.js';
import type { Limits } from '../base/limits.js';
import { type PdfDict, PdfStream } from '../object/dict.js';
import type { ObjectStore } from '../object/store.js';
import { type SyntaxOptions, writeValue } from '../object/syntax.js';
import type { PdfRef, PdfValue } from '../object/value.js';
import type { MissingGlyph } from '../text/run.js';
import { Registry } from './registry.js';
import type { GraphicsState } from './state.js';
import type { StructureTree } from './structure/tree.js';
import { Fonts } from './text/fonts.js';
import { UndoLog } from './undo-log.js';

/** An annotation that ops made, before it is placed on a page. */
export interface PendingAnnotation {
  dict: PdfDict;
  box: Box;
  /** Of the op that made it. */
  path?: string;
  /** Joins it to the structure tree. */
  onPlaced?: (ref: PdfRef) => void;
}

/** Anything that `draw-image` and `use-xobject` can draw. */
export interface XObject {
  ref: PdfRef;
  /** The natural size, in pixels or points. */
  width: number;
  height: number;
  /** Units of the natural size per inch. Absent for a form without a size, which is drawn as it is. */
  dpi?: number;
  /** Maps what the XObject paints to the unit square. */
  toUnit: Matrix;
  /** Whether it is painted in one piece, as an image or a transparency group is, so that opacity can apply to it. */
  flat?: boolean;
  /** In the coordinates it paints in. */
  annotations?: readonly PendingAnnotation[];
}

export interface LoadedState {
  ref: PdfRef;
  /** What loading it changes in the state that the painter follows. */
  changes: Partial<GraphicsState>;
}

export interface IccProfile {
  ref: PdfRef;
  components: number;
}

/** What the document tells ops about its pages. Pages count from 1 and need not exist yet. */
export interface PageDirectory {
  refOf(page: number): PdfRef;
  /** From the coordinates that ops use on that page to the page's own. */
  viewOf(page: number): Matrix;
}

export interface DrawingOptions {
  /** Drawn in place of a character that no font has. Without it, such a character is an error. */
  missingGlyph?: MissingGlyph;
}

const MAX_WARNINGS = 1000;

/** The resources of one document that ops name by id. */
export class Library {
  readonly store: ObjectStore;
  readonly limits: Limits;
  readonly pages: PageDirectory;
  readonly options: DrawingOptions;
  readonly warnings: PdfWarning[] = [];
  readonly undo: UndoLog = new UndoLog();
  readonly fonts: Fonts;
  readonly xobjects: Registry<XObject> = new Registry('XObject', this.undo);
  readonly graphicsStates: Registry<LoadedState> = new Registry('graphics state', this.undo);
  readonly layers: Registry<PdfRef[]> = new Registry('layer', this.undo);
  readonly iccProfiles: Registry<IccProfile> = new Registry('ICC profile', this.undo);
  /** The entries of `resources.objects`, by their number there. */
  readonly rawObjects: Map<number, PdfRef> = new Map();
  /** The named destinations that links and bookmarks lead to. */
  readonly wantedDestinations: Set<string> = new Set();
  /** While op JSON is read: the names it defines, so that a link to another is an error at its own place. */
  expectedDestinations: ReadonlySet<string> | undefined;
  /** The paths of the ops that made annotations and structure elements, for messages. */
  readonly sources: WeakMap<PdfDict, string> = new WeakMap();
  /** Made by the first `begin-tag`. */
  structure: StructureTree | undefined;
  /** How many lists of ops are being drawn inside one another. */
  depth = 0;
  readonly #interned: Map<string, PdfRef> = new Map();
  readonly #warned: Set<string> = new Set();

  constructor(store: ObjectStore, pages: PageDirectory, options: DrawingOptions) {
    this.store = store;
    this.limits = store.limits;
    this.pages = pages;
    this.options = options;
    this.fonts = new Fonts(store, this.undo);
  }

  /** Records a warning once. After 1,000, only the first of each further code is kept. */
  readonly warn = (warning: PdfWarning): void => {
    const key = this.warnings.length < MAX_WARNINGS ? JSON.stringify(warning) : warning.code;
    if (this.#warned.has(key)) return;
    this.#warned.add(key);
    this.warnings.push(warning);
    this.undo.onFailure(() => {
      this.#warned.delete(key);
      this.warnings.pop();
    });
  };

  /** Adds an object, or finds an equal one that was added this way. */
  intern(value: PdfValue): PdfRef {
    const out = new ByteBuffer(256);
    const options: SyntaxOptions = { hoistStream: (stream) => this.intern(stream) };
    writeValue(out, value instanceof PdfStream ? value.dict : value, options);
    if (value instanceof PdfStream) out.append(fingerprint(value.data));
    return this.memo(latin1Text(out.view()), () => value);
  }

  /** Like `intern`, for a caller who can tell equal objects by a cheaper key. */
  memo(key: string, create: () => PdfValue): PdfRef {
    let ref = this.#interned.get(key);
    if (!ref) {
      ref = this.store.add(create());
      this.#interned.set(key, ref);
    }
    return ref;
  }

  /** The keys of `intern` and `memo` hold object numbers, so they are void once objects are renumbered. */
  forgetInterned(): void {
    this.#interned.clear();
  }
}
