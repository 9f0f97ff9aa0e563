import { type Box, type Matrix, type Point, transformPoint } from '../base/geometry.js';
import { type PathSink, tracePath } from '../base/path.js';
import { MAX_NUMBER } from './attributes.js';

/** Huge input can overflow on the way here. */
function bounded(coordinate: number): number {
  return Math.max(-MAX_NUMBER, Math.min(MAX_NUMBER, coordinate || 0));
}

export interface Segment {
  command: 'M' | 'L' | 'C' | 'Z';
  /** Control points, then the end; a `Z` holds the point it returns to. */
  points: Point[];
  /** Set on a curve that ends inside an arc. */
  midArc?: boolean;
}

export function endOf({ points }: Segment): Point {
  return points[points.length - 1];
}

export function unite(a: Box | undefined, b: Box | undefined): Box | undefined {
  return a && b ? [Math.min(a[0], b[0]), Math.min(a[1], b[1]), Math.max(a[2], b[2]), Math.max(a[3], b[3])] : (a ?? b);
}

export function cubicAt(a: number, b: number, c: number, d: number, t: number): number {
  const u = 1 - t;
  return u * u * u * a + 3 * u * t * (u * b + t * c) + t * t * t * d;
}

/** The values at which one coordinate of a curve turns back. */
function turningValues(p0: number, p1: number, p2: number, p3: number): number[] {
  const [a, b, c] = [p3 - p0 + 3 * (p1 - p2), p0 - 2 * p1 + p2, p1 - p0];
  const root = Math.sqrt(b * b - a * c);
  const times = Math.abs(a) < 1e-9 ? [-c / (2 * b)] : [(root - b) / a, (-root - b) / a];
  return times.filter((t) => t > 0 && t < 1).map((t) => cubicAt(p0, p1, p2, p3, t));
}

/** The geometry of a shape, as absolute lines and cubic curves. */
export class Outline implements PathSink {
  segments: Segment[] = [];
  #start: Point = { x: 0, y: 0 };

  /** What precedes an error in the data is kept (SVG 2, 9.5.4). */
  static of(data: string, onError?: (offset: number) => void): Outline {
    const outline = new Outline();
    const offset = tracePath(data, outline);
    if (offset >= 0) onError?.(offset);
    return outline;
  }

  moveTo(x: number, y: number): void {
    this.#start = { x, y };
    this.segments.push({ command: 'M', points: [this.#start] });
  }

  lineTo(x: number, y: number): void {
    this.segments.push({ command: 'L', points: [{ x, y }] });
  }

  curveTo(x1: number, y1: number, x2: number, y2: number, x: number, y: number): void {
    this.segments.push({
      command: 'C',
      points: [
        { x: x1, y: y1 },
        { x: x2, y: y2 },
        { x, y },
      ],
    });
  }

  close(): void {
    this.segments.push({ command: 'Z', points: [this.#start] });
  }

  continueArc(): void {
    this.segments[this.segments.length - 1].midArc = true;
  }

  transformed(matrix: Matrix): Outline {
    const outline = new Outline();
    outline.segments = this.segments.map((segment) => ({
      ...segment,
      points: segment.points.map(({ x, y }) => transformPoint(matrix, x, y)),
    }));
    return outline;
  }

  /** The tight box, or `undefined` if there is nothing but moves. */
  bounds(): Box | undefined {
    let [left, top, right, bottom] = [Infinity, Infinity, -Infinity, -Infinity];
    const include = ({ x, y }: Point): void => {
      left = Math.min(left, x);
      top = Math.min(top, y);
      right = Math.max(right, x);
      bottom = Math.max(bottom, y);
    };
    this.segments.forEach((segment, i) => {
      if (segment.command === 'M') return;
      const [from, to] = [endOf(this.segments[i - 1]), endOf(segment)];
      include(from);
      include(to);
      if (segment.command !== 'C') return;
      const [first, second] = segment.points;
      for (const x of turningValues(from.x, first.x, second.x, to.x)) include({ x, y: to.y });
      for (const y of turningValues(from.y, first.y, second.y, to.y)) include({ x: to.x, y });
    });
    return Number.isFinite(right - left + bottom - top) ? [left, top, right, bottom] : undefined;
  }

  /** Whether each subpath keeps to one straight line, and so encloses nothing. */
  isFlat(): boolean {
    let [start, dx, dy] = [this.#start, 0, 0];
    for (const { command, points } of this.segments) {
      if (command === 'M') [start, dx, dy] = [points[0], 0, 0];
      for (const { x, y } of points) {
        if (dx * (y - start.y) !== dy * (x - start.x)) return false;
        if (!dx && !dy) [dx, dy] = [x - start.x, y - start.y];
      }
    }
    return true;
  }

  /** Path data. PDF gives no square cap to a subpath without length (ISO 32000 8.5.3.2), so one is drawn out by `stub`. */
  toData(stub = 0): string {
    let data = '';
    this.segments.forEach((segment, i) => {
      const next = this.segments[i + 1]?.command ?? 'M';
      if (segment.command === 'M' && next === 'M') return;
      if (stub && this.#endsEmptySubpath(i)) data += `l${stub} 0`;
      else if (segment.command === 'Z') data += 'Z';
      else data += segment.command + segment.points.map(({ x, y }) => `${bounded(x)} ${bounded(y)}`).join(' ');
    });
    return data;
  }

  #endsEmptySubpath(index: number): boolean {
    if ((this.segments[index + 1]?.command ?? 'M') !== 'M') return false;
    const end = endOf(this.segments[index]);
    for (let i = index; this.segments[i].points.every(({ x, y }) => x === end.x && y === end.y); i--) {
      if (this.segments[i].command === 'M') return true;
    }
    return false;
  }
}
