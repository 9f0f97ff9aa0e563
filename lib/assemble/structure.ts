import { latin1Text } from '../base/bytes.js';
import { byKey, type NamedEntry, nameTree, nameTreeEntries } from '../document/name-tree.js';
import { asDict, PdfDict } from '../object/dict.js';
import { PdfString } from '../object/string.js';
import { treeEntries } from '../object/tree.js';
import { isArray, type PdfDirect, type PdfRef, type PdfValue, resolve } from '../object/value.js';
import { kidsOf } from '../ops/structure/element.js';
import { ParentTree } from '../ops/structure/parent-tree.js';
import { type Branch, forEachBranch, prune } from './branches.js';
import type { Copier } from './copier.js';
import type { Feature, Part, Target } from './feature.js';
import { NameTable, Suffixes } from './names.js';
import { dropSummaries, isElement, readStructure } from './structure-branches.js';

const LINK_KEYS: ReadonlySet<string> = /* @__PURE__ */ new Set(['P', 'K', 'ID']);

/** The new names of one source's roles, classes and element ids. */
interface Renames {
  roles: Map<string, string>;
  classes: Map<string, string>;
  ids: Map<string, PdfString>;
}

/** Joins structure trees (ISO 32000 14.7). Every source must have one. */
export class Structure implements Feature {
  readonly #target: Target;
  readonly #root: PdfDict;
  readonly #rootRef: PdfRef;
  readonly #parents: ParentTree;
  readonly #roles: NameTable;
  readonly #classes: NameTable;
  readonly #ids: Map<string, NamedEntry>;
  readonly #suffixes: Suffixes = new Suffixes('-');
  readonly #added: PdfValue[] = [];
  readonly #namespaces: PdfValue[] = [];
  /** The language that top-level elements inherit in the target. */
  readonly #language: string | undefined;
  #isMarked: boolean | undefined;
  #roots: Branch[] = [];

  constructor(target: Target, language: string | undefined) {
    const { catalog, objects, library } = target.document;
    const own = catalog.dict('StructTreeRoot');
    this.#target = target;
    this.#language = language;
    this.#root = own ?? new PdfDict({ Type: 'StructTreeRoot' });
    this.#rootRef = (own && catalog.ref('StructTreeRoot')) ?? objects.add(this.#root);
    this.#parents = new ParentTree(library, this.#root);
    this.#roles = new NameTable(own?.dict('RoleMap'));
    this.#classes = new NameTable(own?.dict('ClassMap'));
    this.#ids = byKey(nameTreeEntries(own?.dict('IDTree')));
    if (own) this.#isMarked = catalog.dict('MarkInfo')?.boolean('Marked') === true;
  }

