// Aligns the boxes of one line to each other (CSS 2.2, 10.8).
import { resolveLength } from '../../../css/length.js';
import type { Box } from '../../boxes/box.js';
import { fontOf, type Style } from '../../style/style.js';
import { edgesOf } from '../edges.js';
import { Fragment, TOLERANCE } from '../fragment.js';
import type { Frame } from '../frame.js';
import { layoutWhole, placeholderFor } from '../layout.js';
import { widthOf } from '../sizes.js';
import { edgeWidth, type Piece } from './pieces.js';

/** How far what is aligned to one baseline reaches above it (negative) and below it. */
interface Extent {
  top: number;
  bottom: number;
}

/** The line, or an inline box in it. Until `finish`, places count from the line's start and the extent's baseline. */
interface Parent {
  fragment: Fragment;
  outer: Parent | undefined;
  baseline: number;
  extent: Extent;
  left: number;
  right: number;
}

/** Something that takes room along the line. */
export interface Leaf {
  fragment: Fragment | undefined;
  parent: Parent;
  width: number;
  level: number;
}

/** How far a baseline lies below its parent's. `above` and `below` are the box's reach from that baseline. */
function baselineShift(style: Style, parent: Style, above: number, below: number): number {
  const { verticalAlign } = style;
  if (typeof verticalAlign !== 'string') return -resolveLength(verticalAlign, fontOf(style).lineHeight);
  if (verticalAlign === 'sub') return parent.fontSize / 5 + 1;
  if (verticalAlign === 'super') return -parent.fontSize / 3 - 1;
  if (verticalAlign === 'middle') return (above - below - fontOf(parent).xHeight) / 2;
  if (verticalAlign === 'text-top') return above - fontOf(parent).ascent;
  return verticalAlign === 'text-bottom' ? fontOf(parent).descent - below : 0;
}

/** The reach of a style's line height above the baseline. */
export function strutAbove(style: Style): number {
  const { ascent, descent, lineHeight } = fontOf(style);
  return ascent + Math.floor((lineHeight - ascent - descent) / 2);
}

function addStrut({ extent, baseline, fragment }: Parent): void {
  const { style } = fragment.box;
  const top = baseline - strutAbove(style);
  extent.top = Math.min(extent.top, top);
  extent.bottom = Math.max(extent.bottom, top + fontOf(style).lineHeight);
}

export class LineBuilder {
  readonly leaves: Leaf[] = [];
  readonly root: Parent;
  readonly #frame: Frame;
  readonly #inlines: Parent[] = [];
  /** Boxes that align to the top or the bottom of the line. */
  readonly #pinned: [Fragment, Extent][] = [];
  /** Without a full doctype, a box with no text of its own does not prop the line open. */
  readonly #needsText: boolean;
  #parent: Parent;

