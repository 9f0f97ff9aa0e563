// The walk over a page after its flow is laid out. It places positioned boxes, and notes what has landed where.
import type { Rect } from '../../base/geometry.js';
import type { Box, Marks } from '../boxes/box.js';
import { layoutAbsolute, relativeShift } from '../layout/absolute.js';
import { type Carried, type Fragment, TOLERANCE } from '../layout/fragment.js';
import { type Label, labelBottom, labelLeft } from '../layout/inline/label.js';
import { layoutBox } from '../layout/layout.js';
import { clipsOverflow, isTransformed } from '../style/style.js';

export interface Landing {
  marks: Marks;
  x: number;
  y: number;
  /** The bottom of the line that it is on. */
  lineBottom: number;
  /** Whether it comes before all content of the page. */
  isFirst: boolean;
}

/** An absolute box, or the rest of one, that lies `y` below the top of the next page's area. */
export interface Overflow extends Carried {
  y: number;
}

function hasText(fragment: Fragment): boolean {
  return fragment.role === 'text' || !!fragment.label || fragment.children.some(hasText);
}

export class Survey {
  readonly landings: Landing[] = [];
  readonly overflows: Overflow[] = [];
  /** How far to the right text and pictures reach, and how far any box does. */
  contentRight = 0;
  boxRight = 0;
  readonly #area: Rect;
  /** The bottom of the sheet; infinite for what never goes on to another page. */
  readonly #sheetBottom: number;
  #lineBottom = 0;
  #hasContent = false;

  constructor(area: Rect, sheetBottom: number = Infinity) {
    this.#area = area;
    this.#sheetBottom = sheetBottom;
  }

  add(fragment: Fragment): Fragment {
    this.#visit(fragment, fragment, 0, 0, this.#area, false);
    return fragment;
  }

  /** Lays out as much of an absolute box as this page holds, and leaves the rest to the next. */
  continueAbsolute(rest: Overflow): Fragment | undefined {
    const { box, x, y, from } = rest;
    const limit = this.#area.height - y;
    const fragment = limit > 0 ? layoutBox(box, { ...rest, height: undefined, limit, atTop: y <= 0 }, from) : undefined;
    if (!fragment || fragment.resume)
      this.overflows.push({ ...rest, y: Math.max(0, -limit), from: fragment?.resume ?? from });
    return fragment?.at(x, this.#area.y + y);
  }

  #placeAbsolute(placeholder: Fragment, parent: Box, x: number, y: number, container: Rect, isClipped: boolean): void {
    const { box, width, height } = placeholder;
    let fragment: Fragment | undefined = layoutAbsolute(box, parent, container, { x, y, width, height });
    // A box may reach into the page's margin, but text beyond the sheet would be lost.
    if (
      !isClipped &&
      fragment.y + fragment.height > this.#sheetBottom + 1 &&
      !isTransformed(box.style) &&
      hasText(fragment)
    ) {
      const size = { width: fragment.width, containerWidth: container.width, containerHeight: container.height };
      fragment = this.continueAbsolute({ box, x: fragment.x, y: fragment.y - this.#area.y, from: undefined, ...size });
    }
    placeholder.children = fragment ? [fragment.at(fragment.x - x, fragment.y - y)] : [];
  }

  #meetLabel(block: Fragment, label: Label, x: number, y: number, isClipped: boolean): void {
    const { style } = block.box;
    const right = x + labelLeft(block, label) + label.max;
    this.#lineBottom = y + labelBottom(block);
    this.#hasContent = true;
    if (isClipped || isTransformed(style) || clipsOverflow(style)) return;
    this.boxRight = Math.max(this.boxRight, right);
    if (style.visibility === 'visible') this.contentRight = Math.max(this.contentRight, right);
  }

  /** `block` is the nearest block container around the fragment, and `container` the containing block for absolutes. */
  #visit(fragment: Fragment, block: Fragment, left: number, top: number, container: Rect, isClipped: boolean): void {
    const { role, box, width, height } = fragment;
    const { style } = box;
    let x = left + fragment.x;
    let y = top + fragment.y;
    const isPrincipal = role === 'box' || role === 'frame';
    if (isPrincipal && style.position === 'relative') {
      const hasHeight = block.box.style.height !== 'auto';
      fragment.shift = relativeShift(
        style,
        block.width - block.edges.across,
        hasHeight ? block.height - block.edges.down : 0,
      );
      [x, y] = [x + fragment.shift[0], y + fragment.shift[1]];
    }
    if (role === 'line') this.#lineBottom = y + height;
    if (box.marks && fragment.first && (isPrincipal || box.kind === 'placeholder')) {
      this.landings.push({ marks: box.marks, x, y, lineBottom: this.#lineBottom, isFirst: !this.#hasContent });
    }
    const isContent = role === 'text' || (box.kind === 'replaced' && isPrincipal);
    this.#hasContent ||= isContent;
    if (!isClipped && (isPrincipal || isContent) && height > TOLERANCE) {
      this.boxRight = Math.max(this.boxRight, x + width);
      if (isContent && style.visibility === 'visible') this.contentRight = Math.max(this.contentRight, x + width);
    }
    if (role === 'placeholder' && box.kind !== 'placeholder')
      this.#placeAbsolute(fragment, block.box, x, y, container, isClipped);
    if (fragment.label) this.#meetLabel(fragment, fragment.label, x, y, isClipped);
    if (fragment.children.length === 0) return;
    let inner = container;
    const transforms = isPrincipal && isTransformed(style);
    if (transforms || (isPrincipal && style.position !== 'static')) {
      const [above, right, below, before] = fragment.edges.border;
      inner = { x: x + before, y: y + above, width: width - before - right, height: height - above - below };
    }
    const clips = isClipped || transforms || (isPrincipal && clipsOverflow(style));
    const holder = role === 'box' && box.kind !== 'inline' ? fragment : block;
    const landed = this.landings.length;
    for (const child of fragment.children) this.#visit(child, holder, x, y, inner, clips);
    if (fragment.isRepeat) this.landings.length = landed;
  }
}
