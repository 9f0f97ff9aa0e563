import { count, fraction, length, rect } from './geometry.js';
import {
  array,
  bare,
  choice,
  either,
  type Infer,
  keyOf,
  named,
  number,
  object,
  optional,
  required,
  string,
  tagged,
  tuple,
} from './schema.js';

const page = optional(count, 'Counted from 1.');
const edge = optional(number, "In the page's points. When absent, the viewer keeps what it has.");

const VIEWS = {
  xyz: required(object({ page, left: edge, top: edge, zoom: optional(length, '1 is 100%.') }), 'A place on a page.'),
  fit: required(object({ page }), 'The whole page.'),
  'fit-width': required(object({ page, top: edge }), "The page's width."),
  'fit-height': required(object({ page, left: edge }), "The page's height."),
  'fit-rect': required(object({ page, rect: required(rect) }), 'A rectangle of the page.'),
};

/** A number is a page, counted from 1. */
export const pageView = named('PageView', either(count, tagged('view', VIEWS)));

/** A string is the name of a destination. */
export const destination = named('Destination', either(string, pageView));

export const namedAction = choice('named action', ['next-page', 'prev-page', 'first-page', 'last-page', 'print']);

export const action = named(
  'Action',
  tagged('action', {
    uri: required(string, 'Opens a URL.'),
    goto: required(destination, 'Goes to a page number, a view of a page, or a named destination.'),
    named: required(namedAction),
    javascript: required(string, 'A script for the viewer. Platen writes it and never runs it.'),
  }),
);

export const HIGHLIGHTS = { none: 'N', invert: 'I', outline: 'O', push: 'P' } as const;

const border = tuple(length, length, length);

export const link = named(
  'Link',
  object({
    rect: optional(rect, 'In the coordinates of the page, whatever the current matrix is.'),
    actions: optional(action, 'What a click does.'),
    border: optional(
      tagged('border type', {
        solid: required(border, '[horizontal radius, vertical radius, width]'),
        dashed: required(tuple(border, object({ dashArray: optional(array(length)), phase: optional(number) }))),
      }),
      'A link with neither border nor color is invisible.',
    ),
    color: optional(
      either(
        string,
        tagged('colour type', {
          transparent: bare('No colour.'),
          gray: required(tuple(fraction)),
          rgb: required(tuple(fraction, fraction, fraction)),
          cmyk: required(tuple(fraction, fraction, fraction, fraction)),
        }),
      ),
      "The border's colour.",
    ),
    highlighting: optional(keyOf('highlighting', HIGHLIGHTS), 'How the link looks while it is pressed.'),
    description: optional(string, 'Says where the link leads, for screen readers.'),
  }),
);

export type PageView = Infer<typeof pageView>;
export type Destination = Infer<typeof destination>;
export type Action = Infer<typeof action>;
export type Link = Infer<typeof link>;
