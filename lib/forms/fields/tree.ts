// The hierarchy of fields (ISO 32000 12.7.4), as far as it can be made out.
import { checkLimit } from '../../base/limits.js';
import type { PdfDocument } from '../../document/document.js';
import { asDict, PdfDict } from '../../object/dict.js';
import type { PdfValue } from '../../object/value.js';
import type { Edit } from '../edit.js';
import type { FieldInit } from '../schema/fields.js';

export type FieldType = FieldInit['type'];

export function isToggle(type: FieldType): boolean {
  return type === 'checkbox' || type === 'radio';
}

/** Whether its value is shown as text (ISO 32000 12.7.4.3). */
export function hasVariableText(type: FieldType): boolean {
  return type === 'text' || type === 'dropdown' || type === 'list';
}

/** Bits of /Ff (tables 227, 229, 231 and 233). */
export const FIELD_FLAGS = {
  readOnly: 1,
  required: 1 << 1,
  noExport: 1 << 2,
  multiline: 1 << 12,
  password: 1 << 13,
  noToggleToOff: 1 << 14,
  radio: 1 << 15,
  pushButton: 1 << 16,
  combo: 1 << 17,
  editable: 1 << 18,
  multiSelect: 1 << 21,
  noSpellCheck: 1 << 22,
  noScroll: 1 << 23,
  comb: 1 << 24,
  inUnison: 1 << 25,
} as const;

/** A field dictionary, a widget, or both in one. */
export class FieldNode {
  /** As the array that lists it holds it. */
  readonly entry: PdfValue;
  readonly dict: PdfDict;
  readonly parent: FieldNode | undefined;
  /** The fully qualified name. */
  readonly name: string;
  /** The node whose name this one goes by: itself, or the nearest ancestor with a /T. */
  readonly owner: FieldNode;
  /** The index of the page whose /Annots lists it. Viewers go by that, not by /P. */
  page: number | undefined;

  constructor(entry: PdfValue, parent?: FieldNode) {
    this.entry = entry;
    this.dict = asDict(entry) as PdfDict;
    this.parent = parent;
    const stated = this.dict.text('T') ?? this.dict.name('T');
    // A copy of its field without a /Parent is a widget of that field, to viewers.
    const partial = stated === parent?.name && !this.dict.has('Parent') ? undefined : stated;
    this.name = [parent?.name, partial].filter(Boolean).join('.');
    this.owner = partial || !parent ? this : parent.owner;
  }

  /** The nearest dictionary that has an inheritable entry. */
  holder(key: string): PdfDict | undefined {
    return this.dict.get(key) === null ? this.parent?.holder(key) : this.dict;
  }
}

/** All that has one name and type. */
export class Field {
  readonly name: string;
  readonly type: FieldType;
  /** The dictionaries that hold its value. Some producers write one for each widget. */
  readonly nodes: Set<FieldNode>;
  readonly widgets: FieldNode[] = [];

  constructor(node: FieldNode, type: FieldType) {
    this.name = node.name;
    this.type = type;
    this.nodes = new Set([node]);
  }

  get node(): FieldNode {
    return this.nodes.values().next().value as FieldNode;
  }

  /** The dictionary with the field's entry of this key. Some producers leave entries to the widgets. */
  holder(key: string): PdfDict | undefined {
    return this.node.holder(key) ?? this.widgets.find((widget) => widget.holder(key))?.holder(key);
  }

  is(flag: keyof typeof FIELD_FLAGS): boolean {
    return Boolean((this.holder('Ff')?.number('Ff') ?? 0) & FIELD_FLAGS[flag]);
  }

  get maxLength(): number | undefined {
    const length = this.holder('MaxLen')?.number('MaxLen');
    return length && length >= 1 ? Math.floor(length) : undefined;
  }
}

function typeOf(leaf: FieldNode): FieldType | undefined {
  const kind = leaf.holder('FT')?.name('FT');
  const flags = (leaf.owner.holder('Ff') ?? leaf.holder('Ff'))?.number('Ff') ?? 0;
  if (kind === 'Ch') return flags & FIELD_FLAGS.combo ? 'dropdown' : 'list';
  if (kind === 'Btn')
    return flags & FIELD_FLAGS.pushButton ? 'button' : flags & FIELD_FLAGS.radio ? 'radio' : 'checkbox';
  return kind === 'Tx' ? 'text' : kind === 'Sig' ? 'signature' : undefined;
}

