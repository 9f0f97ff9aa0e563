// Collapsing borders (CSS 2.2, 17.6.2). Each cell gets the winner on each of its sides, and half its width.
import type { Box } from '../../boxes/box.js';
import { type Border, NO_BORDER, NO_BORDERS, type Sides } from '../../style/style.js';
import { type Edges, makeEdges, mapSides, paddingOf, ZEROS } from '../edges.js';
import type { Cell, TableGrid } from './grid.js';

const STYLES: Border['style'][] = ['none', 'inset', 'groove', 'outset', 'ridge', 'dotted', 'dashed', 'solid', 'double'];
const [TOP, RIGHT, BOTTOM, LEFT] = [0, 1, 2, 3];

export function strengthOf({ width, style }: Border): number {
  return style === 'hidden' ? Infinity : width * STYLES.length + STYLES.indexOf(style);
}

/** Of equal borders, the first wins. */
function winner(first: Border, box: Box | undefined | false, side: number): Border {
  const second = box ? box.style.borders[side] : NO_BORDER;
  return second !== NO_BORDER && strengthOf(second) > strengthOf(first) ? second : first;
}

export function collapseBorders(table: Box, { rows, columnCount, columnBoxes }: TableGrid): void {
  const hasBorder = (box: Box): boolean =>
    box.style.borders !== NO_BORDERS || (box.kind !== 'cell' && box.kind !== 'caption' && box.children.some(hasBorder));
  table.edges = makeEdges(ZEROS, ZEROS);
  if (!hasBorder(table)) return;
  const slots: Cell[][] = rows.map(() => []);
  for (const [y, { cells }] of rows.entries()) {
    for (const cell of cells) {
      for (let i = y; i < y + cell.rowSpan; i++)
        for (let j = cell.column; j < cell.column + cell.columnSpan; j++) slots[i][j] = cell;
    }
  }

  /** The border on the line above row `y`, between two cells. */
  const across = (y: number, x: number, above: Cell | undefined, below: Cell | undefined): Border => {
    const [upper, lower] = [rows[y - 1], rows[y]];
    let border = winner(winner(NO_BORDER, above?.box, BOTTOM), below?.box, TOP);
    border = winner(winner(border, upper?.box, BOTTOM), lower?.box, TOP);
    if (upper?.group !== lower?.group) border = winner(winner(border, upper?.group, BOTTOM), lower?.group, TOP);
    if (!upper || !lower)
      for (const box of [...(columnBoxes[x] ?? []), table]) border = winner(border, box, upper ? BOTTOM : TOP);
    return border;
  };

  /** The border on the line before column `x`. */
  const down = (y: number, x: number, before: Cell | undefined, after: Cell | undefined): Border => {
    let border = winner(winner(NO_BORDER, before?.box, end), after?.box, start);
    const [left, right] = [columnBoxes[x - 1], columnBoxes[x]];
    border = winner(winner(border, left?.[0], end), right?.[0], start);
    if (left?.[1] !== right?.[1]) border = winner(winner(border, left?.[1], end), right?.[1], start);
    if (x === 0 || x === columnCount)
      for (const box of [rows[y].box, rows[y].group, table]) border = winner(border, box, x ? end : start);
    return border;
  };

  const rtl = table.style.direction === 'rtl';
  const [start, end] = rtl ? [RIGHT, LEFT] : [LEFT, RIGHT];
  const outer = [0, 0, 0, 0];
  /** The edges that were last made for each style, which the next cell mostly shares. */
  const recent = new Map<Box['style'], Edges>();
  for (const [y, { cells }] of rows.entries()) {
    for (const cell of cells) {
      const { box, column: x } = cell;
      const [bottom, right] = [y + cell.rowSpan, x + cell.columnSpan];
      // A neighbour that shares only part of a side draws its own border there.
      const along = (row: number): Cell | undefined =>
        slots[row]?.[x] === slots[row]?.[right - 1] ? slots[row]?.[x] : undefined;
      const beside = (column: number): Cell | undefined =>
        slots[y][column] === slots[bottom - 1][column] ? slots[y][column] : undefined;
      const [first, last] = [down(y, x, beside(x - 1), cell), down(y, right, cell, beside(right))];
      const borders: Sides<Border> = [
        across(y, x, along(y - 1), cell),
        rtl ? first : last,
        across(bottom, x, cell, along(bottom)),
        rtl ? last : first,
      ];
      let edges = recent.get(box.style);
      if (!edges?.collapsed?.every((border, side) => border === borders[side])) {
        edges = makeEdges(
          ZEROS,
          mapSides(borders, ({ width }) => width / 2),
          paddingOf(box.style, 0),
          borders,
        );
        recent.set(box.style, edges);
      }
      box.edges = edges;
      const touches = [
        y === 0,
        rtl ? x === 0 : right === columnCount,
        bottom === rows.length,
        rtl ? right === columnCount : x === 0,
      ];
      for (let side = 0; side < 4; side++) if (touches[side]) outer[side] = Math.max(outer[side], edges.border[side]);
    }
  }
  table.edges = makeEdges(ZEROS, [outer[0], outer[1], outer[2], outer[3]]);
}
