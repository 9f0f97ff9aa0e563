// The footnote area at the foot of a page (CSS Generated Content for Paged Media, 2).
import { Box } from '../boxes/box.js';
import { adopt } from '../boxes/normalize.js';
import { edgesOf } from '../layout/edges.js';
import { type Fragment, type Resume, wholeSpace } from '../layout/fragment.js';
import { layoutBox } from '../layout/layout.js';
import { restyled } from '../style/style.js';
import type { Styler } from '../style/styler.js';
import type { Page } from './page.js';
import type { Landing, Survey } from './survey.js';

/** Notes take at most this much of a page that has other content. The rest of them goes on to the next. */
const MAX_SHARE = 0.7;

export class Footnotes {
  /** Notes that are called but not yet wholly placed, and the place in the first of them. */
  waiting: Box[] = [];
  #from: Resume | undefined;
  readonly #styler: Styler;

  constructor(styler: Styler) {
    this.#styler = styler;
  }

  /** How much of `height` the flow may take, so that each note starts on the page of its call. */
  roomForFlow(page: Page, landings: Landing[], top: number, height: number): number {
    const calls = landings.filter(({ marks }) => marks.footnote);
    const notes: Box[] = [];
    let room = height - this.#heightOf(page, notes, height);
    for (const { marks, lineBottom } of calls) {
      notes.push(marks.footnote as Box);
      const left = height - this.#heightOf(page, notes, height);
      // The line of a call whose note has no room goes to the next page.
      if (lineBottom - top > left) return Math.max(left, Math.min(room, lineBottom - top - 1));
      room = left;
    }
    return room;
  }

  /** Lays out the notes of a page between `top` and `bottom`, and keeps what is left for the next. */
  place(page: Page, survey: Survey, top: number, bottom: number): Fragment | undefined {
    const notes = [...this.waiting, ...survey.landings.flatMap(({ marks }) => marks.footnote ?? [])];
    if (notes.length === 0) return undefined;
    const fragment = this.#layout(page, notes, bottom - top);
    const { resume, edges } = fragment;
    // The survey lays out absolute boxes and so may throw `NotLoaded`; nothing changes before that.
    const placed = survey.add(
      fragment.at(page.area.x + edges.marginLeft, bottom - edges.marginBottom - fragment.height),
    );
    this.waiting = notes.slice(resume?.index ?? notes.length);
    this.#from = resume?.child;
    return placed;
  }

  #heightOf(page: Page, notes: Box[], height: number): number {
    if (this.waiting.length + notes.length === 0) return 0;
    const { height: own, edges } = this.#layout(page, [...this.waiting, ...notes], height * MAX_SHARE);
    return Math.min(height * MAX_SHARE, own + edges.marginTop + edges.marginBottom);
  }

  #layout(page: Page, notes: Box[], room: number): Fragment {
    const styler = this.#styler;
    const own = styler.from(page.box.parts.get('footnote') ?? [], page.box.style);
    const style = restyled(own, {
      display: 'flow-root',
      boxDecorationBreak: 'clone',
      maxHeight: 'auto',
      height: 'auto',
    });
    const box = adopt(new Box('block', 'block', style), notes, styler);
    const { width, height } = page.area;
    const { marginLeft, marginRight, marginTop, marginBottom } = edgesOf(box, width);
    const space = wholeSpace({ containerWidth: width, containerHeight: height }, width - marginLeft - marginRight);
    return layoutBox(
      box,
      { ...space, limit: Math.max(1, room - marginTop - marginBottom) },
      { index: 0, child: this.#from },
    ) as Fragment;
  }
}
