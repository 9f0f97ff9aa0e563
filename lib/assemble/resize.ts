import { latin1Bytes } from '../base/bytes.js';
import {
  asMatrix,
  type Box,
  IDENTITY,
  invert,
  type Matrix,
  multiply,
  scaling,
  transformBox,
  translation,
} from '../base/geometry.js';
import { checkDocument } from '../document/arguments.js';
import type { PdfDocument } from '../document/document.js';
import { isolate } from '../document/isolate.js';
import type { PdfPage } from '../document/page.js';
import { contentsOf } from '../document/page-content.js';
import { sizeOf } from '../document/page-dict.js';
import { asBox, inherited, viewportOf, visibleBoxOf } from '../document/page-geometry.js';
import { type PageSize, pageSize } from '../document/schema/page.js';
import { asDict, type DictEntries, dictOf, PdfDict, PdfStream } from '../object/dict.js';
import { formatNumber } from '../object/syntax.js';
import { resolve } from '../object/value.js';
import type { Library } from '../ops/library.js';
import { array, boolean, choice, number, object, optional, required, validate } from '../ops/schema/schema.js';
import { pagesAt } from './arguments.js';
import { moveAnnotations, moveDestinations } from './move-marks.js';
import { readOutline } from './outline.js';

export interface ResizeOptions {
  /** The new size as a viewer shows the page: a name, or [width, height] in points. */
  size: PageSize;
  landscape?: boolean;
  /** `contain`, the default, scales the page to fit; `cover` to fill; `fill` stretches it; `none` only centres it. */
  fit?: 'contain' | 'cover' | 'fill' | 'none';
  /** Indexes from 0; all pages by default. */
  pages?: readonly number[];
}

const resizeOptions = /* @__PURE__ */ object({
  size: required(pageSize),
  landscape: optional(boolean),
  fit: optional(choice('fit', ['contain', 'cover', 'fill', 'none'])),
  pages: optional(array(number)),
});

/** The new sheet, and the matrix from the page's old coordinates to its new ones. */
function layOut(page: PdfPage, { size, landscape, fit }: ResizeOptions): { sheet: Box; matrix: Matrix } {
  const [width, height] = sizeOf(size, landscape);
  const old = viewportOf(page.dict);
  const ratios = [width / old.width, height / old.height];
  const scale = fit === 'none' ? 1 : (fit === 'cover' ? Math.max : Math.min)(...ratios);
  const [x, y] = fit === 'fill' ? ratios : [scale, scale];
  const sheet: Box = page.rotation % 180 ? [0, 0, height, width] : [0, 0, width, height];
  const view = viewportOf(new PdfDict({ MediaBox: sheet, Rotate: page.rotation })).matrix;
  const centre = translation((width - old.width * x) / 2, (height - old.height * y) / 2);
  return { sheet, matrix: [invert(old.matrix) ?? IDENTITY, scaling(x, y), centre, view].reduce(multiply) };
}

/** Patterns go by the page's default coordinates, not by the current ones (ISO 32000 8.7.2). */
function withMovedPatterns({ store }: Library, resources: PdfDict, matrix: Matrix): PdfDict {
  const Pattern = new PdfDict();
  for (const [name, value] of resources.dict('Pattern') ?? []) {
    const pattern = resolve(value);
    const dict = dictOf(pattern)?.clone();
    dict?.set('Matrix', multiply(asMatrix(dict.numbers('Matrix')) ?? IDENTITY, matrix));
    if (dict) Pattern.set(name, store.add(pattern instanceof PdfStream ? new PdfStream(dict, pattern.data) : dict));
  }
  return resources.clone().set('Pattern', Pattern);
}

/** The page's new entries. */
function resized(library: Library, page: PdfDict, sheet: Box, matrix: Matrix): DictEntries {
  const stream = (text: string): PdfStream => new PdfStream({}, latin1Bytes(text));
  const [left, bottom, right, top] = visibleBoxOf(page);
  const clip = [left, bottom, right - left, top - bottom].map(formatNumber).join(' ');
  const { contents, close } = isolate(library, contentsOf(page));
  const open = `q\n${matrix.map(formatNumber).join(' ')} cm\n${clip} re W n\n`;
  const resources = asDict(inherited(page, 'Resources'));
  const boxes = ['BleedBox', 'TrimBox', 'ArtBox'].map((key) => {
    const box = asBox(page.raw(key));
    return [
      key,
      box && asBox(transformBox(matrix, box).map((edge, i) => Math.max(0, Math.min(edge, sheet[2 + (i % 2)])))),
    ];
  });
  return {
    ...Object.fromEntries(boxes),
    ...(resources?.dict('Pattern') && { Resources: withMovedPatterns(library, resources, matrix) }),
    Contents: [library.intern(stream(open)), ...contents, library.intern(stream(close))],
    MediaBox: sheet,
    CropBox: inherited(page, 'CropBox') && sheet,
    UserUnit: undefined,
    Thumb: undefined,
  };
}

/** Gives pages a new size. Their content, annotations and fields and the destinations on them move along. */
export async function resizePages(document: PdfDocument, options: ResizeOptions): Promise<void> {
  checkDocument(document);
  validate(resizeOptions, options);
  const pages = new Set(options.pages ? pagesAt(document, options.pages, 'pages') : document.pages);
  return document.inTurn(async () => {
    await document.settlePages();
    const plans = Array.from(pages, (page) => {
      const { sheet, matrix } = layOut(page, options);
      return { dict: page.dict, matrix, entries: resized(document.library, page.dict, sheet, matrix) };
    });
    const matrices = new Map(plans.map(({ dict, matrix }) => [dict, matrix]));
    moveDestinations(document, readOutline(document), matrices);
    moveAnnotations(matrices);
    for (const { dict, entries } of plans) dict.assign(entries);
  });
}
