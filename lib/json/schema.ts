import { outputIntent, xmpSchemas } from '../conformance/schema.js';
import { featureFields } from '../document/schema/features.js';
import { layer } from '../document/schema/layer.js';
import { metadataFields } from '../document/schema/metadata.js';
import { pageFields, tabOrder } from '../document/schema/page.js';
import type { AnnotationInit } from '../forms/schema/annotations.js';
import type { FieldInit } from '../forms/schema/fields.js';
import { count, rect, transform } from '../ops/schema/geometry.js';
import { graphicsState } from '../ops/schema/graphics-state.js';
import { ops } from '../ops/schema/ops.js';
import { dictItem, dictItems, file, pageNumber } from '../ops/schema/raw.js';
import {
  array,
  boolean,
  choice,
  either,
  having,
  type Infer,
  named,
  number,
  object,
  optional,
  record,
  required,
  type Schema,
  string,
  tagged,
} from '../ops/schema/schema.js';
import { externalXObject, formXObject, groupXObject } from '../ops/schema/xobject.js';

const info = object({
  ...metadataFields,
  raw: optional(dictItems, 'Further entries of the information dictionary.'),
  documentTitle: optional(string, 'The same as title.'),
  conformance: optional(
    either(string, array(string)),
    'A standard that the file must meet, such as pdf/a-2b, or several, or none.',
  ),
});

const metadata = object({
  info: optional(named('Info', info)),
  xmp: optional(object({ renditionClass: optional(string) })),
  outputIntent: optional(outputIntent, 'The device that the colours are meant for, with info.conformance.'),
  xmpSchemas: optional(xmpSchemas, 'Further XMP properties, with info.conformance.'),
});

const carriedFont = object({
  dict: required(dictItem, 'A font dictionary of a PDF, as toJson gives it.'),
  codeLength: optional(choice('code length', [1, 2]), 'The fewest bytes that a code takes; 1 by default.'),
  characters: optional(record(either(string, array(string))), 'By character code: its text, and that of the next.'),
  fallback: optional(string, 'The font for characters that this one lacks.'),
});

const drawnForm = object({
  ops: required(ops),
  bbox: optional(rect, 'The content is clipped to it.'),
  matrix: optional(transform),
  resources: optional(dictItems, 'Raw resources, which unknown ops can name.'),
  raw: optional(dictItems, 'Further entries of the dictionary.'),
});

const font = either(
  having('dict', carriedFont),
  having(
    'file',
    object({
      file: required(file),
      index: optional(count, 'A face of a collection, from 0.'),
      name: optional(string, 'A face of a collection, or a named instance of a variable font.'),
      axes: optional(record(number), 'Positions on the axes of a variable font, such as { "wght": 700 }.'),
      subset: optional(boolean, 'False embeds the whole font.'),
    }),
  ),
  file,
);

const image = either(
  having('file', object({ file: required(file), page: optional(pageNumber, 'The page of a TIFF file.') })),
  file,
);

const xobject = tagged('XObject type', {
  image: required(image, 'An image file.'),
  svg: required(file, 'An SVG drawing, as its text or as a file. It stays vectors.'),
  group: required(groupXObject, 'Ops that are stored once, however often they are drawn.'),
  form: required(either(having('ops', drawnForm), formXObject), 'Ops or a finished content stream, drawn as it is.'),
  external: required(externalXObject, 'A raw stream.'),
  object: required(count, 'A stream in resources.objects, by its number.'),
});

const resources = object({
  fonts: optional(record(named('Font', font))),
  xobjects: optional(record(named('XObject', xobject))),
  extgstates: optional(record(graphicsState)),
  layers: optional(record(layer)),
  iccProfiles: optional(record(file)),
  objects: optional(record(dictItem), 'Raw objects by number, for raw values to refer to.'),
});

/** Few documents have these, so their schemas load with the code that draws them, which checks them too. */
function deferred<T>(name: 'Field' | 'Annotation'): Schema<readonly T[]> {
  return array(named<T>(name, { shape: { kind: 'any' }, expected: '', fits: () => true }));
}

const page = object({
  ...pageFields,
  fields: optional(deferred<FieldInit>('Field'), 'Form fields.'),
  annotations: optional(deferred<AnnotationInit>('Annotation')),
  tabOrder: optional(tabOrder, 'The order of fields by default.'),
});

export const documentSchema = object({
  $schema: optional(string, 'For editors.'),
  formatVersion: optional(choice('format version', [1]), 'The version of op JSON; 1 by default.'),
  metadata: optional(metadata),
  resources: optional(named('Resources', resources), 'What ops name by id.'),
  ...featureFields,
  catalog: optional(dictItems, 'Further entries of the document catalog.'),
  pages: required(array(named('Page', page))),
});

/** A whole document as op JSON. docs/op-json.md describes it. */
export type DocumentJson = Infer<typeof documentSchema>;
export type ResourcesJson = Infer<typeof resources>;
export type XObjectJson = Infer<typeof xobject>;
export type CarriedFontJson = Infer<typeof carriedFont>;
export type DrawnFormJson = Infer<typeof drawnForm>;
