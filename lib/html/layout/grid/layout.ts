// CSS Grid 2, 11.
import type { Box } from '../../boxes/box.js';
import type { Alignment } from '../../style/properties.js';
import { clipsOverflow } from '../../style/style.js';
import type { Track } from '../../style/tracks.js';
import { alignmentOf, distribute, gapOf, offsetIn, stretches, sum } from '../alignment.js';
import { type Arrangement, finishItems, type Item } from '../bands.js';
import { edgesOf } from '../edges.js';
import type { Fragment } from '../fragment.js';
import type { Frame } from '../frame.js';
import { outerWidths, type Widths } from '../intrinsic.js';
import { layoutWhole } from '../layout.js';
import { clampHeight, widthOf } from '../sizes.js';
import { type Axis, explicitAxis, type GridItem, placeItems, type Span } from './placement.js';
import { type Contribution, sizeTracks } from './tracks.js';

interface Grid {
  items: GridItem[];
  rows: Track[];
  columns: Track[];
}

/** The explicit and implicit tracks. Those that collapse are taken out, and the spans renumbered. */
function tracksOf(axis: Axis, implicit: Track[], spans: Span[]): Track[] {
  const length = spans.reduce((most, { end }) => Math.max(most, end), axis.count);
  const tracks = Array.from(
    { length },
    (_, i) => axis.tracks[i] ?? implicit[(i - axis.tracks.length) % implicit.length],
  );
  for (const index of [...axis.collapsible].reverse()) {
    if (spans.some(({ start, end }) => start <= index && index < end)) continue;
    tracks.splice(index, 1);
    for (const span of spans) if (span.start > index) Object.assign(span, { start: span.start - 1, end: span.end - 1 });
  }
  return tracks;
}

function gridOf({ style, children }: Box, width: number | undefined, height: number | undefined): Grid {
  const rows = explicitAxis(style.gridTemplateRows, style.gridTemplateAreas, true, height, gapOf(style.rowGap, height));
  const columns = explicitAxis(
    style.gridTemplateColumns,
    style.gridTemplateAreas,
    false,
    width,
    gapOf(style.columnGap, width),
  );
  const items = placeItems(
    children.filter(({ isInFlow }) => isInFlow),
    style,
    rows,
    columns,
  );
  return {
    items,
    rows: tracksOf(
      rows,
      style.gridAutoRows,
      items.map(({ row }) => row),
    ),
    columns: tracksOf(
      columns,
      style.gridAutoColumns,
      items.map(({ column }) => column),
    ),
  };
}

function widthContributions({ items }: Grid): Contribution[] {
  return items.map(({ box, column }) => {
    const { min, max } = outerWidths(box);
    const { minWidth, width } = box.style;
    const squeezes = typeof width !== 'number' && (minWidth === 0 || (minWidth === 'auto' && clipsOverflow(box.style)));
    return { ...column, min, max, least: squeezes ? 0 : min };
  });
}

function totalOf(sizes: number[], gap: number): number {
  return sum(sizes) + gap * Math.max(0, sizes.length - 1);
}

export function gridWidths(box: Box): Widths {
  const grid = gridOf(box, undefined, undefined);
  const gap = gapOf(box.style.columnGap, 0);
  const contributions = widthContributions(grid);
  const [min, max] = [0, undefined].map((whole) =>
    totalOf(sizeTracks(grid.columns, contributions, whole, gap, false), gap),
  );
  return { min, max };
}

/** Gives the place and the size of the area that a span covers. */
function locate(sizes: number[], whole: number, gap: number, alignment: Alignment): (span: Span) => [number, number] {
  const [before, between] = distribute(alignment, whole - totalOf(sizes, gap), sizes.length);
  const starts = [before];
  for (const [i, size] of sizes.entries()) starts.push(starts[i] + size + gap + between);
  return ({ start, end }) => [starts[start], starts[end] - starts[start] - gap - between];
}

