import type { ActualText, Cluster, Show } from '../text/piece.js';
import type { Letter } from './lettering.js';

/** New text that goes before a glyph. `offset` is in text space, and `squeeze` narrows the letters. */
export interface Insertion {
  letters: Letter[];
  offset: number;
  squeeze: number;
}

/** What happens to one operation, by the index of the glyph. Moves are in text space. */
export interface ShowPlan {
  removed: Set<number>;
  moves: Map<number, number>;
  insertions: Map<number, Insertion[]>;
}

/** The cluster and the copies that are printed over it. */
function withEchoes(cluster: Cluster): Cluster[] {
  const all = new Set<Cluster>();
  for (let next: Cluster | undefined = cluster; next && !all.has(next); next = next.echo) all.add(next);
  return [...all];
}

/** What is to change in the content of one page. Positions are points along the baseline. */
export class PagePlan {
  readonly shows: Map<Show, ShowPlan> = new Map();
  /** Marked content whose /ActualText no longer holds. */
  readonly outdated: Set<ActualText> = new Set();
  /** Whether new text had too little room. */
  overflows = false;

  remove(cluster: Cluster): void {
    for (const { glyphs, actualText } of withEchoes(cluster)) {
      for (const { show, index } of glyphs) this.#of(show).removed.add(index);
      if (actualText) this.outdated.add(actualText);
    }
  }

  move(cluster: Cluster, distance: number): void {
    for (const { glyphs } of Math.abs(distance) > 1e-4 ? withEchoes(cluster) : []) {
      for (const { show, index } of glyphs) this.#of(show).moves.set(index, distance / (show.scale || 1));
    }
  }

  /** Puts letters at `position`, in the operation that shows `anchor`. */
  insert(anchor: Cluster, letters: Letter[], position: number, squeeze: number): void {
    const { font } = anchor.glyphs[0].show;
    for (const { glyphs, start } of withEchoes(anchor)) {
      const { show, index } = glyphs[0];
      if (show.font !== font) continue;
      const { insertions } = this.#of(show);
      const offset = (position + start - anchor.start - show.origin) / (show.scale || 1);
      insertions.set(index, [...(insertions.get(index) ?? []), { letters, offset, squeeze }]);
    }
  }

  #of(show: Show): ShowPlan {
    const plan = this.shows.get(show) ?? { removed: new Set(), moves: new Map(), insertions: new Map() };
    this.shows.set(show, plan);
    return plan;
  }
}
