// Reads the records of the 'glyf' table as points, and points as paths.
import type { PathSink } from '../../base/path.js';
import { damagedFont, i16, NO_BYTES, u16 } from '../sfnt.js';
import { glyphRecords, type TableSource } from '../truetype.js';

export interface GlyphPoint {
  x: number;
  y: number;
  onCurve?: boolean;
}

export interface Contours {
  points: GlyphPoint[];
  /** The last point of each contour. */
  ends: number[];
}

export interface Glyph extends Contours {
  /** The x of the origin, and of the next glyph's. */
  left: number;
  right: number;
}

/** Moves a glyph's points, or its components' offsets, followed by its four phantom points. */
export type Variation = (glyph: number, contours: Contours) => void;

interface Component extends GlyphPoint {
  flags: number;
  glyph: number;
  matrix: number[];
}

export const ON_CURVE = 0x01;
export const X_IS_SHORT = 0x02;
export const Y_IS_SHORT = 0x04;
const REPEATS = 0x08;
/** With a short value, these mean that it is positive. */
export const X_IS_SAME = 0x10;
export const Y_IS_SAME = 0x20;

const ARGS_ARE_WORDS = 0x01;
const ARGS_ARE_OFFSETS = 0x02;
const HAS_SCALE = 0x08;
export const MORE_COMPONENTS = 0x20;
const HAS_X_AND_Y_SCALE = 0x40;
const HAS_TWO_BY_TWO = 0x80;
const USE_MY_METRICS = 0x200;
const SCALED_OFFSET = 0x800;

const MAX_DEPTH = 16;
/** Points and components in one glyph. */
const MAX_PARTS = 0xffff;

function readSimple(record: Uint8Array): Contours {
  const ends = Array.from({ length: Math.max(i16(record, 0), 0) }, (_, i) => u16(record, 10 + i * 2));
  if (ends.some((end, i) => end < ends[i - 1])) throw damagedFont('the contours of a glyph are out of order');
  const count = (ends.at(-1) ?? -1) + 1;
  let at = 12 + ends.length * 2 + u16(record, 10 + ends.length * 2);
  const flags: number[] = [];
  while (flags.length < count) {
    if (at >= record.length) throw damagedFont('a glyph ends before its points do');
    const flag = record[at++];
    for (let n = flag & REPEATS ? record[at++] : 0; n >= 0 && flags.length < count; n--) flags.push(flag);
  }
  const coordinates = (isShort: number, isSame: number): number[] => {
    let value = 0;
    return flags.map((flag) => {
      if (flag & isShort) value += (flag & isSame ? 1 : -1) * (record[at++] ?? 0);
      else if (!(flag & isSame)) {
        value += i16(record, at);
        at += 2;
      }
      return value;
    });
  };
  const xs = coordinates(X_IS_SHORT, X_IS_SAME);
  const ys = coordinates(Y_IS_SHORT, Y_IS_SAME);
  return { ends, points: flags.map((flag, i) => ({ x: xs[i], y: ys[i], onCurve: Boolean(flag & ON_CURVE) })) };
}

function scaleCount(flags: number): number {
  return flags & HAS_SCALE ? 1 : flags & HAS_X_AND_Y_SCALE ? 2 : flags & HAS_TWO_BY_TWO ? 4 : 0;
}

export function componentSize(flags: number): number {
  return (flags & ARGS_ARE_WORDS ? 8 : 6) + scaleCount(flags) * 2;
}

function readComponents(record: Uint8Array): Component[] {
  const components: Component[] = [];
  for (let at = 10, flags = MORE_COMPONENTS; flags & MORE_COMPONENTS && at < record.length; ) {
    flags = u16(record, at);
    const signed = flags & ARGS_ARE_OFFSETS;
    const [x, y] = [0, 1].map((i) => {
      if (flags & ARGS_ARE_WORDS) return (signed ? i16 : u16)(record, at + 4 + i * 2);
      return signed ? i16(record, at + 4 + i) >> 8 : record[at + 4 + i];
    });
    const glyph = u16(record, at + 2);
    at += componentSize(flags);
    const count = scaleCount(flags);
    const scales = Array.from({ length: count }, (_, i) => i16(record, at - (count - i) * 2) / 0x4000);
    const matrix = count === 4 ? scales : [scales[0] ?? 1, 0, 0, scales.at(-1) ?? 1];
    components.push({ flags, glyph, x, y, matrix });
  }
  return components;
}

