import { decodeStream } from '../../filter/decode.js';
import { PdfStream } from '../../object/dict.js';
import { nameBytes } from '../../object/name.js';
import { PdfString } from '../../object/string.js';
import { isArray, type PdfValue, resolve } from '../../object/value.js';
import type { Library } from '../../ops/library.js';
import type { Field, FieldNode } from './tree.js';

export interface FieldOption {
  /** What `fill` takes, and what is submitted. */
  value: string;
  /** What is shown. */
  label: string;
}

/** A check box or a radio button. */
export interface Toggle {
  widget: FieldNode;
  /** The name of its on-state. */
  state: string;
  /** Its export value. */
  value: string;
}

export const OFF = 'Off';

function textOf(value: PdfValue | undefined): string | undefined {
  const direct = resolve(value);
  if (direct instanceof PdfString) return direct.text;
  if (typeof direct === 'number') return String(direct);
  if (typeof direct !== 'string') return undefined;
  // Acrobat writes names in PDFDocEncoding, not in UTF-8.
  return /\p{Cs}/u.test(direct) ? new PdfString(nameBytes(direct)).text : direct;
}

/** The texts of /V or /DV: one for a text field, and any number for a choice field. */
export function textsOf(library: Library, field: Field, key: 'V' | 'DV'): string[] {
  const value = field.holder(key)?.get(key);
  if (value instanceof PdfStream) return [new PdfString(decodeStream(value, library)).text];
  return (isArray(value) ? value : [value]).flatMap((item) => textOf(item) ?? []);
}

/** The options of a choice field (ISO 32000 12.7.5.4). */
export function optionsOf(field: Field): FieldOption[] {
  return (field.holder('Opt')?.array('Opt') ?? []).map(resolve).map((option) => {
    const [value = '', label = value] = (isArray(option) ? option : [option]).map(textOf);
    return { value, label };
  });
}

/** The indices of the chosen options. /I only decides between options of equal value. */
export function selectionOf(library: Library, field: Field): number[] {
  const options = optionsOf(field);
  const indices = field.holder('I')?.numbers('I') ?? [];
  return textsOf(library, field, 'V').flatMap((text) => {
    const index = indices.find((i) => options[i]?.value === text) ?? options.findIndex(({ value }) => value === text);
    return index < 0 ? [] : index;
  });
}

function onStateOf(widget: FieldNode): string | undefined {
  const appearances = widget.dict.dict('AP');
  const states = ['N', 'D'].flatMap((key) => [...(appearances?.dict(key)?.keys() ?? [])]);
  return [...states, widget.dict.name('AS')].find((state) => state && state !== OFF);
}

/** With /Opt, a button's export value is the entry at its place among the kids (12.7.5.2.3). */
export function togglesOf(field: Field): Toggle[] {
  const values = field.holder('Opt')?.array('Opt');
  const places = new Map(field.node.dict.array('Kids')?.map((kid, index) => [kid, index]));
  const stored = field.holder('V')?.name('V');
  const lone = field.widgets.length === 1 && !values;
  return field.widgets.map((widget, index) => {
    const place = places.get(widget.entry) ?? index;
    const state = onStateOf(widget) ?? (lone ? (stored && stored !== OFF ? stored : 'Yes') : String(place));
    return { widget, state, value: textOf(values?.[place]) ?? textOf(state) ?? '' };
  });
}

/** Viewers draw a button by its /AS, whatever /V says. */
export function isOn(field: Field, { widget, state }: Toggle): boolean {
  return (widget.dict.name('AS') ?? field.holder('V')?.name('V')) === state;
}

/** The export value that a check box or a radio group has, or that a reset gives it. */
export function toggledValue(field: Field, key: 'V' | 'DV'): string | undefined {
  const toggles = togglesOf(field);
  const stored = textOf(field.holder(key)?.get(key));
  const shown = key === 'V' ? toggles.find((toggle) => isOn(field, toggle)) : undefined;
  if (shown || !stored || stored === OFF) return shown?.value;
  return toggles.length === 0 ? stored : toggles.find(({ state }) => textOf(state) === stored)?.value;
}
