/** `[a b c d e f]`, as in ISO 32000 8.3.3. */
export type Matrix = readonly [number, number, number, number, number, number];

/** `[left bottom right top]`: a rectangle as PDF writes it (7.9.5). */
export type Box = readonly [number, number, number, number];

export interface Point {
  x: number;
  y: number;
}

/** A rectangle by its lower left corner and size, as op JSON writes it. */
export interface Rect extends Point {
  width: number;
  height: number;
}

export const IDENTITY: Matrix = [1, 0, 0, 1, 0, 0];

/** Gives `undefined` unless there are six numbers. */
export function asMatrix(numbers: readonly number[] | undefined): Matrix | undefined {
  return numbers?.length === 6 ? (numbers as Matrix) : undefined;
}

/** The transformation that applies `first`, then `second`. */
export function multiply(first: Matrix, second: Matrix): Matrix {
  // Destructuring takes several times as long, and this runs for every string on a page.
  return [
    first[0] * second[0] + first[1] * second[2],
    first[0] * second[1] + first[1] * second[3],
    first[2] * second[0] + first[3] * second[2],
    first[2] * second[1] + first[3] * second[3],
    first[4] * second[0] + first[5] * second[2] + second[4],
    first[4] * second[1] + first[5] * second[3] + second[5],
  ];
}

/** Gives `undefined` for a matrix that flattens the plane. */
export function invert([a, b, c, d, e, f]: Matrix): Matrix | undefined {
  const scale = 1 / (a * d - b * c);
  if (!Number.isFinite(scale)) return undefined;
  return [d * scale, -b * scale, -c * scale, a * scale, (c * f - d * e) * scale, (b * e - a * f) * scale];
}

export function isIdentity(matrix: Matrix): boolean {
  return matrix[0] === 1 && matrix[1] === 0 && matrix[2] === 0 && matrix[3] === 1 && matrix[4] === 0 && matrix[5] === 0;
}

export function translation(x: number, y: number): Matrix {
  return [1, 0, 0, 1, x, y];
}

export function scaling(x: number, y: number = x): Matrix {
  return [x, 0, 0, y, 0, 0];
}

/** Counter-clockwise, and exact at right angles. */
export function rotation(degrees: number): Matrix {
  const exact = degrees % 90 === 0 ? Math.round : Number;
  const cos = exact(Math.cos((degrees * Math.PI) / 180));
  const sin = exact(Math.sin((degrees * Math.PI) / 180));
  return [cos, sin, -sin, cos, 0, 0];
}

export function transformPoint([a, b, c, d, e, f]: Matrix, x: number, y: number): Point {
  return { x: a * x + c * y + e, y: b * x + d * y + f };
}

/** The smallest upright box around the transformed one. */
export function transformBox([a, b, c, d, e, f]: Matrix, [left, bottom, right, top]: Box): Box {
  return [
    Math.min(a * left, a * right) + Math.min(c * bottom, c * top) + e,
    Math.min(b * left, b * right) + Math.min(d * bottom, d * top) + f,
    Math.max(a * left, a * right) + Math.max(c * bottom, c * top) + e,
    Math.max(b * left, b * right) + Math.max(d * bottom, d * top) + f,
  ];
}

export function boxOf({ x, y, width, height }: Rect): Box {
  return transformBox(IDENTITY, [x, y, x + width, y + height]);
}

export function rectOf([left, bottom, right, top]: Box): Rect {
  return { x: left, y: bottom, width: right - left, height: top - bottom };
}
