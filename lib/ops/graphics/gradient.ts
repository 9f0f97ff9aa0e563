import { at, PdfError } from '../../base/error.js';
import { type Box, IDENTITY, invert, multiply, transformBox } from '../../base/geometry.js';
import { PdfDict } from '../../object/dict.js';
import type { PdfRef, PdfValue } from '../../object/value.js';
import type { Painter } from '../painter.js';
import { matrixOf } from '../schema/geometry.js';
import type { Color, Gradient } from '../schema/paint.js';
import { cssColor, processValues, resolveColor } from './color.js';
import { drawForm, transparencyGroup } from './form.js';

interface Stop {
  offset: number;
  values: readonly number[];
}

/** A repeating gradient is written out period by period, up to this many on each side. */
const MAX_PERIODS = 500;

function rgbValues(color: Color): readonly number[] {
  if (typeof color === 'string') return cssColor(color).values;
  const [c, m = c, y = c, k] = processValues(color);
  const tint = color.type === 'spot-color' ? (color.data.tint ?? 1) : 1;
  return [c, m, y].map((part) => (k === undefined ? part : (1 - part * tint) * (1 - k * tint)));
}

/** Exponential functions, stitched (ISO 32000 7.10). */
function rampFunction(stops: Stop[]): PdfDict {
  const [first, last] = [stops[0], stops[stops.length - 1]];
  // What lies beyond an end takes the end's own colour, also where another stop shares its place.
  const [low, high] = [stops[1]?.offset === 0 ? 1e-4 : 0, stops.at(-2)?.offset === 1 ? 1 - 1e-4 : 1];
  const inner = stops.map(({ offset, values }) => ({ offset: Math.min(Math.max(offset, low), high), values }));
  const all = [{ ...first, offset: 0 }, ...inner, { ...last, offset: 1 }];
  const functions: PdfDict[] = [];
  const bounds: number[] = [];
  for (let i = 1; i < all.length; i++) {
    if (all[i].offset <= all[i - 1].offset) continue;
    functions.push(new PdfDict({ FunctionType: 2, Domain: [0, 1], C0: all[i - 1].values, C1: all[i].values, N: 1 }));
    bounds.push(all[i].offset);
  }
  if (functions.length === 1) return functions[0];
  const Encode = functions.flatMap(() => [0, 1]);
  return new PdfDict({ FunctionType: 3, Domain: [0, 1], Functions: functions, Bounds: bounds.slice(0, -1), Encode });
}

/** The ends of a gradient as the /Coords of its shading give them. */
function endsOf(gradient: Gradient): [number[], number[]] {
  if ('x1' in gradient) {
    return [
      [gradient.x1, gradient.y1],
      [gradient.x2, gradient.y2],
    ];
  }
  const { cx, cy, r, fx, fy, fr } = gradient;
  return [
    [fx ?? cx, fy ?? cy, fr ?? 0],
    [cx, cy, r],
  ];
}

/** The range of the gradient's parameter that covers `box`. */
function coveredRange([start, end]: [number[], number[]], [left, bottom, right, top]: Box): [number, number] {
  const [dx, dy, dr] = end.map((value, i) => value - start[i]);
  const corners = [left, right].flatMap((x) => [bottom, top].map((y) => [x - start[0], y - start[1]]));
  let reach = corners.map(([x, y]) => (x * dx + y * dy) / (dx * dx + dy * dy));
  if (dr !== undefined) {
    const farthest = Math.max(...corners.map(([x, y]) => Math.hypot(x, y)));
    const vanishes = -start[2] / dr;
    reach = [vanishes, vanishes + (Math.sign(dr) * farthest) / Math.max(Math.abs(dr) - Math.hypot(dx, dy), 1e-3)];
  }
  const bounded = reach.map((t) => Math.max(-MAX_PERIODS, Math.min(MAX_PERIODS, t || 0)));
  return [Math.min(0, ...bounded), Math.max(1, ...bounded)];
}

