// Block containers (CSS 2.2, 9.4.1), and the breaks between their children.
import type { Box } from '../boxes/box.js';
import { leadingShare } from './alignment.js';
import { avoidsBreakBetween, forcedBreakBetween } from './breaks.js';
import { edgesOf } from './edges.js';
import { Flow } from './floats.js';
import { EXHAUSTED, type Fragment, type Margins, NO_MARGINS, type Resume, TOLERANCE } from './fragment.js';
import { type Frame, lower } from './frame.js';
import { layoutLabel } from './inline/label.js';
import { layoutLines } from './inline/lines.js';
import { layoutBox, layoutWhole, placeholderFor } from './layout.js';
import { collapsesThrough, isContextRoot, sumOf, withLeadingMargins, withMargin } from './margins.js';
import { widthOf } from './sizes.js';

/** What of a block's content lies on this page. */
export interface Placed {
  bottom: number;
  margins: Margins;
  resume?: Resume;
}

/** A place between two children where the page may end. */
interface Checkpoint {
  index: number;
  bottom: number;
  childCount: number;
  floatCount: number;
}

/** The share of the spare room that goes to the left of a child. */
function leftShare({ style }: Box, { style: parent }: Box): number {
  if (style.marginLeft === 'auto') return style.marginRight === 'auto' ? 0.5 : 1;
  if (style.marginRight === 'auto' || parent.textAlign === '-webkit-left') return 0;
  if (parent.textAlign === '-webkit-center') return 0.5;
  return Number(parent.textAlign === '-webkit-right' || parent.direction === 'rtl');
}

/** `atTop` holds for a child at `top`; one that floats push further down can wait for the next page. */
function layoutChild(
  flow: Flow,
  child: Box,
  top: number,
  atTop: boolean,
  from: Resume | undefined,
): Fragment | undefined {
  const { frame, floats } = flow;
  const { containerWidth, containerHeight } = frame;
  let width = widthOf(child, frame, containerWidth, true);
  const { marginLeft, marginRight } = edgesOf(child, containerWidth);
  let y = from ? top : flow.cleared(top, child.style.clear);
  let left = frame.edges.left + marginLeft;
  let right = frame.edges.left + containerWidth - marginRight;
  if (floats.length > 0 && isContextRoot(child)) {
    for (let room = flow.roomAt(y, 0); room.next !== undefined && y < Infinity; room = flow.roomAt(y, 0)) {
      const start = room.left > frame.edges.left ? Math.max(left, room.left) : left;
      const end = room.right < frame.edges.left + containerWidth ? Math.min(right, room.right) : right;
      const narrowed = widthOf(child, frame, end - start + marginLeft + marginRight, true);
      if (narrowed <= end - start + TOLERANCE && end - start > TOLERANCE) {
        [left, right, width] = [start, end, narrowed];
        break;
      }
      y = room.next;
    }
  }
  if (y === Infinity) return undefined;
  const spare = right - left - width;
  const x = left + (spare > 0 ? spare * leftShare(child, frame.box) : frame.box.style.direction === 'rtl' ? spare : 0);
  const limit = frame.limit - y;
  const space = {
    containerWidth,
    containerHeight,
    width,
    height: undefined,
    limit,
    atTop: atTop && y === top,
    floats,
    x: flow.x + x,
    y: flow.y + y,
  };
  const floatCount = floats.length;
  const fragment = layoutBox(child, space, from);
  const isTorn =
    fragment?.resume && !fragment.resume.forced && !space.atTop && !from && child.style.breakInside === 'avoid';
  if (fragment && !isTorn) return fragment.at(x, y);
  floats.length = floatCount;
  return undefined;
}

