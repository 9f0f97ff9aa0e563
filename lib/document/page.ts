import { PdfError } from '../base/error.js';
import { IDENTITY, type Rect, rectOf } from '../base/geometry.js';
import { asDict, PdfDict } from '../object/dict.js';
import type { PdfRef } from '../object/value.js';
import { type Op, ops as opsSchema } from '../ops/schema/ops.js';
import { boolean, object, optional, required, validate } from '../ops/schema/schema.js';
import type { PdfDocument } from './document.js';
import { type Drawing, PageContent, type Placement } from './page-content.js';
import { mediaBoxOf, rotationOf, viewportOf, visibleBoxOf } from './page-geometry.js';

export interface DrawOptions {
  /** Draws behind what the page already has. */
  under?: boolean;
  /** Uses the page's own coordinates, before crop and rotation. */
  raw?: boolean;
}

const drawCall = /* @__PURE__ */ object({
  ops: required(opsSchema),
  options: optional(object({ under: optional(boolean), raw: optional(boolean) })),
});

/** One page of a document, created or loaded. */
export class PdfPage {
  readonly document: PdfDocument;
  /** The page object, for `platen-pdf/objects`. */
  readonly ref: PdfRef;
  /** @internal Whether `addPage` made it, so that destinations on it are in its own coordinates, as its ops are. */
  created = false;
  /** @internal */
  removed = false;
  #dict: PdfDict | undefined;
  #content: PageContent | undefined;

  /** @internal Without `dict`, the page is parsed when it is first needed. */
  constructor(document: PdfDocument, ref: PdfRef, dict?: PdfDict) {
    this.document = document;
    this.ref = ref;
    this.#dict = dict;
  }

  /** @internal */
  get dict(): PdfDict {
    this.#dict ??= asDict(this.ref) ?? new PdfDict();
    return this.#dict;
  }

  /** @internal */
  get isParsed(): boolean {
    return this.#dict !== undefined;
  }

  /** In points, as a viewer shows the page: after crop and rotation. */
  get width(): number {
    return viewportOf(this.dict).width;
  }

  get height(): number {
    return viewportOf(this.dict).height;
  }

  /** 0, 90, 180 or 270 degrees clockwise. */
  get rotation(): number {
    return rotationOf(this.dict);
  }

  /** The sheet, in the page's own coordinates. */
  get mediaBox(): Rect {
    return rectOf(mediaBoxOf(this.dict));
  }

  /** What viewers show, in the page's own coordinates. */
  get cropBox(): Rect {
    return rectOf(visibleBoxOf(this.dict));
  }

  /** @internal */
  get drawings(): Drawing[] {
    return this.#content?.drawings ?? [];
  }

  /**
   * Draws ops on the page as a viewer shows it, with the origin at the lower left. The graphics state carries over
   * from call to call, but each call must close what it opens. A call that fails draws nothing.
   */
  draw(ops: readonly Op[], options: DrawOptions = {}): this {
    this.checkPresent();
    validate(drawCall, { ops, options }, this.document.objects.limits);
    return this.drawValid(ops, options);
  }

  /** @internal */
  checkPresent(): void {
    if (this.removed) throw new PdfError('invalid-argument', 'this page was removed; take one of doc.pages');
  }

  /** @internal Like `draw`, for ops that the library made or has checked. `path` leads to whatever holds them. */
  drawValid(ops: readonly Op[], options: DrawOptions = {}, path = ''): this {
    const view = options?.raw ? IDENTITY : viewportOf(this.dict).matrix;
    const placement: Placement = { view, under: options?.under, path };
    const { document } = this;
    document.drawings.run(ops, (input) => {
      if (!this.#content?.isCurrent) this.#content = new PageContent(document.library, this.dict);
      const content = this.#content;
      const keep = content.draw(input, placement, this.ref);
      return () => {
        keep();
        document.drawnPages.set(this.ref, content);
      };
    });
    return this;
  }
}
