// printpdf's shapes, colours, dashes and shadings as op JSON has them.
import { at } from '../base/error.js';
import { rectOf } from '../base/geometry.js';
import { EVERYWHERE } from '../ops/graphics/form.js';
import { point } from '../ops/schema/geometry.js';
import { isObject, validate } from '../ops/schema/schema.js';
import { type Loose, listOf, objectOf } from './loose.js';

const DASH_KEYS = ['dash1', 'gap1', 'dash2', 'gap2', 'dash3', 'gap3'];

/** A cubic curve is two flagged points and its end. Any other flag gives a straight line. */
function pathData(linePoints: unknown): string {
  const points = listOf(linePoints, 'points').map((entry, i) =>
    at(`points[${i}]`, () => {
      const { p, bezier } = objectOf(entry);
      const { x, y } = at('p', () => validate(point, p));
      return { text: `${x} ${y}`, bezier };
    }),
  );
  const parts: string[] = [];
  for (let i = 0; i < points.length; i++) {
    const isCurve = i > 0 && points[i].bezier && points[i + 1]?.bezier && points[i + 2];
    if (isCurve) parts.push(`C${points[i].text} ${points[++i].text} ${points[++i].text}`);
    else parts.push(`${i === 0 ? 'M' : 'L'}${points[i].text}`);
  }
  return parts.join(' ');
}

function painting({ mode, windingOrder }: Loose): Loose {
  return {
    fill: mode === 'fill' || mode === 'fill-stroke' || undefined,
    stroke: mode === 'stroke' || mode === 'fill-stroke' || undefined,
    clip: !mode || mode === 'clip' || undefined,
    fillRule: windingOrder === 'even-odd' ? windingOrder : undefined,
  };
}

export function lineOps(line: Loose): Loose[] {
  if (!('isClosed' in line)) return [{ type: 'draw-line', data: { line } }];
  const d = pathData(line.points);
  return d ? [{ type: 'draw-path', data: { d: line.isClosed ? `${d} Z` : d, stroke: true } }] : [];
}

export function polygonOps(polygon: Loose): Loose[] {
  if (!('rings' in polygon)) return [{ type: 'draw-polygon', data: { polygon } }];
  const rings = listOf(polygon.rings, 'rings').map((ring, i) =>
    at(`rings[${i}]`, () => pathData(objectOf(ring).points)),
  );
  const d = rings.filter(Boolean).join(' ');
  return d ? [{ type: 'draw-path', data: { d: `${d} Z`, ...painting({ mode: 'fill', ...polygon }) } }] : [];
}

export function rectangleOps({ x, y, width, height, ...style }: Loose): Loose[] {
  if (!style.mode && !style.windingOrder) return [];
  return [{ type: 'draw-rect', data: { x, y, width, height, ...painting(style) } }];
}

export function dashOf(dash: unknown): unknown {
  if (!isObject(dash) || !('offset' in dash)) return dash;
  const lengths = DASH_KEYS.map((key) => dash[key] ?? null);
  return { array: dash.pattern ?? lengths.slice(0, [...lengths, null].indexOf(null)), phase: dash.offset };
}

/** Viewers clamp components. printpdf never uses a colour's profile. */
export function colorOf(color: unknown, profiles: Loose): unknown {
  if (!isObject(color) || !isObject(color.data)) return color;
  const parts = Object.entries(color.data)
    .filter(([key, value]) => key !== 'iccProfile' || Object.hasOwn(profiles, String(value)))
    .map(([key, value]) => [key, typeof value === 'number' ? Math.min(Math.max(value, 0), 1) : value]);
  return { type: color.type, data: Object.fromEntries(parts) };
}

/** A shading fills all that the clip leaves. */
export function shadingOp({ geometry, stops: given, extend }: Loose): Loose {
  const { Axial, Radial } = objectOf(geometry, 'geometry');
  const [a, b, c, d, e, f] = listOf(objectOf(Axial ?? Radial, 'geometry').coords, 'geometry.coords');
  const stops: Loose[] = listOf(given, 'stops').map((stop) => {
    const { offset, color } = objectOf(stop, 'stops');
    const [r, g, b] = listOf(color, 'stops');
    return { offset, color: colorOf({ type: 'rgb', data: { r, g, b } }, {}) };
  });
  const [before, after] = listOf(extend ?? [], 'extend');
  // Where only one end extends, the other is padded with a clear stop.
  if (after && !before) stops.unshift({ ...stops[0], offset: 0, opacity: 0 }, { ...stops[0], offset: 0 });
  if (before && !after) stops.push({ ...stops.at(-1), offset: 1 }, { ...stops.at(-1), offset: 1, opacity: 0 });
  const common = { stops, spread: before || after ? 'pad' : 'none' };
  const fill = Axial
    ? { type: 'linear-gradient', data: { x1: a, y1: b, x2: c, y2: d, ...common } }
    : { type: 'radial-gradient', data: { fx: a, fy: b, fr: c, cx: d, cy: e, r: f, ...common } };
  return { type: 'draw-rect', data: { ...rectOf(EVERYWHERE), fill } };
}
