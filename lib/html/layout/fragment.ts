import type { Box } from '../boxes/box.js';
import type { Band, BandProgress } from './bands.js';
import { type Edges, NO_EDGES } from './edges.js';
import type { Floats } from './floats.js';
import type { Label } from './inline/label.js';
import type { Piece } from './inline/pieces.js';

/** What a box's percentages refer to. */
export interface Container {
  containerWidth: number;
  containerHeight: number | undefined;
}

/** The room that a parent gives a box. Lengths are CSS pixels, and sizes are those of the border box. */
export interface Space extends Container {
  width: number;
  /** Overrules the box's own height. Content that page breaks have lengthened may exceed it. */
  height: number | undefined;
  /** From the box's top edge to the end of the page or column; infinite where nothing breaks. */
  limit: number;
  /** Nothing lies above on this page, so the box must place something: that is how pagination always advances. */
  atTop: boolean;
  /** For a box that shares its parent's formatting context: the floats, and its own place among them. */
  floats?: Floats;
  x?: number;
  y?: number;
}

export interface ForcedBreak {
  type: 'page' | 'column' | 'left' | 'right';
  /** The name of the page that follows. */
  page: string;
}

/** A box that goes on beside the main flow, at the top of the next page. */
export interface Carried extends Container {
  box: Box;
  x: number;
  width: number;
  from: Resume | undefined;
  /** For a float that has not begun, where its containing block starts. */
  containerLeft?: number;
}

/** Where a box goes on. It is never changed, so an attempt at a page can simply be dropped. */
export interface Resume {
  /** The next child, band or row. */
  index: number;
  /** The place within that child, if it has begun. */
  child?: Resume;
  /** The height of the fragments so far. */
  consumed?: number;
  forced?: ForcedBreak;
  /** The start of the next line. */
  piece?: Piece;
  carried?: Carried[];
  bands?: Band[];
  band?: BandProgress;
}

/** Resumes a box whose content is all placed. */
export const EXHAUSTED: Resume = { index: Infinity };

/** Margins that adjoin: the largest, and the most negative (CSS 2.2, 8.3.1). */
export type Margins = readonly [positive: number, negative: number];
export const NO_MARGINS: Margins = [0, 0];

/** Sums of lengths are off by a little, which must not cause a break. */
export const TOLERANCE = 0.02;

/**
 * `box` is the usual case. A table with captions is a `frame`, which takes its effects, around a `decoration`, which
 * takes its border. A `placeholder` marks where an absolute box would have been.
 */
type Role = 'box' | 'frame' | 'decoration' | 'line' | 'text' | 'placeholder';

export const NO_FRAGMENTS: Fragment[] = [];

/** The part of a box that lies on one page or line. Its place counts from its parent's corner, with y pointing down. */
export class Fragment {
  role: Role;
  box: Box;
  x = 0;
  y = 0;
  width: number;
  height: number;
  children: Fragment[];
  edges: Edges = NO_EDGES;
  /** Whether the box starts here, and whether it ends here. */
  first = true;
  last = true;
  baseline: number | undefined = undefined;
  lastBaseline: number | undefined = undefined;
  /** The bottom margins of its children, where they reach through its own edge. */
  margins: Margins = NO_MARGINS;
  resume: Resume | undefined = undefined;
  /** The one line of a block that has no children for it. It stands on `baseline`. */
  label: Label | undefined = undefined;
  text = '';
  rtl = false;
  /** What justification adds to each space of a text. */
  stretch = 0;
  /** Of a picture that is cut by page ends: how much lies above, and its whole height. */
  slice: [above: number, whole: number] | undefined = undefined;
  /** The offset of relative positioning. */
  shift: [x: number, y: number] | undefined = undefined;
  /** Whether it repeats what an earlier page has shown. */
  isRepeat = false;

  constructor(role: Role, box: Box, width: number, height: number, children: Fragment[] = NO_FRAGMENTS) {
    this.role = role;
    this.box = box;
    this.width = width;
    this.height = height;
    this.children = children;
  }

  at(x: number, y: number): this {
    this.x = x;
    this.y = y;
    return this;
  }

  copy(): Fragment {
    return Object.assign(new Fragment(this.role, this.box, 0, 0), this);
  }
}

/** The space of a box that is laid out in one piece. */
export function wholeSpace({ containerWidth, containerHeight }: Container, width: number, height?: number): Space {
  return { containerWidth, containerHeight, width, height, limit: Infinity, atTop: true };
}
