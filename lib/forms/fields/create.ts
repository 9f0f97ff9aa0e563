import { at, PdfError } from '../../base/error.js';
import type { Rect } from '../../base/geometry.js';
import { PdfDict } from '../../object/dict.js';
import { PdfString } from '../../object/string.js';
import type { PdfArray } from '../../object/value.js';
import { colorArray } from '../color.js';
import { type Edit, textString } from '../edit.js';
import { fontIds, rememberFonts } from '../fonts/choose.js';
import { defaultAppearanceString } from '../fonts/default-appearance.js';
import { addFontResource } from '../fonts/editing-font.js';
import { boxOn, type Canvas, placeAnnotation, visibilityFlags } from '../placement.js';
import { ALIGNMENTS, type FieldInit, MARKS } from '../schema/fields.js';
import { borderStyleDict } from '../widgets/frame.js';
import { paintField } from '../widgets/painter.js';
import { LINE_HEIGHT, USUAL_SIZE } from '../widgets/typesetter.js';
import { buttonActionDict, fieldsOfAction } from './actions.js';
import { unknownField } from './fill.js';
import { graft } from './graft.js';
import { setIcon } from './picture.js';
import { OFF, toggledValue, togglesOf } from './read-value.js';
import { FIELD_FLAGS, type Field, type FieldTree, isToggle } from './tree.js';
import { writeDefaultValue, writeValue } from './write-value.js';

type KeysOf<T> = T extends unknown ? keyof T : never;
type ValueOf<T, K> = T extends unknown ? (K extends keyof T ? T[K] : undefined) : never;
/** Every key of every kind of field, absent where the kind lacks it. */
type AnyFieldData = { [K in KeysOf<FieldInit['data']>]?: ValueOf<FieldInit['data'], K> };

const KINDS = {
  text: 'Tx',
  checkbox: 'Btn',
  radio: 'Btn',
  button: 'Btn',
  dropdown: 'Ch',
  list: 'Ch',
  signature: 'Sig',
} as const;
/** Without a border and a background, some viewers show nothing of an empty field. */
const [BORDER_COLOR, BACKGROUND, BUTTON_BACKGROUND] = [[0.45], [1], [0.88]];

function invalid(reason: string, path: string): PdfError {
  return new PdfError('invalid-argument', reason, { path });
}

function flagsOf({ type, data }: FieldInit): number {
  const all: AnyFieldData = data;
  const flags: Partial<Record<keyof typeof FIELD_FLAGS, boolean | null>> = {
    ...all,
    radio: type === 'radio',
    noToggleToOff: type === 'radio',
    pushButton: type === 'button',
    combo: type === 'dropdown',
    noSpellCheck: all.spellCheck === false,
    noScroll: all.scroll === false,
  };
  return Object.entries(FIELD_FLAGS).reduce(
    (bits, [name, bit]) => (flags[name as keyof typeof flags] ? bits | bit : bits),
    0,
  );
}

function optionsArray({ type, data }: FieldInit): PdfArray | undefined {
  if (type !== 'dropdown' && type !== 'list') return undefined;
  return data.options.map((option) => {
    if (typeof option === 'string') return PdfString.fromText(option);
    return [option.value, option.label ?? option.value].map(PdfString.fromText);
  });
}

function fieldEntries(init: FieldInit): PdfDict {
  const { tooltip, maxLength, comb, multiline, password }: AnyFieldData = init.data;
  if (comb && (!maxLength || multiline || password)) {
    throw invalid('a comb needs maxLength, and is neither multiline nor a password', 'comb');
  }
  return new PdfDict({
    FT: KINDS[init.type],
    Ff: flagsOf(init),
    TU: textString(tooltip),
    MaxLen: maxLength ?? undefined,
    Opt: optionsArray(init),
  });
}

function sizeOf({ type, data }: FieldInit, rect: Rect): number {
  const { size, rotate, borderWidth }: AnyFieldData = data;
  if (size === 'auto' || isToggle(type)) return 0;
  const room = Math.abs((rotate ?? 0) % 180 ? rect.width : rect.height) - 2 * (borderWidth ?? 1);
  return size ?? Math.max(1, Math.min(USUAL_SIZE, Math.floor(room / LINE_HEIGHT)));
}

