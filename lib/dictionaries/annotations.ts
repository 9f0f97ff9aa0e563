// Annotations (ISO 32000 12.5).
import {
  arrayOf,
  between,
  boolean,
  bytes,
  date,
  deferred,
  dictionary,
  either,
  enumeration,
  flags,
  integer,
  name,
  number,
  numbers,
  oneOf,
  oneOrMany,
  optional,
  recordOf,
  rectangle,
  ref,
  required,
  text,
} from '../object/schema.js';
import { Action, AdditionalActions } from './actions.js';
import { FileSpec } from './files.js';
import { Target } from './navigation.js';

/** Clause 12.5.4. */
export const BorderStyle = /* @__PURE__ */ dictionary({ Type: 'Border?' }, () => ({
  width: optional('W', number),
  style: optional('S', enumeration({ solid: 'S', dashed: 'D', beveled: 'B', inset: 'I', underline: 'U' })),
  dashes: optional('D', numbers),
}));

/** A form XObject, or one for each state. */
export const AppearanceEntry = /* @__PURE__ */ deferred(() => either(recordOf(ref), ref));

/** Clause 12.5.5. */
export const Appearance = /* @__PURE__ */ dictionary({}, () => ({
  normal: required('N', AppearanceEntry),
  rollover: optional('R', AppearanceEntry),
  alternate: optional('D', AppearanceEntry),
}));

/** Clause 12.7.8.3.2. */
export const IconFit = /* @__PURE__ */ dictionary({}, () => ({
  scale: optional('SW', enumeration({ always: 'A', bigger: 'B', smaller: 'S', never: 'N' })),
  scaleType: optional('S', enumeration({ anamorphic: 'A', proportional: 'P' })),
  align: optional('A', numbers),
  fitBounds: optional('FB', boolean),
}));

/** Clause 12.5.6.19. */
export const AppearanceCharacteristics = /* @__PURE__ */ dictionary({}, () => ({
  rotate: optional('R', integer),
  borderColor: optional('BC', numbers),
  backgroundColor: optional('BG', numbers),
  normalCaption: optional('CA', text),
  rolloverCaption: optional('RC', text),
  alternateCaption: optional('AC', text),
  normalIcon: optional('I', ref),
  rolloverIcon: optional('RI', ref),
  alternateIcon: optional('IX', ref),
  iconFit: optional('IF', IconFit),
  textPosition: optional(
    'TP',
    enumeration({ captionOnly: 0, iconOnly: 1, below: 2, above: 3, right: 4, left: 5, overlaid: 6 }),
  ),
}));

export const visualEntries = () => ({
  contents: optional('Contents', text),
  page: optional('P', ref),
  name: optional('NM', text),
  modified: optional('M', either(date, text)),
  flags: optional(
    'F',
    flags({
      invisible: 1,
      hidden: 2,
      print: 3,
      noZoom: 4,
      noRotate: 5,
      noView: 6,
      readOnly: 7,
      locked: 8,
      toggleNoView: 9,
      lockedContents: 10,
    }),
  ),
  appearance: optional('AP', Appearance),
  appearanceState: optional('AS', name),
  border: optional('Border', arrayOf(either(number, numbers))),
  borderStyle: optional('BS', BorderStyle),
  color: optional('C', numbers),
  structParent: optional('StructParent', integer),
  optionalContent: optional('OC', ref),
  action: optional('A', Action),
  additionalActions: optional('AA', AdditionalActions),
  highlight: optional('H', enumeration({ none: 'N', invert: 'I', outline: 'O', push: 'P', toggle: 'T' })),
  appearanceCharacteristics: optional('MK', AppearanceCharacteristics),
  parent: optional('Parent', ref),
});

/** Clause 12.5.2, with the entries of the common subtypes. */
export const Annotation = /* @__PURE__ */ dictionary({ Type: 'Annot?' }, () => ({
  subtype: required(
    'Subtype',
    oneOf(
      'Text',
      'Link',
      'FreeText',
      'Line',
      'Square',
      'Circle',
      'Polygon',
      'PolyLine',
      'Highlight',
      'Underline',
      'Squiggly',
      'StrikeOut',
      'Caret',
      'Stamp',
      'Ink',
      'Popup',
      'FileAttachment',
      'Sound',
      'Movie',
      'Screen',
      'Widget',
      'PrinterMark',
      'TrapNet',
      'Watermark',
      '3D',
      'Redact',
      'Projection',
      'RichMedia',
    ),
  ),
  rect: required('Rect', rectangle),
  ...visualEntries(),
  dest: optional('Dest', Target),
  author: optional('T', text),
  subject: optional('Subj', text),
  creationDate: optional('CreationDate', date),
  opacity: optional('CA', between(0, 1)),
  popup: optional('Popup', ref),
  inReplyTo: optional('IRT', ref),
  open: optional('Open', boolean),
  quadPoints: optional('QuadPoints', numbers),
  lineTo: optional('L', rectangle),
  lineEndings: optional('LE', oneOrMany(name)),
  vertices: optional('Vertices', numbers),
  inkList: optional('InkList', arrayOf(numbers)),
  interiorColor: optional('IC', numbers),
  defaultAppearance: optional('DA', bytes),
  fileSpec: optional('FS', FileSpec),
  icon: optional('Name', name),
  associatedFiles: optional('AF', arrayOf(FileSpec)),
  lang: optional('Lang', text),
}));
