// Absolutely positioned boxes (CSS Positioned Layout 3, 4 and 5).
import type { Rect } from '../../base/geometry.js';
import { type LengthPercentage, resolveLength } from '../../css/length.js';
import type { Box } from '../boxes/box.js';
import type { Style } from '../style/style.js';
import { alignmentOf, leadingShare } from './alignment.js';
import { edgesOf } from './edges.js';
import type { Fragment } from './fragment.js';
import { layoutWhole } from './layout.js';
import { clampHeight, widthOf } from './sizes.js';

type Inset = LengthPercentage | 'auto';

function insetOf(inset: Inset, whole: number): number | undefined {
  return inset === 'auto' ? undefined : resolveLength(inset, whole);
}

/** The offset of a relatively positioned box within a containing block of this size. */
export function relativeShift(
  { left, right, top, bottom, direction }: Style,
  width: number,
  height: number,
): [number, number] {
  const fromLeft = direction === 'rtl' && right !== 'auto' ? undefined : insetOf(left, width);
  return [fromLeft ?? -(insetOf(right, width) ?? 0), insetOf(top, height) ?? -(insetOf(bottom, height) ?? 0)];
}

/** Where the margin box starts along one axis; nothing if neither inset is given. `spare` is what the box leaves. */
function startOf(
  before: number | undefined,
  after: number | undefined,
  spare: number,
  margins: [Inset, Inset],
): number | undefined {
  if (after === undefined) return before;
  if (before === undefined) return spare - after;
  return before + (margins[0] === 'auto' ? (spare - before - after) / (margins[1] === 'auto' ? 2 : 1) : 0);
}

/** Where in the rectangle of its placeholder a box without insets goes, as shares of the spare room. */
function staticShares(box: Box, parent: Box): [x: number, y: number] {
  const { style } = parent;
  if (parent.kind !== 'flex') return [Number(style.direction === 'rtl'), 0];
  const main = leadingShare(style.justifyContent);
  const cross = leadingShare(alignmentOf(box.style, style));
  return style.flexDirection.startsWith('row') ? [main, cross] : [cross, main];
}

/** `container` is the padding box of the containing block, and `place` the placeholder's; both with y pointing down. */
export function layoutAbsolute(box: Box, parent: Box, container: Rect, place: Rect): Fragment {
  const { style } = box;
  const { width: containerWidth, height: containerHeight } = container;
  const whole = { containerWidth, containerHeight };
  const [left, right] = [insetOf(style.left, containerWidth), insetOf(style.right, containerWidth)];
  const [top, bottom] = [insetOf(style.top, containerHeight), insetOf(style.bottom, containerHeight)];
  const [xShare, yShare] = staticShares(box, parent);
  const room =
    containerWidth - (left ?? (right === undefined && xShare === 0 ? place.x - container.x : 0)) - (right ?? 0);
  const width = widthOf(box, whole, room, left !== undefined && right !== undefined && box.kind !== 'table');
  const edges = edgesOf(box, containerWidth);
  const [across, down] = [edges.marginLeft + edges.marginRight, edges.marginTop + edges.marginBottom];
  const fills = top !== undefined && bottom !== undefined && style.height === 'auto' && !box.picture;
  const fragment = layoutWhole(
    box,
    whole,
    width,
    fills ? clampHeight(box, containerHeight - top - bottom - down, edges, containerHeight) : undefined,
  );
  const x = startOf(left, right, containerWidth - width - across, [style.marginLeft, style.marginRight]);
  const y = startOf(top, bottom, containerHeight - fragment.height - down, [style.marginTop, style.marginBottom]);
  return fragment.at(
    edges.marginLeft + (x === undefined ? place.x + (place.width - width - across) * xShare : container.x + x),
    edges.marginTop + (y === undefined ? place.y + (place.height - fragment.height - down) * yShare : container.y + y),
  );
}
