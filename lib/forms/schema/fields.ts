import { length, rectFields } from '../../ops/schema/geometry.js';
import { destination, namedAction } from '../../ops/schema/link.js';
import { color } from '../../ops/schema/paint.js';
import {
  array,
  boolean,
  choice,
  either,
  type Infer,
  keyOf,
  named,
  type ObjectOf,
  object,
  optional,
  range,
  required,
  string,
  tagged,
} from '../../ops/schema/schema.js';

/** By their names in a border style dictionary (ISO 32000 12.5.4). */
export const BORDER_STYLES = { solid: 'S', dashed: 'D', beveled: 'B', inset: 'I', underline: 'U' } as const;
/** By the characters of ZapfDingbats that viewers know them as. */
export const MARKS = { check: '4', circle: 'l', cross: '8', diamond: 'u', square: 'n', star: 'H' } as const;
/** By their numbers in /Q. */
export const ALIGNMENTS = ['left', 'center', 'right'] as const;

export const fontList = either(string, array(string));
export const alignment = optional(choice('alignment', ALIGNMENTS), 'left by default.');

export const visibilityFields = {
  hidden: optional(boolean, 'Neither shown nor printed.'),
  print: optional(boolean, 'False shows it on screen alone.'),
};

export const borderFields = {
  background: optional(color, 'It may be "transparent".'),
  borderColor: optional(color, 'It may be "transparent".'),
  borderWidth: optional(length, 'In points; 1 by default.'),
  borderStyle: optional(keyOf('border style', BORDER_STYLES), 'solid by default.'),
};

const common = {
  name: required(string, 'Dots make groups, as in "address.city". Fields of one name share their value.'),
  tooltip: optional(string, 'Also the name that screen readers speak.'),
  readOnly: optional(boolean),
  required: optional(boolean, 'It must have a value when the form is submitted.'),
  noExport: optional(boolean, 'It is left out when the form is submitted.'),
  ...visibilityFields,
  ...borderFields,
  color: optional(color, 'Of the text or the mark; black by default.'),
  rotate: optional(choice('rotation', [0, 90, 180, 270]), 'Degrees counter-clockwise that the content is turned.'),
};

const textStyle = {
  font: optional(fontList, 'A font id, a built-in name, or a fallback list; helvetica by default.'),
  size: optional(
    either(range(1), choice('size', ['auto'])),
    'In points: 12 by default, or less in a low box. "auto" fits the text to the box.',
  ),
};

const RESET = 'What a reset gives it.';
const mark = optional(keyOf('mark', MARKS), 'What shows that it is on.');
const selection = either(string, array(string));

const options = required(
  array(
    either(
      string,
      object({ value: required(string, 'What is stored and submitted.'), label: optional(string, 'What is shown.') }),
    ),
  ),
);

const fieldNames = optional(array(string), 'The names of fields or groups; all by default.');

const buttonAction = named(
  'ButtonAction',
  tagged('action', {
    reset: optional(object({ fields: fieldNames }), 'Gives fields their default values.'),
    submit: required(
      object({
        url: required(string),
        format: optional(choice('format', ['html', 'fdf', 'xfdf', 'pdf']), 'html by default.'),
        fields: fieldNames,
      }),
      'Makes the viewer post the values.',
    ),
    javascript: required(string, 'A script for the viewer. Platen writes it and never runs it.'),
    uri: required(string, 'Opens a URL.'),
    goto: required(destination, 'Goes to a page number, a view of a page, or a named destination.'),
    named: required(namedAction),
  }),
);

export const field = tagged('field type', {
  text: required(
    object({
      ...common,
      ...rectFields,
      ...textStyle,
      align: alignment,
      value: optional(string),
      defaultValue: optional(string, RESET),
      multiline: optional(boolean),
      password: optional(boolean, 'Shows asterisks.'),
      maxLength: optional(range(1, undefined, true), 'In UTF-16 code units, as viewers count.'),
      comb: optional(boolean, 'Gives each of maxLength characters its own cell.'),
      scroll: optional(boolean, 'False takes no more text than fits the box.'),
      spellCheck: optional(boolean, 'True by default.'),
    }),
    'A text field.',
  ),
  checkbox: required(
    object({
      ...common,
      ...rectFields,
      mark,
      exportValue: optional(string, 'Its value when it is checked; "Yes" by default.'),
      checked: optional(boolean),
      defaultChecked: optional(boolean, RESET),
    }),
    'A check box.',
  ),
  radio: required(
    object({
      ...common,
      mark,
      options: required(array(object({ value: required(string), ...rectFields })), 'The buttons.'),
      value: optional(string),
      defaultValue: optional(string, RESET),
      inUnison: optional(boolean, 'Buttons with the same value go on together.'),
    }),
    'A group of radio buttons.',
  ),
  dropdown: required(
    object({
      ...common,
      ...rectFields,
      ...textStyle,
      align: alignment,
      options,
      value: optional(string),
      defaultValue: optional(string, RESET),
      editable: optional(boolean, 'Takes any text, not just the options.'),
    }),
    'A combo box.',
  ),
  list: required(
    object({
      ...common,
      ...rectFields,
      ...textStyle,
      align: alignment,
      options,
      value: optional(selection),
      defaultValue: optional(selection, RESET),
      multiSelect: optional(boolean),
    }),
    'A list box.',
  ),
  button: required(
    object({
      ...common,
      ...rectFields,
      ...textStyle,
      label: optional(string),
      image: optional(string, 'The id of an image or any other XObject.'),
      action: optional(buttonAction, 'What a click does.'),
    }),
    'A push button.',
  ),
  signature: required(object({ ...common, ...rectFields }), 'A place for a digital signature.'),
});

/** A form field, as `addFields` and op JSON take it. */
export type FieldInit = Infer<typeof field>;
export type ButtonAction = Infer<typeof buttonAction>;
export type BorderInit = ObjectOf<typeof borderFields>;
export type VisibilityInit = ObjectOf<typeof visibilityFields>;
