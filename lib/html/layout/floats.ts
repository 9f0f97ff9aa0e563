// CSS 2.2, 9.5.
import type { Box } from '../boxes/box.js';
import type { Style } from '../style/style.js';
import { edgesOf } from './edges.js';
import { type Carried, type Fragment, TOLERANCE } from './fragment.js';
import type { Frame } from './frame.js';
import { layoutBox, layoutWhole } from './layout.js';
import { widthOf } from './sizes.js';

/** The margin box of a float, in the coordinates of its formatting context. */
interface Exclusion {
  /** `both` leaves no room beside it. */
  side: Style['clear'];
  left: number;
  right: number;
  top: number;
  /** Infinite if it goes on past the end of the page. */
  bottom: number;
  rest?: Carried;
  /** The lowest bottom of this float and all before it, which ends a search among thousands early. */
  reach: number;
}

/** The floats of one block formatting context, on one page. To take back an attempt, shorten the list. */
export type Floats = Exclusion[];

export interface Room {
  left: number;
  right: number;
  /** Where the first of the floats that narrow it ends; absent if none does. */
  next: number | undefined;
}

/** The content box of a block, as the floats around it see it. All its methods use the block's own coordinates. */
export class Flow {
  readonly frame: Frame;
  readonly floats: Floats;
  readonly x: number;
  readonly y: number;

  constructor(frame: Frame, isRoot: boolean) {
    const { floats, x = 0, y = 0 } = frame.space;
    this.frame = frame;
    this.floats = isRoot || !floats ? [] : floats;
    this.x = isRoot ? 0 : x;
    this.y = isRoot ? 0 : y;
  }

  /** The room between the floats for something of this height. */
  roomAt(y: number, height: number): Room {
    const { edges, containerWidth } = this.frame;
    const [start, end] = [edges.left, edges.left + containerWidth];
    const room: Room = { left: start, right: end, next: undefined };
    const top = this.y + y + TOLERANCE;
    for (let i = this.floats.length - 1; i >= 0 && this.floats[i].reach > top; i--) {
      const float = this.floats[i];
      if (float.bottom <= top || float.top > top + Math.max(0, height - 2 * TOLERANCE)) continue;
      const [left, right] = [float.left - this.x, float.right - this.x];
      if (float.side === 'both') room.right = room.left;
      else if (float.side === 'left' ? right <= start : left >= end) continue;
      else if (float.side === 'left') room.left = Math.max(room.left, right);
      else room.right = Math.min(room.right, left);
      room.next = Math.min(room.next ?? Infinity, float.bottom - this.y);
    }
    return room;
  }

  /** The first place from `y` down that is clear of the floats on a side. */
  cleared(y: number, side: Style['clear']): number {
    let bottom = y;
    for (let i = this.floats.length - 1; side !== 'none' && i >= 0 && this.floats[i].reach - this.y > bottom; i--) {
      const float = this.floats[i];
      if (side === 'both' || float.side === 'both' || float.side === side)
        bottom = Math.max(bottom, float.bottom - this.y);
    }
    return bottom;
  }

  outerWidthOf(box: Box): number {
    const { frame } = this;
    const width = widthOf(box, frame, frame.containerWidth, false);
    const { marginLeft, marginRight } = edgesOf(box, frame.containerWidth);
    return width + marginLeft + marginRight;
  }

  /** Places a float as high as it fits from `top` down. What does not fit on the page is left for the next. */
  place(box: Box, top: number, atTop: boolean): Fragment | undefined {
    const { frame, floats } = this;
    const { containerWidth, containerHeight } = frame;
    const outer = this.outerWidthOf(box);
    const { marginLeft, marginRight, marginTop, marginBottom } = edgesOf(box, containerWidth);
    const width = outer - marginLeft - marginRight;
    const side = box.style.float === 'right' ? 'right' : 'left';
    const whole = layoutWhole(box, frame, width);
    let y = this.cleared(Math.max(top, (floats.at(-1)?.top ?? -Infinity) - this.y), box.style.clear);
    let room = this.roomAt(y, 0);
    while (room.next !== undefined && y < Infinity && room.right - room.left < outer - TOLERANCE) {
      y = room.next;
      room = this.roomAt(y, 0);
    }
    const left = side === 'left' ? room.left : room.right - outer;
    const limit = frame.limit - y - marginTop;
    let fragment: Fragment | undefined = whole;
    if (frame.limit < Infinity && (whole.height > limit + TOLERANCE || box.forcesBreak)) {
      const space = { containerWidth, containerHeight, width, height: undefined, limit, atTop: atTop && y === top };
      fragment = y < Infinity ? layoutBox(box, space) : undefined;
      if (fragment?.resume && !space.atTop && box.style.breakInside === 'avoid') fragment = undefined;
    }
    const x = this.x + left;
    const rest =
      fragment && !fragment.resume
        ? undefined
        : {
            box,
            x: x + marginLeft,
            width,
            containerWidth,
            containerHeight,
            containerLeft: this.x + frame.edges.left,
            from: fragment?.resume,
          };
    const bottom = rest ? Infinity : this.y + y + marginTop + (fragment as Fragment).height + marginBottom;
    this.#add({ side, left: x, right: x + outer, top: fragment ? this.y + y : Infinity, bottom, rest });
    return fragment?.at(left + marginLeft, y + marginTop);
  }

  /** Leaves the rest of a tall inline block for the next page, where nothing goes beside it. */
  carry(rest: Carried): void {
    this.#add({
      side: 'both',
      left: 0,
      right: 0,
      top: Infinity,
      bottom: Infinity,
      rest: { ...rest, x: this.x + rest.x },
    });
  }

  /** Goes on with what the page before left over. Call it on the root of the context, before anything else. */
  placeCarried(carried: Carried[], children: Fragment[]): void {
    const { frame, floats } = this;
    for (const rest of carried) {
      const { box, x, width, from } = rest;
      if (!from) {
        const fragment = this.#within(rest).place(box, frame.top, floats.length === 0);
        if (fragment) children.push(fragment);
        continue;
      }
      const { marginLeft, marginRight, marginBottom } = edgesOf(box, rest.containerWidth);
      const fragment = layoutBox(
        box,
        { ...rest, x: 0, height: undefined, limit: frame.limit - frame.top, atTop: true },
        from,
      ) as Fragment;
      children.push(fragment.at(x, frame.top));
      this.#add({
        side: box.level !== 'float' ? 'both' : box.style.float === 'right' ? 'right' : 'left',
        left: x - marginLeft,
        right: x + width + marginRight,
        top: frame.top,
        bottom: fragment.resume ? Infinity : frame.top + fragment.height + marginBottom,
        rest: fragment.resume && { ...rest, from: fragment.resume },
      });
    }
  }

  #add(float: Omit<Exclusion, 'reach'>): void {
    this.floats.push({ ...float, reach: Math.max(float.bottom, this.floats.at(-1)?.reach ?? -Infinity) });
  }

  /** The flow of the block that a waiting float came from. */
  #within({ containerWidth, containerHeight, containerLeft = 0 }: Carried): Flow {
    const { frame } = this;
    const space = { ...frame.space, floats: this.floats, x: 0, y: 0 };
    const edges = { ...frame.edges, left: containerLeft };
    return new Flow({ ...frame, containerWidth, containerHeight, edges, space } as Frame, false);
  }
}
