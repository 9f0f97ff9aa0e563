// Breaks a table into pages, with its head and foot on each.
import type { Box } from '../../boxes/box.js';
import { type Band, type Item, placeBand } from '../bands.js';
import { avoidsBreakBetween, forcedBreakBetween } from '../breaks.js';
import { edgesOf } from '../edges.js';
import { Fragment, type Resume, type Space, TOLERANCE } from '../fragment.js';
import { layoutWhole } from '../layout.js';
import { clampHeight, heightOf, widthOf } from '../sizes.js';
import { gridOf } from './grid.js';
import { RowLayout } from './rows.js';

/** A row up to this tall moves to the next page whole. A taller one is cut, so as to leave no large gap. */
const KEPT_ROW_HEIGHT = 200;
/** A head or a foot that takes more of a page than this is not repeated. */
const MAX_REPEATED_SHARE = 1 / 3;

/** A row on this page, placed in the table's border box, with its index. */
type PlacedRow = [Fragment, number];

interface Body {
  rows: PlacedRow[];
  /** Where the next row would start. */
  y: number;
  resume?: Resume;
}

function bottomOf(rows: Fragment[]): number {
  const last = rows.at(-1);
  return last ? last.y + last.height : 0;
}

/** The cells of rows that do not fit on the page, for `placeBand`. */
function bandOf(layout: RowLayout, rows: Fragment[]): Band {
  const items = rows.flatMap((row) =>
    row.children.map((cell): Item => {
      const keeps =
        row.height <= KEPT_ROW_HEIGHT ||
        row.box.style.breakInside === 'avoid' ||
        cell.box.style.breakInside === 'avoid';
      const spans = cell.height > row.height + TOLERANCE;
      return {
        fragment: cell.at(cell.x, row.y),
        containerWidth: layout.width,
        containerHeight: undefined,
        isStretched: true,
        keeps: spans ? cell.height <= KEPT_ROW_HEIGHT : keeps,
      };
    }),
  );
  return { items, top: 0, bottom: bottomOf(rows) };
}

/** Makes rows around the cells that `placeBand` has placed. */
function rowsAround(layout: RowLayout, start: number, end: number, cells: (Fragment | undefined)[]): PlacedRow[] {
  const rows: PlacedRow[] = [];
  for (let index = start, at = 0; index < end; index++) {
    const { box, cells: own } = layout.grid.rows[index];
    const children = cells.slice(at, at + own.length).filter((cell) => cell !== undefined);
    at += own.length;
    if (children.length === 0) continue;
    const row = new Fragment(
      'box',
      box,
      layout.width,
      children.reduce((least, { height }) => Math.min(least, height), Infinity),
      children,
    );
    row.at(0, children[0].y).first = children[0].first;
    for (const cell of children) cell.y -= row.y;
    rows.push([row, index]);
  }
  return rows;
}

/** Places rows from `from` up to row `end`, between `top` and `limit`. Nothing, if none can start here. */
function layoutBody(
  layout: RowLayout,
  from: Resume,
  end: number,
  top: number,
  limit: number,
  atTop: boolean,
): Body | undefined {
  const { rows, spacing } = layout.grid;
  const body: Body = { rows: [], y: top };
  let allowed: [index: number, count: number, y: number] | undefined;
  for (let index = from.index, next: number; index < end; index = next) {
    next = layout.bandEnd(index);
    const isFirst = index === from.index;
    const { box, group } = rows[index];
    if (!isFirst && limit < Infinity) {
      const previous = rows[index - 1];
      const pair: [Box, Box] = previous.group === group ? [previous.box, box] : [previous.group, group];
      const forced = forcedBreakBetween(...pair);
      if (forced) return { ...body, resume: { index, forced } };
      const isKept = previous.group === group && group.style.breakInside === 'avoid';
      if (!isKept && !avoidsBreakBetween(...pair)) allowed = [index, body.rows.length, body.y];
    }
    // A row that runs over many pages is measured once.
    let band =
      isFirst && from.band && from.bands?.[0].items[0].containerWidth === layout.width ? from.bands[0] : undefined;
    if (!band) {
      const whole = layout.layout(index, next);
      const height = bottomOf(whole);
      if (limit === Infinity || (body.y + height <= limit + TOLERANCE && !box.forcesBreak && !(isFirst && from.band))) {
        for (let i = 0; i < whole.length; i++) body.rows.push([whole[i].at(0, body.y + whole[i].y), index + i]);
        body.y += height + spacing[1];
        continue;
      }
      band = bandOf(layout, whole);
    }
    const placed = placeBand(band, body.y, limit, atTop && isFirst, isFirst ? from.band : undefined);
    if (!placed) {
      if (!allowed && (isFirst || !atTop)) return undefined;
      const [at, count, y] = allowed ?? [index, body.rows.length, body.y];
      return { rows: body.rows.slice(0, count), y, resume: { index: at } };
    }
    body.rows = body.rows.concat(rowsAround(layout, index, next, placed.fragments));
    body.y = placed.bottom + spacing[1];
    if (placed.progress)
      return { ...body, resume: { index, bands: [band], band: placed.progress, forced: placed.forced } };
  }
  return body;
}