/** A widget annotation (ISO 32000 12.5.6.19). */
function widgetDict(edit: Edit, acroForm: PdfDict, canvas: Canvas, init: FieldInit, rect: Rect): PdfDict {
  const { library } = edit.document;
  const { type } = init;
  const data: AnyFieldData = init.data;
  const { background, borderColor, action, image, label, align } = data;
  if (!rect.width || !rect.height)
    throw invalid(
      'the field has no area; give it a width and a height',
      type === 'radio' ? 'options' : rect.width ? 'height' : 'width',
    );
  const fonts = fontIds(library, data.font ?? 'helvetica', 'font');
  const dict = new PdfDict({
    Type: 'Annot',
    Subtype: 'Widget',
    Rect: boxOn(canvas, rect),
    F: visibilityFlags(data),
    BS: borderStyleDict(data),
    MK: new PdfDict({
      R: (canvas.rotation + (data.rotate ?? 0)) % 360 || undefined,
      BC: borderColor ? colorArray(borderColor, 'borderColor') : BORDER_COLOR,
      BG: background ? colorArray(background, 'background') : type === 'button' ? BUTTON_BACKGROUND : BACKGROUND,
      CA: textString(isToggle(type) ? MARKS[data.mark ?? (type === 'radio' ? 'circle' : 'check')] : label),
    }),
    Q: align ? ALIGNMENTS.indexOf(align) : undefined,
    A: action ? at('action', () => buttonActionDict(library, action)) : undefined,
  });
  if (type !== 'signature') {
    const font = addFontResource(edit, acroForm, isToggle(type) ? 'zapf-dingbats' : fonts[0]);
    dict.set('DA', defaultAppearanceString({ font, size: sizeOf(init, rect), color: colorArray(data.color, 'color') }));
    rememberFonts(edit, dict, fonts);
  }
  if (typeof image === 'string') at('image', () => setIcon(edit, dict, image, Boolean(label)));
  return dict;
}

/**
 * Names the on-states of the last widgets after their values. Where a name cannot say the value, or two buttons must
 * differ, states are numbers and /Opt holds the values (12.7.5.2.3).
 */
function nameStates(edit: Edit, field: Field, values: readonly string[]): void {
  const toggles = togglesOf(field);
  const start = toggles.length - values.length;
  const shared = field.type === 'checkbox' || field.is('inUnison');
  const states = new Set(toggles.slice(0, start).map(({ state }) => state));
  const stateOf = new Map(toggles.slice(0, start).map(({ value, state }) => [value, state]));
  const all = [...toggles.slice(0, start).map(({ value }) => value), ...values];
  const plain =
    !field.holder('Opt') &&
    values.every((value) => /^[ -~]{1,127}$/.test(value) && value !== OFF) &&
    (shared || new Set(all).size === all.length);
  for (const [i, value] of values.entries()) {
    let state = (shared && stateOf.get(value)) || (plain ? value : '');
    for (let number = start + i; !state; number++) if (!states.has(`${number}`)) state = `${number}`;
    states.add(state);
    stateOf.set(value, state);
    // The painter takes the state's name from here, and fills in the appearance.
    toggles[start + i].widget.dict.assign({ AP: new PdfDict({ N: new PdfDict().set(state, null) }), AS: OFF });
  }
  if (!plain) edit.assign(field.node.dict, { Opt: all.map(PdfString.fromText) });
}

function setValues(edit: Edit, field: Field, init: FieldInit): void {
  const { value, defaultValue, checked, defaultChecked, exportValue }: AnyFieldData = init.data;
  const own = exportValue ?? 'Yes';
  let current = value ?? (checked ? own : undefined);
  if (isToggle(init.type)) {
    const before = field.holder('V') && toggledValue(field, 'V');
    nameStates(edit, field, init.type === 'radio' ? init.data.options.map((option) => option.value) : [own]);
    at('value', () => writeValue(edit, field, current ?? before ?? null));
    current = undefined;
  }
  const initial = defaultValue ?? (defaultChecked ? own : undefined);
  if (current !== undefined) at('value', () => writeValue(edit, field, current));
  if (initial !== undefined) at('defaultValue', () => writeDefaultValue(edit, field, initial));
}

/** Adds a field, or more widgets to the field of its name. */
export function createField(edit: Edit, tree: FieldTree, canvas: Canvas, init: FieldInit): void {
  const acroForm = tree.ensureAcroForm(edit);
  const rects = init.type === 'radio' ? init.data.options : [init.data];
  if (rects.length === 0) throw invalid('a radio group needs a button; add one', 'options');
  const dicts = rects.map((rect) => widgetDict(edit, acroForm, canvas, init, rect));
  const widgets = dicts.map((dict) => placeAnnotation(edit, canvas.page, dict));
  const field = graft(edit, tree, init.data.name, init.type, fieldEntries(init), widgets);
  const DA = dicts[0].raw('DA');
  if (DA && !field.node.dict.has('DA')) edit.assign(field.node.dict, { DA });
  if (DA && !acroForm.has('DA') && KINDS[init.type] !== 'Btn') edit.assign(acroForm, { DA });
  setValues(edit, field, init);
  const { value }: AnyFieldData = init.data;
  const showsNewValue = KINDS[init.type] !== 'Btn' && value !== undefined;
  paintField(edit, field, [], ({ dict }) => showsNewValue || dicts.includes(dict));
}

/** A button may name fields that come after it, so this is for when all are there. */
export function checkAction(tree: FieldTree, { type, data }: FieldInit): void {
  for (const [i, name] of ((type === 'button' && fieldsOfAction(data.action)) || []).entries()) {
    at(`action.data.fields[${i}]`, () => {
      if (!tree.byName.has(name) && !tree.groups.has(name)) throw unknownField(tree, name);
    });
  }
}
