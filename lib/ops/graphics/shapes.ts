import { under } from '../../base/error.js';
import type { Point } from '../../base/geometry.js';
import type { Handlers, Painter } from '../painter.js';
import { dashOf, LINE_CAPS, LINE_JOINS } from '../schema/geometry.js';
import type { Paint } from '../schema/paint.js';
import type { ShapeStyle } from '../schema/short-ops.js';
import type { Target } from '../state.js';
import { boundsOf, type Outline, roundedRect, svgOutline } from './outline.js';
import { isColor, setPaint } from './paint.js';

const DEFAULT_MITER_LIMIT = 10;

/** ISO 32000 8.2 allows only text in a text object. Viewers draw the rest all the same. */
export function warnInsideText(painter: Painter): void {
  if (!painter.sections.isOpen('text')) return;
  painter.warn('inside-text-section', 'only text belongs in a text section; put end-text-section before this op');
}

function setStrokeStyle(painter: Painter, { strokeWidth, dash, lineCap, lineJoin, miterLimit }: ShapeStyle): void {
  const { tape } = painter;
  if (typeof strokeWidth === 'number') tape.op('w', strokeWidth);
  if (dash) painter.write(dashOf(dash), 'd');
  if (lineCap) tape.op('J', LINE_CAPS[lineCap]);
  if (lineJoin) tape.op('j', LINE_JOINS[lineJoin]);
  if (miterLimit) tape.op('M', Math.max(miterLimit, 1));
}

function applyPaint(painter: Painter, target: Target, paint: Paint | true, style: ShapeStyle, outline: Outline): void {
  const { state } = painter;
  const fill = target === 'fill';
  const opacity = (style.opacity ?? 1) * ((fill ? style.fillOpacity : style.strokeOpacity) ?? 1);
  if (!fill) setStrokeStyle(painter, style);
  if (paint === true) {
    painter.setColorAlpha(target, opacity * (fill ? state.fillColorAlpha : state.strokeColorAlpha));
    return;
  }
  const reach = fill ? 0 : (style.strokeWidth ?? state.lineWidth) * (style.miterLimit ?? DEFAULT_MITER_LIMIT);
  const box = isColor(paint) ? undefined : boundsOf(outline, 1 + reach);
  try {
    setPaint(painter, target, paint, opacity, box);
  } catch (error) {
    throw under(`data.${target}`, error);
  }
}

export function clipTo(painter: Painter, outline: Outline, fillRule: ShapeStyle['fillRule']): void {
  outline(painter.tape);
  painter.tape.op(fillRule === 'even-odd' ? 'W*' : 'W');
  painter.tape.op('n');
}

function drawShape(painter: Painter, style: ShapeStyle, outline: Outline): void {
  const { stroke, clip, fillRule } = style;
  const fill = style.fill ?? !(stroke || clip);
  const star = fillRule === 'even-odd' ? '*' : '';
  const paint = (fills: boolean, strokes: boolean): void =>
    painter.scoped(() => {
      if (fills && fill) applyPaint(painter, 'fill', fill, style, outline);
      if (strokes && stroke) applyPaint(painter, 'stroke', stroke, style, outline);
      outline(painter.tape);
      painter.tape.op(fills ? (strokes ? 'B' : 'f') + star : 'S');
    });
  warnInsideText(painter);
  // Readers disagree about `B` with transparency, so only plain colours are filled and stroked in one go.
  if (fill && stroke && isPlain(fill) && isPlain(stroke) && isOpaque(style)) paint(true, true);
  else {
    if (fill) paint(true, false);
    if (stroke) paint(false, true);
  }
  if (clip) clipTo(painter, outline, fillRule);
}

function isPlain(paint: Paint | true): boolean {
  return paint === true || (typeof paint === 'string' ? /^(#.{3}|#.{6}|\w+)$/.test(paint) : isColor(paint));
}

function isOpaque({ opacity, fillOpacity, strokeOpacity }: ShapeStyle): boolean {
  return (opacity ?? 1) * (fillOpacity ?? 1) * (strokeOpacity ?? 1) === 1;
}

function drawPoints(painter: Painter, points: readonly Point[], operator: string): void {
  if (points.length === 0) return;
  warnInsideText(painter);
  const { tape } = painter;
  tape.reserve(points.length * 3);
  tape.moveTo(points[0].x, points[0].y);
  for (let i = 1; i < points.length; i++) tape.lineTo(points[i].x, points[i].y);
  tape.op(operator);
}

export const SHAPE_HANDLERS = {
  'draw-line': (painter, { line }) => drawPoints(painter, line.points, line.close ? 's' : 'S'),
  'draw-polygon'(painter, { polygon: { points, fill, close, fillRule } }) {
    if (fill === false) drawPoints(painter, points, close === false ? 'S' : 's');
    else drawPoints(painter, points, fillRule === 'even-odd' ? 'f*' : 'f');
  },
  'draw-rect'(painter, data) {
    const radius = Math.min(data.radius ?? 0, Math.abs(data.width) / 2, Math.abs(data.height) / 2);
    drawShape(painter, data, roundedRect(data, radius, radius));
  },
  'draw-ellipse'(painter, data) {
    const { x, y, rx } = data;
    const ry = data.ry ?? rx;
    drawShape(painter, data, roundedRect({ x: x - rx, y: y - ry, width: rx * 2, height: ry * 2 }, rx, ry));
  },
  'draw-path': (painter, data) => drawShape(painter, data, svgOutline(data.d, 'data.d')),
} satisfies Partial<Handlers>;
