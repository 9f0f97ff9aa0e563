import { encodeBase64 } from '../../base/bytes.js';
import { PdfError } from '../../base/error.js';
import { isIdentity } from '../../base/geometry.js';
import { asBox } from '../../document/page-geometry.js';
import { matrixOf } from '../../extract/content/interpreter.js';
import { decodeStream } from '../../filter/decode.js';
import { deflate } from '../../kernel/flate.js';
import type { PdfStream } from '../../object/dict.js';
import { filtersOf } from '../../object/filters.js';
import { checkSampleCount } from '../../ops/inline-image.js';
import type { Op } from '../../ops/schema/ops.js';
import type { XObjectJson } from '../schema.js';
import type { ContentExporter } from './content.js';
import { imageFileOf } from './images.js';
import { defined, tidyRect } from './values.js';

// biome-ignore format: a table
const FORM_KEYS = ['Type', 'Subtype', 'FormType', 'BBox', 'Matrix', 'Resources', 'Length', 'Filter', 'DecodeParms', 'DL'];
/** Forms inside more forms than this stay raw, which bounds the recursion. */
const MAX_FORM_DEPTH = 32;

function formOf(content: ContentExporter, form: PdfStream): XObjectJson | undefined {
  const { dict } = form;
  const { raw, options } = content.context;
  const box = asBox(dict.get('BBox'));
  if (!box || content.depth >= MAX_FORM_DEPTH) return undefined;
  const { ops, resources } = content.nested(decodeStream(form, options), dict.dict('Resources'));
  const matrix = matrixOf(dict);
  const data = { bbox: tidyRect(box), matrix: isIdentity(matrix) ? undefined : matrix, ops, resources };
  return { type: 'form', data: defined({ ...data, raw: raw.entries(dict, FORM_KEYS) }) };
}

/** The op that paints an XObject. Gives `undefined` for a form inside itself, which readers skip. */
export function placementOf(content: ContentExporter, xobject: PdfStream): Op | undefined {
  const { placements, xobjects, raw, options } = content.context;
  if (placements.has(xobject)) return structuredClone(placements.get(xobject));
  placements.set(xobject, undefined);
  const { dict } = xobject;
  const subtype = dict.name('Subtype');
  const create = (): XObjectJson => {
    const file = subtype === 'Image' && imageFileOf(xobject, options.limits);
    if (file) return { type: 'image', data: file };
    // The structure tree refers to such a form, so it has to stay the same object.
    const isTagged = dict.has('StructParent') || dict.has('StructParents');
    const form = subtype === 'Form' && !isTagged && formOf(content, xobject);
    if (form) return form;
    if (subtype !== 'Image' && !dict.has('Resources')) content.keepAllResources();
    return { type: 'object', data: raw.numberOf(xobject) };
  };
  const id = xobjects.idOf(xobject, subtype === 'Image' ? 'image-' : 'form-', create);
  const op: Op =
    subtype === 'Image'
      ? { type: 'draw-image', data: { id, width: 1, height: 1 } }
      : { type: 'use-xobject', data: { id } };
  placements.set(xobject, op);
  return op;
}

/** Turns a last `q cm Do`, which `Q` is about to follow, into one op. Says whether it did. */
export function foldImage(ops: Op[]): boolean {
  const [save, transform, image] = ops.slice(-3);
  if (image?.type !== 'draw-image' || save.type !== 'save-graphics-state' || 'x' in image.data) return false;
  if (transform.type !== 'set-transformation-matrix' || 'type' in transform.data.matrix) return false;
  const [width, b, c, height, x, y] = transform.data.matrix;
  if (b !== 0 || c !== 0) return false;
  ops.splice(-3, 3, { type: 'draw-image', data: { id: image.data.id, x, y, width, height } });
  return true;
}

export function inlineImageOps(content: ContentExporter, image: PdfStream): Op[] {
  const dict = image.dict.clone().assign({ L: undefined, Length: undefined });
  let { data } = image;
  for (const space of [dict.get('CS') ?? dict.get('ColorSpace')].flat()) {
    if (typeof space === 'string') content.keepResource('ColorSpace', space);
  }
  try {
    if (filtersOf(dict).length === 0) checkSampleCount(dict, data.length);
  } catch (error) {
    if (!(error instanceof PdfError)) throw error;
    // Op JSON refuses too few plain samples, but leaves it to readers what to make of too few encoded ones.
    dict.set('F', 'Fl');
    data = deflate(data);
  }
  return [
    { type: 'begin-inline-image', data: { raw: content.context.raw.entries(dict) ?? {} } },
    { type: 'begin-inline-image-data', data: { bytes: encodeBase64(data) } },
    { type: 'end-inline-image' },
  ];
}
