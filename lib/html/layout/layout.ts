import type { Box } from '../boxes/box.js';
import { layoutBlock } from './block.js';
import { layoutColumns } from './columns.js';
import { edgesOf } from './edges.js';
import { layoutFlex } from './flex.js';
import { type Container, Fragment, type Resume, type Space, TOLERANCE, wholeSpace } from './fragment.js';
import { Frame } from './frame.js';
import { layoutGrid } from './grid/layout.js';
import { layoutSideways } from './sideways.js';
import { heightOf } from './sizes.js';
import { layoutTable } from './table/layout.js';

const MAX_REMEMBERED = 8;

/** A picture moves to the next page whole. Only one that no page can hold is cut. */
function layoutPicture(box: Box, space: Space, from: Resume | undefined): Fragment | undefined {
  const edges = edgesOf(box, space.containerWidth);
  const whole = space.height ?? (heightOf(box, space.width, edges, space.containerHeight) as number);
  const above = from?.consumed ?? 0;
  const fragment = new Fragment('box', box, space.width, Math.max(0, whole - above));
  fragment.edges = edges;
  if (fragment.height > space.limit + TOLERANCE && !space.atTop) return undefined;
  if (fragment.height > space.limit + 2 && space.limit >= 1) {
    fragment.height = space.limit;
    fragment.resume = { index: 0, consumed: above + space.limit };
  }
  if (from || fragment.resume) Object.assign(fragment, { slice: [above, whole], first: !from, last: !fragment.resume });
  return fragment;
}

/**
 * Lays out as much of a box as `space` has room for, from `from` on. The fragment's `resume` says where to go on.
 * It gives nothing if the box should wait for the next page, which it never does at the top of one.
 */
export function layoutBox(box: Box, space: Space, from?: Resume): Fragment | undefined {
  if (box.kind === 'replaced') return layoutPicture(box, space, from);
  if (box.kind === 'sideways') {
    const fragment = layoutSideways(box);
    return fragment.height > space.limit && !space.atTop ? undefined : fragment;
  }
  if (box.kind === 'table') return layoutTable(box, space, from);
  const frame = new Frame(box, space, from);
  if (!from && frame.top > frame.limit + TOLERANCE) return space.atTop ? frame.finish([], 0, { index: 0 }) : undefined;
  if (box.kind === 'flex') return layoutFlex(frame);
  if (box.kind === 'grid') return layoutGrid(frame);
  return box.kind === 'columns' ? layoutColumns(frame) : layoutBlock(frame);
}

/** Lays out a box in one piece. Results are remembered, or nested containers that measure first would take ages. */
export function layoutWhole(box: Box, container: Container, width: number, height?: number): Fragment {
  const space = wholeSpace(container, width, height);
  const { style } = box;
  if (![style.height, style.minHeight, style.maxHeight].some((size) => typeof size === 'function'))
    space.containerHeight = undefined;
  box.layouts ??= [];
  let known = box.layouts.find(
    ([other]) =>
      other.width === width &&
      other.height === height &&
      other.containerWidth === space.containerWidth &&
      other.containerHeight === space.containerHeight,
  );
  if (!known) {
    known = [space, layoutBox(box, space) as Fragment];
    if (box.layouts.push(known) > MAX_REMEMBERED) box.layouts.shift();
  }
  return known[1].copy();
}

export function placeholderFor(box: Box, x: number, y: number, width = 0, height = 0): Fragment {
  return new Fragment('placeholder', box, width, height).at(x, y);
}