  prepare({ selection, copier }: Part): void {
    const root = selection.document.catalog.dict('StructTreeRoot') as PdfDict;
    this.#roots = prune(readStructure(selection, root), selection.isWhole);
    forEachBranch(this.#roots, ({ dict }) => isElement(dict) && !copier.refOf(dict) && copier.reserve(dict));
    const entries = new Map(treeEntries(root.dict('ParentTree'), 'Nums'));
    const keys = new Map<PdfDirect, number>();
    const elementOf = (value: PdfValue): PdfValue => copier.refOf(asDict(value)) ?? null;
    const rekey = (value: PdfValue): PdfValue | undefined => {
      const key = resolve(value);
      const entry = resolve(entries.get(key));
      const copy = keys.has(key) ? null : isArray(entry) ? entry.map(elementOf) : elementOf(entry);
      if (copy) keys.set(key, this.#parents.add(copy));
      return keys.get(key);
    };
    copier.rewrites.set('StructParent', rekey).set('StructParents', rekey);
  }

  add({ selection, copier }: Part): void {
    const { catalog } = selection.document;
    const root = catalog.dict('StructTreeRoot') as PdfDict;
    const renames: Renames = {
      roles: this.#roles.add(root.dict('RoleMap'), copier),
      classes: this.#classes.add(root.dict('ClassMap'), copier),
      ids: this.#addIds(copier),
    };
    const renameId = (id: PdfDirect): PdfValue =>
      (id instanceof PdfString && renames.ids.get(latin1Text(id.bytes))) || copier.copy(id);
    copier.rewrites.set(
      'Headers',
      (value, holder) => holder.array('Headers')?.map(resolve).map(renameId) ?? copier.copy(value),
    );
    const language = catalog.string('Lang');
    for (const branch of this.#roots) {
      if (!isElement(branch.dict)) continue;
      const ref = this.#addElement(copier, branch, this.#rootRef, renames);
      if (language && language.text !== this.#language && !branch.dict.has('Lang')) asDict(ref)?.set('Lang', language);
      this.#added.push(ref);
    }
    for (const namespace of root.array('Namespaces') ?? []) this.#namespaces.push(copier.copy(namespace));
    this.#isMarked = this.#isMarked !== false && catalog.dict('MarkInfo')?.boolean('Marked') === true;
  }

  commit(): void {
    const { catalog, objects } = this.#target.document;
    const root = this.#root;
    const namespaces = [...(root.array('Namespaces') ?? []), ...this.#namespaces];
    const unlessEmpty = ({ dict }: NameTable): PdfDict | undefined => (dict.size > 0 ? dict : undefined);
    root.assign({
      K: [...kidsOf(root), ...this.#added],
      RoleMap: unlessEmpty(this.#roles),
      ClassMap: unlessEmpty(this.#classes),
      IDTree: nameTree(objects, this.#ids),
      Namespaces: namespaces.length > 0 ? namespaces : undefined,
    });
    this.#parents.write(root);
    const MarkInfo = (catalog.dict('MarkInfo')?.clone() ?? new PdfDict()).set('Marked', this.#isMarked);
    catalog.assign({ StructTreeRoot: this.#rootRef, MarkInfo });
  }

  /** Gives each element's id in the target, by its old one. */
  #addIds(copier: Copier): Map<string, PdfString> {
    const ids = new Map<string, PdfString>();
    forEachBranch(this.#roots, ({ dict }) => {
      const id = isElement(dict) ? dict.string('ID') : undefined;
      const key = id && latin1Text(id.bytes);
      if (!id || key === undefined || ids.has(key)) return;
      const [freshKey, fresh] = this.#ids.has(key) ? this.#suffixes.string(id, (one) => this.#ids.has(one)) : [key, id];
      this.#ids.set(freshKey, [fresh, copier.refOf(dict) ?? null]);
      ids.set(key, fresh);
    });
    return ids;
  }

  #addElement(copier: Copier, { dict, children, cut }: Branch, parent: PdfRef, renames: Renames): PdfRef {
    const element = dict as PdfDict;
    const ref = copier.refOf(element) as PdfRef;
    const copy = copier.fill(element, LINK_KEYS).set('P', parent);
    const kids: PdfValue[] = [];
    for (const child of children) {
      if (isElement(child.dict)) kids.push(this.#addElement(copier, child, ref, renames));
      else {
        const content = child.dict ? copier.entries(child.dict) : resolve(child.value);
        if (!(content instanceof PdfDict) || content.has('MCID') || content.has('Obj')) kids.push(content);
      }
    }
    copy.set('K', kids.length > 1 ? kids : kids[0]);
    const id = element.string('ID');
    if (id) copy.set('ID', renames.ids.get(latin1Text(id.bytes)));
    const role = renames.roles.get(element.name('S') ?? '');
    if (role) copy.set('S', role);
    const renameClass = (name: PdfValue): PdfValue => (typeof name === 'string' && renames.classes.get(name)) || name;
    if (renames.classes.size > 0 && copy.has('C'))
      copy.set('C', copy.array('C')?.map(renameClass) ?? renameClass(copy.get('C')));
    if (cut) dropSummaries(copy);
    return ref;
  }
}

/** Keeps copied content from claiming a place in the target's structure. */
export function leaveStructure(copier: Copier): void {
  copier.rewrites.set('StructParent', () => undefined).set('StructParents', () => undefined);
}
