import { GapKind } from '../../kernel/excerpts.js';
import type { PdfDict } from '../../object/dict.js';
import type { PdfRef } from '../../object/value.js';
import type { Graft } from './graft.js';
import { Trait } from './traits.js';

/** Deeper trees are parsed, which checks `limits.depth`. */
const MAX_DEPTH = 16;
const FAULTY = -1;

/** The bookmarks below one item, when all of them are plain and rightly linked and counted (ISO 32000 12.3.3). */
export class PlainBookmarks {
  /** How many show when the item is open. */
  readonly count: number;
  readonly #graft: Graft;
  readonly #ids: number[] = [];
  readonly #parent: number;
  readonly #first: number;
  readonly #last: number;

  private constructor(graft: Graft, parent: PdfRef, dict: PdfDict) {
    this.#graft = graft;
    this.#parent = parent.id;
    this.#first = graft.survey.idOf(dict.raw('First'));
    this.#last = graft.survey.idOf(dict.raw('Last'));
    this.count = this.#check(parent.id, this.#first, this.#last, 0);
  }

  static below(graft: Graft, parent: PdfRef, dict: PdfDict): PlainBookmarks | undefined {
    const items = new PlainBookmarks(graft, parent, dict);
    return items.count > 0 ? items : undefined;
  }

  /** Copies them below the copy of their parent. */
  copyBelow(parent: PdfRef, dict: PdfDict): void {
    const graft = this.#graft;
    const { excerpts } = graft;
    const { cuttings } = graft.survey;
    const copies = this.#ids.map((id) => graft.reserve(id));
    for (const id of this.#ids) {
      const up = cuttings.gapOf(id, Trait.Parent);
      const count = cuttings.gapOf(id, Trait.Count);
      if (cuttings.value(up) === this.#parent) excerpts.fillings[up] = parent.id;
      if (count >= 0) excerpts.fillings[count] = excerpts.fillingFor(cuttings.value(count));
      graft.fill(id);
      graft.place(id);
    }
    dict.set('First', excerpts.valueIn(copies[this.#ids.indexOf(this.#first)]));
    dict.set('Last', excerpts.valueIn(copies[this.#ids.indexOf(this.#last)]));
  }

  /** Gives how many show, or `FAULTY`. No item can be met twice, as each names the one way that leads to it. */
  #check(parent: number, first: number, last: number, depth: number): number {
    const graft = this.#graft;
    const { cuttings } = graft.survey;
    const linkOf = (id: number, key: Trait): number => cuttings.referenceOf(id, key);
    let previous = 0;
    let visible = 0;
    for (let id = first; id !== 0; id = linkOf(id, Trait.Next)) {
      if (depth > MAX_DEPTH || !graft.isPlainHolder(id, Trait.Parent | Trait.Count)) return FAULTY;
      if (graft.isCopied(id) || graft.survey.isStream(id)) return FAULTY;
      if (linkOf(id, Trait.Parent) !== parent || linkOf(id, Trait.Prev) !== previous) return FAULTY;
      const below = this.#check(id, linkOf(id, Trait.First), linkOf(id, Trait.Last), depth + 1);
      const gap = cuttings.gapOf(id, Trait.Count);
      const count = gap < 0 ? 0 : cuttings.value(gap);
      if (Math.abs(count) !== below || (gap >= 0 && cuttings.kind(gap) !== GapKind.Number)) return FAULTY;
      this.#ids.push(id);
      visible += 1 + Math.max(count, 0);
      previous = id;
    }
    return previous === last ? visible : FAULTY;
  }
}
