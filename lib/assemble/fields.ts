import { quote } from '../base/spelling.js';
import type { FieldNode } from '../forms/fields/tree.js';
import { asDict, type PdfDict } from '../object/dict.js';
import { PdfString } from '../object/string.js';
import { isArray, type PdfRef, type PdfValue, resolve } from '../object/value.js';
import { forEachBranch, prune } from './branches.js';
import type { Feature, Part, Target } from './feature.js';
import { type FieldBranch, readFields, remainingOptions } from './field-branches.js';
import { FieldNames, type FieldPlace } from './field-names.js';
import { FormDefaults } from './form-defaults.js';

const LINK_KEYS: ReadonlySet<string> = /* @__PURE__ */ new Set(['Parent', 'Kids']);

/** Keeps the fields of the copied pages, each with its own value. */
export class Fields implements Feature {
  readonly #target: Target;
  readonly #defaults: FormDefaults;
  #names: FieldNames | undefined;
  /** The new kids of the target's groups; under `undefined`, its new top-level fields. */
  readonly #added: Map<PdfRef | undefined, PdfRef[]> = new Map();
  readonly #calculated: PdfValue[] = [];
  #roots: FieldBranch[] = [];
  #places: Map<FieldNode | undefined, FieldPlace> = new Map();

  constructor(target: Target) {
    this.#target = target;
    this.#defaults = new FormDefaults(target.document);
  }

  prepare(part: Part): void {
    const { selection, copier } = part;
    this.#roots = [];
    if (!part.hasWidgets && !selection.document.catalog.has('AcroForm')) return;
    this.#names ??= new FieldNames(this.#target.document);
    this.#roots = prune(readFields(selection), selection.isWhole && !part.isRepeat);
    this.#places = this.#names.place(this.#roots);
    const renames = new Map<string, string>();
    forEachBranch(this.#roots, ({ node, dict }) => {
      const { joins, fullName } = this.#places.get(node) as FieldPlace;
      if (!copier.refOf(dict)) copier.reserve(dict, joins);
      if (fullName !== node.name) renames.set(node.name, fullName);
    });
    if (renames.size > 0) renameInActions(part, renames);
    this.#defaults.prepare(part);
    if (selection.document !== this.#target.document && selection.document.catalog.dict('AcroForm')?.has('XFA')) {
      part.warn({ code: 'xfa-dropped', message: 'an XFA form cannot be joined or split; its plain fields are kept' });
    }
  }

  add(part: Part): void {
    const { selection, copier } = part;
    if (this.#roots.length === 0) return;
    for (const root of this.#roots) this.#addField(part, root, undefined, true);
    for (const field of selection.document.catalog.dict('AcroForm')?.array('CO') ?? []) {
      const ref = copier.refOf(asDict(field));
      if (ref) this.#calculated.push(ref);
    }
  }

  commit(): void {
    const { catalog, objects } = this.#target.document;
    const form = this.#names && this.#defaults.finish();
    if (!form) return;
    const append = (holder: PdfDict | undefined, key: string, items: readonly PdfValue[] = []): void => {
      holder?.set(key, [...(holder.array(key) ?? []), ...items]);
    };
    for (const [group, kids] of this.#added) if (group) append(asDict(group), 'Kids', kids);
    append(form, 'Fields', this.#added.get(undefined));
    if (this.#calculated.length > 0) append(form, 'CO', this.#calculated);
    catalog.set('AcroForm', objects.add(form));
  }

  /** `isAdopted` says that the parent was in the target before. */
  #addField(part: Part, branch: FieldBranch, parent: PdfRef | undefined, isAdopted: boolean): PdfRef {
    const { copier } = part;
    const { node, dict, children } = branch;
    const { joins, renamed, fullName } = this.#places.get(node) as FieldPlace;
    const ref = copier.refOf(dict) as PdfRef;
    const kids = children.map((child) => this.#addField(part, child, ref, joins !== undefined));
    if (joins) return ref;
    // A widget was copied with its page.
    const copy = asDict(ref) ?? copier.fill(dict, LINK_KEYS);
    copy.assign({ Parent: parent, Kids: kids.length > 0 ? kids : undefined });
    const options = branch.cut && remainingOptions(branch);
    if (options) copy.set('Opt', copier.copy(options));
    if (renamed) copy.set('T', PdfString.fromText(renamed));
    this.#names?.take(fullName, dict, ref);
    if (isAdopted) {
      if (!this.#added.has(parent)) this.#added.set(parent, []);
      this.#added.get(parent)?.push(ref);
    }
    if (copy.dict('V')?.has('ByteRange')) {
      part.breaksSignature = true;
      const message = `the signature in ${quote(fullName)} covers another file, so it is not valid in this one`;
      part.warn({ code: 'signature-broken', message });
    }
    if (node.owner !== node || children.some((child) => child.node.owner !== node)) return ref;
    this.#defaults.pin(node, copy);
    if (fullName !== node.name) {
      const message = `the field ${quote(node.name)} is renamed ${quote(fullName)}, as that name is taken`;
      part.warn({ code: 'field-renamed', message, from: node.name, to: fullName });
    }
    return ref;
  }
}

/** Actions that reset, submit or hide fields may give them by name (ISO 32000 12.6.4.11, 12.7.6). */
function renameInActions({ copier }: Part, renames: ReadonlyMap<string, string>): void {
  const rename = (value: PdfValue): PdfValue => {
    const name = resolve(value);
    const fresh = name instanceof PdfString && renames.get(name.text);
    return fresh ? PdfString.fromText(fresh) : copier.copy(value);
  };
  const rewrite = (value: PdfValue, holder: PdfDict): PdfValue => {
    if (!/^(ResetForm|SubmitForm|Hide)$/.test(holder.name('S') ?? '')) return copier.copy(value);
    const list = resolve(value);
    return isArray(list) ? list.map(rename) : rename(value);
  };
  copier.rewrites.set('Fields', rewrite).set('T', rewrite);
}
