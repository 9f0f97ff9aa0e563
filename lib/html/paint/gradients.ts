// CSS Images 3, 3.
import type { Rect } from '../../base/geometry.js';
import type { Rgba } from '../../css/color.js';
import { resolveLength } from '../../css/length.js';
import type { Op } from '../../ops/schema/ops.js';
import type { Paint } from '../../ops/schema/paint.js';
import type { ColorStop, ConicGradient, Gradient, LinearGradient, RadialGradient } from '../style/images.js';
import { paintOf } from './color.js';

interface Ramp {
  /** Where the first and the last stop lie along the gradient line. */
  from: number;
  to: number;
  stops: { offset: number; color: string; opacity: number }[];
}

/** 3.4.3. */
function placesOf(stops: ColorStop[], length: number): number[] {
  let highest = -Infinity;
  const places = stops.map(({ at }, i) => {
    const place = at === undefined ? (i === 0 ? 0 : i === stops.length - 1 ? length : NaN) : resolveLength(at, length);
    if (place > highest) highest = place;
    return Number.isNaN(place) ? place : highest;
  });
  for (let i = 1, next = 0; i < places.length; i++) {
    for (next = Math.max(next, i); Number.isNaN(places[next]); ) next++;
    if (next > i) places[i] = places[i - 1] + (places[next] - places[i - 1]) / (next - i + 1);
  }
  return places;
}

function rampOf(stops: ColorStop[], length: number, least: number): Ramp {
  const places = placesOf(stops, length).map((place) => Math.max(least, place));
  const [from, to] = [places[0], Math.max(places[0] + 0.01, places[places.length - 1])];
  const ramp = stops.flatMap(({ color }, i) => {
    // CSS blends with premultiplied alpha and PDF without, so a clear stop takes on the colour of each neighbour.
    const shades: Rgba[] = color.alpha > 0 ? [color] : [stops[i - 1]?.color ?? color, stops[i + 1]?.color ?? color];
    return shades.map((shade) => ({
      offset: (places[i] - from) / (to - from),
      color: paintOf({ ...shade, alpha: 1 }),
      opacity: color.alpha,
    }));
  });
  return { from, to, stops: ramp };
}

function linearPaint({ direction, stops, repeating }: LinearGradient, { x, y, width, height }: Rect): Paint {
  const angle =
    typeof direction === 'number'
      ? (direction * Math.PI) / 180
      : Math.atan2(direction[0] * height, -direction[1] * width);
  const [sin, cos] = [Math.sin(angle), Math.cos(angle)];
  const length = Math.abs(width * sin) + Math.abs(height * cos);
  const ramp = rampOf(stops, length, -Infinity);
  const [[x1, y1], [x2, y2]] = [ramp.from, ramp.to].map((at) => [
    x + width / 2 + (at - length / 2) * sin,
    y + height / 2 + (at - length / 2) * cos,
  ]);
  return { type: 'linear-gradient', data: { x1, y1, x2, y2, stops: ramp.stops, spread: repeating ? 'repeat' : 'pad' } };
}

function radiiOf({ size, circle }: RadialGradient, cx: number, cy: number, { width, height }: Rect): number[] {
  if (typeof size !== 'string') return [resolveLength(size[0], width), resolveLength(size[1] ?? size[0], height)];
  const pick = size.startsWith('closest') ? Math.min : Math.max;
  const sides = [pick(Math.abs(cx), Math.abs(width - cx)), pick(Math.abs(cy), Math.abs(height - cy))];
  if (circle) return sides.map(() => (size.endsWith('side') ? pick(...sides) : Math.hypot(...sides)));
  return size.endsWith('side') ? sides : sides.map((side) => side * Math.SQRT2);
}

function radialPaint(gradient: RadialGradient, rect: Rect): Paint {
  const [cx, cy] = [resolveLength(gradient.centre[0], rect.width), resolveLength(gradient.centre[1], rect.height)];
  const [rx, ry] = radiiOf(gradient, cx, cy, rect).map((radius) => Math.max(0.01, radius));
  const { from, to, stops } = rampOf(gradient.stops, rx, 0);
  const transform = [1, 0, 0, ry / rx, rect.x + cx, rect.y + rect.height - cy] as const;
  return {
    type: 'radial-gradient',
    data: { cx: 0, cy: 0, fr: from, r: to, stops, transform, spread: gradient.repeating ? 'repeat' : 'pad' },
  };
}

/** PDF has no such shading, so it is a fan of wedges. Each reaches under the next, which hides the seams. */
function conicPaint({ stops, repeating, from, centre }: ConicGradient, { x, y, width, height }: Rect): Paint {
  const places = placesOf(stops, 360);
  const period = places[places.length - 1] - places[0];
  const colorAt = (degrees: number): string => {
    const at = repeating && period > 0 ? places[0] + ((((degrees - places[0]) % period) + period) % period) : degrees;
    const next = places.findIndex((place) => place > at);
    if (next <= 0) return paintOf(stops.at(next)?.color as Rgba);
    const share = (at - places[next - 1]) / (places[next] - places[next - 1]);
    const mix = (key: keyof Rgba): number => stops[next - 1].color[key] * (1 - share) + stops[next].color[key] * share;
    return paintOf({ r: mix('r'), g: mix('g'), b: mix('b'), alpha: mix('alpha') });
  };
  const [cx, cy] = [resolveLength(centre[0], width), height - resolveLength(centre[1], height)];
  const reach = 2 * (width + height + Math.abs(cx) + Math.abs(cy));
  const rim = (degrees: number): string => {
    const radians = ((from + degrees) * Math.PI) / 180;
    return `${(cx + reach * Math.sin(radians)).toFixed(2)} ${(cy + reach * Math.cos(radians)).toFixed(2)}`;
  };
  const edges = [...new Set([...Array(361).keys(), ...places.filter((place) => place > 0 && place < 360)])].sort(
    (a, b) => a - b,
  );
  const ops: Op[] = [];
  for (let first = 0, last = 1; last < edges.length; last++) {
    const fill = colorAt((edges[first] + edges[first + 1]) / 2);
    if (last + 1 < edges.length && last - first < 45 && colorAt((edges[last] + edges[last + 1]) / 2) === fill) continue;
    const end = Math.min(360, edges[last] + (stops.every(({ color }) => color.alpha === 1) ? 1 : 0));
    ops.push({ type: 'draw-path', data: { d: `M${cx} ${cy} ${rim(edges[first])} ${rim(end)}Z`, fill } });
    first = last;
  }
  return {
    type: 'pattern',
    data: { ops, width: Math.max(0.01, width), height: Math.max(0.01, height), transform: [1, 0, 0, 1, x, y] },
  };
}

/** `rect` is in the coordinates of ops. */
export function gradientPaint(gradient: Gradient, rect: Rect): Paint {
  const [first, ...others] = gradient.stops.map(({ color }) => paintOf(color));
  if (others.every((color) => color === first)) return first;
  if (gradient.type === 'conic') return conicPaint(gradient, rect);
  return gradient.type === 'linear' ? linearPaint(gradient, rect) : radialPaint(gradient, rect);
}
