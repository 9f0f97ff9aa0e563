import { IDENTITY, type Matrix, multiply, type Point, rotation, scaling, translation } from '../../base/geometry.js';
import {
  array,
  bare,
  choice,
  either,
  type Infer,
  named,
  number,
  object,
  optional,
  range,
  required,
  type Schema,
  tagged,
  tuple,
} from './schema.js';

export const length: Schema<number> = range(0);
export const fraction: Schema<number> = range(0, 1);
export const count: Schema<number> = range(0, undefined, true);

export const point = named('Point', object({ x: required(number), y: required(number) }));

export const rectFields = {
  x: required(number, 'The left edge, in points.'),
  y: required(number, 'The bottom edge, in points.'),
  width: required(number, 'In points.'),
  height: required(number, 'In points.'),
};

export const rect = named('Rect', object(rectFields));

function isPoint(value: Partial<Point> | null): boolean {
  if (!value || !Number.isFinite(value.x) || !Number.isFinite(value.y)) return false;
  let keys = 0;
  for (const _ in value) keys++;
  return keys === 2;
}

const pointList = array(point);

/** Charts have millions of points, so the general check only runs to explain a fault. */
export const points: Schema<readonly Point[]> = {
  ...pointList,
  check(list: Point[]) {
    for (let i = 0; i < list.length; i++) if (!isPoint(list[i])) return pointList.check?.(list);
  },
};

export const matrix: Schema<Matrix> = tuple(number, number, number, number, number, number);

export const transform = named(
  'Transform',
  either(
    matrix,
    tagged('transformation', {
      translate: required(tuple(number, number), '[x, y]'),
      rotate: required(number, 'Degrees counter-clockwise.'),
      'translate-rotate': required(tuple(number, number, number), '[x, y, degrees]: turns about the new origin.'),
      scale: required(tuple(number, number), '[x, y]'),
      raw: required(matrix, '[a, b, c, d, e, f]'),
      identity: bare('No change.'),
    }),
  ),
);

export type Transform = Infer<typeof transform>;

export function matrixOf(value: Transform | null | undefined): Matrix {
  if (!value) return IDENTITY;
  if (!('type' in value)) return value;
  switch (value.type) {
    case 'translate':
      return translation(...value.data);
    case 'rotate':
      return rotation(value.data);
    case 'translate-rotate':
      return multiply(rotation(value.data[2]), translation(value.data[0], value.data[1]));
    case 'scale':
      return scaling(...value.data);
    default:
      return value.type === 'raw' ? value.data : IDENTITY;
  }
}

/** By their numbers in PDF. */
export const LINE_CAPS = { butt: 0, round: 1, 'projecting-square': 2, square: 2 } as const;
export const LINE_JOINS = { miter: 0, round: 1, bevel: 2, limit: 2 } as const;

export const fillRule = choice('fill rule', ['non-zero', 'even-odd']);

export const dash = named(
  'Dash',
  either(
    array(length),
    object({
      array: optional(array(length), 'Lengths of dashes and gaps in turn. Empty gives a solid line.'),
      phase: optional(number, 'How far into the pattern the line starts.'),
    }),
  ),
);

export type Dash = Infer<typeof dash>;

/** The operands of `d` (ISO 32000 8.4.3.6), which may not be all zeros. */
export function dashOf(value: Dash): [readonly number[], number] {
  const { array: lengths, phase } = 'length' in value ? { array: value, phase: 0 } : value;
  if (!lengths?.some((part) => part > 0)) return [[], 0];
  const period = 2 * lengths.reduce((sum, part) => sum + part);
  return [lengths, phase && phase < 0 ? (phase % period) + period : (phase ?? 0)];
}
