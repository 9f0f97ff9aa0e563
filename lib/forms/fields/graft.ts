// Puts new widgets into the hierarchy of fields (ISO 32000 12.7.4.2).
import { PdfError } from '../../base/error.js';
import { checkLimit } from '../../base/limits.js';
import { quote } from '../../base/spelling.js';
import { PdfDict } from '../../object/dict.js';
import { PdfString } from '../../object/string.js';
import type { PdfRef } from '../../object/value.js';
import type { Edit } from '../edit.js';
import type { Field, FieldNode, FieldTree, FieldType } from './tree.js';

/** The entries that belong to the field, when it shares a dictionary with its widget. */
const FIELD_KEYS = [
  'FT',
  'T',
  'TU',
  'TM',
  'Ff',
  'V',
  'DV',
  'RV',
  'DS',
  'Opt',
  'MaxLen',
  'I',
  'TI',
  'Lock',
  'SV',
  'Parent',
];
/** The triggers of /AA that do. */
const FIELD_TRIGGERS = ['K', 'F', 'V', 'C'];

function clash(reason: string): PdfError {
  return new PdfError('invalid-argument', `${reason}; choose another name`, { path: 'name' });
}

function attach(edit: Edit, tree: FieldTree, ref: PdfRef, parent: FieldNode | undefined): FieldNode {
  edit.append(parent?.dict ?? tree.ensureAcroForm(edit), parent ? 'Kids' : 'Fields', ref);
  const node = tree.addNode(ref, parent);
  node.dict.set('Parent', parent?.entry);
  return node;
}

/** The group that a field of this name goes into. Missing groups are made. */
function groupFor(edit: Edit, tree: FieldTree, parts: readonly string[]): FieldNode | undefined {
  let group: FieldNode | undefined;
  for (let depth = 1; depth < parts.length; depth++) {
    const name = parts.slice(0, depth).join('.');
    if (tree.byName.has(name)) throw clash(`${quote(name)} is a field, so it cannot be a group too`);
    const T = PdfString.fromText(parts[depth - 1]);
    group = tree.groups.get(name) ?? attach(edit, tree, edit.document.objects.add(new PdfDict({ T })), group);
  }
  return group;
}

/** Gives a field that is one with its widget a dictionary of its own, so that it can have more. */
function separate(edit: Edit, tree: FieldTree, field: Field): void {
  const merged = field.node;
  const dict = new PdfDict({ Kids: [merged.entry], DA: merged.dict.raw('DA') });
  const ref = edit.document.objects.add(dict);
  edit.save(merged.dict);
  for (const key of FIELD_KEYS) {
    dict.set(key, merged.dict.raw(key));
    merged.dict.delete(key);
  }
  const triggers = [...(merged.dict.dict('AA') ?? [])].filter(([key]) => FIELD_TRIGGERS.includes(key));
  if (triggers.length > 0) dict.set('AA', new PdfDict(Object.fromEntries(triggers)));
  merged.dict.set('Parent', ref);
  const acroForm = tree.ensureAcroForm(edit);
  for (const [holder, key] of [
    [merged.parent?.dict ?? acroForm, merged.parent ? 'Kids' : 'Fields'],
    [acroForm, 'CO'],
  ] as const) {
    edit.assign(holder, { [key]: holder.array(key)?.map((entry) => (entry === merged.entry ? ref : entry)) });
  }
  const owner = tree.addNode(ref, merged.parent);
  const others = [...field.nodes].slice(1);
  field.nodes.clear();
  for (const node of [owner, ...others]) field.nodes.add(node);
  field.widgets[field.widgets.indexOf(merged)] = tree.addNode(merged.entry, owner);
}

/** Gives widgets to the field of this name. If there is none, it is made with `entries`, which say its type. */
export function graft(
  edit: Edit,
  tree: FieldTree,
  name: string,
  type: FieldType,
  entries: PdfDict,
  widgets: readonly PdfRef[],
): Field {
  const { objects } = edit.document;
  const parts = name.split('.');
  checkLimit(objects.limits, 'depth', parts.length, 'the nesting of form fields');
  if (parts.includes('')) throw clash(`${quote(name)} is empty, or has an empty part between dots`);
  if (tree.groups.has(name)) throw clash(`${quote(name)} is a group of fields`);
  let field = tree.byName.get(name)?.[0];
  if (field && (field.type !== type || type === 'signature'))
    throw clash(`${quote(name)} is a ${field.type} field already`);
  let owner: FieldNode;
  if (field) {
    if (field.widgets.includes(field.node)) separate(edit, tree, field);
    owner = field.node;
    const Ff = (field.holder('Ff')?.number('Ff') ?? 0) | (entries.number('Ff') ?? 0);
    edit.assign(owner.dict, { ...Object.fromEntries(entries), Ff });
  } else {
    const group = groupFor(edit, tree, parts);
    entries.set('T', PdfString.fromText(parts[parts.length - 1]));
    // Some viewers only find a field's one widget in the field's own dictionary, and a radio button only among kids.
    if (type !== 'radio') {
      (objects.get(widgets[0]) as PdfDict).assign(Object.fromEntries(entries));
      return tree.addLeaf(attach(edit, tree, widgets[0], group)) as Field;
    }
    owner = attach(edit, tree, objects.add(entries), group);
  }
  for (const widget of widgets) field = tree.addLeaf(attach(edit, tree, widget, owner));
  return field as Field;
}
