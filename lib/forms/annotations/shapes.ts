// Ops for the annotations that are geometry alone, in the page's own coordinates.
import { type Box, type Point, rectOf } from '../../base/geometry.js';
import { PdfDict } from '../../object/dict.js';
import { resolve } from '../../object/value.js';
import type { Op } from '../../ops/schema/ops.js';
import type { Color } from '../../ops/schema/paint.js';
import type { ShapeStyle } from '../../ops/schema/short-ops.js';
import { colorOf } from '../color.js';
import { borderOf } from '../widgets/frame.js';

/** As parts of a marked line's height. */
const [RULE_THICKNESS, UNDERLINE_LEVEL, STRIKE_LEVEL, ZIGZAG_HEIGHT] = [1 / 16, 1 / 14, 3 / 7, 1 / 8];
const MAX_ZIGZAGS = 2000;

/** How far a line's ending reaches, in points. */
function endingSize(strokeWidth: number): number {
  return 4 + 3 * strokeWidth;
}

function pointsOf(numbers: readonly number[] | undefined = []): Point[] {
  return Array.from({ length: numbers.length >> 1 }, (_, i) => ({ x: numbers[2 * i], y: numbers[2 * i + 1] }));
}

function strokesOf(annotation: PdfDict): Point[][] {
  return (annotation.array('InkList') ?? []).map((stroke) => pointsOf(new PdfDict({ stroke }).numbers('stroke')));
}

/** The box that an annotation's points need, if it is made of points. Producers often get its /Rect wrong. */
export function boundsOf(annotation: PdfDict): Box | undefined {
  const corners = annotation.numbers('QuadPoints');
  const points = [
    ...pointsOf(corners ?? annotation.numbers('L') ?? annotation.numbers('Vertices')),
    ...strokesOf(annotation).flat(),
  ];
  if (points.length === 0) return undefined;
  const { width } = borderOf(annotation);
  const margin = corners ? 0.5 : 1 + width + (annotation.has('LE') ? endingSize(width) : 0);
  let [left, bottom, right, top] = [points[0].x, points[0].y, points[0].x, points[0].y];
  for (const { x, y } of points)
    [left, bottom, right, top] = [Math.min(left, x), Math.min(bottom, y), Math.max(right, x), Math.max(top, y)];
  return [left - margin, bottom - margin, right + margin, top + margin];
}

function pathThrough(points: readonly Point[], closed = false): string {
  // A lone point is a dot.
  const all = points.length === 1 ? [points[0], points[0]] : points;
  return all.length === 0 ? '' : `M${all.map(({ x, y }) => `${x} ${y}`).join(' ')}${closed ? 'Z' : ''}`;
}

function between(a: Point, b: Point, share: number): Point {
  return { x: a.x + (b.x - a.x) * share, y: a.y + (b.y - a.y) * share };
}

function distance(a: Point, b: Point): number {
  return Math.hypot(b.x - a.x, b.y - a.y);
}

/** Acrobat gives the top edge and then the bottom edge. The specification goes round from the lower left. */
function inAcrobatOrder([a, b, c, d]: readonly Point[]): Point[] {
  const goesRound = (b.x - a.x) * (d.x - c.x) + (b.y - a.y) * (d.y - c.y) < 0;
  return goesRound ? [d, c, a, b] : [a, b, c, d];
}

function quadOp(subtype: string, [topStart, topEnd, start, end]: readonly Point[], color: Color): Op {
  if (subtype === 'Highlight')
    return { type: 'draw-path', data: { d: pathThrough([topStart, topEnd, end, start], true), fill: color } };
  const height = distance(start, topStart);
  const at = (along: number, up: number): Point =>
    between(between(start, end, along), between(topStart, topEnd, along), up);
  const level = subtype === 'StrikeOut' ? STRIKE_LEVEL : UNDERLINE_LEVEL;
  const steps =
    subtype === 'Squiggly' ? Math.min(MAX_ZIGZAGS, Math.ceil(distance(start, end) / (height * ZIGZAG_HEIGHT)) || 1) : 1;
  const points = Array.from({ length: steps + 1 }, (_, i) =>
    at(i / steps, level + (steps > 1 ? (i % 2) * ZIGZAG_HEIGHT : 0)),
  );
  return { type: 'draw-path', data: { d: pathThrough(points), stroke: color, strokeWidth: height * RULE_THICKNESS } };
}

