// Attributes of structure elements (ISO 32000 14.8.5). The keys that are given choose the owner, /O.
import {
  arrayOf,
  boolean,
  bytes,
  deferred,
  dictionary,
  either,
  enumeration,
  integer,
  name,
  none,
  number,
  numbers,
  oneOf,
  oneOrMany,
  optional,
  raw,
  rectangle,
  ref,
  required,
  text,
} from '../object/schema.js';

const Sides = /* @__PURE__ */ deferred(() => either(number, numbers));

export const TrackSizes = /* @__PURE__ */ deferred(() => either(number, numbers));

/** Clause 14.8.5.4. */
export const LayoutAttributes = /* @__PURE__ */ dictionary({ O: 'Layout' }, () => ({
  placement: optional('Placement', oneOf('Block', 'Inline', 'Before', 'Start', 'End')),
  writingMode: optional('WritingMode', oneOf('LrTb', 'RlTb', 'TbRl', 'TbLr', 'LrBt', 'RlBt', 'BtRl', 'BtLr')),
  backgroundColor: optional('BackgroundColor', numbers),
  borderColor: optional('BorderColor', either(numbers, arrayOf(either(numbers, none)))),
  borderStyle: optional(
    'BorderStyle',
    oneOrMany(
      either(
        oneOf('None', 'Hidden', 'Dotted', 'Dashed', 'Solid', 'Double', 'Groove', 'Ridge', 'Inset', 'Outset'),
        none,
      ),
    ),
  ),
  borderThickness: optional('BorderThickness', Sides),
  padding: optional('Padding', Sides),
  color: optional('Color', numbers),
  spaceBefore: optional('SpaceBefore', number),
  spaceAfter: optional('SpaceAfter', number),
  startIndent: optional('StartIndent', number),
  endIndent: optional('EndIndent', number),
  textIndent: optional('TextIndent', number),
  textAlign: optional('TextAlign', oneOf('Start', 'Center', 'End', 'Justify')),
  bbox: optional('BBox', rectangle),
  width: optional('Width', either(number, oneOf('Auto'))),
  height: optional('Height', either(number, oneOf('Auto'))),
  blockAlign: optional('BlockAlign', oneOf('Before', 'Middle', 'After', 'Justify')),
  inlineAlign: optional('InlineAlign', oneOf('Start', 'Center', 'End')),
  tableBorderStyle: optional('TBorderStyle', oneOrMany(either(name, none))),
  tablePadding: optional('TPadding', Sides),
  baselineShift: optional('BaselineShift', number),
  lineHeight: optional('LineHeight', either(number, oneOf('Normal', 'Auto'))),
  textPosition: optional('TextPosition', oneOf('Sup', 'Sub', 'Normal')),
  textDecorationColor: optional('TextDecorationColor', numbers),
  textDecorationThickness: optional('TextDecorationThickness', number),
  textDecorationType: optional('TextDecorationType', oneOf('None', 'Underline', 'Overline', 'LineThrough')),
  rubyAlign: optional('RubyAlign', oneOf('Start', 'Center', 'End', 'Justify', 'Distribute')),
  rubyPosition: optional('RubyPosition', oneOf('Before', 'After', 'Warichu', 'Inline')),
  glyphOrientationVertical: optional('GlyphOrientationVertical', either(integer, oneOf('Auto'))),
  columnCount: optional('ColumnCount', integer),
  columnGap: optional('ColumnGap', TrackSizes),
  columnWidths: optional('ColumnWidths', TrackSizes),
}));

/** Clause 14.8.5.5. */
export const ListAttributes = /* @__PURE__ */ dictionary({ O: 'List' }, () => ({
  listNumbering: optional(
    'ListNumbering',
    oneOf(
      'None',
      'Unordered',
      'Description',
      'Disc',
      'Circle',
      'Square',
      'Ordered',
      'Decimal',
      'UpperRoman',
      'LowerRoman',
      'UpperAlpha',
      'LowerAlpha',
    ),
  ),
  continuedList: optional('ContinuedList', boolean),
  continuedFrom: optional('ContinuedFrom', bytes),
}));

/** Clause 14.8.5.6. */
export const FieldAttributes = /* @__PURE__ */ dictionary({ O: 'PrintField' }, () => ({
  role: optional(
    'Role',
    enumeration({ button: 'pb', checkBox: 'cb', radioButton: 'rb', textField: 'tv', listBox: 'lb' }),
  ),
  checked: optional('checked', oneOf('on', 'off', 'neutral')),
  description: optional('Desc', text),
}));

/** Clause 14.8.5.7. */
export const TableAttributes = /* @__PURE__ */ dictionary({ O: 'Table' }, () => ({
  rowSpan: optional('RowSpan', integer),
  colSpan: optional('ColSpan', integer),
  headers: optional('Headers', arrayOf(bytes)),
  scope: optional('Scope', oneOf('Row', 'Column', 'Both')),
  summary: optional('Summary', text),
  short: optional('Short', text),
}));

/** Clause 14.8.5.8. */
export const ArtifactAttributes = /* @__PURE__ */ dictionary({ O: 'Artifact' }, () => ({
  kind: required('Type', oneOf('Pagination', 'Layout', 'Page', 'Inline')),
  subtype: optional('Subtype', name),
  bbox: optional('BBox', rectangle),
}));

/** Footnotes and endnotes (ISO 14289-2). */
export const FENoteAttributes = /* @__PURE__ */ dictionary({ O: 'FENote' }, () => ({
  noteType: optional('NoteType', oneOf('Footnote', 'Endnote', 'None')),
}));

/** Clause 14.7.6.4. */
export const UserProperty = /* @__PURE__ */ dictionary({}, () => ({
  name: required('N', text),
  value: required('V', raw),
  format: optional('F', text),
  hidden: optional('H', boolean),
}));

/** Clause 14.7.6.4. */
const UserAttributes = /* @__PURE__ */ dictionary({ O: 'UserProperties' }, () => ({
  user: required('P', arrayOf(UserProperty)),
}));

/** The attributes of any other owner, such as `CSS-3.00`, go in `extra`. */
const OwnedAttributes = /* @__PURE__ */ dictionary({}, () => ({
  owner: required('O', name),
  namespace: optional('NS', ref),
}));

export const Attributes = /* @__PURE__ */ deferred(() =>
  either(
    LayoutAttributes,
    ListAttributes,
    FieldAttributes,
    TableAttributes,
    ArtifactAttributes,
    FENoteAttributes,
    UserAttributes,
    OwnedAttributes,
  ),
);
