import { PdfError } from './error.js';

export interface Progress {
  /** What is being done, such as `draw` or `save`. */
  stage: string;
  done: number;
  /** Absent when the amount of work is not known yet. */
  total?: number;
}

/** Taken by every call that may run long. */
export interface JobOptions {
  signal?: AbortSignal;
  onProgress?: (progress: Progress) => void;
}

const SLICE_MS = 30;

/** Progress and cancellation for one long call. */
export class Job {
  readonly #options: JobOptions;
  #sliceStart: number = Date.now();

  constructor(options: JobOptions = {}) {
    const { signal, onProgress } = options;
    if ((signal && signal.aborted === undefined) || (onProgress && typeof onProgress !== 'function')) {
      throw new PdfError('invalid-argument', "give signal as a controller's signal, and onProgress as a function");
    }
    this.#options = options;
    this.check();
  }

  check(): void {
    const { signal } = this.#options;
    if (signal?.aborted) throw new PdfError('aborted', 'the job was cancelled by its signal', { cause: signal.reason });
  }

  /** Reports progress. If the caller is watching, it lets the event loop run now and then, so a signal can fire. */
  async step(stage: string, done: number, total?: number): Promise<void> {
    const { signal, onProgress } = this.#options;
    if (!signal && !onProgress) return;
    onProgress?.({ stage, done, total });
    if (Date.now() - this.#sliceStart > SLICE_MS) {
      await new Promise((resume) => setTimeout(resume));
      this.#sliceStart = Date.now();
    }
    this.check();
  }
}
