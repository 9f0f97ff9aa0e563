import { PdfError } from '../../base/error.js';
import type { Matrix } from '../../base/geometry.js';
import type { Device } from '../../extract/content/device.js';
import { Interpreter } from '../../extract/content/interpreter.js';
import type { ReadOptions } from '../../extract/content/page-content.js';
import { type Canvas, type Clip, Definitions } from './canvas.js';
import { element, transformOf } from './markup.js';

/** What the parts that draw one page share. */
export class Scene {
  readonly options: ReadOptions;
  readonly interpreter: Interpreter;
  readonly definitions: Definitions = new Definitions();
  canvas: Canvas;

  constructor(device: Device, canvas: Canvas, options: ReadOptions) {
    this.options = options;
    this.interpreter = new Interpreter(device, options);
    this.canvas = canvas;
  }

  /** Runs `draw` on another canvas, and gives its markup. */
  capture(canvas: Canvas, draw: () => void): string {
    const outer = this.canvas;
    this.canvas = canvas;
    try {
      draw();
    } finally {
      this.canvas = outer;
    }
    return canvas.finish();
  }

  /** Narrows the clip to a path. */
  clipTo(d: string, matrix: Matrix, rule?: 'evenodd'): void {
    const path = element('path', { d, transform: transformOf(matrix), 'clip-rule': rule });
    const id = this.definitions.once('clip', path, (id) => element('clipPath', { id }, path));
    for (let link: Clip | undefined = this.canvas.clip; link; link = link.outer) if (link.id === id) return;
    this.canvas.clip = { id, outer: this.canvas.clip };
  }

  warn(code: string, message: string): void {
    this.options.warn({ code, message });
  }

  /** Runs `work`. If `subject` turns out damaged or unsupported, that is a warning, and the rest of the page is drawn. */
  orSkip<T>(subject: string, work: () => T): T | undefined {
    try {
      return work();
    } catch (error) {
      if (!(error instanceof PdfError) || error.code === 'limit-exceeded') throw error;
      this.warn('not-shown', `${subject} is not shown: ${error.reason}`);
      return undefined;
    }
  }
}
