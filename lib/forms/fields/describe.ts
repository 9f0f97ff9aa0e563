import type { Rect } from '../../base/geometry.js';
import type { PdfDocument } from '../../document/document.js';
import { isVisible, rectAsSeen } from '../placement.js';
import { type FieldOption, optionsOf, textsOf, toggledValue, togglesOf } from './read-value.js';
import { type Field, type FieldType, isToggle } from './tree.js';

/** A place where a field is shown. */
export interface FieldWidget {
  /** Counted from 1. */
  page: number;
  /** On the page as a viewer shows it. */
  rect: Rect;
  hidden: boolean;
  /** The export value of a check box or a radio button. */
  value?: string;
}

/** A field as it was when the list was read. */
export interface FormField {
  /** With the names of its groups before it, as in `address.city`. */
  name: string;
  type: FieldType;
  /** A text, an export value, or a list of them for `multiSelect`. An unchecked box has `false`; no choice is `null`. */
  value: string | readonly string[] | false | null;
  /** What a reset gives it. */
  defaultValue: string | readonly string[] | false | null;
  /** The values of a check box, a radio group, a dropdown or a list. */
  options: readonly FieldOption[];
  widgets: readonly FieldWidget[];
  tooltip?: string;
  readOnly: boolean;
  required: boolean;
  /** For text fields. `maxLength` is in UTF-16 code units. */
  maxLength?: number;
  multiline?: boolean;
  password?: boolean;
  comb?: boolean;
  /** For dropdowns. */
  editable?: boolean;
  /** For lists. */
  multiSelect?: boolean;
  /** For signature fields. */
  signed?: boolean;
}

export function isSigned(field: Field): boolean {
  return field.type === 'signature' && Boolean(field.holder('V')?.dict('V'));
}

function fieldValue({ library }: PdfDocument, field: Field, key: 'V' | 'DV'): FormField['value'] {
  const { type } = field;
  if (type === 'button' || type === 'signature') return null;
  if (isToggle(type)) return toggledValue(field, key) ?? (type === 'radio' ? null : false);
  const texts = textsOf(library, field, key);
  if (type === 'text') return texts[0]?.replace(/\r\n?/g, '\n') ?? '';
  return type === 'list' && field.is('multiSelect') ? texts : texts[0] || null;
}

function traitsOf(field: Field): Partial<FormField> {
  const { type, maxLength } = field;
  if (type === 'text') {
    return {
      ...(maxLength && { maxLength }),
      multiline: field.is('multiline'),
      password: field.is('password'),
      comb: field.is('comb'),
    };
  }
  if (type === 'dropdown') return { options: optionsOf(field), editable: field.is('editable') };
  if (type === 'list') return { options: optionsOf(field), multiSelect: field.is('multiSelect') };
  return type === 'signature' ? { signed: isSigned(field) } : {};
}

export function describeField(document: PdfDocument, field: Field): FormField {
  const { name, type } = field;
  const values = isToggle(type) ? togglesOf(field).map(({ value }) => value) : [];
  const tooltip = field.node.dict.text('TU');
  const widgets = field.widgets.flatMap(({ page, dict }, i) => {
    if (page === undefined) return [];
    const rect = rectAsSeen(document.pages[page], dict);
    return { page: page + 1, rect, hidden: !isVisible(dict), ...(i < values.length && { value: values[i] }) };
  });
  return {
    name,
    type,
    value: fieldValue(document, field, 'V'),
    defaultValue: fieldValue(document, field, 'DV'),
    options: [...new Set(values)].map((value) => ({ value, label: value })),
    widgets,
    ...(tooltip && { tooltip }),
    readOnly: field.is('readOnly'),
    required: field.is('required'),
    ...traitsOf(field),
  };
}