/** The fields that /Fields leads to, and then those that only the pages know of. */
export class FieldTree {
  readonly document: PdfDocument;
  readonly fields: Field[] = [];
  /** Names with more than one field are faulty, but exist. */
  readonly byName: Map<string, Field[]> = new Map();
  /** The nodes that have fields below them, by name. */
  readonly groups: Map<string, FieldNode> = new Map();
  readonly nodes: Map<PdfDict, FieldNode> = new Map();

  constructor(document: PdfDocument) {
    this.document = document;
    for (const entry of this.acroForm?.array('Fields') ?? []) this.#descend(entry, undefined, 0);
    for (const [index, page] of document.pages.entries()) {
      for (const entry of page.dict.array('Annots') ?? []) {
        const dict = asDict(entry);
        if (!dict || (!this.nodes.has(dict) && dict.name('Subtype') !== 'Widget')) continue;
        if (!this.nodes.has(dict)) this.addLeaf(this.#ascend(entry));
        (this.nodes.get(dict) as FieldNode).page ??= index;
      }
    }
  }

  get acroForm(): PdfDict | undefined {
    return this.document.catalog.dict('AcroForm');
  }

  /** The interactive form dictionary (12.7.3), which is made if there is none. */
  ensureAcroForm(edit: Edit): PdfDict {
    const { catalog, objects } = this.document;
    if (!this.acroForm) edit.assign(catalog, { AcroForm: objects.add(new PdfDict({ Fields: [] })) });
    return this.acroForm as PdfDict;
  }

  addNode(entry: PdfValue, parent: FieldNode | undefined): FieldNode {
    const node = new FieldNode(entry, parent);
    this.nodes.set(node.dict, node);
    if (parent && node.owner === node) this.groups.set(parent.name, parent);
    return node;
  }

  /** Gives the field that a node without kids belongs to. */
  addLeaf(leaf: FieldNode): Field | undefined {
    const type = typeOf(leaf);
    if (!type) return undefined;
    const namesakes = this.byName.get(leaf.name) ?? [];
    let field = namesakes.find((other) => other.type === type && (leaf.name || other.nodes.has(leaf.owner)));
    if (!field) {
      field = new Field(leaf.owner, type);
      this.fields.push(field);
      this.byName.set(leaf.name, [...namesakes, field]);
    }
    field.nodes.add(leaf.owner);
    if (leaf.dict.has('Rect')) field.widgets.push(leaf);
    return field;
  }

  #descend(entry: PdfValue, parent: FieldNode | undefined, depth: number): void {
    const dict = asDict(entry);
    if (!dict || this.nodes.has(dict)) return;
    checkLimit(this.document.objects.limits, 'depth', depth, 'the nesting of form fields');
    // /Fields may wrongly list a kid, which takes its name and type from its parents all the same.
    const node = parent ? this.addNode(entry, parent) : this.#ascend(entry);
    const kids = dict.array('Kids') ?? [];
    if (kids.length === 0 || (dict.has('Rect') && dict.name('Subtype') === 'Widget')) this.addLeaf(node);
    for (const kid of kids) this.#descend(kid, node, depth + 1);
  }

  /** Makes a node by way of /Parent. */
  #ascend(entry: PdfValue): FieldNode {
    const lineage = new Map<PdfDict, PdfValue>();
    let next = entry;
    for (let dict = asDict(next); dict && !this.nodes.has(dict) && !lineage.has(dict); dict = asDict(next)) {
      checkLimit(this.document.objects.limits, 'depth', lineage.size, 'the nesting of form fields');
      lineage.set(dict, next);
      next = dict.raw('Parent') ?? null;
    }
    let node = this.nodes.get(asDict(next) as PdfDict);
    for (const link of [...lineage.values()].reverse()) node = this.addNode(link, node);
    return node as FieldNode;
  }
}
