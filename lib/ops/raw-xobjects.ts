// XObjects whose content stream the caller has finished.
import { parseDate } from '../base/date.js';
import { at } from '../base/error.js';
import { type Box, boxOf, IDENTITY, isIdentity } from '../base/geometry.js';
import { PdfDict, PdfStream } from '../object/dict.js';
import { dateString } from '../object/string.js';
import { EVERYWHERE, transparencyGroup } from './graphics/form.js';
import type { Library, XObject } from './library.js';
import { bytesOf, rawDict, rawStream } from './raw.js';
import { matrixOf } from './schema/geometry.js';
import type { DictItems } from './schema/raw.js';
import type { ExternalXObject, FormXObject } from './schema/xobject.js';
import { DEFAULT_DPI } from './xobjects.js';

/** With a size in pixels, the content is taken to fill the unit square, as an image does. */
function rawXObject(library: Library, stream: PdfStream, width?: number | null, height?: number | null): XObject {
  const ref = library.intern(stream);
  const flat = stream.dict.name('Subtype') === 'Image';
  if (!width || !height) return { ref, width: 1, height: 1, toUnit: IDENTITY, flat };
  return { ref, width, height, dpi: DEFAULT_DPI, toUnit: IDENTITY, flat };
}

/** A form XObject (ISO 32000 8.10) from a finished content stream. */
export function formXObject(library: Library, form: FormXObject): XObject {
  const { bbox, group, metadata, lastModified, structParent, structParents } = form;
  const dict = (items: DictItems | null | undefined): PdfDict | undefined =>
    items ? rawDict(library, items) : undefined;
  const matrix = matrixOf(form.matrix);
  const BBox: Box = bbox ? boxOf(bbox) : EVERYWHERE;
  const metadataDict = new PdfDict({ Type: 'Metadata', Subtype: 'XML' });
  const entries = {
    Type: 'XObject',
    Subtype: 'Form',
    BBox,
    Matrix: isIdentity(matrix) ? undefined : matrix,
    Resources: rawDict(library, form.resources),
    Group: group ? transparencyGroup() : undefined,
    Ref: dict(form.refDict),
    Metadata: metadata
      ? library.intern(new PdfStream(rawDict(library, metadata, metadataDict), new Uint8Array()))
      : undefined,
    PieceInfo: dict(form.pieceInfo),
    LastModified: lastModified ? dateString(at('lastModified', () => parseDate(lastModified))) : undefined,
    StructParent: typeof structParents === 'number' ? undefined : (structParent ?? undefined),
    StructParents: structParents ?? undefined,
    OPI: dict(form.opi),
    OC: dict(form.oc),
    Name: form.name ?? undefined,
  };
  const content = at('bytes', () => bytesOf(form.bytes));
  return rawXObject(library, new PdfStream(entries, content), form.size?.[0], form.size?.[1]);
}

/** An XObject given as a whole stream. What its dictionary must have and lacks is filled in. */
export function externalXObject(library: Library, { stream: raw, width, height, dpi }: ExternalXObject): XObject {
  const stream = at('stream', () => rawStream(library, raw));
  const { dict } = stream;
  if (!dict.has('Type')) dict.set('Type', 'XObject');
  if (!dict.has('Subtype')) dict.set('Subtype', dict.has('Width') ? 'Image' : 'Form');
  if (dict.name('Subtype') === 'Form' && !dict.has('BBox')) dict.set('BBox', EVERYWHERE);
  const xobject = rawXObject(library, stream, width, height);
  return xobject.dpi && dpi ? { ...xobject, dpi } : xobject;
}
