import type { Point } from '../base/geometry.js';
import { cubicAt, endOf, type Outline } from './outline.js';

interface Stretch {
  from: Point;
  to: Point;
  /** The distance along the track at `from`. */
  start: number;
}

const STEPS_PER_CURVE = 48;

/** An outline as straight stretches, for measuring along it. */
export class Track {
  length = 0;
  readonly #stretches: Stretch[] = [];

  constructor({ segments }: Outline) {
    segments.forEach((segment, i) => {
      if (segment.command === 'M') return;
      const origin = endOf(segments[i - 1]);
      const [a, b, c] = segment.points;
      let from = origin;
      for (let step = c ? 1 : STEPS_PER_CURVE; step <= STEPS_PER_CURVE; step++) {
        const t = step / STEPS_PER_CURVE;
        const to = c ? { x: cubicAt(origin.x, a.x, b.x, c.x, t), y: cubicAt(origin.y, a.y, b.y, c.y, t) } : a;
        const length = Math.hypot(to.x - from.x, to.y - from.y);
        if (length > 0) this.#stretches.push({ from, to, start: this.length });
        this.length += length;
        from = to;
      }
    });
  }

  /** The point and the direction in degrees at a distance, or `undefined` beyond the ends. */
  at(distance: number): (Point & { angle: number }) | undefined {
    if (!(distance >= 0 && distance <= this.length && this.length > 0)) return undefined;
    let [low, high] = [0, this.#stretches.length - 1];
    while (low < high) {
      const middle = (low + high + 1) >> 1;
      if (this.#stretches[middle].start <= distance) low = middle;
      else high = middle - 1;
    }
    const { from, to, start } = this.#stretches[low];
    const radians = Math.atan2(to.y - from.y, to.x - from.x);
    const [x, y] = [from.x + (distance - start) * Math.cos(radians), from.y + (distance - start) * Math.sin(radians)];
    return { x, y, angle: (radians * 180) / Math.PI };
  }
}
