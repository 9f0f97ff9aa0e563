// Images and forms (ISO 32000 8.9 and 8.10).
import {
  arrayOf,
  boolean,
  bytes,
  date,
  dictionary,
  either,
  enumeration,
  integer,
  matrix,
  numbers,
  oneOf,
  optional,
  raw,
  rectangle,
  ref,
  required,
  stream,
  text,
  tuple,
} from '../object/schema.js';
import { ColorSpace } from './color.js';
import { FileSpec } from './files.js';
import { RenderingIntent } from './graphics-state.js';
import { Resources } from './resources.js';
import { streamEntries } from './stream.js';

const xObjectEntries = () => ({
  ...streamEntries(),
  structParent: optional('StructParent', integer),
  metadata: optional('Metadata', ref),
  optionalContent: optional('OC', ref),
  associatedFiles: optional('AF', arrayOf(FileSpec)),
  opi: optional('OPI', raw),
});

/** Clause 8.9.5. Only masks and JPEG 2000 may lack `colorSpace` and `bitsPerComponent`. */
export const ImageXObject = /* @__PURE__ */ stream({ Type: 'XObject?', Subtype: 'Image' }, () => ({
  width: required('Width', integer),
  height: required('Height', integer),
  colorSpace: optional('ColorSpace', ColorSpace),
  bitsPerComponent: optional('BitsPerComponent', oneOf(1, 2, 4, 8, 16)),
  intent: optional('Intent', RenderingIntent),
  imageMask: optional('ImageMask', boolean),
  mask: optional('Mask', either(arrayOf(integer), ref)),
  decode: optional('Decode', numbers),
  interpolate: optional('Interpolate', boolean),
  alternates: optional('Alternates', arrayOf(raw)),
  sMask: optional('SMask', ref),
  sMaskInData: optional('SMaskInData', enumeration({ ignore: 0, use: 1, preblended: 2 })),
  matte: optional('Matte', numbers),
  ...xObjectEntries(),
}));

/** Clause 11.6.6. */
export const Group = /* @__PURE__ */ dictionary({ Type: 'Group?', S: 'Transparency' }, () => ({
  colorSpace: optional('CS', ColorSpace),
  isolated: optional('I', boolean),
  knockout: optional('K', boolean),
}));

/** A page of another file (8.10.4). */
export const Reference = /* @__PURE__ */ dictionary({}, () => ({
  file: required('F', either(FileSpec, bytes)),
  page: required('Page', either(integer, text)),
  id: optional('ID', tuple(bytes, bytes)),
}));

/** Clause 8.10.2. */
export const FormXObject = /* @__PURE__ */ stream({ Type: 'XObject?', Subtype: 'Form' }, () => ({
  bbox: required('BBox', rectangle),
  matrix: optional('Matrix', matrix),
  resources: optional('Resources', Resources),
  group: optional('Group', Group),
  reference: optional('Ref', Reference),
  structParents: optional('StructParents', integer),
  lastModified: optional('LastModified', date),
  ...xObjectEntries(),
}));
