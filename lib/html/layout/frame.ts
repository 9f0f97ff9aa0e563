import type { Box } from '../boxes/box.js';
import { clipsOverflow } from '../style/style.js';
import { type Edges, edgesOf } from './edges.js';
import { type Container, EXHAUSTED, Fragment, type Resume, type Space, TOLERANCE } from './fragment.js';
import { clampHeight, heightFromWidth, heightOf } from './sizes.js';

/** A box up to this tall moves to the next page whole, rather than leave its empty part behind. */
const SMALL_BOX = 100;
/** Sheets that are sized in millimetres to match the page miss it by a fraction. */
const SLACK = 1.5;

/** What all containers share: where their content may go on this page, and the fragment around it. */
export class Frame implements Container {
  readonly box: Box;
  readonly space: Space;
  readonly from: Resume | undefined;
  readonly edges: Edges;
  /** The size of the content box, which is what the children's percentages refer to. */
  readonly containerWidth: number;
  readonly containerHeight: number | undefined;
  /** Where content starts and where it must end, from the fragment's top edge. */
  readonly top: number;
  readonly limit: number;
  /** Of the whole box, if it does not depend on the content. */
  readonly height: number | undefined;

  constructor(box: Box, space: Space, from: Resume | undefined) {
    const edges = edgesOf(box, space.containerWidth);
    const { style } = box;
    const clones = style.boxDecorationBreak === 'clone';
    this.box = box;
    this.space = space;
    this.from = from;
    this.edges = edges;
    this.height =
      space.height ?? (box.kind === 'cell' ? undefined : heightOf(box, space.width, edges, space.containerHeight));
    this.containerWidth = Math.max(0, space.width - edges.across);
    const known = this.height ?? (style.aspectRatio ? heightFromWidth(box, space.width, edges) : undefined);
    this.containerHeight = known === undefined ? undefined : Math.max(0, known - edges.down);
    this.top = from && !clones ? 0 : edges.top;
    this.limit = space.limit - (clones ? edges.bottom : 0);
    if (space.limit < Infinity && clipsOverflow(style)) {
      // What a box hides must not start a new page.
      const most =
        heightOf(box, space.width, edges, space.containerHeight) ??
        clampHeight(box, Infinity, edges, space.containerHeight);
      if (most - (from?.consumed ?? 0) <= space.limit + SLACK) this.limit = Infinity;
    }
  }

  /** The height of the content box around content of this height. */
  innerHeight(content: number): number {
    const { box, edges, space } = this;
    const height = this.height ?? Math.max(content + edges.down, heightFromWidth(box, space.width, edges) ?? 0);
    return (this.height ?? clampHeight(box, height, edges, space.containerHeight)) - edges.down;
  }

  /** The fragment around children that reach down to `bottom`, or nothing if the box should wait for the next page. */
  finish(children: Fragment[], bottom: number, rest?: Resume): Fragment | undefined {
    const { box, space, from, edges } = this;
    const consumed = from?.consumed ?? 0;
    const natural = bottom + edges.bottom;
    let height = Math.max(0, this.innerHeight(consumed + natural - edges.down) + edges.down - consumed);
    if (box.kind === 'cell' || (space.height !== undefined && this.limit < Infinity))
      height = Math.max(height, natural);
    let resume = rest;
    if (resume)
      height = Math.max(
        0,
        this.height === undefined || space.height !== undefined ? space.limit : Math.min(height, space.limit),
      );
    else if (height > space.limit + SLACK) {
      if (
        !space.atTop &&
        !from &&
        (height <= SMALL_BOX || space.limit <= 0) &&
        (height > natural + TOLERANCE || children.length === 0)
      )
        return undefined;
      if (height > natural + SLACK && space.limit > 0) resume = EXHAUSTED;
      // Padding alone does not start a new page.
      height = resume ? space.limit : Math.min(height, Math.max(space.limit, bottom + edges.border[2]));
    }
    const fragment = new Fragment('box', box, space.width, height, children);
    fragment.edges = edges;
    fragment.first = !from;
    fragment.last = !resume || box.style.boxDecorationBreak === 'clone';
    if (resume) fragment.resume = { ...resume, consumed: consumed + height };
    for (const child of children) {
      if (child.baseline === undefined || (child.role !== 'line' && child.box.level !== 'block')) continue;
      fragment.baseline ??= child.y + child.baseline;
      fragment.lastBaseline = child.y + (child.lastBaseline ?? child.baseline);
    }
    return fragment;
  }
}

/** Moves the content of a fragment down. */
export function lower(fragment: Fragment, distance: number): void {
  for (const child of fragment.children) child.y += distance;
  if (fragment.baseline !== undefined) fragment.baseline += distance;
  if (fragment.lastBaseline !== undefined) fragment.lastBaseline += distance;
}
