// The widths of columns (CSS Tables 3, 3.8 and 3.9).
import type { Box } from '../../boxes/box.js';
import { sum } from '../alignment.js';
import { edgesOf } from '../edges.js';
import { contentWidths, outerWidths, type Widths } from '../intrinsic.js';
import { clampWidth, definite } from '../sizes.js';
import { type Cell, gridOf, type TableGrid } from './grid.js';

export interface Column extends Widths {
  /** Its share of the table, from 0 to 1. */
  share: number;
  /** Whether a length was given for it. */
  isFixed: boolean;
}

/** Stands for a table that takes all the room there is. */
const VERY_WIDE = 1e6;

function shareOf({ style: { width } }: Box): number {
  return typeof width === 'function' && width(0) === 0 ? Math.min(1, width(1)) : 0;
}

function isFixedLayout({ style }: Box): boolean {
  return style.tableLayout === 'fixed' && style.width !== 'auto';
}

function measureCell(box: Box, fixedLayout: boolean): Column {
  const edges = edgesOf(box, 0);
  const { style } = box;
  const given = definite(box, style.width, undefined, edges.across);
  const share = shareOf(box);
  const isFixed = given !== undefined;
  if (fixedLayout) return { min: given ?? 0, max: given ?? 0, share, isFixed };
  const content = contentWidths(box);
  const min = clampWidth(box, content.min + edges.across, edges, undefined);
  return {
    min,
    max: Math.max(min, clampWidth(box, given ?? content.max + edges.across, edges, undefined)),
    share,
    isFixed,
  };
}

/** Adds `amount` to `key` of the columns, in proportion to `weightOf`, or else equally. */
function spread<Key extends string, T extends Record<Key, number>>(
  columns: T[],
  key: Key,
  amount: number,
  weightOf: (column: T) => number,
): void {
  const weights = columns.map(weightOf);
  const total = sum(weights);
  for (const [i, column] of columns.entries())
    (column[key] as number) += amount * (total > 0 ? weights[i] / total : 1 / columns.length);
}

function addSpanning(spanned: Column[], cell: Column, spacing: number, fixedLayout: boolean): void {
  const gaps = spacing * (spanned.length - 1);
  const free = spanned.filter(({ share }) => share === 0);
  spread(free, 'share', Math.max(0, cell.share - sum(spanned.map(({ share }) => share))), ({ max }) => max);
  if (fixedLayout && cell.isFixed) for (const column of spanned) column.isFixed = true;
  for (const key of ['min', 'max'] as const) {
    const room = cell[key] - gaps;
    if (room <= sum(spanned.map((column) => column[key]))) continue;
    const widths = shareOut(key === 'min' ? spanned : spanned.map((column) => ({ ...column, min: column.max })), room);
    for (const [i, column] of spanned.entries())
      Object.assign(column, { [key]: Math.max(column[key], widths[i]), max: Math.max(column.max, widths[i]) });
  }
}

function measureColumns(table: Box, grid: TableGrid): Column[] {
  const fixedLayout = isFixedLayout(table);
  const columns = Array.from({ length: grid.columnCount }, (_, i): Column => {
    const box = grid.columnBoxes[i]?.find(({ style }) => style.width !== 'auto');
    const width = typeof box?.style.width === 'number' ? box.style.width : undefined;
    return {
      min: fixedLayout ? (width ?? 0) : 0,
      max: width ?? 0,
      share: box ? shareOf(box) : 0,
      isFixed: width !== undefined,
    };
  });
  const spanning: Cell[] = [];
  for (const { cells } of fixedLayout ? grid.rows.slice(0, 1) : grid.rows) {
    for (const cell of cells) {
      const column = columns[cell.column];
      if (cell.columnSpan > 1) spanning.push(cell);
      else if (!fixedLayout || !(column.isFixed || column.share)) {
        const { min, max, share, isFixed } = measureCell(cell.box, fixedLayout);
        column.min = Math.max(column.min, min);
        // In a column with a given width, other cells count only with what they cannot do without.
        const wanted = isFixed === column.isFixed ? Math.max(column.max, max) : isFixed ? max : column.max;
        column.max = Math.max(column.min, wanted);
        column.share = Math.max(column.share, share);
        column.isFixed ||= isFixed;
      }
    }
  }
  for (const { box, column, columnSpan } of spanning.sort((a, b) => a.columnSpan - b.columnSpan)) {
    addSpanning(
      columns.slice(column, column + columnSpan),
      measureCell(box, fixedLayout),
      grid.spacing[0],
      fixedLayout,
    );
  }
  let left = 1;
  for (const column of fixedLayout ? [] : columns) {
    column.share = Math.min(column.share, left);
    left -= column.share;
  }
  return columns;
}

function columnsOf(table: Box): Column[] {
  const grid = gridOf(table);
  grid.columns ??= measureColumns(table, grid);
  return grid.columns;
}

function spacingOf(table: Box): number {
  const { columnCount, spacing } = gridOf(table);
  return columnCount && spacing[0] * (columnCount + 1);
}

export function tableWidths(table: Box): Widths {
  const columns = columnsOf(table);
  const spacing = spacingOf(table);
  const captions = table.children.filter(({ kind }) => kind === 'caption').map((caption) => outerWidths(caption).min);
  const min = captions.reduce(
    (most, width) => Math.max(most, width),
    sum(columns.map((column) => column.min)) + spacing,
  );
  // Each share must come to its column's width, and what the shares leave must hold the other columns.
  const rest = sum(columns.map(({ max, share }) => (share ? 0 : max)));
  let max = Math.max(
    sum(columns.map((column) => column.max)),
    rest && rest / Math.max(1 / VERY_WIDE, 1 - sum(columns.map(({ share }) => share))),
  );
  for (const column of columns) if (column.share > 0) max = Math.max(max, column.max / column.share);
  return { min, max: isFixedLayout(table) ? VERY_WIDE : Math.max(min, Math.min(VERY_WIDE, max) + spacing) };
}

/** 3.9.3: the widths lie between two of four guesses, or else the widest guess is widened. */
function shareOut(columns: Column[], room: number): number[] {
  const guess = (level: number): number[] =>
    columns.map(({ min, max, share, isFixed }) => {
      if (share > 0) return level > 0 ? Math.max(min, share * room) : min;
      return level > (isFixed ? 1 : 2) ? max : min;
    });
  let lower = guess(0);
  for (let level = 1; level < 4; level++) {
    const upper = guess(level);
    const [least, most] = [sum(lower), sum(upper)];
    if (most >= room)
      return lower.map((width, i) =>
        most > least ? width + ((upper[i] - width) * Math.max(0, room - least)) / (most - least) : width,
      );
    lower = upper;
  }
  const sized = columns.map((column, i) => ({ ...column, width: lower[i] }));
  const autos = sized.filter(({ share, isFixed }) => !share && !isFixed);
  const fixed = sized.filter(({ share }) => !share);
  spread(autos.length > 0 ? autos : fixed.length > 0 ? fixed : sized, 'width', room - sum(lower), ({ width }) => width);
  return sized.map(({ width }) => width);
}

/** The width of each column in a table whose content box is so wide. */
export function columnWidthsIn(table: Box, width: number): number[] {
  return shareOut(columnsOf(table), width - spacingOf(table));
}
