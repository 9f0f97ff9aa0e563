import type { Element } from 'domhandler';
import { IDENTITY, invert } from '../base/geometry.js';
import { resolveLength } from '../css/length.js';
import type { Op } from '../ops/schema/ops.js';
import type { ShapeStyle } from '../ops/schema/short-ops.js';
import { outlineOf } from './geometry.js';
import { group } from './group.js';
import { diagonalOf } from './lengths.js';
import { drawMarkers } from './marker.js';
import type { Outline } from './outline.js';
import { resolvePaint } from './paint.js';
import type { Context, Drawing, PaintOwner } from './scene.js';
import type { Style } from './style.js';
import { Track } from './track.js';

/** A path of this many segments costs as much as one more element. */
const SEGMENTS_PER_EXPANSION = 32;

export function fillOf(owner: PaintOwner, context: Context): ShapeStyle | undefined {
  const { style } = owner;
  const clips = context.purpose === 'clip';
  const fillRule = style[clips ? 'clip-rule' : 'fill-rule'] === 'evenodd' ? 'even-odd' : undefined;
  if (clips) return { fill: 'black', fillRule };
  const fill = resolvePaint('fill', owner, context);
  const fillOpacity = (fill?.opacity ?? 0) * style['fill-opacity'];
  return fill && fillOpacity > 0 ? { fill: fill.paint, fillOpacity, fillRule } : undefined;
}

export function strokeOf(owner: PaintOwner, context: Context, dashScale = 1): ShapeStyle | undefined {
  const { style } = owner;
  const whole = diagonalOf(context.viewport);
  const strokeWidth = resolveLength(style['stroke-width'], whole);
  const stroke = strokeWidth > 0 && context.purpose !== 'clip' ? resolvePaint('stroke', owner, context) : undefined;
  const strokeOpacity = (stroke?.opacity ?? 0) * style['stroke-opacity'];
  if (!stroke || strokeOpacity === 0) return undefined;
  const array = style['stroke-dasharray']?.map((dash) => Math.max(0, resolveLength(dash, whole)) * dashScale) ?? [];
  return {
    stroke: stroke.paint,
    strokeOpacity,
    strokeWidth,
    lineCap: style['stroke-linecap'],
    lineJoin: style['stroke-linejoin'],
    miterLimit: style['stroke-miterlimit'],
    dash: { array, phase: array.length > 0 ? resolveLength(style['stroke-dashoffset'], whole) * dashScale : 0 },
  };
}

function strokeOps(element: Element, outline: Outline, owner: PaintOwner): Op[] {
  const { style, context } = owner;
  // A stroke that does not scale is drawn in the coordinates of the outermost viewport.
  const toUser = style['vector-effect'] === 'non-scaling-stroke' ? invert(context.ctm) : undefined;
  const authorLength = style['stroke-dasharray'] ? Number(element.attribs.pathLength) : 0;
  const dashScale = authorLength > 1e-9 ? new Track(outline).length / authorLength : 1;
  const stroke = strokeOf(owner, toUser ? { ...context, ctm: IDENTITY } : context, dashScale);
  if (!stroke) return [];
  const stub = stroke.lineCap === 'butt' ? 0 : (stroke.strokeWidth ?? 1) / 500;
  const d = (toUser ? outline.transformed(context.ctm) : outline).toData(stub);
  return group([{ type: 'draw-path', data: { d, ...stroke } }], { transform: toUser });
}

/** A fill followed by a stroke of the same path makes one op. */
function merged(ops: Op[]): Op[] {
  const [fill, stroke, ...rest] = ops;
  if (fill?.type !== 'draw-path' || stroke?.type !== 'draw-path') return ops;
  if (fill.data.stroke || stroke.data.fill || fill.data.d !== stroke.data.d || fill.data.opacity || stroke.data.opacity)
    return ops;
  return [{ type: 'draw-path', data: { ...fill.data, ...stroke.data } }, ...rest];
}

export function drawShape(element: Element, style: Style, context: Context): Drawing {
  const outline = outlineOf(element, style, context);
  const box = outline.bounds();
  context.scene.spend(Math.floor(outline.segments.length / SEGMENTS_PER_EXPANSION));
  if (style.visibility !== 'visible' || outline.segments.length === 0) return { ops: [], box };
  const owner: PaintOwner = { style, context, box: () => box };
  const ops = style['paint-order'].flatMap((part): Op[] => {
    if (part === 'markers') return context.purpose === 'clip' ? [] : drawMarkers(element, outline, owner);
    if (!box) return [];
    if (part === 'stroke') return strokeOps(element, outline, owner);
    // PDF readers show a fill without area as a hairline.
    const fill = outline.isFlat() ? undefined : fillOf(owner, context);
    return fill ? [{ type: 'draw-path', data: { d: outline.toData(), ...fill } }] : [];
  });
  const silhouette = context.purpose === 'clip' ? { outline, evenOdd: style['clip-rule'] === 'evenodd' } : undefined;
  return { ops: merged(ops), box, silhouette };
}
