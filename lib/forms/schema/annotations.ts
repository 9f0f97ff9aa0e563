import { date } from '../../document/schema/metadata.js';
import { fraction, length, point, rect, rectFields } from '../../ops/schema/geometry.js';
import { destination } from '../../ops/schema/link.js';
import { color } from '../../ops/schema/paint.js';
import { file } from '../../ops/schema/raw.js';
import {
  array,
  boolean,
  type Infer,
  keyOf,
  object,
  optional,
  range,
  required,
  string,
  tagged,
} from '../../ops/schema/schema.js';
import { alignment, borderFields, fontList, visibilityFields } from './fields.js';

/** By their names in PDF (ISO 32000 12.5.6.7). */
export const LINE_ENDINGS = {
  none: 'None',
  arrow: 'OpenArrow',
  'closed-arrow': 'ClosedArrow',
  circle: 'Circle',
  square: 'Square',
  diamond: 'Diamond',
  butt: 'Butt',
} as const;

const common = {
  contents: optional(string, 'The comment, which screen readers speak too.'),
  author: optional(string),
  subject: optional(string),
  date: optional(date, 'An ISO 8601 date, or "now".'),
  color: optional(color),
  opacity: optional(fraction),
  ...visibilityFields,
};

const icon = { x: rectFields.x, y: rectFields.y, ...common };
const stroke = {
  ...common,
  strokeWidth: optional(length, 'In points; 1 by default.'),
  dash: optional(array(length), 'Lengths of dashes and gaps in turn.'),
};
const shape = { ...stroke, fill: optional(color) };
const points = required(array(point));
const ending = optional(keyOf('line ending', LINE_ENDINGS), 'none by default.');
const endings = { startEnding: ending, endEnding: ending };
const markup = object({ rects: required(array(rect), 'One for each line of the marked text.'), ...common });

export const annotation = tagged('annotation type', {
  link: required(
    object({
      ...rectFields,
      url: optional(string, 'The URL to open.'),
      destination: optional(destination, 'A page number, a view of a page, or a named destination.'),
      contents: optional(string, 'Says where the link leads, for screen readers.'),
      color: optional(color, 'Gives it a border.'),
    }),
    'A link.',
  ),
  note: required(
    object({ ...icon, open: optional(boolean, 'Shows the comment at once.') }),
    'A comment behind an icon of 20 points.',
  ),
  'free-text': required(
    object({
      ...rectFields,
      ...common,
      ...borderFields,
      contents: required(string, 'The text.'),
      font: optional(fontList, 'A font id, a built-in name, or a fallback list; helvetica by default.'),
      size: optional(range(1), 'In points; 12 by default.'),
      align: alignment,
    }),
    'Text in a box.',
  ),
  highlight: required(markup, 'Highlights text.'),
  underline: required(markup, 'Underlines text.'),
  'strike-out': required(markup, 'Strikes text out.'),
  squiggly: required(markup, 'Underlines text with a zigzag.'),
  rect: required(object({ ...rectFields, ...shape }), 'A rectangle.'),
  ellipse: required(object({ ...rectFields, ...shape }), 'An ellipse in its box.'),
  line: required(object({ start: required(point), end: required(point), ...endings, ...shape }), 'A line or an arrow.'),
  polygon: required(object({ points, ...shape }), 'A closed shape.'),
  polyline: required(object({ points, ...endings, ...shape }), 'Joined lines.'),
  ink: required(
    object({ paths: required(array(array(point)), 'The points of each stroke.'), ...stroke }),
    'A freehand drawing.',
  ),
  stamp: required(
    object({
      ...rectFields,
      ...common,
      text: optional(string, 'Shown in a frame; "Draft" by default.'),
      font: optional(fontList, 'A font id, a built-in name, or a fallback list; helvetica-bold by default.'),
      image: optional(string, 'The id of an image or any other XObject, in place of text.'),
    }),
    'A rubber stamp.',
  ),
  'file-attachment': required(
    object({ ...icon, file: required(file), name: required(string, 'The file name.'), mimeType: optional(string) }),
    'A file behind an icon of 20 points.',
  ),
});

/** An annotation, as `addAnnotations` and op JSON take it. */
export type AnnotationInit = Infer<typeof annotation>;
