import { count, length, rect, transform } from './geometry.js';
import { opList } from './op-list.js';
import { bytes, dictItems, rawStream } from './raw.js';
import { boolean, choice, type Infer, named, object, optional, range, required, string, tuple } from './schema.js';

const size = range(1e-6);

export const groupXObject = named(
  'Group',
  object({
    ops: required(opList, 'The drawing, with its origin at its lower left.'),
    width: required(size, 'In points. The drawing is clipped to this size.'),
    height: required(size, 'In points.'),
    isolated: optional(boolean, 'Blends the ops with each other, and not with what lies behind.'),
    knockout: optional(boolean, 'Each op replaces the ones below it.'),
    opi: optional(dictItems, 'An OPI version dictionary.'),
  }),
);

export const formXObject = named(
  'FormXObject',
  object({
    formType: optional(choice('form type', ['type1'])),
    size: optional(tuple(length, length), 'Width and height in pixels. The content then fills the unit square.'),
    bbox: optional(rect, 'The content is clipped to it.'),
    bytes: required(bytes, 'A content stream.'),
    matrix: optional(transform),
    resources: optional(dictItems),
    group: optional(object({ groupType: optional(choice('group type', ['transparency-group'])) })),
    refDict: optional(dictItems),
    metadata: optional(dictItems),
    pieceInfo: optional(dictItems),
    lastModified: optional(string, 'An ISO 8601 date.'),
    structParent: optional(count),
    structParents: optional(count),
    opi: optional(dictItems),
    oc: optional(dictItems),
    name: optional(string),
  }),
);

export const externalXObject = named(
  'ExternalXObject',
  object({
    stream: required(rawStream),
    width: optional(length, 'In pixels.'),
    height: optional(length, 'In pixels.'),
    dpi: optional(size, 'Pixels per inch; 300 by default.'),
  }),
);

export type GroupInit = Infer<typeof groupXObject>;
export type FormXObject = Infer<typeof formXObject>;
export type ExternalXObject = Infer<typeof externalXObject>;
