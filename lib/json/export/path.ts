import type { Rect } from '../../base/geometry.js';
import type { Op } from '../../ops/schema/ops.js';
import type { ShapeStyle } from '../../ops/schema/short-ops.js';
import { tidy } from './values.js';

type Rule = 'non-zero' | 'even-odd';

/** Collects the operators of one path (ISO 32000 8.5), until one paints it. */
export class PathBuilder {
  /** Set by `W` and `W*`. */
  clip: Rule | undefined;
  #parts: string[] = [];
  #rect: Rect | undefined;
  #current: string | undefined;
  #start: string | undefined;

  moveTo(x: number, y: number): void {
    this.#current = this.#start = `${x} ${y}`;
    this.#parts.push(`M${this.#current}`);
  }

  lineTo(x: number, y: number): void {
    this.#add('L', `${x} ${y}`);
  }

  /** Without a first control point, the current point is one. */
  curveTo(first: readonly number[] | undefined, second: readonly number[], x: number, y: number): void {
    this.#add(`C${first?.join(' ') ?? this.#current} ${second.join(' ')} `, `${x} ${y}`);
  }

  close(): void {
    if (this.#start && !this.#parts.at(-1)?.endsWith('Z')) this.#add('', this.#start, 'Z');
  }

  rect(x: number, y: number, width: number, height: number): void {
    if (this.#parts.length === 0) this.#rect = { x, y, width, height };
    this.#current = this.#start = `${x} ${y}`;
    this.#parts.push(`M${x} ${y} H${tidy(x + width)} V${tidy(y + height)} H${x} Z`);
  }

  /** The ops that paint the path and clip to it. The builder is empty afterwards. */
  paint(fill: Rule | undefined, stroke: boolean): Op[] {
    const { clip } = this;
    const rect = this.#parts.length === 1 && this.#rect;
    const d = this.#parts.join(' ');
    this.#parts = [];
    this.clip = this.#rect = this.#current = this.#start = undefined;
    const op = (style: ShapeStyle, rule: Rule | undefined): Op => {
      if (rule === 'even-odd') style.fillRule = rule;
      return rect ? { type: 'draw-rect', data: { ...rect, ...style } } : { type: 'draw-path', data: { d, ...style } };
    };
    const ops: Op[] = [];
    if (d && (fill || stroke)) ops.push(op({ ...(fill && { fill: true }), ...(stroke && { stroke }) }, fill));
    // Readers disagree about clipping to no path at all, so that is left to them.
    if (clip && !d) return ['W', 'n'].map((key) => ({ type: 'unknown', data: { key } }));
    if (clip) ops.push(op({ clip: true }, clip));
    return ops;
  }

  /** A segment without a current point is an error, which readers skip. */
  #add(command: string, end: string, text: string = command + end): void {
    if (this.#current === undefined) return;
    this.#parts.push(text);
    this.#current = end;
  }
}
