import { ByteBuffer } from '../base/byte-buffer.js';
import { joinPath, under } from '../base/error.js';
import { type Box, IDENTITY, invert, isIdentity, type Matrix, multiply, transformBox } from '../base/geometry.js';
import { NotLoaded } from '../base/lazy.js';
import { checkLimit } from '../base/limits.js';
import { ContentTape } from '../kernel/content.js';
import { PdfDict } from '../object/dict.js';
import { writeValue } from '../object/syntax.js';
import type { PdfRef, PdfValue } from '../object/value.js';
import type { InlineImage } from './inline-image.js';
import type { Library, PendingAnnotation } from './library.js';
import type { ResourceKind, ResourceNames } from './resource-names.js';
import type { Op, OpData, OpType } from './schema/ops.js';
import { Sections } from './sections.js';
import { type GraphicsState, INITIAL_STATE, type Target } from './state.js';
import type { Tagger } from './structure/tagger.js';

export type Handlers<T extends OpType = OpType> = { [K in T]: (painter: Painter, data: OpData<K>) => void };

export interface TaggedPage {
  ref: PdfRef;
  dict: PdfDict;
}

/** A page, a form XObject or a pattern's tile. */
export interface Surface {
  names: ResourceNames;
  /** What can be seen of it, in the coordinates of its content stream. */
  box: Box;
  /** From the coordinates that its ops start with to those of its content stream. */
  view?: Matrix;
  /** Absent on what can be painted many times, and so has no place in the structure tree. */
  page?: TaggedPage;
}

/** Turns ops into one content stream. */
export class Painter {
  readonly library: Library;
  readonly handlers: Handlers;
  readonly surface: Surface;
  readonly tape: ContentTape = new ContentTape();
  /** In the coordinates of the content stream. */
  readonly annotations: PendingAnnotation[] = [];
  state: GraphicsState;
  sections: Sections = new Sections();
  /** The position of the current op in its list. */
  index = 0;
  /** Lets consecutive ops of one type share their set-up. `finish` runs before any other op, and at the end. */
  unfinished: { type: OpType; finish(): void } | undefined;
  inlineImage: InlineImage | undefined;
  /** Made by the first `begin-tag`. */
  tagger: Tagger | undefined;
  /** Set in a transparency group: the painter that paints the group. */
  outer: Painter | undefined;
  /** The path of the current list. */
  #path: string;
  /** How many lists this painter is inside. */
  #running = 0;

  constructor(library: Library, handlers: Handlers, surface: Surface, state = INITIAL_STATE, path = '') {
    this.library = library;
    this.handlers = handlers;
    this.surface = surface;
    this.state = { ...state };
    this.#path = path;
  }

  /** The path of the current op. */
  get path(): string {
    return `${this.#path}[${this.index}]`;
  }

  /**
   * Draws valid ops, which must close every section they open. `key` is the list's path from the current op.
   * `starts` receives the place of each op on the tape.
   * It goes on after `NotLoaded` and throws that last, so that other faults are reported at once.
   */
  run(ops: readonly Op[], key: string, starts?: Uint32Array): void {
    const { library, sections, index, handlers } = this;
    const path = this.#path;
    let notLoaded: NotLoaded | undefined;
    this.#path = joinPath(this.#running ? this.path : path, key);
    this.sections = new Sections();
    this.#running++;
    try {
      checkLimit(library.limits, 'depth', ++library.depth, 'the nesting of groups');
      for (let i = 0; i < ops.length; i++) {
        const { type, data } = ops[i];
        if (this.unfinished && this.unfinished.type !== type) this.flush();
        this.index = i;
        if (starts) starts[i] = this.tape.length;
        try {
          this.tagger?.before(ops[i]);
          (handlers[type] as (painter: Painter, data: unknown) => void)(this, data);
        } catch (error) {
          if (!(error instanceof NotLoaded)) throw under(`[${i}]`, error);
          notLoaded ??= error;
        }
      }
      this.flush();
      this.tagger?.after();
      this.sections.checkAllClosed();
      if (notLoaded) throw notLoaded;
    } catch (error) {
      throw under(key, error);
    } finally {
      library.depth--;
      this.#running--;
      this.#path = path;
      this.sections = sections;
      this.index = index;
    }
  }

  flush(): void {
    const { unfinished } = this;
    this.unfinished = undefined;
    unfinished?.finish();
  }

  warn(code: string, message: string): void {
    this.library.warn({ code, message, path: this.path });
  }

  /** Runs `work` between `q` and `Q`. */
  scoped(work: () => void): void {
    const { state } = this;
    this.state = { ...state };
    this.tape.op('q');
    try {
      work();
    } finally {
      this.tape.op('Q');
      this.state = state;
    }
  }

  transform(matrix: Matrix, isExact = false): void {
    if (isIdentity(matrix)) return;
    if (isExact) this.exact(matrix, 'cm');
    else this.tape.operands(matrix, 'cm');
    this.state.ctm = multiply(matrix, this.state.ctm);
  }

  /** What can be seen of the surface, in the current coordinates. */
  visibleBox(): Box {
    return transformBox(invert(this.state.ctm) ?? IDENTITY, this.surface.box);
  }

  /** Writes a resource's name and an operator. */
  use(kind: ResourceKind, ref: PdfRef, operator: string): void {
    this.tape.raw(this.surface.names.of(kind, ref));
    this.tape.op(operator);
  }

  /** Writes operands of any type, and an operator. */
  write(operands: readonly PdfValue[], operator: string): void {
    const out = new ByteBuffer(64);
    for (const operand of operands) writeValue(out, operand);
    out.ascii(` ${operator}\n`);
    this.tape.raw(out.view());
  }

  /** Like `tape.operands`, without rounding to six digits: the errors of matrices and moves add up. */
  exact(numbers: readonly number[], operator: string): void {
    if (numbers.every((value) => Math.round(value * 1000) / 1000 === value)) this.tape.operands(numbers, operator);
    else this.write(numbers, operator);
  }

  /** Sets the alpha that a colour carries, on top of that of the graphics state. */
  setColorAlpha(target: Target, alpha: number): void {
    const { state } = this;
    const fill = target === 'fill';
    if ((fill ? state.fillColorAlpha : state.strokeColorAlpha) === alpha) return;
    state[fill ? 'fillColorAlpha' : 'strokeColorAlpha'] = alpha;
    const key = fill ? 'ca' : 'CA';
    const value = Math.round(alpha * (fill ? state.fillAlpha : state.strokeAlpha) * 1000) / 1000;
    const ref = this.library.memo(`${key} ${value}`, () => new PdfDict({ [key]: value }));
    this.use('ExtGState', ref, 'gs');
  }

  /** Adds an annotation over `box`, which `matrix` maps to the content stream. */
  annotate(dict: PdfDict, box: Box, matrix: Matrix = this.state.ctm, onPlaced?: PendingAnnotation['onPlaced']): void {
    const annotation = { dict, box: transformBox(matrix, box), onPlaced, path: this.path };
    this.tagger?.annotate(annotation);
    this.annotations.push(annotation);
  }
}
