// Destinations, the outline, page labels and transitions (ISO 32000 12.3 and 12.4).
import {
  boolean,
  bytes,
  deferred,
  dictionary,
  either,
  enumeration,
  flags,
  integer,
  name,
  none,
  number,
  numbers,
  oneOf,
  optional,
  recordOf,
  ref,
  required,
  text,
  tuple,
} from '../object/schema.js';
import { Action } from './actions.js';

const TargetPage = /* @__PURE__ */ deferred(() => either(ref, integer));

const Coordinate = /* @__PURE__ */ deferred(() => either(number, none));

/** A page and a view of it (12.3.2.2). Null keeps the viewer's current value. */
export const Destination = /* @__PURE__ */ deferred(() =>
  either(
    tuple(TargetPage, oneOf('XYZ'), Coordinate, Coordinate, Coordinate),
    tuple(TargetPage, oneOf('Fit', 'FitB')),
    tuple(TargetPage, oneOf('FitH', 'FitV', 'FitBH', 'FitBV'), Coordinate),
    tuple(TargetPage, oneOf('FitR'), number, number, number, number),
  ),
);

/** A named destination in its longer form (12.3.2.4). */
const DestinationEntry = /* @__PURE__ */ dictionary({}, () => ({
  destination: required('D', Destination),
  structureDestination: optional('SD', Destination),
}));

export const NamedDestination = /* @__PURE__ */ deferred(() => either(Destination, DestinationEntry));

export const Destinations = /* @__PURE__ */ deferred(() => recordOf(NamedDestination));

/** A destination, a name in the catalog's `destinations`, or a `PdfString` in its name tree. */
export const Target = /* @__PURE__ */ deferred(() => either(Destination, name, bytes));

/** Clause 12.3.3. */
export const Outline = /* @__PURE__ */ dictionary({ Type: 'Outlines?' }, () => ({
  first: optional('First', ref),
  last: optional('Last', ref),
  count: optional('Count', integer),
}));

/** Clause 12.3.3. A negative `count` closes the item. */
export const OutlineItem = /* @__PURE__ */ dictionary({}, () => ({
  title: required('Title', text),
  parent: required('Parent', ref),
  prev: optional('Prev', ref),
  next: optional('Next', ref),
  first: optional('First', ref),
  last: optional('Last', ref),
  count: optional('Count', integer),
  dest: optional('Dest', Target),
  action: optional('A', Action),
  structElement: optional('SE', ref),
  color: optional('C', numbers),
  flags: optional('F', flags({ italic: 1, bold: 2 })),
}));

/** Clause 12.4.2. */
export const PageLabel = /* @__PURE__ */ dictionary({ Type: 'PageLabel?' }, () => ({
  style: optional(
    'S',
    enumeration({ arabic: 'D', upperRoman: 'R', lowerRoman: 'r', upperAlpha: 'A', lowerAlpha: 'a' }),
  ),
  prefix: optional('P', text),
  offset: optional('St', integer),
}));

/** Clause 12.4.4.1. */
export const Transition = /* @__PURE__ */ dictionary({ Type: 'Trans?' }, () => ({
  style: optional(
    'S',
    oneOf('Split', 'Blinds', 'Box', 'Wipe', 'Dissolve', 'Glitter', 'R', 'Fly', 'Push', 'Cover', 'Uncover', 'Fade'),
  ),
  duration: optional('D', number),
  dimension: optional('Dm', enumeration({ horizontal: 'H', vertical: 'V' })),
  direction: optional('M', enumeration({ inward: 'I', outward: 'O' })),
  angle: optional('Di', oneOf(0, 90, 180, 270, 315, 'None')),
  scale: optional('SS', number),
  opaque: optional('B', boolean),
}));