function layoutChildren(flow: Flow, children: Fragment[], isRoot: boolean): Placed | undefined {
  const { frame, floats } = flow;
  const { box, from, space, containerWidth, limit } = frame;
  const start = from?.index ?? 0;
  let y = frame.top;
  let margins = NO_MARGINS;
  // The parent has taken the first margins already, and those after an unforced break are dropped.
  let skipsMargins = from ? !from.forced || !!from.child : !isRoot && frame.top === 0;
  let { atTop } = space;
  let previous: Box | undefined;
  let allowed: Checkpoint | undefined;
  for (let index = start; index < box.children.length; index++) {
    const child = box.children[index];
    if (child.level === 'absolute') {
      children.push(placeholderFor(child, frame.edges.left, y + sumOf(margins), containerWidth));
      continue;
    }
    const forced = previous && limit < Infinity && box.forcesBreak ? forcedBreakBetween(previous, child) : undefined;
    if (forced) return { bottom: y, margins: NO_MARGINS, resume: { index, forced } };
    if (child.level === 'float') {
      // Behind a float that waits for the next page, all others would have to wait too.
      if (previous?.level === 'float' && floats.at(-1)?.top === Infinity && children.length > 0)
        return { bottom: y, margins: NO_MARGINS, resume: { index } };
      const fragment = flow.place(child, y + sumOf(margins), atTop);
      if (fragment) children.push(fragment);
      previous = child;
      continue;
    }
    const here = { index, bottom: y, childCount: children.length, floatCount: floats.length };
    const isFirst = atTop || !previous;
    if (!isFirst && limit < Infinity && !avoidsBreakBetween(previous as Box, child)) allowed = here;
    if (!skipsMargins) margins = withLeadingMargins(margins, child, containerWidth);
    const top = y + sumOf(margins);
    const isThrough = collapsesThrough(child, containerWidth);
    const isBelow = top > limit + TOLERANCE && !isThrough && (!atTop || top > y);
    const fragment = isBelow
      ? undefined
      : layoutChild(flow, child, top, atTop, index === start ? from?.child : undefined);
    if (!fragment) {
      // Floats that go on past the page decide where it ends.
      const waits = floats.some(({ rest }) => rest?.from);
      if (!allowed && !space.atTop && !waits) return undefined;
      const end = waits ? here : (allowed ?? here);
      children.length = end.childCount;
      floats.length = end.floatCount;
      return {
        bottom: end.bottom,
        margins: NO_MARGINS,
        resume: { index: end.index, child: end.index === start ? from?.child : undefined },
      };
    }
    children.push(fragment);
    const { resume } = fragment;
    if (resume)
      return {
        bottom: fragment.y + fragment.height,
        margins: NO_MARGINS,
        resume: { index, child: resume, forced: resume.forced },
      };
    const { marginBottom } = edgesOf(child, containerWidth);
    if (!isThrough || fragment.y > top) {
      y = fragment.y + fragment.height;
      margins = fragment.margins;
      skipsMargins = false;
      atTop &&= y <= frame.top;
    }
    if (!skipsMargins) margins = withMargin(margins, marginBottom);
    if (child.element || !isThrough) previous = child;
  }
  return { bottom: y, margins };
}

/** Hangs a list marker beside the first line. */
function addMarker(frame: Frame, fragment: Fragment, marker: Fragment): void {
  let indent = 0;
  for (let parent: Fragment | undefined = fragment; parent; ) {
    const child: Fragment | undefined = parent.children.find(
      ({ baseline, box }) => baseline !== undefined && box.level === 'block',
    );
    if (child?.role === 'line') indent = child.x - parent.edges.left;
    parent = child?.role === 'line' ? undefined : child;
  }
  const x = frame.box.style.direction === 'rtl' ? fragment.width : indent - marker.width;
  const y = fragment.baseline === undefined ? frame.top : fragment.baseline - (marker.baseline ?? 0);
  fragment.children.unshift(marker.at(x, y));
}

export function layoutBlock(frame: Frame): Fragment | undefined {
  const { box, from, edges } = frame;
  const isRoot = !frame.space.floats || isContextRoot(box);
  const isAlone = box.hasLines && !from && !box.marker && (isRoot || frame.space.floats?.length === 0);
  const labelled = isAlone && box.style.alignContent === 'normal' && layoutLabel(frame);
  if (labelled) return labelled;
  const flow = new Flow(frame, isRoot);
  const children: Fragment[] = [];
  if (from?.carried) flow.placeCarried(from.carried, children);
  const placed = box.hasLines ? layoutLines(flow, children) : layoutChildren(flow, children, isRoot);
  if (!placed) return undefined;
  let { bottom, resume } = placed;
  const passesMargins = !isRoot && edges.bottom === 0 && frame.height === undefined;
  // A margin that crosses the end of the page is cut off there.
  if (!passesMargins)
    bottom = Math.max(frame.top, Math.min(bottom + sumOf(placed.margins), Math.max(bottom, frame.limit)));
  if (isRoot && flow.floats.length > 0) {
    const carried = flow.floats.flatMap(({ rest }) => rest ?? []);
    if (carried.length === 0) bottom = Math.max(bottom, Math.min(flow.cleared(bottom, 'both'), frame.limit));
    else if (children.length === 0 && !frame.space.atTop) return undefined;
    else resume = { ...(resume ?? EXHAUSTED), forced: resume?.forced, carried };
  }
  const marker =
    box.marker && !from ? layoutWhole(box.marker, frame, widthOf(box.marker, frame, Infinity, false)) : undefined;
  if (marker && children.length === 0) bottom = Math.max(bottom, frame.top + marker.height);
  const fragment = frame.finish(children, bottom, resume);
  if (!fragment) return undefined;
  const spare = fragment.height - edges.bottom - bottom;
  if (passesMargins && spare < TOLERANCE) fragment.margins = placed.margins;
  const { alignContent } = box.style;
  if (alignContent !== 'normal' && !from && !fragment.resume) lower(fragment, spare * leadingShare(alignContent));
  if (marker) addMarker(frame, fragment, marker);
  return fragment;
}
