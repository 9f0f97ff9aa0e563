// Outlines of boxes. Layout's y points down and that of ops up, so every y changes its sign on the way.
import type { Rect } from '../../base/geometry.js';
import { resolveLength } from '../../css/length.js';
import type { Op } from '../../ops/schema/ops.js';
import type { Paint } from '../../ops/schema/paint.js';
import { PROPERTIES } from '../style/properties.js';
import type { Sides, Style } from '../style/style.js';
import type { Pair } from '../style/values.js';

/** A rectangle with y pointing down, and the radii of its corners clockwise from the top left, if any is round. */
export interface Shape extends Rect {
  radii?: Pair<number>[];
}

/** How far the control points of a quarter circle lie from the corner, as a share of the radius. */
const CONTROL = 0.4477;
const SQUARE = PROPERTIES.borderTopLeftRadius.initial;

/** Two decimals of a pixel are finer than any printer, and keep the file small. */
export function rounded(value: number): number {
  return Math.round(value * 100) / 100;
}

export function rectData({ x, y, width, height }: Rect): Rect {
  const [left, bottom] = [rounded(x), rounded(-y - height)];
  return { x: left, y: bottom, width: rounded(rounded(x + width) - left), height: rounded(rounded(-y) - bottom) };
}

export function points(...coordinates: number[]): string {
  return coordinates.map((value, i) => rounded(i % 2 ? -value : value)).join(' ');
}

export function pathOf({ x, y, width, height, radii }: Shape): string {
  const [right, bottom] = [x + width, y + height];
  if (!radii) return `M${points(x, y, right, y, right, bottom, x, bottom)}Z`;
  const [[ax, ay], [bx, by], [cx, cy], [dx, dy]] = radii;
  return (
    `M${points(x + ax, y, right - bx, y)}C${points(right - bx * CONTROL, y, right, y + by * CONTROL, right, y + by)}` +
    `L${points(right, bottom - cy)}C${points(right, bottom - cy * CONTROL, right - cx * CONTROL, bottom, right - cx, bottom)}` +
    `L${points(x + dx, bottom)}C${points(x + dx * CONTROL, bottom, x, bottom - dy * CONTROL, x, bottom - dy)}` +
    `L${points(x, y + ay)}C${points(x, y + ay * CONTROL, x + ax * CONTROL, y, x + ax, y)}Z`
  );
}

export function fill(shape: Shape, paint: Paint): Op {
  if (shape.radii) return { type: 'draw-path', data: { d: pathOf(shape), fill: paint } };
  const { x, y, width, height } = rectData(shape);
  return { type: 'draw-rect', data: { x, y, width, height, fill: paint } };
}

/** Fills what lies between two shapes. */
export function fillRing(outer: Shape, inner: Shape, paint: Paint): Op {
  return { type: 'draw-path', data: { d: pathOf(outer) + pathOf(inner), fill: paint, fillRule: 'even-odd' } };
}

/** Moves each side inwards, or outwards by a negative amount. */
export function inset(shape: Shape, by: Sides<number> | number, times = 1): Shape {
  const [top, right, bottom, left] = (typeof by === 'number' ? [by, by, by, by] : by).map((side) => side * times);
  const corners = [
    [left, top],
    [right, top],
    [right, bottom],
    [left, bottom],
  ];
  return {
    x: shape.x + left,
    y: shape.y + top,
    width: Math.max(0, shape.width - left - right),
    height: Math.max(0, shape.height - top - bottom),
    radii: shape.radii?.map(([rx, ry], i) =>
      rx > 0 ? [Math.max(0, rx - corners[i][0]), Math.max(0, ry - corners[i][1])] : [0, 0],
    ),
  };
}

/** The border box with its corners (CSS Backgrounds 3, 4). Corners beside a side that is cut off stay square. */
export function borderShape(rect: Rect, style: Style, hasSide: Sides<boolean>): Shape {
  const corners = [
    style.borderTopLeftRadius,
    style.borderTopRightRadius,
    style.borderBottomRightRadius,
    style.borderBottomLeftRadius,
  ];
  if (corners.every((corner) => corner === SQUARE)) return rect;
  const { width, height } = rect;
  const radii = corners.map(([rx, ry], i) =>
    hasSide[i] && hasSide[(i + 3) % 4] ? [resolveLength(rx, width), resolveLength(ry, height)] : [0, 0],
  );
  if (!radii.some(([rx, ry]) => rx > 0 && ry > 0) || width <= 0 || height <= 0) return rect;
  const [a, b, c, d] = radii;
  const scale = Math.min(
    1,
    width / (a[0] + b[0]),
    width / (d[0] + c[0]),
    height / (a[1] + d[1]),
    height / (b[1] + c[1]),
  );
  return { ...rect, radii: radii.map(([rx, ry]) => [rx * scale, ry * scale]) };
}
