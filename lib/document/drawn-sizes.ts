// Finds how large each image appears, by following the pages' content. It serves created and loaded pages alike.

import { IDENTITY, type Matrix, multiply, scaling } from '../base/geometry.js';
import { checkLimit, type Limits } from '../base/limits.js';
import { decodeStream } from '../filter/decode.js';
import { asDict, PdfDict, PdfStream } from '../object/dict.js';
import { isArray, type PdfValue, resolve } from '../object/value.js';
import { ContentReader } from '../reader/content.js';
import { Op } from '../reader/operators.js';
import { annotationsOf } from './annotations.js';
import { joinedContent } from './isolate.js';
import type { PdfPage } from './page.js';
import { contentsOf } from './page-content.js';
import { inherited } from './page-geometry.js';

/** The longest that an image's two sides are drawn, in points. */
export type DrawnSizes = Map<PdfStream, readonly [number, number]>;

/** An XObject, and the matrix under which some content draws it. */
type Use = readonly [PdfStream, Matrix];

function usesIn(content: Uint8Array, resources: PdfDict | undefined, limits: Limits): Use[] {
  const reader = new ContentReader(content, limits);
  const uses: Use[] = [];
  const saved: Matrix[] = [];
  let ctm = IDENTITY;
  while (reader.next()) {
    if (reader.op === Op.q) saved.push(ctm);
    else if (reader.op === Op.Q) ctm = saved.pop() ?? ctm;
    else if (reader.op === Op.cm) ctm = multiply(matrixOf([0, 1, 2, 3].map((index) => reader.number(index))), ctm);
    else if (reader.op === Op.Do) {
      const xobject = resources?.dict('XObject')?.stream(reader.name(0) ?? '');
      if (xobject) uses.push([xobject, ctm]);
    }
  }
  return uses;
}

/** Sizes do not depend on the translation. */
function matrixOf([a = 1, b = 0, c = 0, d = 1]: number[] = []): Matrix {
  return [a, b, c, d, 0, 0];
}

/** Images that patterns, masks, glyphs, annotations or unreadable content can reach are left out: their size is unknown. */
export function drawnSizes(pages: readonly PdfPage[], limits: Limits): DrawnSizes {
  const sizes: DrawnSizes = new Map();
  const forms: Map<PdfStream, Use[]> = new Map();
  const open: Set<PdfStream> = new Set();
  const unmeasured: (PdfValue | undefined)[] = [];
  let expansions = 0;

  const visit = (uses: Use[], resources: PdfDict | undefined, outer: Matrix): void => {
    unmeasured.push(...['Pattern', 'ExtGState', 'Font'].map((kind) => resources?.raw(kind)));
    for (const [xobject, matrix] of uses) {
      checkLimit(limits, 'expansions', ++expansions, 'the number of XObjects drawn on a page');
      const { dict } = xobject;
      const ctm = multiply(matrix, outer);
      if (dict.name('Subtype') === 'Image') {
        for (const image of [xobject, dict.stream('SMask') ?? xobject]) {
          const [width, height] = sizes.get(image) ?? [0, 0];
          sizes.set(image, [Math.max(width, Math.hypot(ctm[0], ctm[1])), Math.max(height, Math.hypot(ctm[2], ctm[3]))]);
        }
      } else if (!open.has(xobject)) {
        checkLimit(limits, 'depth', open.add(xobject).size, 'the nesting of XObjects');
        const own = dict.dict('Resources');
        const inner = forms.get(xobject) ?? usesIn(decodeStream(xobject, { limits }), own ?? resources, limits);
        if (own) forms.set(xobject, inner);
        visit(inner, own ?? resources, multiply(matrixOf(dict.numbers('Matrix')), ctm));
        open.delete(xobject);
      }
    }
  };

  for (const { dict } of pages) {
    const resources = asDict(inherited(dict, 'Resources'));
    expansions = 0;
    const content = joinedContent(contentsOf(dict), limits);
    if (content) visit(usesIn(content, resources, limits), resources, scaling(dict.number('UserUnit') ?? 1));
    else unmeasured.push(resources);
    for (const annotation of annotationsOf(dict)) unmeasured.push(annotation.raw('AP'));
  }

  const seen: Set<unknown> = new Set();
  while (unmeasured.length > 0) {
    const value = resolve(unmeasured.pop());
    if (seen.has(value)) continue;
    seen.add(value);
    if (value instanceof PdfStream) {
      sizes.delete(value);
      unmeasured.push(value.dict);
    } else if (value instanceof PdfDict) for (const [, item] of value) unmeasured.push(item);
    else if (isArray(value)) for (const item of value) unmeasured.push(item);
  }
  return sizes;
}
