// The outline, the fields and the structure are trees over the pages, and lose their branches by one rule.
import type { PdfDict } from '../object/dict.js';
import type { PdfValue } from '../object/value.js';

/** What becomes of the page that something belongs to; `undefined` if it belongs to none. */
export type Fate = 'stays' | 'goes' | undefined;

export interface Branch {
  /** As its parent lists it. */
  value: PdfValue;
  /** Absent for a marked-content id. */
  dict: PdfDict | undefined;
  fate: Fate;
  children: Branch[];
  /** Set by `prune`: whether something below it went. */
  cut?: boolean;
}

/** A branch that is a dictionary, as all of the outline and of the fields are. */
export interface DictBranch extends Branch {
  dict: PdfDict;
  children: DictBranch[];
}

/** Its own fate, or else the best of its children's. Children that go are taken out and passed to `onGone`. */
function settle<B extends Branch>(branch: B, onGone?: (branch: B) => void): Fate {
  let { fate } = branch;
  branch.children = branch.children.filter((child) => {
    const result = settle(child as B, onGone);
    if (fate !== 'stays') fate = result ?? fate;
    branch.cut ||= result === 'goes' || child.cut;
    if (result === 'goes' && onGone) forEachBranch([child as B], onGone);
    return result !== 'goes';
  });
  return fate;
}

/**
 * The branches that lead to a page which stays. One that leads to no page at all follows its parent, and at the top
 * it stays if `keepsPageless`.
 */
export function prune<B extends Branch>(
  roots: readonly B[],
  keepsPageless: boolean,
  onGone?: (branch: B) => void,
): B[] {
  return roots.filter((root) => {
    const fate = settle(root, onGone);
    const stays = fate ? fate === 'stays' : keepsPageless;
    if (!stays && onGone) forEachBranch([root], onGone);
    return stays;
  });
}

/** Visits parents before their children. */
export function forEachBranch<B extends Branch>(branches: readonly B[], visit: (branch: B) => void): void {
  for (const branch of branches) {
    visit(branch);
    forEachBranch(branch.children as B[], visit);
  }
}
