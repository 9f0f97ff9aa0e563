// Appearance streams (ISO 32000 12.5.5).

import { latin1Text } from '../base/bytes.js';
import { PdfError } from '../base/error.js';
import { asMatrix, type Box, IDENTITY, invert, isIdentity, type Matrix, transformBox } from '../base/geometry.js';
import { asBox } from '../document/page-geometry.js';
import { decodeStream } from '../filter/decode.js';
import { asStream, type PdfStream } from '../object/dict.js';
import { PdfRef, type PdfValue } from '../object/value.js';
import { drawStream } from '../ops/graphics/form.js';
import { HANDLERS } from '../ops/handlers.js';
import type { Library } from '../ops/library.js';
import type { Op } from '../ops/schema/ops.js';

/** Runs work on ops that the user never saw, so its errors must not give a place in them. */
export function withoutPath<T>(work: () => T): T {
  try {
    return work();
  } catch (error) {
    throw error instanceof PdfError ? new PdfError(error.code, error.reason) : error;
  }
}

/** Each call gives a stream of its own, as some viewers rewrite a field's appearance in place. */
export function drawAppearance(library: Library, box: Box, ops: readonly Op[], matrix: Matrix = IDENTITY): PdfRef {
  const entries = { Matrix: isIdentity(matrix) ? undefined : matrix };
  const context = { library, handlers: HANDLERS, path: '' };
  const { stream } = withoutPath(() => drawStream(context, box, entries, (painter) => painter.run(ops, '')));
  return library.store.add(stream);
}

/** The box that a form XObject paints in, after its own matrix. */
export function paintedBox({ dict }: PdfStream): Box | undefined {
  const box = asBox(dict.raw('BBox'));
  return box && transformBox(asMatrix(dict.numbers('Matrix')) ?? IDENTITY, box);
}

/** Lets `draw-image` stretch a form XObject's box over a rectangle. Gives `undefined` if it shows nothing. */
export function asPicture(library: Library, form: PdfValue | undefined): string | undefined {
  const stream = asStream(form);
  const box = stream && paintedBox(stream);
  if (!stream || !box) return undefined;
  const [left, bottom, right, top] = box;
  const [width, height] = [right - left, top - bottom];
  const toUnit = invert([width, 0, 0, height, left, bottom]);
  const ref = form instanceof PdfRef ? form : library.store.add(stream);
  return toUnit && library.xobjects.define(undefined, 'appearance', () => ({ ref, width, height, dpi: 72, toUnit }));
}

/** Whether it is only the marks that an empty field has. */
export function isBlank(library: Library, appearance: PdfStream): boolean {
  const content = decodeStream(appearance, library);
  return content.length < 64 && !latin1Text(content).replace(/\/Tx|BMC|EMC|[qQ\s]/g, '');
}

export function showsText(library: Library, appearance: PdfStream): boolean {
  return /[)>\]]\s*T[jJ]\b/.test(latin1Text(decodeStream(appearance, library)));
}
