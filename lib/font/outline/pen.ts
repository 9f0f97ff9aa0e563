import { type Matrix, transformPoint } from '../../base/geometry.js';
import type { PathSink } from '../../base/path.js';

/** Turns the relative moves of charstrings into a path. A contour starts when it is first drawn, and is closed. */
export class Pen {
  x: number;
  y: number;
  readonly #sink: PathSink;
  #open = false;

  constructor(sink: PathSink, x = 0, y = 0) {
    this.#sink = sink;
    this.x = x;
    this.y = y;
  }

  move(dx: number, dy: number): void {
    this.close();
    this.x += dx;
    this.y += dy;
  }

  line(dx = 0, dy = 0): void {
    this.#start();
    this.x += dx;
    this.y += dy;
    this.#sink.lineTo(this.x, this.y);
  }

  curve(dx1 = 0, dy1 = 0, dx2 = 0, dy2 = 0, dx3 = 0, dy3 = 0): void {
    this.#start();
    const [x1, y1] = [this.x + dx1, this.y + dy1];
    this.x = x1 + dx2 + dx3;
    this.y = y1 + dy2 + dy3;
    this.#sink.curveTo(x1, y1, x1 + dx2, y1 + dy2, this.x, this.y);
  }

  close(): void {
    if (this.#open) this.#sink.close();
    this.#open = false;
  }

  #start(): void {
    if (!this.#open) this.#sink.moveTo(this.x, this.y);
    this.#open = true;
  }
}

export function transformedSink(sink: PathSink, matrix: Matrix): PathSink {
  const map = (x: number, y: number): [number, number] => {
    const point = transformPoint(matrix, x, y);
    return [point.x, point.y];
  };
  return {
    moveTo: (x, y) => sink.moveTo(...map(x, y)),
    lineTo: (x, y) => sink.lineTo(...map(x, y)),
    curveTo: (x1, y1, x2, y2, x, y) => sink.curveTo(...map(x1, y1), ...map(x2, y2), ...map(x, y)),
    close: () => sink.close(),
  };
}