  constructor(frame: Frame, width: number) {
    const fragment = new Fragment('line', frame.box, width, 0, []);
    this.root = {
      fragment,
      outer: undefined,
      baseline: 0,
      extent: { top: Infinity, bottom: -Infinity },
      left: 0,
      right: 0,
    };
    this.#frame = frame;
    this.#parent = this.root;
    this.#needsText = frame.box.style.hasLineQuirk;
    if (!this.#needsText) addStrut(this.root);
  }

  /** Opens the inline boxes that began on an earlier line. */
  reopen(piece: Piece | undefined): void {
    if (!piece) return;
    this.reopen(piece.parent);
    this.open(piece, false);
  }

  open(piece: Piece, starts: boolean): void {
    const { box } = piece;
    const { ascent, descent, lineHeight } = fontOf(box.style);
    const edges = edgesOf(box, this.#frame.containerWidth);
    const fragment = new Fragment('box', box, 0, ascent + descent + edges.down, []);
    const above = strutAbove(box.style);
    const [baseline, extent] = this.#align(fragment, above, lineHeight - above);
    Object.assign(fragment, {
      edges,
      y: baseline - ascent - edges.top,
      first: starts && box.opens,
      last: false,
      rtl: piece.level % 2 === 1,
    });
    this.#parent = { fragment, outer: this.#parent, baseline, extent, left: Infinity, right: -Infinity };
    this.#inlines.push(this.#parent);
    if (!this.#needsText) addStrut(this.#parent);
    this.#addLeaf(undefined, starts ? edgeWidth(piece, this.#frame.containerWidth) : 0, piece.level);
  }

  close(piece: Piece): void {
    this.#addLeaf(undefined, edgeWidth(piece, this.#frame.containerWidth), piece.level);
    this.#parent.fragment.last = piece.box.closes;
    this.#parent = this.#parent.outer as Parent;
  }

  text(box: Box, text: string, width: number, level: number): void {
    const parent = this.#parent;
    const { ascent, descent } = fontOf(box.style);
    const fragment = new Fragment('text', box, width, ascent + descent).at(0, parent.baseline - ascent);
    fragment.text = text;
    fragment.rtl = level % 2 === 1;
    parent.fragment.children.push(fragment);
    this.#addLeaf(fragment, width, level);
    if (this.#needsText) addStrut(parent);
  }

  lineEnd(): void {
    if (this.#needsText && this.root.extent.top === Infinity) addStrut(this.#parent);
  }

  atomic({ box, level }: Piece): void {
    const frame = this.#frame;
    const fragment = layoutWhole(box, frame, widthOf(box, frame, frame.containerWidth, false));
    const { marginTop, marginBottom, marginLeft, marginRight } = edgesOf(box, frame.containerWidth);
    const height = marginTop + fragment.height + marginBottom;
    const own =
      box.kind !== 'block' ? fragment.baseline : box.style.overflowY === 'hidden' ? undefined : fragment.lastBaseline;
    const above = own === undefined ? height - (box.element?.name === 'input' ? marginBottom : 0) : marginTop + own;
    const [baseline, extent] = this.#align(fragment, above, height - above);
    extent.top = Math.min(extent.top, baseline - above);
    extent.bottom = Math.max(extent.bottom, baseline - above + height);
    this.#addLeaf(
      fragment.at(marginLeft, baseline - above + marginTop),
      marginLeft + fragment.width + marginRight,
      level,
    );
  }

  placeholder({ box, level }: Piece): void {
    const fragment = placeholderFor(box, 0, 0);
    this.#parent.fragment.children.push(fragment);
    this.#addLeaf(fragment, 0, level);
  }

  /** Sets the leaves side by side from `left` on, and makes every place count from its parent's corner. */
  finish(leaves: Leaf[], left: number, hasContent: boolean): Fragment {
    let x = left;
    for (const { fragment, parent, width } of leaves) {
      if (fragment) fragment.x += x;
      for (let inline = parent; inline.outer; inline = inline.outer) {
        inline.left = Math.min(inline.left, x);
        inline.right = Math.max(inline.right, x + width);
      }
      x += width;
    }
    for (const { fragment, left, right } of this.#inlines) {
      const { first, last, rtl, edges } = fragment;
      fragment.x = left + ((rtl ? last : first) ? edges.marginLeft : 0);
      fragment.width = Math.max(0, right - fragment.x - ((rtl ? first : last) ? edges.marginRight : 0));
    }
    const { fragment: line, extent } = this.root;
    if (extent.top === Infinity || !hasContent) extent.top = extent.bottom = 0;
    for (const [{ box }, { top, bottom }] of hasContent ? this.#pinned : []) {
      if (box.style.verticalAlign === 'top') extent.bottom = Math.max(extent.bottom, extent.top + bottom - top);
      else extent.top = Math.min(extent.top, extent.bottom - bottom + top);
    }
    for (const [fragment, { top, bottom }] of this.#pinned) {
      if (top < Infinity)
        moveDown(fragment, fragment.box.style.verticalAlign === 'top' ? extent.top - top : extent.bottom - bottom);
    }
    line.height = extent.bottom - extent.top;
    if (hasContent) line.baseline = -extent.top;
    for (const { fragment } of leaves) {
      if (fragment?.role !== 'placeholder') continue;
      // A block would have started below what the line holds before it.
      if (fragment.box.style.wasInline) fragment.y = extent.top;
      else fragment.at(0, fragment.x > left + TOLERANCE ? extent.bottom : extent.top).width = line.width;
    }
    makeRelative(line, 0, extent.top);
    return line;
  }

  #align(fragment: Fragment, above: number, below: number): [baseline: number, Extent] {
    const parent = this.#parent;
    const { style } = fragment.box;
    parent.fragment.children.push(fragment);
    if (style.verticalAlign !== 'top' && style.verticalAlign !== 'bottom') {
      return [parent.baseline + baselineShift(style, parent.fragment.box.style, above, below), parent.extent];
    }
    const extent = { top: Infinity, bottom: -Infinity };
    if (parent.extent !== this.root.extent) return [parent.baseline, parent.extent];
    this.#pinned.push([fragment, extent]);
    return [0, extent];
  }

  #addLeaf(fragment: Fragment | undefined, width: number, level: number): void {
    this.leaves.push({ fragment, parent: this.#parent, width, level });
  }
}

function isInlineBox({ role, box }: Fragment): boolean {
  return role === 'box' && box.kind === 'inline';
}

function moveDown(fragment: Fragment, distance: number): void {
  fragment.y += distance;
  if (isInlineBox(fragment)) for (const child of fragment.children) moveDown(child, distance);
}

function makeRelative(parent: Fragment, x: number, y: number): void {
  for (const child of parent.children) {
    if (isInlineBox(child)) makeRelative(child, child.x, child.y);
    child.at(child.x - x, child.y - y);
  }
}
