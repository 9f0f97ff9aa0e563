import type { Element } from 'domhandler';
import { invert, multiply, type Point, rotation, scaling, transformPoint, translation } from '../base/geometry.js';
import { parseAngle, resolveLength } from '../css/length.js';
import { parseValues } from '../css/value.js';
import type { Op } from '../ops/schema/ops.js';
import { fitViewBox, parseViewBox } from './attributes.js';
import { group } from './group.js';
import { diagonalOf, Lengths, rectPath } from './lengths.js';
import { endOf, type Outline } from './outline.js';
import { lookUpResource, type PaintOwner } from './scene.js';
import { clipsOverflow } from './style.js';

/** A vertex of a path, with the directions in degrees in which the path arrives and leaves. */
interface Vertex extends Point {
  arriving?: number;
  leaving?: number;
}

/** The direction from the first point to the nearest in the list that differs from it. */
function direction([from, ...rest]: Point[], sign: number): number | undefined {
  const to = rest.find(({ x, y }) => x !== from.x || y !== from.y);
  return to && (Math.atan2(sign * (to.y - from.y), sign * (to.x - from.x)) * 180) / Math.PI;
}

/** SVG 2, 13.7.4 and 9.5.1. */
function verticesOf({ segments }: Outline): Vertex[] {
  const vertices: Vertex[] = [];
  let start: Vertex | undefined;
  segments.forEach((segment, i) => {
    const vertex: Vertex = { ...endOf(segment) };
    const [before, previous] = [segments[i - 1], vertices[vertices.length - 1]];
    if (segment.command === 'M') {
      // The move that the parser puts after a `Z` is no vertex of its own.
      const implied = before?.command === 'Z' && previous.x === vertex.x && previous.y === vertex.y;
      start = implied ? previous : vertex;
      if (!implied) vertices.push(vertex);
      return;
    }
    const points = [endOf(before), ...segment.points];
    if (!before.midArc) previous.leaving = direction(points, 1) ?? previous.arriving;
    vertex.arriving = direction(points.reverse(), -1) ?? previous.arriving;
    if (segment.command === 'Z' && start) {
      vertex.leaving = start.leaving;
      start.arriving ??= vertex.arriving;
    }
    if (!segment.midArc) vertices.push(vertex);
  });
  return vertices;
}

function bisector({ arriving, leaving }: Vertex): number {
  if (arriving === undefined || leaving === undefined) return arriving ?? leaving ?? 0;
  return (arriving + leaving) / 2 + (Math.abs(arriving - leaving) > 180 ? 180 : 0);
}

function drawMarker(url: string, vertex: Vertex, isStart: boolean, owner: PaintOwner): Op[] {
  const [marker, home] = lookUpResource(url, /^marker$/, owner.context);
  if (!marker || !home) return [];
  const { attribs } = marker;
  const style = home.source.styler.inPlace(marker);
  const lengths = new Lengths(attribs, style, home.viewport);
  const viewport = { x: 0, y: 0, width: lengths.get('markerWidth') ?? 3, height: lengths.get('markerHeight') ?? 3 };
  const toViewport = fitViewBox(parseViewBox(attribs.viewBox), viewport, attribs.preserveAspectRatio);
  const reference = transformPoint(toViewport, lengths.get('refX') ?? 0, lengths.get('refY') ?? 0);
  const angle = /^auto(-start-reverse)?$/.test(attribs.orient)
    ? bisector(vertex) + (isStart && attribs.orient !== 'auto' ? 180 : 0)
    : (parseAngle(parseValues(attribs.orient ?? '')[0], true) ?? 0);
  const scale =
    attribs.markerUnits === 'userSpaceOnUse'
      ? 1
      : resolveLength(owner.style['stroke-width'], diagonalOf(home.viewport));
  const steps = [
    translation(-reference.x, -reference.y),
    scaling(scale),
    rotation(angle),
    translation(vertex.x, vertex.y),
  ];
  const transform = steps.reduce(multiply);
  const ctm = [toViewport, transform, home.ctm].reduce(multiply);
  if (viewport.width <= 0 || viewport.height <= 0 || !invert(ctm)) return [];
  const content = home.scene.follow(marker, () => home.scene.drawChildren(marker, style, { ...home, ctm, owner }));
  const clip = clipsOverflow(style) ? rectPath(viewport) : undefined;
  return group(group(content?.ops ?? [], { transform: toViewport }), { transform, clip });
}

export function drawMarkers({ name }: Element, outline: Outline, owner: PaintOwner): Op[] {
  const { 'marker-start': first, 'marker-mid': middle, 'marker-end': last } = owner.style;
  if (!(first || middle || last) || !/^(path|line|polyline|polygon)$/.test(name)) return [];
  const vertices = verticesOf(outline);
  return [
    ...(first ? drawMarker(first, vertices[0], true, owner) : []),
    ...(middle ? vertices.slice(1, -1).flatMap((vertex) => drawMarker(middle, vertex, false, owner)) : []),
    ...(last ? drawMarker(last, vertices[vertices.length - 1], false, owner) : []),
  ];
}
