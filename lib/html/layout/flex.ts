// CSS Flexible Box Layout 1, 9.
import type { Box } from '../boxes/box.js';
import type { Alignment } from '../style/properties.js';
import { clipsOverflow } from '../style/style.js';
import { alignmentOf, distribute, gapOf, offsetIn, stretches, sum } from './alignment.js';
import { type Arrangement, finishItems, type Item } from './bands.js';
import { type Edges, edgesOf } from './edges.js';
import { type Fragment, TOLERANCE } from './fragment.js';
import type { Frame } from './frame.js';
import { labelBottom } from './inline/label.js';
import { contentWidths, outerWidths, type Widths } from './intrinsic.js';
import { layoutWhole } from './layout.js';
import { clampHeight, clampWidth, definite, proportionalWidth, resolveWidth, widthOf } from './sizes.js';

/** Sizes are those of the border box along the main axis. */
interface FlexItem {
  box: Box;
  edges: Edges;
  align: Alignment;
  base: number;
  min: number;
  max: number;
  size: number;
  /** Both margins along the main axis. */
  margins: number;
  /** In a column: its width, and the height of its content at that width. */
  width: number;
  natural: number;
}

/** The height that a fragment would need to hold its content. */
function reachOf(fragment: Fragment): number {
  const { children, edges } = fragment;
  if (fragment.label) return labelBottom(fragment) + edges.bottom;
  return children.reduce((most, { y, height }) => Math.max(most, y + height + edges.bottom), 0);
}

export function flexWidths({ style, children }: Box): Widths {
  const widths = children.filter(({ isInFlow }) => isInFlow).map(outerWidths);
  const gaps = gapOf(style.columnGap, 0) * Math.max(0, widths.length - 1);
  const widest = (key: keyof Widths): number => widths.reduce((most, width) => Math.max(most, width[key]), 0);
  const total = (key: keyof Widths): number => sum(widths.map((width) => width[key])) + gaps;
  if (style.flexDirection.startsWith('column')) return { min: widest('min'), max: widest('max') };
  return { min: style.flexWrap === 'nowrap' ? total('min') : widest('min'), max: total('max') };
}

function measureInRow(box: Box, frame: Frame, align: Alignment): FlexItem {
  const { style } = box;
  const { containerWidth, containerHeight } = frame;
  const widths = contentWidths(box);
  const edges = edgesOf(box, containerWidth);
  const margins = edges.marginLeft + edges.marginRight;
  const available = containerWidth - margins;
  const given = resolveWidth(box, style.width, edges, containerWidth, available);
  const proportional = proportionalWidth(box, edges, containerHeight, available);
  const basis =
    style.flexBasis === 'auto'
      ? given
      : style.flexBasis === 'content'
        ? undefined
        : resolveWidth(box, style.flexBasis, edges, containerWidth, available);
  const base = basis ?? proportional ?? widths.max + edges.across;
  const max = clampWidth(box, Infinity, edges, containerWidth);
  // 4.5: unless told otherwise, an item does not shrink below its content.
  const isSqueezable = clipsOverflow(style) && !box.picture && box.naturalWidth === undefined;
  const isShare = box.naturalWidth !== undefined && typeof style.width === 'function';
  const content =
    isSqueezable || isShare || style.minWidth !== 'auto' ? 0 : Math.min(widths.min + edges.across, given ?? Infinity);
  const min = Math.max(
    clampWidth(box, content, edges, containerWidth),
    box.kind === 'table' ? widths.min + edges.across : 0,
  );
  return { box, edges, align, base, min, max, size: Math.max(min, Math.min(max, base)), margins, width: 0, natural: 0 };
}

