// The slots of a table (HTML, 4.9.12.1).
import type { Box } from '../../boxes/box.js';
import { collapseBorders } from './borders.js';
import type { Column } from './columns.js';

export interface Cell {
  box: Box;
  column: number;
  columnSpan: number;
  rowSpan: number;
}

interface Row {
  box: Box;
  group: Box;
  cells: Cell[];
}

export interface TableGrid {
  /** In the order they are shown: the head, the bodies, the foot. */
  rows: Row[];
  /** How many rows the head and the foot have. */
  headCount: number;
  footCount: number;
  columnCount: number;
  /** For each column that an element stands for: that box, and then its group. */
  columnBoxes: Box[][];
  /** Between columns, and between rows. */
  spacing: readonly [number, number];
  columns: Column[] | undefined;
}

const MAX_COLUMN_SPAN = 1000;

function spanOf(text: string | undefined, ofZero = 1): number {
  const span = text === undefined ? 1 : Number.parseInt(text, 10);
  return span > 0 ? span : span === 0 ? ofZero : 1;
}

function addRows(grid: TableGrid, group: Box): void {
  const boxes = group.children.filter(({ style }) => style.visibility !== 'collapse');
  /** For each column, the first row that no cell above reaches. */
  const freeFrom: number[] = [];
  for (const [index, box] of boxes.entries()) {
    let column = 0;
    const cells = box.children.map((cell): Cell => {
      while (column < freeFrom.length && freeFrom[column] > index) column++;
      const columnSpan = Math.min(MAX_COLUMN_SPAN, spanOf(cell.element?.attribs.colspan));
      const rowSpan = Math.min(boxes.length - index, spanOf(cell.element?.attribs.rowspan, Infinity));
      if (rowSpan > 1) for (let i = column; i < column + columnSpan; i++) freeFrom[i] = index + rowSpan;
      // Columns in which no cell starts take no room, so a span that is too long costs nothing.
      grid.columnCount = Math.max(grid.columnCount, column + 1);
      column += columnSpan;
      return { box: cell, column: column - columnSpan, columnSpan, rowSpan };
    });
    grid.rows.push({ box, group, cells });
  }
}

function columnBoxesOf({ children }: Box): Box[][] {
  const repeat = (boxes: Box[]): Box[][] =>
    Array(Math.min(MAX_COLUMN_SPAN, spanOf(boxes[0].element?.attribs.span))).fill(boxes);
  return children.flatMap((child) => {
    if (child.kind !== 'column' && child.kind !== 'column-group') return [];
    return child.kind === 'column' || child.children.length === 0
      ? repeat([child])
      : child.children.flatMap((column) => repeat([column, child]));
  });
}

function buildGrid(table: Box): TableGrid {
  const { style } = table;
  const groups = table.children.filter(({ kind }) => kind === 'row-group');
  const head = groups.find((group) => group.style.display === 'table-header-group');
  const foot = groups.find((group) => group.style.display === 'table-footer-group');
  const collapses = style.borderCollapse === 'collapse';
  const columnBoxes = columnBoxesOf(table);
  const grid: TableGrid = {
    rows: [],
    headCount: 0,
    footCount: 0,
    columnCount: 0,
    columnBoxes,
    spacing: collapses ? [0, 0] : style.borderSpacing,
    columns: undefined,
  };
  if (head) addRows(grid, head);
  grid.headCount = grid.rows.length;
  for (const group of groups) if (group !== head && group !== foot) addRows(grid, group);
  const bodyEnd = grid.rows.length;
  if (foot) addRows(grid, foot);
  grid.footCount = grid.rows.length - bodyEnd;
  grid.columnCount = Math.max(grid.columnCount, columnBoxes.findLastIndex(([box]) => box.style.width !== 'auto') + 1);
  for (const { cells } of grid.rows)
    for (const cell of cells) cell.columnSpan = Math.min(cell.columnSpan, grid.columnCount - cell.column);
  if (collapses) collapseBorders(table, grid);
  return grid;
}

export function gridOf(table: Box): TableGrid {
  table.grid ??= buildGrid(table);
  return table.grid;
}
