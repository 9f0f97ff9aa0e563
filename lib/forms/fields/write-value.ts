import { PdfError } from '../../base/error.js';
import { nearest, quote } from '../../base/spelling.js';
import type { DictEntries } from '../../object/dict.js';
import { PdfString } from '../../object/string.js';
import type { Edit } from '../edit.js';
import { OFF, optionsOf, togglesOf } from './read-value.js';
import { type Field, isToggle } from './tree.js';

const MAX_LISTED = 12;

/** The candidates that `word` may have meant, or else the first of them. */
export function suggest(word: string, candidates: readonly string[]): string {
  const all = [...new Set(candidates)];
  const lower = word.toLowerCase();
  // Generated forms bury short names in long ones, such as `form1[0].page1[0].city[0]`.
  const near = [
    ...new Set([...nearest(word, all), ...all.filter((other) => lower && other.toLowerCase().includes(lower))]),
  ];
  const listed = near.length > 0 ? near : all;
  const list =
    listed
      .slice(0, MAX_LISTED)
      .map((item) => JSON.stringify(item))
      .join(', ') + (listed.length > MAX_LISTED ? ', ...' : '');
  return near.length > 0 ? `did you mean ${list}?` : list ? `use one of ${list}` : 'there are none';
}

export function impossible(reason: string): PdfError {
  return new PdfError('invalid-argument', reason);
}

function asText(value: unknown, expected: string): string {
  if (typeof value === 'string' || Number.isFinite(value)) return String(value);
  throw impossible(`this field takes ${expected}, or null to clear it`);
}

function textEntries(field: Field, value: unknown): DictEntries {
  const text = asText(value ?? '', 'a string');
  const { maxLength } = field;
  if (maxLength && text.length > maxLength) {
    throw impossible(`${quote(text)} has ${text.length} characters, but the field takes ${maxLength}; shorten it`);
  }
  // Viewers prefer a rich value to the plain one.
  return { V: PdfString.fromText(text), RV: undefined };
}

function choiceEntries(field: Field, value: unknown): DictEntries {
  const options = optionsOf(field);
  const multiple = field.type === 'list' && field.is('multiSelect');
  const given: unknown[] = Array.isArray(value) ? [...new Set(value)] : value === null ? [] : [value];
  if (given.length > 1 && !multiple) throw impossible(`this field takes one value, not ${given.length}`);
  // Without options, a script supplies them.
  const takesAnyText = field.type === 'dropdown' && (field.is('editable') || options.length === 0);
  const indices = new Set<number>();
  for (const text of given.map((item) => asText(item, multiple ? 'a list of options' : 'an option'))) {
    let index = options.findIndex((option) => option.value === text);
    if (index < 0) index = options.findIndex((option) => option.label === text);
    if (index >= 0) indices.add(index);
    else if (takesAnyText) return { V: PdfString.fromText(text), I: undefined };
    else if (text) {
      throw impossible(
        `${quote(text)} is not an option; ${suggest(
          text,
          options.flatMap(({ value, label }) => [value, label]),
        )}`,
      );
    }
  }
  const sorted = [...indices].sort((a, b) => a - b);
  const texts = sorted.map((index) => PdfString.fromText(options[index].value));
  // An absent value would let a parent's show through.
  const none = field.node.parent?.holder('V') ? PdfString.fromText('') : undefined;
  return { V: texts.length > 1 ? texts : (texts[0] ?? none), I: sorted.length > 0 ? sorted : undefined };
}

/** The states that stand for a value: none for off. */
function statesFor(field: Field, value: unknown): string[] {
  if (value === null || value === false) return [];
  const toggles = togglesOf(field);
  const values = toggles.map((toggle) => toggle.value);
  if (toggles.length === 0) return [value === true ? 'Yes' : asText(value, 'true, false or an export value')];
  if (value === true && new Set(values).size > 1) {
    throw impossible(`true does not say which of its buttons goes on; ${suggest('', values)}`);
  }
  const text = value === true ? values[0] : asText(value, 'true, false or an export value');
  const states = toggles.filter((toggle) => toggle.value === text).map(({ state }) => state);
  if (states.length > 0) return field.type === 'radio' && !field.is('inUnison') ? states.slice(0, 1) : states;
  if (text === OFF || text === '') return [];
  const lead = field.type === 'checkbox' ? 'true, false or an export value of this check box' : 'an option';
  throw impossible(`${quote(text)} is not ${lead}; ${suggest(text, values)}`);
}

function entriesFor(field: Field, value: unknown): DictEntries {
  if (field.type === 'text') return textEntries(field, value);
  return isToggle(field.type) ? { V: statesFor(field, value)[0] ?? OFF } : choiceEntries(field, value);
}

/** Checks and stores a value. The appearances of text are left to the caller. */
export function writeValue(edit: Edit, field: Field, value: unknown): void {
  const entries = entriesFor(field, value);
  if (isToggle(field.type)) {
    const states = new Set(statesFor(field, value));
    for (const { widget, state } of togglesOf(field)) edit.assign(widget.dict, { AS: states.has(state) ? state : OFF });
  }
  for (const { dict } of field.nodes) edit.assign(dict, entries);
  for (const { dict } of field.widgets) if (dict.has('V')) edit.assign(dict, entries);
}

export function writeDefaultValue(edit: Edit, field: Field, value: unknown): void {
  edit.assign(field.node.dict, { DV: entriesFor(field, value).V });
}