function measureInColumn(box: Box, frame: Frame, align: Alignment): FlexItem {
  const { style } = box;
  const { containerWidth, containerHeight } = frame;
  const fills =
    stretches(align) &&
    style.marginLeft !== 'auto' &&
    style.marginRight !== 'auto' &&
    frame.box.style.flexWrap === 'nowrap';
  let width = widthOf(box, frame, containerWidth, fills);
  const edges = edgesOf(box, containerWidth);
  if (fills && box.picture && style.width === 'auto')
    width = clampWidth(box, containerWidth - edges.marginLeft - edges.marginRight, edges, containerWidth);
  const natural = layoutWhole(box, frame, width).height;
  const base =
    (style.flexBasis === 'content' ? undefined : definite(box, style.flexBasis, containerHeight, edges.down)) ??
    natural;
  const max = clampHeight(box, Infinity, edges, containerHeight);
  const contentHeight = (): number =>
    style.height === 'auto' || box.picture ? natural : Math.min(natural, reachOf(layoutWhole(box, frame, width)));
  const min = clampHeight(
    box,
    clipsOverflow(style) || style.minHeight !== 'auto' ? 0 : contentHeight(),
    edges,
    containerHeight,
  );
  return {
    box,
    edges,
    align,
    base,
    min,
    max,
    size: Math.max(min, Math.min(max, base)),
    margins: edges.marginTop + edges.marginBottom,
    width,
    natural,
  };
}

function lengthOf(line: FlexItem[], gap: number): number {
  return sum(line.map(({ size, margins }) => size + margins)) + gap * (line.length - 1);
}

function breakLines(items: FlexItem[], room: number, gap: number): FlexItem[][] {
  const lines: FlexItem[][] = [];
  let used = 0;
  for (const item of items) {
    used += gap + item.size + item.margins;
    if (lines.length > 0 && used <= room + TOLERANCE) lines[lines.length - 1].push(item);
    else {
      lines.push([item]);
      used = item.size + item.margins;
    }
  }
  return lines;
}

/** 9.7. Each round freezes at least one item. */
function resolveFlexibleLengths(line: FlexItem[], room: number, gap: number): void {
  const grows = lengthOf(line, gap) < room;
  const factorOf = ({ box: { style } }: FlexItem): number => (grows ? style.flexGrow : style.flexShrink);
  const weightOf = (item: FlexItem): number => factorOf(item) * (grows ? 1 : item.base);
  let free = line.filter((item) => factorOf(item) > 0 && (grows ? item.base <= item.size : item.base >= item.size));
  while (free.length > 0) {
    for (const item of free) item.size = item.base;
    const spare = (room - lengthOf(line, gap)) * Math.min(1, sum(free.map(factorOf)));
    const weight = sum(free.map(weightOf));
    const violations = free.map((item) => {
      const size = item.base + (weight > 0 ? (spare * weightOf(item)) / weight : 0);
      item.size = Math.max(item.min, Math.min(item.max, size));
      return item.size - size;
    });
    const total = sum(violations);
    free = Math.abs(total) > 1e-6 ? free.filter((_, i) => violations[i] * total <= 0) : [];
  }
}

/** Where each item of a line starts along the main axis, counted from the start of that axis. */
function justify(
  line: FlexItem[],
  room: number,
  gap: number,
  alignment: Alignment,
  isRow: boolean,
  reversed: boolean,
): number[] {
  const sides = isRow ? (['marginLeft', 'marginRight'] as const) : (['marginTop', 'marginBottom'] as const);
  const [before, after] = reversed ? [sides[1], sides[0]] : sides;
  const spare = room - lengthOf(line, gap);
  const autos = spare > 0 ? sum(line.map(({ box }) => sides.filter((side) => box.style[side] === 'auto').length)) : 0;
  const [start, between] = autos > 0 ? [0, 0] : distribute(alignment, spare, line.length);
  let at = start;
  return line.map(({ box, edges, size }) => {
    const margin = (side: typeof before): number =>
      autos > 0 && box.style[side] === 'auto' ? spare / autos : edges[side];
    const place = at + margin(before);
    at = place + size + margin(after) + gap + between;
    return reversed ? room - place - size : place;
  });
}

function baselineOf({ edges }: FlexItem, fragment: Fragment): number {
  return edges.marginTop + (fragment.baseline ?? fragment.height);
}

