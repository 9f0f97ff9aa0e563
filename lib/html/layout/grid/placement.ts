// Which tracks each item lies in (CSS Grid 2, 8).
import { resolveLength } from '../../../css/length.js';
import type { Box } from '../../boxes/box.js';
import type { Style } from '../../style/style.js';
import { type GridLine, MAX_TRACKS, type Track, type TrackList } from '../../style/tracks.js';

/** The explicit tracks along one axis. Lines count from 0. */
export interface Axis {
  tracks: Track[];
  /** Tracks that areas call for count as explicit too. */
  count: number;
  lines: Map<string, number[]>;
  /** The tracks of `auto-fit`, which vanish if nothing lies in them. */
  collapsible: Set<number>;
}

export interface Span {
  start: number;
  end: number;
}

export interface GridItem {
  box: Box;
  row: Span;
  column: Span;
}

function fixedSize({ min, max }: Track, whole: number): number {
  return Math.max(...[min, max].map((breadth) => (typeof breadth === 'string' ? 0 : resolveLength(breadth, whole))));
}

export function explicitAxis(
  list: TrackList,
  areas: string[][],
  isRows: boolean,
  whole: number | undefined,
  gap: number,
): Axis {
  const axis: Axis = { tracks: [], count: 0, lines: new Map(), collapsible: new Set() };
  const name = (line: string, index: number): void =>
    void axis.lines.set(line, [...(axis.lines.get(line) ?? []), index]);
  const sizeOf = (items: TrackList): number =>
    items.reduce((total: number, item) => {
      if (typeof item === 'string') return total;
      return (
        total +
        ('times' in item
          ? typeof item.times === 'number'
            ? item.times * sizeOf(item.items)
            : 0
          : fixedSize(item, whole ?? 0) + gap)
      );
    }, 0);
  const add = (items: TrackList, collapses: boolean): void => {
    for (const item of items) {
      if (axis.tracks.length >= MAX_TRACKS) return;
      if (typeof item === 'string') name(item, axis.tracks.length);
      else if ('times' in item) {
        const fitting = Math.floor(((whole ?? 0) + gap - sizeOf(list) + 0.01) / Math.max(1, sizeOf(item.items)));
        const times = typeof item.times === 'number' ? item.times : Math.min(MAX_TRACKS, Math.max(1, fitting));
        for (let i = 0; i < times; i++) add(item.items, item.times === 'auto-fit');
      } else if (axis.tracks.push(item) && collapses) axis.collapsible.add(axis.tracks.length - 1);
    }
  };
  add(list, false);
  const spans = new Map<string, Span>();
  for (const [row, cells] of areas.entries()) {
    for (const [column, area] of cells.entries()) {
      const at = isRows ? row : column;
      spans.set(area, { start: spans.get(area)?.start ?? at, end: at + 1 });
      axis.count = Math.max(axis.count, at + 1);
    }
  }
  for (const [area, { start, end }] of spans) {
    name(`${area}-start`, start);
    name(`${area}-end`, end);
  }
  axis.count = Math.max(axis.count, axis.tracks.length);
  return axis;
}

function lineOf({ span, number, name }: GridLine, side: string, axis: Axis): number | undefined {
  if (span) return undefined;
  if (name === undefined)
    return number === undefined ? undefined : Math.max(0, number > 0 ? number - 1 : axis.count + 1 + number);
  const lines = (number === undefined && axis.lines.get(`${name}-${side}`)) || axis.lines.get(name);
  const index = number ?? 1;
  return lines?.at(index > 0 ? index - 1 : index);
}

/** A span that starts at -1 has only its length yet. */
function spanOf(first: GridLine, last: GridLine, axis: Axis): Span {
  const [start, end] = [lineOf(first, 'start', axis), lineOf(last, 'end', axis)];
  const length = Math.max(1, (first.span ? first.number : last.span ? last.number : 1) ?? 1);
  if (start !== undefined && end !== undefined)
    return { start: Math.min(start, end), end: start === end ? end + 1 : Math.max(start, end) };
  const from = start ?? (end === undefined ? -1 : Math.max(0, end - length));
  return { start: from, end: from + length };
}

/** 8.5. */
export function placeItems(boxes: Box[], { gridAutoFlow }: Style, rows: Axis, columns: Axis): GridItem[] {
  const items = boxes.map((box): GridItem => {
    const { gridRowStart, gridRowEnd, gridColumnStart, gridColumnEnd } = box.style;
    return {
      box,
      row: spanOf(gridRowStart, gridRowEnd, rows),
      column: spanOf(gridColumnStart, gridColumnEnd, columns),
    };
  });
  const byColumn = gridAutoFlow.includes('column');
  const [major, minor] = byColumn ? (['column', 'row'] as const) : (['row', 'column'] as const);
  const taken: boolean[][] = [];
  const isFree = (item: GridItem, line: number, at: number): boolean => {
    for (let i = line; i < line + item[major].end - item[major].start; i++) {
      for (let j = at; taken[i] && j < at + item[minor].end - item[minor].start; j++) if (taken[i][j]) return false;
    }
    return true;
  };
  const take = (item: GridItem, line: number, at: number): void => {
    item[major] = { start: line, end: line + item[major].end - item[major].start };
    item[minor] = { start: at, end: at + item[minor].end - item[minor].start };
    for (let i = line; i < item[major].end; i++) {
      taken[i] ??= [];
      for (let j = at; j < item[minor].end; j++) taken[i][j] = true;
    }
  };
  const floating = items.filter((item) => item[major].start < 0);
  const locked = items.filter((item) => item[major].start >= 0);
  for (const item of locked.sort((a, b) => Number(a[minor].start < 0) - Number(b[minor].start < 0))) {
    let at = item[minor].start;
    if (at < 0) for (at = 0; !isFree(item, item[major].start, at); ) at++;
    take(item, item[major].start, at);
  }
  const width = items.reduce(
    (most, item) => Math.max(most, item[minor].end - Math.min(0, item[minor].start)),
    (byColumn ? rows : columns).count,
  );
  let [line, at] = [0, 0];
  for (const item of floating) {
    const { start, end } = item[minor];
    if (gridAutoFlow.includes('dense')) [line, at] = [0, 0];
    if (start >= 0) {
      if (start < at) line++;
      for (at = start; !isFree(item, line, at); ) line++;
    } else {
      while (at + end - start > width || !isFree(item, line, at))
        [line, at] = at + end - start >= width ? [line + 1, 0] : [line, at + 1];
    }
    take(item, line, at);
  }
  return items;
}
