import { NotLoaded, whenLoaded } from '../base/lazy.js';
import type { UndoLog } from '../ops/undo-log.js';

/** Draws, and gives the function that keeps the result. */
type Drawing<T> = (input: T) => () => void;

/** Ends a trial run, so that it is undone. */
const TRIAL: unique symbol = Symbol();

/**
 * Keeps drawing synchronous although rare parts load lazily. A drawing that needs one waits here, and so does each
 * after it, so that the file is the same whether or not the part was loaded already.
 */
export class DrawingQueue {
  readonly #undo: UndoLog;
  readonly #waiting: (() => void)[] = [];

  constructor(undo: UndoLog) {
    this.#undo = undo;
  }

  /** Runs the drawing, or queues it with a copy of its input. Either way, faults that can be found now are thrown. */
  run<T>(input: T, drawing: Drawing<T>): void {
    try {
      this.#undo.atomically(() => {
        const keep = drawing(input);
        if (this.#waiting.length > 0) throw TRIAL;
        keep();
      });
    } catch (error) {
      if (error !== TRIAL && !(error instanceof NotLoaded)) throw error;
      const copy = structuredClone(input);
      this.#waiting.push(() => this.#undo.atomically(() => drawing(copy)()));
    }
  }

  /** Runs what waits. A drawing that fails is dropped, and its error thrown. */
  drain(): Promise<void> {
    const waiting = this.#waiting;
    return whenLoaded(() => {
      while (waiting.length > 0) {
        const drawing = waiting.shift() as () => void;
        try {
          drawing();
        } catch (error) {
          if (error instanceof NotLoaded) waiting.unshift(drawing);
          throw error;
        }
      }
    });
  }
}
