import { at } from '../../base/error.js';
import type { Edit } from '../edit.js';
import type { Canvas } from '../placement.js';
import type { FieldInit } from '../schema/fields.js';
import { checkAction, createField } from './create.js';
import { FieldTree } from './tree.js';
import { dropXfa, refuseXfaOnly } from './xfa.js';

/** Valid fields for one page. */
export interface FieldBatch {
  canvas: Canvas;
  fields: readonly FieldInit[];
  /** The place of the list in the input. */
  path: string;
}

/** By their names in a page's /Tabs (ISO 32000 12.5.1). */
const TAB_ORDERS = { row: 'R', column: 'C', structure: 'S' } as const;

export type TabOrder = keyof typeof TAB_ORDERS;

export function setTabOrder(edit: Edit, { page }: Canvas, order: TabOrder | null | undefined): void {
  if (order) edit.assign(page.dict, { Tabs: TAB_ORDERS[order] });
}

export function addFields(edit: Edit, batches: readonly FieldBatch[]): void {
  const entries = batches.flatMap(({ canvas, fields, path }) =>
    fields.map((init, i) => ({ canvas, init, path: `${path}[${i}].data` })),
  );
  if (entries.length === 0) return;
  const tree = new FieldTree(edit.document);
  refuseXfaOnly(tree);
  dropXfa(edit, tree);
  for (const { canvas, init, path } of entries) at(path, () => createField(edit, tree, canvas, init));
  for (const { init, path } of entries) at(path, () => checkAction(tree, init));
}
