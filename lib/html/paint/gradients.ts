// CSS Images 3, 3.
import type { Rect } from '../../base/geometry.js';
import type { Rgba } from '../../css/color.js';
import { resolveLength } from '../../css/length.js';
import type { Paint } from '../../ops/schema/paint.js';
import type { ColorStop, LinearGradient, RadialGradient } from '../style/images.js';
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

/** `rect` is in the coordinates of ops. */
export function gradientPaint(gradient: LinearGradient | RadialGradient, rect: Rect): Paint {
  const [first, ...others] = gradient.stops.map(({ color }) => paintOf(color));
  if (others.every((color) => color === first)) return first;
  return gradient.type === 'linear' ? linearPaint(gradient, rect) : radialPaint(gradient, rect);
}
