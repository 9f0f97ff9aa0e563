import { BLEND_MODES } from '../../base/blend-modes.js';
import { fraction, length, transform } from './geometry.js';
import { opList } from './op-list.js';
import {
  array,
  choice,
  either,
  type Infer,
  named,
  number,
  object,
  optional,
  range,
  required,
  string,
  tagged,
} from './schema.js';

const part = required(fraction, 'From 0 to 1.');
const iccProfile = optional(string, 'The id of an ICC profile.');
const inks = { c: part, m: part, y: part, k: part };

const COLORS = {
  rgb: required(object({ r: part, g: part, b: part, iccProfile }), 'Red, green and blue.'),
  cmyk: required(object({ ...inks, iccProfile }), 'Process inks.'),
  greyscale: required(object({ percent: required(fraction, '0 is black and 1 white.'), iccProfile }), 'A grey.'),
  'spot-color': required(
    object({
      ...inks,
      name: optional(string, 'The name of the ink, which gets a plate of its own. Without it, plain CMYK is used.'),
      tint: optional(fraction, 'How much of the ink; 1 by default.'),
    }),
    'A named ink, with the process inks that stand in for it.',
  ),
};

/** A string is a CSS colour. */
export const color = named('Color', either(string, tagged('colour type', COLORS)));

const gradientFields = {
  stops: required(array(object({ offset: part, color: required(color), opacity: optional(fraction) }))),
  spread: optional(
    choice('spread', ['pad', 'repeat', 'reflect', 'none']),
    'What lies beyond the ends; pad by default.',
  ),
  transform: optional(transform, "From the gradient's coordinates to the current ones."),
};

const linearGradient = object({
  x1: required(number),
  y1: required(number),
  x2: required(number),
  y2: required(number),
  ...gradientFields,
});

const radialGradient = object({
  cx: required(number),
  cy: required(number),
  r: required(length),
  fx: optional(number, 'The centre of the first circle; cx by default.'),
  fy: optional(number, 'The centre of the first circle; cy by default.'),
  fr: optional(length, 'The radius of the first circle; 0 by default.'),
  ...gradientFields,
});

const tileSize = range(1e-6);

const pattern = object({
  ops: required(opList, 'One tile, with its origin at its lower left.'),
  width: required(tileSize),
  height: required(tileSize),
  xStep: optional(tileSize, 'The distance between tiles; width by default.'),
  yStep: optional(tileSize, 'The distance between tiles; height by default.'),
  transform: optional(transform, "From the tile's coordinates to the current ones."),
});

export const paint = named(
  'Paint',
  either(
    string,
    tagged('paint type', {
      ...COLORS,
      'linear-gradient': required(linearGradient, 'Runs from (x1, y1) to (x2, y2).'),
      'radial-gradient': required(radialGradient, 'Runs from one circle to another.'),
      pattern: required(pattern, 'Tiles the plane with a drawing.'),
    }),
  ),
);

export const mask = named(
  'Mask',
  object({
    ops: required(opList, 'Where these are white, or opaque, the masked content shows.'),
    type: optional(choice('mask type', ['luminosity', 'alpha']), 'luminosity by default.'),
  }),
);

export const blendMode = named('BlendMode', choice('blend mode', BLEND_MODES));

export type Color = Infer<typeof color>;
export type Paint = Infer<typeof paint>;
export type Gradient = Infer<typeof linearGradient> | Infer<typeof radialGradient>;
export type Pattern = Infer<typeof pattern>;
export type Mask = Infer<typeof mask>;