/** Gathers rows into fragments of their groups. */
function groupRows(layout: RowLayout, rows: PlacedRow[], x: number): Fragment[] {
  const groups: Fragment[] = [];
  for (const [row, index] of rows) {
    const box = layout.grid.rows[index].group;
    let group = groups.at(-1);
    if (group?.box !== box) {
      group = new Fragment('box', box, layout.width, 0, []).at(x, row.y);
      group.first = row.first && row.box === box.children[0];
      group.baseline = row.baseline;
      groups.push(group);
    }
    group.children.push(row.at(0, row.y - group.y));
    group.height = row.y + row.height;
  }
  return groups;
}

/** Shares out what the table's own height has over that of its rows. */
function extraHeight(table: Box, layout: RowLayout, space: Space): number {
  const { rows, spacing, headCount, footCount } = layout.grid;
  const edges = edgesOf(table, space.containerWidth);
  const wanted =
    space.height ??
    heightOf(table, space.width, edges, space.containerHeight) ??
    clampHeight(table, 0, edges, space.containerHeight);
  let spare = wanted - edges.down - spacing[1];
  for (let index = 0; index < rows.length && spare > 0; index = layout.bandEnd(index)) {
    spare -= bottomOf(layout.layout(index, layout.bandEnd(index))) + spacing[1];
  }
  return Math.max(0, spare) / Math.max(1, rows.length - headCount - footCount);
}

function layoutRows(table: Box, space: Space, from: Resume | undefined): Fragment | undefined {
  const { rows, headCount, footCount, spacing } = gridOf(table);
  const edges = edgesOf(table, space.containerWidth);
  const layout = new RowLayout(table, space.width - edges.across);
  layout.extra = extraHeight(table, layout, space);
  const top = (from && !table.edges ? 0 : edges.top) + (rows.length > 0 ? spacing[1] : 0);
  const limit = space.limit - edges.bottom - spacing[1];
  const bodyEnd = rows.length - footCount;
  const start = from?.index ?? 0;
  const repeats = space.limit < Infinity && headCount < bodyEnd;
  const head = repeats && headCount > 0 && (!from || start >= headCount) ? layout.layout(0, headCount) : [];
  const foot = repeats && footCount > 0 && start < bodyEnd ? layout.layout(bodyEnd, rows.length) : [];
  const roomFor = (part: Fragment[]): number => (part.length > 0 ? bottomOf(part) + spacing[1] : 0);
  for (const part of [head, foot]) if (space.atTop && roomFor(part) > space.limit * MAX_REPEATED_SHARE) part.length = 0;
  const first = from ?? { index: head.length };
  const body = layoutBody(
    layout,
    first,
    foot.length > 0 ? bodyEnd : rows.length,
    top + roomFor(head),
    limit - roomFor(foot),
    space.atTop,
  );
  if (!body) return undefined;
  const placed = (part: Fragment[], y: number, index: number): PlacedRow[] =>
    part.map((row, i) => [row.at(0, y + row.y), index + i]);
  const x = edges.left + spacing[0];
  const [heads, feet] = [placed(head, top, 0), placed(foot, body.y, bodyEnd)].map((part) => groupRows(layout, part, x));
  for (const group of heads) group.isRepeat = !!from;
  for (const group of feet) group.isRepeat = !!body.resume;
  const least = rows.length === 0 ? (heightOf(table, space.width, edges, space.containerHeight) ?? 0) : 0;
  const height = Math.max(least, body.y + roomFor(foot) + (body.resume && !table.edges ? 0 : edges.bottom));
  const fragment = new Fragment('box', table, space.width, height, [
    ...heads,
    ...groupRows(layout, body.rows, x),
    ...feet,
  ]);
  const [group] = fragment.children;
  if (group?.baseline !== undefined) fragment.baseline = group.y + group.baseline;
  return Object.assign(fragment, { edges, first: !from, last: !body.resume, resume: body.resume });
}

export function layoutTable(table: Box, space: Space, from: Resume | undefined): Fragment | undefined {
  const captions = table.children.filter(({ kind }) => kind === 'caption');
  if (captions.length === 0) return layoutRows(table, space, from);
  const container = { containerWidth: space.width, containerHeight: undefined };
  const children: Fragment[] = [];
  let y = 0;
  const addCaptions = (side: string): void => {
    for (const caption of captions.filter(({ style }) => style.captionSide === side)) {
      const fragment = layoutWhole(caption, container, widthOf(caption, container, space.width, true));
      const { marginLeft, marginTop, marginBottom } = fragment.edges;
      children.push(fragment.at(marginLeft, y + marginTop));
      y += marginTop + fragment.height + marginBottom;
    }
  };
  addCaptions('bottom');
  const below = y;
  [children.length, y] = [0, 0];
  if (!from) addCaptions('top');
  const within = (limit: number): Fragment | undefined =>
    layoutRows(table, { ...space, height: undefined, limit }, from);
  let rows = within(space.limit - y);
  if (rows && !rows.resume && y + rows.height + below > space.limit) rows = within(space.limit - y - below);
  if (!rows) return undefined;
  children.push(Object.assign(rows, { role: 'decoration', y }));
  y += rows.height;
  if (!rows.resume) addCaptions('bottom');
  const { first, last, resume, baseline } = rows;
  return Object.assign(new Fragment('frame', table, space.width, y, children), {
    first,
    last,
    resume,
    baseline: baseline && rows.y + baseline,
  });
}
