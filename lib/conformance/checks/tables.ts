import { PdfString } from '../../object/string.js';
import { isArray, resolve } from '../../object/value.js';
import { type Rule, rule } from '../rule.js';
import type { StructureElement, StructureView } from '../structure-view.js';

/** Bounds the grid that spans can ask for. HTML has the same limit. */
const MAX_COLUMNS = 1000;

function rowsOf(table: StructureElement): StructureElement[][] {
  const rows = table.kids.flatMap((kid) => (/^T(Head|Body|Foot)$/.test(kid.type ?? '') ? kid.kids : kid));
  return rows
    .filter(({ type }) => type === 'TR')
    .map(({ kids }) => kids.filter(({ type }) => type === 'TH' || type === 'TD'));
}

function gridFault(rows: StructureElement[][], structure: StructureView): string | false {
  const span = (cell: StructureElement, key: string): number => Number(structure.attribute(cell, 'Table', key)) || 1;
  /** By column: the first row that no cell covers yet. */
  const free: number[] = [];
  let width: number | undefined;
  for (const [row, cells] of rows.entries()) {
    let column = 0;
    for (const cell of cells) {
      while (free[column] > row) column++;
      for (let left = Math.min(span(cell, 'ColSpan'), MAX_COLUMNS); left > 0; left--) {
        if (free[column] > row) return `cells overlap in row ${row + 1}`;
        free[column++] = row + span(cell, 'RowSpan');
      }
    }
    const covered = free.filter((next) => next > row).length;
    width ??= covered;
    if (covered !== width || free.length > width)
      return `row ${row + 1} has ${covered} columns and the first has ${width}`;
  }
  return free.some((next) => next > rows.length) && 'a cell spans more rows than there are';
}

export const TABLE_RULES: Rule<StructureElement>[] = [
  rule('table-grid', { ua: '7.2' }, (table, { structure }) => {
    const fault = gridFault(rowsOf(table), structure);
    return fault && `in a table, ${fault}; add empty cells, or correct rowSpan and colSpan`;
  }),
  rule('table-headers', { ua: '7.5' }, (table, { structure }) => {
    const cells = rowsOf(table).flat();
    const headers = cells.filter(({ type }) => type === 'TH');
    if (headers.every((header) => structure.attribute(header, 'Table', 'Scope'))) return false;
    const ids = new Set(headers.map(({ dict }) => dict.text('ID')));
    const namesHeaders = (cell: StructureElement): boolean => {
      const names = structure.attribute(cell, 'Table', 'Headers');
      return (
        isArray(names) &&
        names.length > 0 &&
        names.map(resolve).every((id) => id instanceof PdfString && ids.has(id.text))
      );
    };
    // The corner cell has no headers.
    const isLost = cells.slice(1).some((cell) => cell.type === 'TD' && !namesHeaders(cell));
    return isLost && 'the cells of a table cannot be matched with their headers; give each TH a scope';
  }),
];
