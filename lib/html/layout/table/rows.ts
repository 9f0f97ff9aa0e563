// The heights of rows, and the places of their cells (CSS 2.2, 17.5.3).
import type { Box } from '../../boxes/box.js';
import { sum } from '../alignment.js';
import { type Container, Fragment, wholeSpace } from '../fragment.js';
import { lower } from '../frame.js';
import { layoutBox, layoutWhole } from '../layout.js';
import { definite } from '../sizes.js';
import { columnWidthsIn } from './columns.js';
import { type Cell, gridOf, type TableGrid } from './grid.js';

function isOnBaseline({ style: { verticalAlign } }: Box): boolean {
  return verticalAlign !== 'top' && verticalAlign !== 'middle' && verticalAlign !== 'bottom';
}

/** Whether a child's height is a share of the cell's, which is known only once the row's is. */
function hasRelativeChild({ children, hasLines }: Box): boolean {
  return !hasLines && children.some(({ style, level }) => level === 'block' && typeof style.height === 'function');
}

/** Lays out the rows of a table at one width. Rows span the columns, and cells lie within the row they start in. */
export class RowLayout {
  readonly grid: TableGrid;
  /** The width of each row. */
  readonly width: number;
  /** What the table's own height adds to each row of the body. */
  extra = 0;
  readonly #starts: number[] = [0];
  readonly #rtl: boolean;
  readonly #container: Container;

  constructor(table: Box, width: number) {
    this.grid = gridOf(table);
    const [spacing] = this.grid.spacing;
    for (const [i, column] of columnWidthsIn(table, width).entries())
      this.#starts.push(this.#starts[i] + column + spacing);
    this.width = Math.max(0, this.#starts[this.#starts.length - 1] - spacing);
    this.#container = { containerWidth: this.width, containerHeight: undefined };
    this.#rtl = table.style.direction === 'rtl';
  }

  /** Where the rows end that cells tie to row `start`. */
  bandEnd(start: number): number {
    let end = start + 1;
    for (let y = start; y < end; y++)
      for (const { rowSpan } of this.grid.rows[y].cells) end = Math.max(end, y + rowSpan);
    return end;
  }

  /** The rows from `start` up to `end`, the first at 0. */
  layout(start: number, end: number): Fragment[] {
    const { rows, spacing } = this.grid;
    const fragments = [this.#layoutRow(start)];
    for (let y = start + 1; y < end; y++) fragments.push(this.#layoutRow(y));
    if (fragments.length > 1) this.#fitSpanning(fragments, start);
    for (let y = 1; y < fragments.length; y++)
      fragments[y].y = fragments[y - 1].y + fragments[y - 1].height + spacing[1];
    for (let y = 0; y < fragments.length; y++) {
      const row = fragments[y];
      const { cells } = rows[start + y];
      for (let i = 0; i < cells.length; i++) {
        const last = fragments[y + cells[i].rowSpan - 1];
        row.children[i] = this.#stretch(row.children[i], last.y + last.height - row.y);
      }
      row.baseline ??= row.children[0]?.baseline;
    }
    return fragments;
  }

  /** A row that is as tall as the cells which lie in it alone. */
  #layoutRow(y: number): Fragment {
    const { rows, headCount, footCount } = this.grid;
    const { box, cells } = rows[y];
    const { height } = box.style;
    const row = new Fragment(
      'box',
      box,
      this.width,
      typeof height === 'number' ? height : 0,
      cells.map(this.#layoutCell, this),
    );
    for (const cell of row.children) {
      if (isOnBaseline(cell.box) && cell.baseline !== undefined)
        row.baseline = Math.max(row.baseline ?? 0, cell.baseline);
    }
    for (let i = 0; i < cells.length; i++) {
      const cell = row.children[i];
      const drop = isOnBaseline(cell.box) && cell.baseline !== undefined ? (row.baseline as number) - cell.baseline : 0;
      if (drop > 0) lower(cell, drop);
      cell.height += drop;
      if (cells[i].rowSpan === 1) row.height = Math.max(row.height, this.#heightOf(cell));
    }
    if (y >= headCount && y < rows.length - footCount) row.height += this.extra;
    return row;
  }

  /** Heightens rows for the cells that span them, the shortest spans first. */
  #fitSpanning(fragments: Fragment[], start: number): void {
    const { rows, spacing } = this.grid;
    const spanning = fragments.flatMap(({ children }, y) =>
      rows[start + y].cells.flatMap(({ rowSpan }, i) => (rowSpan > 1 ? { cell: children[i], y, rowSpan } : [])),
    );
    for (const { cell, y, rowSpan } of spanning.sort((a, b) => a.rowSpan - b.rowSpan)) {
      const spanned = fragments.slice(y, y + rowSpan);
      const total = sum(spanned.map(({ height }) => height));
      const lack = this.#heightOf(cell) - total - spacing[1] * (rowSpan - 1);
      if (lack > 0) for (const row of spanned) row.height += total > 0 ? (lack * row.height) / total : lack / rowSpan;
    }
  }

  #layoutCell({ box, column, columnSpan }: Cell): Fragment {
    const left = this.#starts[column];
    const width = Math.max(0, this.#starts[column + columnSpan] - left - this.grid.spacing[0]);
    // Such a cell is laid out twice, which must not multiply in nested tables.
    const fragment = hasRelativeChild(box)
      ? layoutWhole(box, this.#container, width)
      : (layoutBox(box, wholeSpace(this.#container, width)) as Fragment);
    if (box.layouts) fragment.children = fragment.children.map((child) => child.copy());
    return fragment.at(this.#rtl ? this.width - left - width : left, 0);
  }

  #heightOf({ box, height, edges }: Fragment): number {
    return Math.max(height, definite(box, box.style.height, undefined, edges.down) ?? 0);
  }

  #stretch(cell: Fragment, height: number): Fragment {
    const { box, width } = cell;
    const spare = height - cell.height;
    if (spare > 0 && hasRelativeChild(box)) return layoutWhole(box, this.#container, width, height).at(cell.x, 0);
    if (spare > 0 && !isOnBaseline(box) && box.style.verticalAlign !== 'top')
      lower(cell, box.style.verticalAlign === 'middle' ? spare / 2 : spare);
    cell.height = height;
    return cell;
  }
}
