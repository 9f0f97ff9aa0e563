import { count, dash, fillRule, length, points, transform } from './geometry.js';
import { lineCap, lineJoin, renderingIntent } from './graphics-state.js';
import { link } from './link.js';
import { type OpList, opList } from './op-list.js';
import { color } from './paint.js';
import { bytes, dictItem, dictItems } from './raw.js';
import {
  array,
  bare,
  boolean,
  choice,
  either,
  having,
  named,
  number,
  object,
  optional,
  range,
  required,
  type Schema,
  string,
  type TaggedOf,
  tagged,
} from './schema.js';
import { SHORT_OPS } from './short-ops.js';
import { structureTag } from './tag.js';
import { TEXT_OPS } from './text-ops.js';

const layerId = required(string, 'The id of a layer.');
const tag = required(string, 'The role of the content, such as Span.');

const properties = optional(
  either(array(dictItem), having('type', dictItem), dictItems),
  'A dictionary: as an object, a raw dict, or a list of names and values in turn.',
);

const xobjectTransform = object({
  translateX: optional(number, 'In points.'),
  translateY: optional(number, 'In points.'),
  rotate: optional(
    object({
      angleCcwDegrees: optional(number),
      rotationCenterX: optional(number, 'In pixels.'),
      rotationCenterY: optional(number, 'In pixels.'),
    }),
  ),
  scaleX: optional(number),
  scaleY: optional(number),
  dpi: optional(range(1e-6), 'Pixels per inch; 300 by default for images.'),
});

const inlineImage = object({
  width: optional(count, 'In pixels.'),
  height: optional(count, 'In pixels.'),
  colorSpace: optional(choice('colour space', ['gray', 'rgb', 'cmyk', 'mask']), 'A mask paints the fill colour.'),
  bitsPerComponent: optional(choice('bit depth', [1, 2, 4, 8, 16]), '8 by default.'),
  raw: optional(dictItems, 'Further entries of the dictionary, such as F for a filter.'),
});

const OPS = {
  ...SHORT_OPS,
  ...TEXT_OPS,
  'save-graphics-state': bare('Saves the graphics state.'),
  'restore-graphics-state': bare('Restores the graphics state that was saved last.'),
  'load-graphics-state': required(object({ gs: required(string) }), 'Applies an entry of resources.extgstates.'),
  'set-transformation-matrix': required(object({ matrix: required(transform) }), 'Multiplies the current matrix.'),
  'set-fill-color': required(object({ col: required(color) }), 'Sets the colour of fills and text.'),
  'set-outline-color': required(object({ col: required(color) }), 'Sets the colour of strokes.'),
  'set-outline-thickness': required(object({ pt: required(length) }), 'Sets the width of strokes.'),
  'set-line-dash-pattern': required(object({ dash: required(dash) }), 'Sets the dashes of strokes.'),
  'set-line-join-style': required(object({ join: required(lineJoin) }), 'Sets the corners of strokes.'),
  'set-line-cap-style': required(object({ cap: required(lineCap) }), 'Sets the ends of strokes.'),
  'set-miter-limit': required(object({ limit: required(length) }), 'Sets how long a mitred corner may be.'),
  'set-rendering-intent': required(object({ intent: required(renderingIntent) }), 'Sets how colours are matched.'),
  'draw-line': required(
    object({ line: required(object({ points: required(points), close: optional(boolean) })) }),
    'Strokes a line through points.',
  ),
  'draw-polygon': required(
    object({
      polygon: required(
        object({
          points: required(points),
          fill: optional(boolean, 'Fills the polygon; false strokes it. true by default.'),
          close: optional(boolean, 'Joins the last point to the first; true by default.'),
          fillRule: optional(fillRule),
        }),
      ),
    }),
    'Fills or strokes a polygon.',
  ),
  'use-xobject': required(
    object({ id: required(string), transform: optional(xobjectTransform) }),
    'Draws an XObject at its natural size: scaled, then rotated, then moved.',
  ),
  'link-annotation': required(object({ link: required(link) }), 'Adds a link to the page.'),
  'begin-layer': required(object({ layerId }), 'Starts content that belongs to a layer.'),
  'end-layer': optional(object({ layerId: optional(string) }), 'Ends the layer that began last.'),
  'begin-tag': required(structureTag, 'Starts an element of the structure tree, for screen readers.'),
  'end-tag': bare('Ends the element that began last.'),
  marker: required(object({ id: required(string) }), 'Marks a place in the content. It draws nothing.'),
  'begin-marked-content': required(object({ tag }), 'Starts marked content.'),
  'begin-marked-content-with-properties': required(object({ tag, properties }), 'Starts marked content.'),
  'define-marked-content-point': required(object({ tag, properties }), 'Marks a place, with properties.'),
  'end-marked-content': bare('Ends marked content.'),
  'begin-inline-image': optional(inlineImage, 'Starts an image that fills the unit square.'),
  'begin-inline-image-data': optional(object({ bytes: required(bytes) }), "The inline image's samples, top row first."),
  'end-inline-image': bare('Draws the inline image.'),
  'begin-compatibility-section': bare('Starts content whose unknown operators viewers ignore.'),
  'end-compatibility-section': bare('Ends a compatibility section.'),
  unknown: required(
    object({ key: required(string, 'The operator.'), value: optional(array(dictItem), 'Its operands.') }),
    'Writes any operator.',
  ),
};

/** One step of drawing. docs/ops.md lists them. */
export type Op = TaggedOf<typeof OPS>;
export type OpType = Op['type'];
export type OpData<T extends OpType> = Extract<Op, { type: T }>['data'];

export const ops: Schema<OpList> = opList.define(array(named('Op', tagged('op', OPS))));
