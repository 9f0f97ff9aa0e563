import type { PdfDocument } from '../document/document.js';
import { type FieldNode, FieldTree } from '../forms/fields/tree.js';
import { asDict, type PdfDict } from '../object/dict.js';
import { PdfRef } from '../object/value.js';
import { forEachBranch } from './branches.js';
import type { FieldBranch } from './field-branches.js';
import { Suffixes } from './names.js';

/** Where a field goes in the target. */
export interface FieldPlace {
  fullName: string;
  /** Its new /T, if the old one clashes. */
  renamed?: string;
  /** The target's group of the same name, which takes its kids. */
  joins?: PdfRef;
}

const GROUP_KEYS = /^(Type|T|TU|TM|Kids|Parent)$/;

function partialName(dict: PdfDict | undefined): string | undefined {
  return dict?.text('T') ?? dict?.name('T');
}

/** Whether it only gives its kids a name, and nothing to inherit. */
function isPlainGroup(dict: PdfDict): boolean {
  const kids = dict.array('Kids') ?? [];
  const hasNamedKids = kids.length > 0 && kids.every((kid) => partialName(asDict(kid)));
  return hasNamedKids && [...dict.keys()].every((key) => GROUP_KEYS.test(key));
}

/** The names of a form that grows. Fields of one name would share one value (ISO 32000 12.7.4.2). */
export class FieldNames {
  /** Each full name, with its object if that is a plain group. */
  readonly #taken: Map<string, PdfRef | undefined> = new Map();
  readonly #suffixes: Suffixes = new Suffixes('_');

  constructor(target: PdfDocument) {
    for (const { name, entry, dict } of new FieldTree(target).nodes.values()) {
      this.take(name, dict, entry instanceof PdfRef ? entry : undefined);
    }
  }

  /** `dict` tells what kind of field it is. */
  take(fullName: string, dict: PdfDict, ref: PdfRef | undefined): void {
    if (partialName(dict) && !this.#taken.has(fullName))
      this.#taken.set(fullName, isPlainGroup(dict) ? ref : undefined);
  }

  /** Places the fields of one source. Namesakes within it are one field, and stay so. */
  place(roots: readonly FieldBranch[]): Map<FieldNode | undefined, FieldPlace> {
    const places = new Map<FieldNode | undefined, FieldPlace>();
    const own = new Set<string>();
    const fresh = new Map<string, string>();
    forEachBranch(roots, ({ node }) => own.add(node.name));
    forEachBranch(roots, ({ node, dict }) => {
      const parent = places.get(node.parent);
      const prefix = parent?.fullName ? `${parent.fullName}.` : '';
      const partial = partialName(dict);
      const place: FieldPlace = { fullName: partial ? prefix + partial : (parent?.fullName ?? '') };
      places.set(node, place);
      if (!partial || !this.#taken.has(place.fullName)) return;
      place.joins = isPlainGroup(dict) && (!parent || parent.joins) ? this.#taken.get(place.fullName) : undefined;
      if (place.joins) return;
      const isTaken = (name: string): boolean => this.#taken.has(name) || own.has(name);
      const fullName = fresh.get(place.fullName) ?? this.#suffixes.name(place.fullName, isTaken);
      fresh.set(place.fullName, fullName);
      Object.assign(place, { fullName, renamed: fullName.slice(prefix.length) });
    });
    return places;
  }
}
