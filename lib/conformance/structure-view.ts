import { asDict, type PdfDict } from '../object/dict.js';
import { treeEntries } from '../object/tree.js';
import { isArray, type PdfDirect, type PdfValue, resolve } from '../object/value.js';
import { STRUCTURE_TYPES } from '../ops/schema/tag.js';
import { kidsOf } from '../ops/structure/element.js';
import { dictsIn, reachable } from './graph.js';

export interface StructureElement {
  readonly dict: PdfDict;
  /** The standard type that it is or is mapped to. */
  readonly type: string | undefined;
  /** Elements that only group are looked through. */
  readonly parent: StructureElement | undefined;
  readonly kids: StructureElement[];
  /** Its own or an ancestor's. */
  readonly language: string | undefined;
}

const STANDARD_TYPES: ReadonlySet<unknown> = new Set(STRUCTURE_TYPES);
const GROUPING = /^(NonStruct|Div|Part)$/;

/** The types that came with PDF 1.5, each with the nearest that PDF/A-1 knows. */
export const LATER_TYPES: ReadonlyMap<unknown, string> = new Map([
  ...['THead', 'TBody', 'TFoot'].map((type): [string, string] => [type, 'NonStruct']),
  ...['Annot', 'Ruby', 'RB', 'RT', 'RP', 'Warichu', 'WT', 'WP'].map((type): [string, string] => [type, 'Span']),
]);

export function isStandardType(type: string | undefined): boolean {
  return STANDARD_TYPES.has(type);
}

/** A document's structure tree (ISO 32000 14.7), read for checking. */
export class StructureView {
  readonly root: PdfDict | undefined;
  /** In reading order. */
  readonly elements: Map<PdfDict | undefined, StructureElement> = new Map();
  readonly #parents: Map<PdfDirect | undefined, PdfValue>;
  readonly #roles: Map<string | undefined, (string | undefined)[]> = new Map();

  constructor(catalog: PdfDict) {
    this.root = catalog.dict('StructTreeRoot');
    this.#parents = new Map(treeEntries(this.root?.dict('ParentTree'), 'Nums'));
    const stack: [PdfValue, StructureElement | undefined, string | undefined][] = [];
    const descend = (dict: PdfDict, parent?: StructureElement, language?: string): void => {
      for (const kid of [...kidsOf(dict)].reverse()) stack.push([kid, parent, language]);
    };
    if (this.root) descend(this.root);
    for (let next = stack.pop(); next; next = stack.pop()) {
      const [kid, parent, inherited] = next;
      const dict = asDict(kid);
      if (!dict?.has('S') || this.elements.has(dict)) continue;
      const type = this.rolesOf(dict.name('S')).find(isStandardType);
      const element: StructureElement = { dict, type, parent, kids: [], language: dict.text('Lang') ?? inherited };
      const groups = GROUPING.test(type ?? '');
      this.elements.set(dict, element);
      if (!groups) parent?.kids.push(element);
      descend(dict, groups && parent ? parent : element, element.language);
    }
  }

  /** A type and those that the role map leads to from it. In a loop, the last one is a repeat. */
  rolesOf(type: string | undefined): (string | undefined)[] {
    let chain = this.#roles.get(type);
    if (!chain) {
      const map = this.root?.dict('RoleMap');
      const seen = new Set<string>();
      let next = type;
      for (; next !== undefined && !seen.has(next); next = map?.name(next)) seen.add(next);
      chain = next === undefined ? [...seen] : [...seen, next];
      this.#roles.set(type, chain);
    }
    return chain;
  }

  /** The element of an annotation or an XObject. */
  ownerOf(dict: PdfDict): StructureElement | undefined {
    return this.#elementAt(this.#parents.get(dict.number('StructParent')));
  }

  /** The element of a marked-content sequence in a page or a form. */
  ownerOfContent(container: PdfDict, mcid: number): StructureElement | undefined {
    const owners = resolve(this.#parents.get(container.number('StructParents')));
    return isArray(owners) ? this.#elementAt(owners[mcid]) : undefined;
  }

  /** An attribute (14.7.5), from the element itself or from its classes. */
  attribute({ dict }: StructureElement, owner: string, key: string): PdfDirect {
    const classes = (dict.array('C') ?? [dict.get('C')]).map((name) => this.root?.dict('ClassMap')?.raw(String(name)));
    const all = [dict.raw('A'), ...classes].flatMap(dictsIn);
    return all.find((attributes) => attributes.name('O') === owner && attributes.has(key))?.get(key) ?? null;
  }

  /** An element that its parent does not list still counts if its /P leads to the root. */
  #elementAt(value: PdfValue | undefined): StructureElement | undefined {
    const dict = asDict(value);
    if (!dict || this.elements.has(dict)) return this.elements.get(dict);
    const line = [...reachable([dict], 'P')];
    if (!line.includes(this.root as PdfDict)) return undefined;
    const language = line.find((one) => one.has('Lang'))?.text('Lang');
    return { dict, type: this.rolesOf(dict.name('S')).find(isStandardType), parent: undefined, kids: [], language };
  }
}
