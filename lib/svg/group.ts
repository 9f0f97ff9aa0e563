import { invert, isIdentity, type Matrix } from '../base/geometry.js';
import type { Op, OpData } from '../ops/schema/ops.js';
import { MAX_NUMBER } from './attributes.js';

type Effects = Omit<OpData<'draw-group'>, 'ops'>;

/** Whether what a matrix maps keeps an area, and stays within the numbers of a PDF. */
export function isDrawable(matrix: Matrix): boolean {
  return matrix.every((entry) => Math.abs(entry) < MAX_NUMBER) && invert(matrix) !== undefined;
}

/** A shape that is only filled or only stroked needs no transparency group to be faded. */
function faded(ops: Op[], opacity: number): Op[] | undefined {
  const [op] = ops;
  if (ops.length > 1 || op.type !== 'draw-path' || (op.data.fill && op.data.stroke)) return undefined;
  return [{ type: 'draw-path', data: { ...op.data, opacity: opacity * (op.data.opacity ?? 1) } }];
}

/** Wraps ops in a `draw-group`, unless it would change nothing. */
export function group(ops: Op[], effects: Effects): Op[] {
  if (ops.length === 0) return ops;
  const { transform, clip, opacity, blendMode, mask, isolated } = effects;
  const simplified = typeof opacity === 'number' && opacity < 1 && faded(ops, opacity);
  if (simplified) return group(simplified, { ...effects, opacity: undefined });
  const moves = transform && ('type' in transform || !isIdentity(transform));
  const needed = moves || clip || (opacity ?? 1) < 1 || blendMode || mask || isolated;
  return needed ? [{ type: 'draw-group', data: { ...effects, ops } }] : ops;
}