function arrange(frame: Frame): Arrangement {
  const { containerWidth: width, containerHeight: height, edges } = frame;
  const { style } = frame.box;
  const grid = gridOf(frame.box, width, height);
  const [columnGap, rowGap] = [gapOf(style.columnGap, width), gapOf(style.rowGap, height)];
  const columns = sizeTracks(grid.columns, widthContributions(grid), width, columnGap, stretches(style.justifyContent));
  const columnArea = locate(columns, width, columnGap, style.justifyContent);
  const measured = grid.items.map(({ box, row, column }) => {
    const [left, containerWidth] = columnArea(column);
    const { justifySelf, marginLeft, marginRight } = box.style;
    const justify = justifySelf === 'auto' ? style.justifyItems : justifySelf;
    const container = { containerWidth, containerHeight: undefined };
    const own = widthOf(
      box,
      container,
      containerWidth,
      stretches(justify) && marginLeft !== 'auto' && marginRight !== 'auto',
    );
    const margins = edgesOf(box, containerWidth);
    const rtl = style.direction === 'rtl';
    const spare = containerWidth - own - margins.marginLeft - margins.marginRight;
    const offset =
      left +
      offsetIn(
        spare,
        justify,
        (rtl ? marginRight : marginLeft) === 'auto',
        (rtl ? marginLeft : marginRight) === 'auto',
      );
    const x = rtl ? width - offset - margins.marginRight - own : offset + margins.marginLeft;
    const whole = layoutWhole(box, container, own);
    const outer = whole.height + margins.marginTop + margins.marginBottom;
    const align = alignmentOf(box.style, style);
    const baseline = align === 'baseline' ? margins.marginTop + (whole.baseline ?? whole.height) : undefined;
    return {
      box,
      x,
      own,
      containerWidth,
      margins,
      align,
      baseline,
      drop: 0,
      ...row,
      min: outer,
      max: outer,
      least: outer,
    };
  });
  const baselines: number[] = [];
  for (const { start, baseline = 0 } of measured) baselines[start] = Math.max(baselines[start] ?? 0, baseline);
  for (const item of measured) {
    item.drop = item.baseline === undefined ? 0 : baselines[item.start] - item.baseline;
    item.min = item.max = item.least += item.drop;
  }
  const sizeRows = (whole: number | undefined): number[] =>
    sizeTracks(grid.rows, measured, whole, rowGap, stretches(style.alignContent));
  let rows = sizeRows(height);
  const natural = totalOf(rows, rowGap);
  const inner = frame.innerHeight(natural);
  if (height === undefined && inner > natural) rows = sizeRows(inner);
  const rowArea = locate(rows, inner, rowGap, style.alignContent);
  const items = measured.map(({ box, x, own, containerWidth, margins, align, drop, start, end }): Item => {
    const [top, containerHeight] = rowArea({ start, end });
    const { marginTop, marginBottom } = box.style;
    const keepsShape = align !== 'stretch' && (!!box.picture || box.style.aspectRatio > 0);
    const isStretched =
      stretches(align) && !keepsShape && box.style.height === 'auto' && marginTop !== 'auto' && marginBottom !== 'auto';
    const room = containerHeight - margins.marginTop - margins.marginBottom;
    const container = { containerWidth, containerHeight };
    const fragment = layoutWhole(
      box,
      container,
      own,
      isStretched ? clampHeight(box, room, margins, containerHeight) : undefined,
    );
    const y =
      top +
      drop +
      margins.marginTop +
      offsetIn(room - fragment.height, align, marginTop === 'auto', marginBottom === 'auto');
    return {
      fragment: fragment.at(edges.left + x, edges.top + y),
      ...container,
      isStretched,
      keeps: box.style.breakInside === 'avoid',
    };
  });
  return { items, bottom: edges.top + natural };
}

export function layoutGrid(frame: Frame): Fragment | undefined {
  return finishItems(frame, () => arrange(frame));
}
