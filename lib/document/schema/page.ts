import { length, rect } from '../../ops/schema/geometry.js';
import { ops } from '../../ops/schema/ops.js';
import { dictItems } from '../../ops/schema/raw.js';
import {
  boolean,
  choice,
  either,
  type Infer,
  keyOf,
  named,
  object,
  optional,
  range,
  tuple,
} from '../../ops/schema/schema.js';

/** Upright, in points. */
export const PAGE_SIZES = {
  a0: [2383.94, 3370.39],
  a1: [1683.78, 2383.94],
  a2: [1190.55, 1683.78],
  a3: [841.89, 1190.55],
  a4: [595.28, 841.89],
  a5: [419.53, 595.28],
  a6: [297.64, 419.53],
  b4: [708.66, 1000.63],
  b5: [498.9, 708.66],
  letter: [612, 792],
  legal: [612, 1008],
  tabloid: [792, 1224],
  executive: [522, 756],
} as const;

const side = range(1);

export const pageSize = named('PageSize', either(keyOf('page size', PAGE_SIZES), tuple(side, side)));

// biome-ignore format: a table
const transitionStyle = choice('transition', [
  'split', 'blinds', 'box', 'wipe', 'dissolve', 'glitter', 'fly', 'push', 'cover', 'uncover', 'fade',
]);

const transition = object({
  style: optional(transitionStyle),
  duration: optional(length, 'In seconds.'),
  direction: optional(choice('direction', [0, 90, 180, 270, 315]), 'Degrees counter-clockwise from left-to-right.'),
  vertical: optional(boolean, 'For split and blinds.'),
  outward: optional(boolean, 'For split, box and fly.'),
});

export const tabOrder = choice('tab order', ['row', 'column', 'structure']);

export const pageFields = {
  size: optional(pageSize, 'A name, or [width, height] in points; a4 by default.'),
  landscape: optional(boolean, 'Puts the longer side of size at the top.'),
  mediaBox: optional(rect, 'The sheet, in place of size.'),
  cropBox: optional(rect, 'What viewers show.'),
  bleedBox: optional(rect, 'What is printed, before trimming.'),
  trimBox: optional(rect, 'The finished page.'),
  artBox: optional(rect, 'The meaningful content.'),
  rotate: optional(choice('rotation', [0, 90, 180, 270, -90]), 'Degrees clockwise that viewers turn the page.'),
  transition: optional(named('Transition', transition), 'How a presentation moves to this page.'),
  duration: optional(length, 'Seconds until a presentation moves on.'),
  ops: optional(ops, "In the page's own coordinates: points, before crop and rotation."),
  resources: optional(dictItems, 'Raw resources, which unknown ops can name.'),
  raw: optional(dictItems, 'Further entries of the page dictionary.'),
};

export const page = object(pageFields);

export type PageSize = Infer<typeof pageSize>;
export type PageInit = Infer<typeof page>;