/** Text markup (ISO 32000 12.5.6.10). */
export function markupOps(annotation: PdfDict, [left, bottom, right, top]: Box): Op[] {
  const subtype = annotation.name('Subtype') as string;
  const corners = pointsOf(annotation.numbers('QuadPoints') ?? [left, top, right, top, left, bottom, right, bottom]);
  const color = colorOf(annotation.numbers('C')) ?? (subtype === 'Highlight' ? 'yellow' : 'black');
  return Array.from({ length: corners.length >> 2 }, (_, i) =>
    quadOp(subtype, inAcrobatOrder(corners.slice(4 * i, 4 * i + 4)), color),
  );
}

function styleOf(annotation: PdfDict): ShapeStyle & { strokeWidth: number } {
  const { width, dash } = borderOf(annotation);
  const stroke = width > 0 && (colorOf(annotation.numbers('C') ?? [0]) ?? false);
  return { stroke, strokeWidth: width, dash, fill: colorOf(annotation.numbers('IC')) ?? false };
}

/** A square or a circle (12.5.6.8), whose border lies inside its rectangle. */
export function boxOps(annotation: PdfDict, [left, bottom, right, top]: Box): Op[] {
  const style = styleOf(annotation);
  const [a = 0, b = 0, c = 0, d = 0] = annotation.numbers('RD') ?? [];
  const half = style.strokeWidth / 2;
  const rect = rectOf([left + a + half, bottom + d + half, right - c - half, top - b - half]);
  if (annotation.name('Subtype') === 'Square') return [{ type: 'draw-rect', data: { ...rect, ...style } }];
  const [rx, ry] = [rect.width / 2, rect.height / 2];
  return [
    { type: 'draw-ellipse', data: { x: rect.x + rx, y: rect.y + ry, rx: Math.abs(rx), ry: Math.abs(ry), ...style } },
  ];
}

/** The ending at `tip` of a line that comes from `from` (table 179). */
function endingOps(name: unknown, tip: Point, from: Point, style: ShapeStyle & { strokeWidth: number }): Op[] {
  const length = distance(from, tip);
  const size = endingSize(style.strokeWidth);
  const half = size / 2;
  const arrow = `M${-size} ${half} 0 0 ${-size} ${-half}`;
  const outlines = new Map<unknown, string>([
    ['OpenArrow', arrow],
    ['ClosedArrow', `${arrow}Z`],
    ['Circle', `M${half} 0A${half} ${half} 0 0 1 ${-half} 0 ${half} ${half} 0 0 1 ${half} 0Z`],
    ['Square', `M${-half} ${-half}H${half}V${half}H${-half}Z`],
    ['Diamond', `M${half} 0 0 ${half} ${-half} 0 0 ${-half}Z`],
    ['Butt', `M0 ${-half}V${half}`],
  ]);
  const d = outlines.get(name);
  if (!d || !length) return [];
  const [cos, sin] = [(tip.x - from.x) / length, (tip.y - from.y) / length];
  const path: Op = { type: 'draw-path', data: { ...style, d, dash: undefined, fill: d.endsWith('Z') && style.fill } };
  return [{ type: 'draw-group', data: { transform: [cos, sin, -sin, cos, tip.x, tip.y], ops: [path] } }];
}

/** A line, a polygon or a polyline (12.5.6.7, 12.5.6.9). */
export function lineOps(annotation: PdfDict): Op[] {
  const style = { ...styleOf(annotation), lineJoin: 'round' as const };
  const points = pointsOf(annotation.numbers('L') ?? annotation.numbers('Vertices'));
  const closed = annotation.name('Subtype') === 'Polygon';
  if (points.length < 2) return [];
  const [first, last] = closed ? [] : (annotation.array('LE')?.map(resolve) ?? []);
  return [
    { type: 'draw-path', data: { ...style, d: pathThrough(points, closed), fill: closed && style.fill } },
    ...endingOps(first, points[0], points[1], style),
    ...endingOps(last, points[points.length - 1], points[points.length - 2], style),
  ];
}

/** Ink (12.5.6.13). */
export function inkOps(annotation: PdfDict): Op[] {
  const d = strokesOf(annotation)
    .map((points) => pathThrough(points))
    .join('');
  return d
    ? [{ type: 'draw-path', data: { ...styleOf(annotation), d, fill: false, lineCap: 'round', lineJoin: 'round' } }]
    : [];
}
