import type { Box } from '../../../base/geometry.js';
import type { ColorLine, Gradient, PaintColor } from '../../../font/color/paint.js';
import { PdfDict } from '../../../object/dict.js';
import type { Canvas } from './canvas.js';

/** Red, green and blue, or the alpha as a grey. */
type Channels = (color: PaintColor) => number[];
type Stops = ColorLine['stops'];

const MAX_PERIODS = 32;
const SWEEP_STEPS = 180;
/** The width of a gradient whose stops are all at one offset. */
const EDGE = 1e-3;

function mix(from: number[], to: number[], share: number): number[] {
  return from.map((value, i) => Math.round((value + (to[i] - value) * share) * 1e4) / 1e4);
}

function cornersOf([left, bottom, right, top]: Box): number[][] {
  return [left, right].flatMap((x) => [bottom, top].map((y) => [x, y]));
}

/** PDF only pads, so repeats are written out until they cover the given offsets. */
function unrolled({ extend, stops }: ColorLine, offsets: number[]): Stops {
  const [first, last] = [stops[0], stops[stops.length - 1]];
  const period = last.offset - first.offset;
  if (period === 0) return [first, { ...last, offset: last.offset + EDGE }];
  if (extend === 'pad') return stops;
  const periods = offsets.map((offset) => Math.floor((offset - first.offset) / period));
  const mirrored = stops.map((stop) => ({ ...stop, offset: first.offset + last.offset - stop.offset })).reverse();
  const all: Stops = [];
  const end = Math.min(Math.max(0, ...periods), MAX_PERIODS);
  for (let i = Math.max(Math.min(0, ...periods), -MAX_PERIODS); i <= end; i++) {
    for (const stop of extend === 'reflect' && i % 2 ? mirrored : stops) {
      all.push({ ...stop, offset: stop.offset + i * period });
    }
  }
  return all;
}

function stitched(stops: Stops, channels: Channels): PdfDict {
  // Each end gets a sliver of its own colour, which is what padding repeats when two stops share that offset.
  const [first, last] = [stops[0], stops[stops.length - 1]];
  const all = [{ ...first, offset: first.offset - EDGE }, ...stops, { ...last, offset: last.offset + EDGE }];
  const spans = all.slice(1).flatMap((to, i) => (to.offset > all[i].offset ? [[all[i], to]] : []));
  return new PdfDict({
    FunctionType: 3,
    Domain: [first.offset - EDGE, last.offset + EDGE],
    Bounds: spans.slice(1).map(([from]) => from.offset),
    Encode: spans.flatMap(() => [0, 1]),
    Functions: spans.map(
      ([from, to]) => new PdfDict({ FunctionType: 2, Domain: [0, 1], N: 1, C0: channels(from), C1: channels(to) }),
    ),
  });
}

function shade(canvas: Canvas, line: ColorLine, from: number[], to: number[], box: Box, channels: Channels): void {
  const isRadial = from.length === 3;
  const [dx, dy, growth] = to.map((value, i) => value - from[i]);
  if (!dx && !dy && !growth) return;
  const offsets = cornersOf(box).flatMap(([x, y]) => {
    if (!isRadial) return ((x - from[0]) * dx + (y - from[1]) * dy) / (dx * dx + dy * dy);
    const reach = (Math.hypot(x - from[0], y - from[1]) + from[2]) / Math.abs(Math.abs(growth) - Math.hypot(dx, dy));
    return [-reach || 0, reach || 0];
  });
  const stops = unrolled(line, offsets);
  const domain = [stops[0].offset - EDGE, stops[stops.length - 1].offset + EDGE];
  // A radius cannot be negative.
  if (growth > 0) domain[0] = Math.max(domain[0], -from[2] / growth);
  if (growth < 0) domain[1] = Math.min(domain[1], -from[2] / growth);
  if (domain[0] >= domain[1]) return;
  const shading = new PdfDict({
    ShadingType: isRadial ? 3 : 2,
    ColorSpace: channels(stops[0]).length === 1 ? 'DeviceGray' : 'DeviceRGB',
    Coords: domain.flatMap((offset) => mix(from, to, offset)),
    Domain: domain,
    Extend: [true, true],
    Function: stitched(stops, channels),
  });
  canvas.use('sh', shading);
}

/** PDF has no sweep, so it is a fan of wedges. Each reaches under the next, so that no seams show. */
function sweep(canvas: Canvas, gradient: Gradient & { kind: 'sweep' }, box: Box, channels: Channels): void {
  const { line, center, startDegrees, endDegrees } = gradient;
  const offsetAt = (step: number): number =>
    ((step * 360) / SWEEP_STEPS - startDegrees) / (endDegrees - startDegrees || EDGE);
  const stops = unrolled(line, [offsetAt(0), offsetAt(SWEEP_STEPS)]);
  const radius = 1.1 * Math.max(...cornersOf(box).map(([x, y]) => Math.hypot(x - center[0], y - center[1])));
  for (let step = 0; step < SWEEP_STEPS; step++) {
    const offset = offsetAt(step + 0.5);
    const before = stops.findLast((stop) => stop.offset <= offset) ?? stops[0];
    const after = stops.find((stop) => stop.offset > offset) ?? before;
    const share = before === after ? 0 : (offset - before.offset) / (after.offset - before.offset);
    const color = mix(channels(before), channels(after), share);
    canvas.write(color.length === 1 ? 'g' : 'rg', color);
    canvas.write('m', center);
    for (const edge of [step, Math.min(step + 8, SWEEP_STEPS)]) {
      const angle = (edge * 2 * Math.PI) / SWEEP_STEPS;
      canvas.write('l', [center[0] + radius * Math.cos(angle), center[1] + radius * Math.sin(angle)], 2);
    }
    canvas.write('f');
  }
}

/** Fills `box` with a gradient. Stops in the colour of the text are black. */
export function paintGradient(canvas: Canvas, gradient: Gradient, box: Box): void {
  const { stops } = gradient.line;
  if (stops.length === 0) return;
  const fill = (target: Canvas, channels: Channels): void => {
    if (gradient.kind === 'sweep') sweep(target, gradient, box, channels);
    else shade(target, gradient.line, gradient.from, gradient.to, box, channels);
  };
  const fillColors = (target: Canvas): void => fill(target, ({ rgb = [0, 0, 0] }) => rgb);
  canvas.scoped(() => {
    if (stops.every(({ alpha }) => alpha === 1)) fillColors(canvas);
    else {
      const G = canvas.group(box, (mask) => fill(mask, ({ alpha }) => [alpha]), 'DeviceGray');
      canvas.mask({ S: 'Luminosity', G });
      canvas.use('Do', canvas.group(box, fillColors));
    }
  });
}
