// Where annotations lie on their pages.

import { PdfError } from '../base/error.js';
import {
  type Box,
  boxOf,
  IDENTITY,
  invert,
  type Matrix,
  multiply,
  type Rect,
  rectOf,
  rotation,
  transformBox,
  translation,
} from '../base/geometry.js';
import { annotationsOf } from '../document/annotations.js';
import type { PdfDocument } from '../document/document.js';
import { PdfPage } from '../document/page.js';
import { asBox, viewportOf } from '../document/page-geometry.js';
import type { PdfDict } from '../object/dict.js';
import type { PdfRef } from '../object/value.js';
import type { Edit } from './edit.js';
import type { VisibilityInit } from './schema/fields.js';

/** Bits of an annotation's /F (ISO 32000 12.5.3). */
const ANNOTATION_FLAGS = { hidden: 2, print: 4, noRotate: 16, noView: 32 } as const;

/** A page, and the coordinates that input for it uses. */
export interface Canvas {
  page: PdfPage;
  /** From those coordinates to the page's own. */
  view: Matrix;
  /** Degrees counter-clockwise that content must be turned to be upright in them. */
  rotation: number;
}

/** The page as a viewer shows it, as `page.draw` takes it. */
export function canvasAsSeen(page: PdfPage, document: PdfDocument = page?.document): Canvas {
  if (!(page instanceof PdfPage) || !document.pages.includes(page)) {
    throw new PdfError('invalid-argument', 'this is not a page of the document; pass one of doc.pages');
  }
  return { page, view: viewportOf(page.dict).matrix, rotation: page.rotation };
}

/** The page's own coordinates, as op JSON takes it. */
export function rawCanvas(page: PdfPage): Canvas {
  return { page, view: IDENTITY, rotation: 0 };
}

export function boxOn({ view }: Canvas, rect: Rect): Box {
  return transformBox(view, boxOf(rect));
}

export function rectAsSeen(page: PdfPage, annotation: PdfDict): Rect {
  const [left = 0, bottom = 0] = annotation.numbers('Rect') ?? [];
  const box = asBox(annotation.raw('Rect')) ?? [left, bottom, left, bottom];
  return rectOf(transformBox(invert(viewportOf(page.dict).matrix) ?? IDENTITY, box));
}

export function visibilityFlags({ hidden, print }: VisibilityInit): number {
  return (hidden ? ANNOTATION_FLAGS.hidden : 0) | (print === false ? 0 : ANNOTATION_FLAGS.print);
}

export function isVisible(annotation: PdfDict): boolean {
  return !((annotation.number('F') ?? 0) & (ANNOTATION_FLAGS.hidden | ANNOTATION_FLAGS.noView));
}

/** Turns an annotation that stays upright on a rotated page about the upper left corner of its box (12.5.3). */
export function uprightMatrix(page: PdfPage, annotation: PdfDict, [left, , , top]: Box): Matrix | undefined {
  if (!page.rotation || !((annotation.number('F') ?? 0) & ANNOTATION_FLAGS.noRotate)) return undefined;
  return [translation(-left, -top), rotation(page.rotation), translation(left, top)].reduce(multiply);
}

/** In the order they are painted in. */
export function annotationsOn(page: PdfPage): PdfDict[] {
  return [...new Set(annotationsOf(page.dict))];
}

export function placeAnnotation(edit: Edit, page: PdfPage, annotation: PdfDict): PdfRef {
  const ref = edit.document.objects.add(annotation.set('P', page.ref));
  edit.append(page.dict, 'Annots', ref);
  return ref;
}