function shading(painter: Painter, gradient: Gradient, ColorSpace: PdfValue, stops: Stop[], box: Box): PdfRef {
  const { library } = painter;
  const { spread } = gradient;
  const ends = endsOf(gradient);
  let ramp: PdfValue = rampFunction(stops);
  let domain = [0, 1];
  if (spread === 'repeat' || spread === 'reflect') {
    domain = coveredRange(ends, transformBox(invert(matrixOf(gradient.transform)) ?? IDENTITY, box));
    const [from, to] = domain;
    const period = library.intern(ramp);
    const starts = Array.from({ length: Math.ceil(to) - Math.floor(from) }, (_, i) => Math.floor(from) + i);
    const Encode = starts.flatMap((start) =>
      [Math.max(from - start, 0), Math.min(to - start, 1)].map((t) => (spread === 'reflect' && start & 1 ? 1 - t : t)),
    );
    const Functions = starts.map(() => period);
    ramp = new PdfDict({ FunctionType: 3, Domain: domain, Functions, Bounds: starts.slice(1), Encode });
  }
  const Coords = domain.flatMap((t) => ends[0].map((start, i) => start + (ends[1][i] - start) * t));
  const ShadingType = 'x1' in gradient ? 2 : 3;
  if (ShadingType === 3) for (const radius of [2, 5]) Coords[radius] = Math.max(Coords[radius], 0);
  const Extend = [spread !== 'none', spread !== 'none'];
  return library.intern(new PdfDict({ ShadingType, ColorSpace, Coords, Domain: domain, Function: ramp, Extend }));
}

/** A shading pattern (8.7.4), placed in the painter's current coordinates. */
function patternOf(painter: Painter, gradient: Gradient, Shading: PdfRef): PdfRef {
  const Matrix = multiply(matrixOf(gradient.transform), painter.state.ctm);
  return painter.library.intern(new PdfDict({ PatternType: 2, Shading, Matrix }));
}

function maskByAlpha(painter: Painter, gradient: Gradient, alphas: Stop[], box: Box): void {
  const Shading = new PdfDict({ S: shading(painter, gradient, 'DeviceGray', alphas, box) });
  const entries = { Group: transparencyGroup().set('CS', 'DeviceGray'), Resources: new PdfDict({ Shading }) };
  const { ref } = drawForm(painter, box, entries, (mask) => {
    mask.transform(matrixOf(gradient.transform));
    mask.write(['S'], 'sh');
  });
  const SMask = new PdfDict({ S: 'Luminosity', G: ref });
  painter.use('ExtGState', painter.library.intern(new PdfDict({ SMask })), 'gs');
}

/** The pattern for a gradient over `box`, and its alpha. Stops that differ in alpha set a soft mask instead. */
export function gradientPattern(painter: Painter, gradient: Gradient, box: Box): [PdfRef, number] {
  const { stops } = gradient;
  if (stops.length === 0) throw new PdfError('invalid-op', 'the gradient has no stops; add one', { path: 'stops' });
  const colors = stops.map(({ color }, i) => at(`stops[${i}].color`, () => resolveColor(painter.library, color)));
  const mixed = colors.some(({ space }) => space !== colors[0].space);
  if (mixed && colors.some(({ space }) => space !== 'DeviceRGB' && space !== 'DeviceGray')) {
    painter.warn('gradient-converted', 'the stops are in different colour spaces, so the gradient is drawn in RGB');
  }
  let reached = 0;
  const offsets = stops.map(({ offset }) => {
    reached = Math.max(reached, offset);
    return reached;
  });
  const ramp = offsets.map((offset, i) => ({ offset, values: mixed ? rgbValues(stops[i].color) : colors[i].values }));
  const alphas = offsets.map((offset, i) => ({ offset, values: [colors[i].alpha * (stops[i].opacity ?? 1)] }));
  const [alpha] = alphas[0].values;
  const even = alphas.every(({ values }) => values[0] === alpha);
  if (!even) maskByAlpha(painter, gradient, alphas, box);
  const colorShading = shading(painter, gradient, mixed ? 'DeviceRGB' : colors[0].space, ramp, box);
  return [patternOf(painter, gradient, colorShading), even ? alpha : 1];
}