function addComponent(whole: Glyph, part: Glyph, { flags, x, y, matrix: [a, b, c, d] }: Component): void {
  for (const point of part.points) [point.x, point.y] = [a * point.x + c * point.y, b * point.x + d * point.y];
  let [dx, dy] = flags & SCALED_OFFSET ? [a * x + c * y, b * x + d * y] : [x, y];
  if (!(flags & ARGS_ARE_OFFSETS)) {
    // The arguments name two points that must meet.
    const [anchor, own] = [whole.points[x], part.points[y]];
    [dx, dy] = anchor && own ? [anchor.x - own.x, anchor.y - own.y] : [0, 0];
  }
  for (const end of part.ends) whole.ends.push(whole.points.length + end);
  for (const point of part.points) whole.points.push({ ...point, x: point.x + dx, y: point.y + dy });
  if (flags & USE_MY_METRICS) [whole.left, whole.right] = [part.left, part.right];
}

/** Gives a function that reads a glyph with its components in place. Only 'glyf', 'loca' and 'head' are needed. */
export function glyphReader(font: TableSource, vary?: Variation): (glyph: number) => Glyph {
  const recordOf = glyphRecords(font);
  const hmtx = font.table('hmtx') ?? NO_BYTES;
  const advances = u16(font.table('hhea') ?? NO_BYTES, 34);
  let parts = 0;
  const read = (id: number, depth: number): Glyph => {
    const record = recordOf(id);
    const components = i16(record, 0) < 0 ? readComponents(record) : [];
    const { points, ends } = readSimple(record);
    parts += points.length + components.length;
    if (depth > MAX_DEPTH || parts > MAX_PARTS) throw damagedFont('a glyph has too many parts, or contains itself');
    const bearingAt = id < advances ? id * 4 + 2 : (advances + id) * 2;
    const left = advances && bearingAt < hmtx.length ? i16(record, 2) - i16(hmtx, bearingAt) : 0;
    const phantoms = [left, left + u16(hmtx, Math.min(id, advances - 1) * 4), 0, 0].map((x) => ({ x, y: 0 }));
    vary?.(id, { points: [...points, ...components, ...phantoms], ends });
    const glyph = { points, ends, left: phantoms[0].x, right: phantoms[1].x };
    for (const component of components) addComponent(glyph, read(component.glyph, depth + 1), component);
    return glyph;
  };
  return (id) => {
    parts = 0;
    return read(id, 0);
  };
}

function between(a: GlyphPoint, b: GlyphPoint, share: number): GlyphPoint {
  return { x: a.x + (b.x - a.x) * share, y: a.y + (b.y - a.y) * share };
}

function drawContour(points: GlyphPoint[], sink: PathSink): void {
  // Two points off the curve imply one on it, halfway between them.
  const anchor = (control: GlyphPoint, next: GlyphPoint): GlyphPoint =>
    next.onCurve ? next : between(control, next, 0.5);
  let current = points[0].onCurve ? points[0] : anchor(points[0], points[points.length - 1]);
  sink.moveTo(current.x, current.y);
  for (const [i, point] of points.entries()) {
    if (point === current) continue;
    if (point.onCurve) {
      current = point;
      sink.lineTo(point.x, point.y);
      continue;
    }
    const end = anchor(point, points[(i + 1) % points.length]);
    const [first, second] = [between(current, point, 2 / 3), between(end, point, 2 / 3)];
    sink.curveTo(first.x, first.y, second.x, second.y, end.x, end.y);
    current = end;
  }
  sink.close();
}

/** Draws in font units, from the glyph's origin. */
export function drawGlyph({ points, ends, left }: Glyph, sink: PathSink): void {
  for (const [i, end] of ends.entries()) {
    const contour = points.slice((ends[i - 1] ?? -1) + 1, end + 1).map((point) => ({ ...point, x: point.x - left }));
    if (contour.length > 1) drawContour(contour, sink);
  }
}
