// Ops that carry their own style and leave the graphics state as they found it.
import { dash, fillRule, fraction, length, rectFields, transform } from './geometry.js';
import { lineCap, lineJoin } from './graphics-state.js';
import { destination } from './link.js';
import { opList } from './op-list.js';
import { blendMode, mask, paint } from './paint.js';
import { boolean, choice, either, number, type ObjectOf, object, optional, required, string } from './schema.js';

const paintOrCurrent = either(boolean, paint);

const style = {
  fill: optional(paintOrCurrent, 'true uses the current colour, as does a shape with no fill, stroke or clip.'),
  stroke: optional(paintOrCurrent, 'true uses the current colour.'),
  clip: optional(boolean, 'Clips what follows to the shape, until the graphics state is restored.'),
  fillRule: optional(fillRule, 'non-zero by default.'),
  strokeWidth: optional(length, 'In points.'),
  dash: optional(dash),
  lineCap: optional(lineCap),
  lineJoin: optional(lineJoin),
  miterLimit: optional(length),
  opacity: optional(fraction, 'Applies to the fill and to the stroke.'),
  fillOpacity: optional(fraction),
  strokeOpacity: optional(fraction),
};

export type ShapeStyle = ObjectOf<typeof style>;

const pathData = required(string, 'SVG path data, with y pointing up as everywhere on the page.');

export const SHORT_OPS = {
  'draw-rect': required(
    object({ ...rectFields, radius: optional(length, 'Rounds the corners.'), ...style }),
    'Draws a rectangle.',
  ),
  'draw-ellipse': required(
    object({
      x: required(number, 'The centre.'),
      y: required(number, 'The centre.'),
      rx: required(length, 'The horizontal radius.'),
      ry: optional(length, 'The vertical radius; rx by default.'),
      ...style,
    }),
    'Draws an ellipse or a circle.',
  ),
  'draw-path': required(object({ d: pathData, ...style }), 'Draws a path.'),
  'draw-image': required(
    object({
      id: required(string, 'The id of an image or any other XObject.'),
      x: optional(number, 'The left edge.'),
      y: optional(number, 'The bottom edge.'),
      width: optional(number, 'With one side given, the other keeps the proportions. With none, a pixel is a point.'),
      height: optional(number, 'In points.'),
      fit: optional(choice('fit', ['fill', 'contain', 'cover']), 'As object-fit in CSS; fill by default.'),
      rotate: optional(number, 'Degrees counter-clockwise about (x, y).'),
      opacity: optional(fraction),
    }),
    'Draws an image, an SVG drawing, a group or an embedded page.',
  ),
  'draw-group': required(
    object({
      ops: required(opList),
      transform: optional(transform, 'Applies to the ops, the clip and the mask.'),
      clip: optional(either(string, object({ d: pathData, fillRule: optional(fillRule) })), 'SVG path data.'),
      opacity: optional(fraction, 'Applies to the group as a whole.'),
      blendMode: optional(blendMode),
      mask: optional(mask),
      isolated: optional(boolean, 'Blends the ops with each other, and not with what lies behind.'),
      knockout: optional(boolean, 'Each op replaces the ones below it.'),
    }),
    'Draws ops together. Their changes to the graphics state end with the group.',
  ),
  'draw-link': required(
    object({
      ...rectFields,
      url: optional(string, 'The URL to open.'),
      destination: optional(destination, 'A page number, a view of a page, or a named destination.'),
      description: optional(string, 'Says where the link leads, for screen readers.'),
    }),
    'Makes a rectangle an invisible link. It follows the current matrix.',
  ),
};
