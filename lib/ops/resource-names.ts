import { PdfDict } from '../object/dict.js';
import type { PdfRef } from '../object/value.js';
import type { UndoLog } from './undo-log.js';

const PREFIXES = { Font: 'F', XObject: 'X', ExtGState: 'G', ColorSpace: 'C', Pattern: 'P', Properties: 'L' } as const;

export type ResourceKind = keyof typeof PREFIXES;

/** The names by which one content stream calls its resources (ISO 32000 7.8.3). */
export class ResourceNames {
  /** The resources that the page already has. They are never changed, as other pages may share them. */
  base: PdfDict | undefined;
  readonly #undo: UndoLog;
  readonly #names: Map<PdfRef, { kind: ResourceKind; name: string; syntax: string }> = new Map();

  constructor(undo: UndoLog, base?: PdfDict) {
    this.#undo = undo;
    this.base = base;
  }

  /** The resource's name as an operand: `/F1 `. */
  of(kind: ResourceKind, ref: PdfRef): string {
    const known = this.#names.get(ref);
    if (known) return known.syntax;
    const taken = this.base?.dict(kind);
    let name = `${PREFIXES[kind]}${this.#names.size + 1}`;
    while (taken?.has(name)) name += 'a';
    const syntax = `/${name} `;
    this.#names.set(ref, { kind, name, syntax });
    this.#undo.onFailure(() => this.#names.delete(ref));
    return syntax;
  }

  /** Whether the page had a resource of this name already. */
  has(kind: ResourceKind, name: string): boolean {
    return !!this.base?.dict(kind)?.has(name) && ![...this.#names.values()].some((added) => added.name === name);
  }

  get isEmpty(): boolean {
    return this.#names.size === 0;
  }

  /** Equal for equal additions. */
  get key(): string {
    let key = '';
    for (const [ref, { syntax }] of this.#names) key += syntax + ref.id;
    return key;
  }

  toDict(): PdfDict {
    const resources = this.base?.clone() ?? new PdfDict();
    const copies: Partial<Record<ResourceKind, PdfDict>> = {};
    for (const [ref, { kind, name }] of this.#names) {
      copies[kind] ??= resources.dict(kind)?.clone() ?? new PdfDict();
      copies[kind].set(name, ref);
    }
    return resources.assign(copies);
  }
}
