// Collapsing borders (CSS 2.2, 17.6.2). Each cell gets the winner on each of its sides, and half its width.
import type { Box } from '../../boxes/box.js';
import { type Border, NO_BORDER, NO_BORDERS, type Sides, type Style } from '../../style/style.js';
import { type Edges, makeEdges, mapSides, paddingOf, ZEROS } from '../edges.js';
import type { Cell, TableGrid } from './grid.js';

const STYLES: Border['style'][] = ['none', 'inset', 'groove', 'outset', 'ridge', 'dotted', 'dashed', 'solid', 'double'];
const [TOP, RIGHT, BOTTOM, LEFT] = [0, 1, 2, 3];
const MAX_KNOWN_EDGES = 8;

export function strengthOf({ width, style }: Border): number {
  return style === 'hidden' ? Infinity : width * STYLES.length + STYLES.indexOf(style);
}

/** Of equal borders, the first wins. */
function winner(first: Border, box: Box | undefined | false, side: number): Border {
  const second = box ? box.style.borders[side] : NO_BORDER;
  if (second === NO_BORDER || second === first) return first;
  return first === NO_BORDER || strengthOf(second) > strengthOf(first) ? second : first;
}

function hasBorder({ style, kind, children }: Box): boolean {
  return style.borders !== NO_BORDERS || (kind !== 'cell' && kind !== 'caption' && children.some(hasBorder));
}

/** `known` has the edges that were last made for cells of this style, which the next one mostly shares. */
function edgesWith(borders: Sides<Border>, style: Style, known: Edges[]): Edges {
  for (const edges of known) {
    const won = edges.collapsed as Sides<Border>;
    if (
      won[TOP] === borders[TOP] &&
      won[RIGHT] === borders[RIGHT] &&
      won[BOTTOM] === borders[BOTTOM] &&
      won[LEFT] === borders[LEFT]
    )
      return edges;
  }
  const edges = makeEdges(
    ZEROS,
    mapSides(borders, ({ width }) => width / 2),
    paddingOf(style, 0),
    borders,
  );
  if (known.unshift(edges) > MAX_KNOWN_EDGES) known.pop();
  return edges;
}

export function collapseBorders(table: Box, { rows, columnCount, columnBoxes }: TableGrid): void {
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
    const upper = y > 0 ? rows[y - 1] : undefined;
    const lower = rows.at(y);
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
    const left = x > 0 ? columnBoxes.at(x - 1) : undefined;
    const right = columnBoxes.at(x);
    border = winner(winner(border, left?.[0], end), right?.[0], start);
    if (left?.[1] !== right?.[1]) border = winner(winner(border, left?.[1], end), right?.[1], start);
    if (x === 0 || x === columnCount)
      for (const box of [rows[y].box, rows[y].group, table]) border = winner(border, box, x ? end : start);
    return border;
  };

  const rtl = table.style.direction === 'rtl';
  const [start, end] = rtl ? [RIGHT, LEFT] : [LEFT, RIGHT];
  const outer = [0, 0, 0, 0];
  // A neighbour that shares only part of a side draws its own border there.
  const along = (y: number, from: number, to: number): Cell | undefined =>
    y >= 0 && y < rows.length && slots[y][from] === slots[y][to - 1] ? slots[y][from] : undefined;
  const beside = (x: number, from: number, to: number): Cell | undefined =>
    x >= 0 && slots[from][x] === slots[to - 1][x] ? slots[from][x] : undefined;
  const knownEdges = new Map<Style, Edges[]>();
  for (const [y, { cells }] of rows.entries()) {
    for (const cell of cells) {
      const { box, column: x } = cell;
      const bottom = y + cell.rowSpan;
      const right = x + cell.columnSpan;
      const first = down(y, x, beside(x - 1, y, bottom), cell);
      const last = down(y, right, cell, beside(right, y, bottom));
      const borders: Sides<Border> = [
        across(y, x, along(y - 1, x, right), cell),
        rtl ? first : last,
        across(bottom, x, cell, along(bottom, x, right)),
        rtl ? last : first,
      ];
      if (!knownEdges.has(box.style)) knownEdges.set(box.style, []);
      box.edges = edgesWith(borders, box.style, knownEdges.get(box.style) as Edges[]);
      const widths = box.edges.border;
      if (y === 0) outer[TOP] = Math.max(outer[TOP], widths[TOP]);
      if (bottom === rows.length) outer[BOTTOM] = Math.max(outer[BOTTOM], widths[BOTTOM]);
      if (x === 0) outer[start] = Math.max(outer[start], widths[start]);
      if (right === columnCount) outer[end] = Math.max(outer[end], widths[end]);
    }
  }
  table.edges = makeEdges(ZEROS, [outer[0], outer[1], outer[2], outer[3]]);
}
