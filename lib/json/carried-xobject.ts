import { PdfError } from '../base/error.js';
import { boxOf, IDENTITY, isIdentity, transformBox } from '../base/geometry.js';
import { asStream, PdfDict } from '../object/dict.js';
import { type Context, drawForm, EVERYWHERE } from '../ops/graphics/form.js';
import type { XObject } from '../ops/library.js';
import { rawDict } from '../ops/raw.js';
import { matrixOf } from '../ops/schema/geometry.js';
import type { DrawnFormJson } from './schema.js';

/** A form XObject (ISO 32000 8.10) whose content is ops. */
function drawnForm(context: Context, { ops, bbox, matrix: given, resources, raw }: DrawnFormJson): XObject {
  const { library } = context;
  const matrix = matrixOf(given);
  const dict = rawDict(library, raw, new PdfDict({ Matrix: isIdentity(matrix) ? undefined : matrix }));
  const { ref, annotations } = drawForm(
    { ...context, resources: rawDict(library, resources) },
    bbox ? boxOf(bbox) : EVERYWHERE,
    Object.fromEntries(dict),
    (painter) => painter.run(ops, 'ops'),
  );
  const placed = annotations.map((annotation) => ({ ...annotation, box: transformBox(matrix, annotation.box) }));
  return { ref, annotations: placed, width: 1, height: 1, toUnit: IDENTITY };
}

/** The XObjects that `toJson` gives: a form of ops, or the number of a raw stream. */
export function carriedXObject(context: Context, data: DrawnFormJson | number): XObject {
  if (typeof data !== 'number') return drawnForm(context, data);
  const ref = context.library.rawObjects.get(data);
  const stream = asStream(ref);
  if (!ref || !stream)
    throw new PdfError('missing-resource', `resources.objects has no stream with the number ${data}`);
  return { ref, width: 1, height: 1, toUnit: IDENTITY, flat: stream.dict.name('Subtype') === 'Image' };
}
