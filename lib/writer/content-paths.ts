import { at } from '../base/error.js';
import type { Matrix } from '../base/geometry.js';
import { LineCap, LineJoin, RenderingIntent } from '../dictionaries/graphics-state.js';
import { between, type Input, matrix, number, numbers } from '../object/schema.js';
import { nameOf, Operations } from './operations.js';

function within(value: number, min: number, max: number, argument: string): number {
  if (!(value >= min && value <= max)) at(argument, () => between(min, max).write(value));
  return value;
}

/** The operators for the graphics state and for paths (ISO 32000 8.4 and 8.5). */
export class PathContent extends Operations {
  #depth: number = 0;

  /** `w` */
  setLineWidth(width: number): this {
    return this.numeric('w', within(width, 0, Infinity, 'width'));
  }

  /** `J` */
  setLineCap(cap: Input<typeof LineCap>): this {
    return this.op('J', LineCap.write(cap));
  }

  /** `j` */
  setLineJoin(join: Input<typeof LineJoin>): this {
    return this.op('j', LineJoin.write(join));
  }

  /** `M` */
  setMiterLimit(limit: number): this {
    return this.numeric('M', limit);
  }

  /** `d` */
  setDashPattern(dashes: readonly number[], phase: number = 0): this {
    return this.op('d', numbers.write(dashes), number.write(phase));
  }

  /** `ri` */
  setRenderingIntent(intent: Input<typeof RenderingIntent>): this {
    return this.op('ri', RenderingIntent.write(intent));
  }

  /** `i` */
  setFlatness(tolerance: number): this {
    return this.numeric('i', within(tolerance, 0, 100, 'tolerance'));
  }

  /** `gs`: applies a graphics state of the resources. */
  setParameters(name: string): this {
    return this.op('gs', nameOf(name));
  }

  /** `q` */
  saveState(): this {
    this.#depth++;
    return this.numeric('q');
  }

  /** `Q` */
  restoreState(): this {
    this.#depth = Math.max(0, this.#depth - 1);
    return this.numeric('Q');
  }

  /** How many saved states are not restored yet. */
  stateNestingDepth(): number {
    return this.#depth;
  }

  /** `cm` */
  transform(by: Matrix): this {
    return this.numeric('cm', ...(matrix.write(by) as Matrix));
  }

  /** `m` */
  moveTo(x: number, y: number): this {
    return this.numeric('m', x, y);
  }

  /** `l` */
  lineTo(x: number, y: number): this {
    return this.numeric('l', x, y);
  }

  /** `c` */
  cubicTo(x1: number, y1: number, x2: number, y2: number, x3: number, y3: number): this {
    return this.numeric('c', x1, y1, x2, y2, x3, y3);
  }

  /** `v`: the first control point is the current point. */
  cubicToInitial(x2: number, y2: number, x3: number, y3: number): this {
    return this.numeric('v', x2, y2, x3, y3);
  }

  /** `y`: the second control point is the end point. */
  cubicToFinal(x1: number, y1: number, x3: number, y3: number): this {
    return this.numeric('y', x1, y1, x3, y3);
  }

  /** `h` */
  closePath(): this {
    return this.numeric('h');
  }

  /** `re` */
  rect(x: number, y: number, width: number, height: number): this {
    return this.numeric('re', x, y, width, height);
  }

  /** `S` */
  stroke(): this {
    return this.numeric('S');
  }

  /** `s` */
  closeAndStroke(): this {
    return this.numeric('s');
  }

  /** `f` */
  fillNonzero(): this {
    return this.numeric('f');
  }

  /** `f*` */
  fillEvenOdd(): this {
    return this.numeric('f*');
  }

  /** `B` */
  fillNonzeroAndStroke(): this {
    return this.numeric('B');
  }

  /** `B*` */
  fillEvenOddAndStroke(): this {
    return this.numeric('B*');
  }

  /** `b` */
  closeFillNonzeroAndStroke(): this {
    return this.numeric('b');
  }

  /** `b*` */
  closeFillEvenOddAndStroke(): this {
    return this.numeric('b*');
  }

  /** `n`: paints nothing, as after a clip. */
  endPath(): this {
    return this.numeric('n');
  }

  /** `W` */
  clipNonzero(): this {
    return this.numeric('W');
  }

  /** `W*` */
  clipEvenOdd(): this {
    return this.numeric('W*');
  }
}