function arrange(frame: Frame): Arrangement {
  const { box, containerWidth, containerHeight, edges } = frame;
  const { style } = box;
  const isRow = style.flexDirection.startsWith('row');
  const rtl = style.direction === 'rtl';
  const wraps = style.flexWrap !== 'nowrap';
  const gaps = [gapOf(style.columnGap, containerWidth), gapOf(style.rowGap, containerHeight)];
  const [gap, crossGap] = isRow ? gaps : gaps.reverse();
  const all = box.children
    .filter(({ isInFlow }) => isInFlow)
    .map((child) => (isRow ? measureInRow : measureInColumn)(child, frame, alignmentOf(child.style, style)));
  const lines = breakLines(all, !wraps ? Infinity : isRow ? containerWidth : frame.innerHeight(Infinity), gap);
  const longest = lines.reduce((most, line) => Math.max(most, lengthOf(line, gap)), 0);
  const room = isRow ? containerWidth : frame.innerHeight(longest);
  const laidOut = lines.map((line) => {
    resolveFlexibleLengths(line, room, gap);
    const fragments = line.map(({ box: child, size, width, natural }) =>
      isRow
        ? layoutWhole(child, frame, size)
        : layoutWhole(child, frame, width, Math.abs(size - natural) < TOLERANCE ? undefined : size),
    );
    const outer = line.map(({ edges: own }, i) =>
      isRow
        ? fragments[i].height + own.marginTop + own.marginBottom
        : fragments[i].width + own.marginLeft + own.marginRight,
    );
    const above = line.map((item, i) =>
      isRow && item.align === 'baseline' ? baselineOf(item, fragments[i]) : undefined,
    );
    const baseline = above.reduce((most: number, reach) => Math.max(most, reach ?? 0), 0);
    const drops = above.map((reach) => (reach === undefined ? 0 : baseline - reach));
    return {
      line,
      fragments,
      outer,
      drops,
      cross: outer.reduce((most, size, i) => Math.max(most, size + drops[i]), 0),
    };
  });
  const crossContent = sum(laidOut.map(({ cross }) => cross)) + crossGap * Math.max(0, lines.length - 1);
  const crossRoom = isRow ? frame.innerHeight(crossContent) : containerWidth;
  const spare = crossRoom - crossContent;
  const growth = !wraps ? spare : spare > 0 && stretches(style.alignContent) ? spare / lines.length : 0;
  const [crossStart, between] = wraps ? distribute(style.alignContent, spare, lines.length) : [0, 0];
  const crossReversed = (style.flexWrap === 'wrap-reverse') !== (rtl && !isRow);
  const items: Item[] = [];
  let crossAt = crossStart;
  for (const { line, fragments, outer, drops, cross: natural } of laidOut) {
    const cross = natural + growth;
    const places = justify(
      line,
      room,
      gap,
      style.justifyContent,
      isRow,
      style.flexDirection.endsWith('reverse') !== (rtl && isRow),
    );
    for (const [i, { box: child, edges: own, align, size, natural: height }] of line.entries()) {
      const sides = isRow ? (['marginTop', 'marginBottom'] as const) : (['marginLeft', 'marginRight'] as const);
      const [before, after] = crossReversed ? [sides[1], sides[0]] : sides;
      const [autoBefore, autoAfter] = [child.style[before] === 'auto', child.style[after] === 'auto'];
      const fills = stretches(align) && !autoBefore && !autoAfter && child.style[isRow ? 'height' : 'width'] === 'auto';
      const isFlexed = !isRow && Math.abs(size - height) >= TOLERANCE;
      const full = cross - own[before] - own[after];
      let fragment = fragments[i];
      // Stretching also lets percentages inside refer to the height.
      if (fills && isRow) fragment = layoutWhole(child, frame, size, clampHeight(child, full, own, containerHeight));
      else if (fills && wraps) fragment = layoutWhole(child, frame, clampWidth(child, full, own, containerWidth), size);
      const offset =
        crossAt + own[before] + drops[i] + (fills ? 0 : offsetIn(cross - outer[i], align, autoBefore, autoAfter));
      const across = crossReversed ? crossRoom - offset - (isRow ? fragment.height : fragment.width) : offset;
      fragment.at(edges.left + (isRow ? places[i] : across), edges.top + (isRow ? across : places[i]));
      items.push({
        fragment,
        containerWidth,
        containerHeight,
        isStretched: isRow ? fills : isFlexed,
        keeps: child.style.breakInside === 'avoid',
      });
    }
    crossAt += cross + crossGap + between;
  }
  return { items, bottom: edges.top + (isRow ? crossContent : longest) };
}

export function layoutFlex(frame: Frame): Fragment | undefined {
  return finishItems(frame, () => arrange(frame));
}
