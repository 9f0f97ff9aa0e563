import { type FieldNode, FieldTree } from '../forms/fields/tree.js';
import { asDict, type PdfDict } from '../object/dict.js';
import { PdfRef, type PdfValue } from '../object/value.js';
import { type DictBranch, type Fate, forEachBranch, prune } from './branches.js';
import type { Selection } from './selection.js';

export interface FieldBranch extends DictBranch {
  node: FieldNode;
  children: FieldBranch[];
}

/** The top-level fields, each widget with the fate of its page. */
export function readFields(selection: Selection): FieldBranch[] {
  const roots: FieldBranch[] = [];
  const branches = new Map<FieldNode | undefined, FieldBranch>();
  const fateOf = ({ dict, page }: FieldNode): Fate => {
    if (selection.hasAnnotation(dict)) return 'stays';
    return page !== undefined || selection.fateOf(dict.dict('P')) === 'goes' ? 'goes' : undefined;
  };
  for (const node of new FieldTree(selection.document).nodes.values()) {
    // Some widgets give their page as their parent.
    if (/^(Pages?|Catalog)$/.test(node.dict.name('Type') ?? '') || selection.fateOf(node.dict)) continue;
    const branch: FieldBranch = { value: node.entry, dict: node.dict, node, fate: fateOf(node), children: [] };
    branches.set(node, branch);
    (branches.get(node.parent)?.children ?? roots).push(branch);
  }
  return roots;
}

/** The export values of a group of buttons go by the position of each widget (ISO 32000 12.7.5.2.3). */
export function remainingOptions({ dict, node, children }: FieldBranch): PdfValue[] | undefined {
  const options = node.holder('FT')?.name('FT') === 'Btn' ? dict.array('Opt') : undefined;
  const kids = dict.array('Kids')?.map(asDict);
  if (!options || options.length !== kids?.length) return undefined;
  const remaining = new Set<PdfDict | undefined>(children.map((child) => child.dict));
  return options.filter((_, i) => remaining.has(kids[i]));
}

/** Gives the function that takes out the fields whose widgets all go, with their values. */
export function planFields(selection: Selection): () => void {
  const { catalog, objects, library } = selection.document;
  const form = catalog.dict('AcroForm');
  const gone = new Set<PdfValue>();
  const kept = prune(readFields(selection), true, ({ value }) => gone.add(value));
  const without = (holder: PdfDict | undefined, key: string): void => {
    const items = holder?.array(key);
    if (items?.some((item) => gone.has(item)))
      holder?.set(
        key,
        items.filter((item) => !gone.has(item)),
      );
  };
  return () => {
    forEachBranch(kept, (branch) => {
      const options = branch.cut && remainingOptions(branch);
      if (options) branch.dict.set('Opt', options);
      without(branch.dict, 'Kids');
    });
    without(form, 'Fields');
    without(form, 'CO');
    for (const value of gone) if (value instanceof PdfRef) objects.delete(value);
    if (!form?.delete('XFA')) return;
    catalog.delete('NeedsRendering');
    library.warn({ code: 'xfa-dropped', message: 'the XFA form described the removed pages too, and is dropped' });
  };
}
