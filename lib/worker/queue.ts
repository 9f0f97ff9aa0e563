import { PdfError, type PdfWarning } from '../base/error.js';
import type { JobOptions } from '../base/job.js';
import { checkOptions } from '../base/options.js';
import type { Resolve } from '../document/file-input.js';
import type { JobName } from './jobs.js';
import type { RunMessage, ThreadMessage } from './protocol.js';
import { startThread, type Thread } from './start.js';

/** Taken by every job of a worker. */
export interface WorkerJobOptions extends JobOptions {
  /** Hears of each repair or approximation, before the job's promise settles. */
  onWarning?: (warning: PdfWarning) => void;
  /** Buffers of the input to move to the worker without a copy. They are empty afterwards. */
  transfer?: ArrayBuffer[];
}

type Options = WorkerJobOptions & { resolve?: Resolve };

interface Task {
  message: RunMessage;
  transfer: ArrayBuffer[];
  /** Emptied once the caller has an answer, so that no callback follows it. */
  options: Options;
  fulfil(result: unknown): void;
  reject(error: unknown): void;
}

/** A cancelled job has this long to stop by itself. Then its thread is replaced, which costs a cold start. */
const GRACE_MS = 250;

/** Runs jobs on one thread, in the order of their calls. */
export class JobQueue {
  readonly #waiting: Task[] = [];
  #running: Task | undefined;
  #starting: Promise<void> | undefined;
  #thread: Thread | undefined;
  /** Counts threads, to tell a late event of an earlier one. */
  #generation = 0;
  #deadline: ReturnType<typeof setTimeout> | undefined;

  run<T>(name: JobName, inputs: unknown[], options: Options = {}): Promise<T> {
    return new Promise((fulfil, reject) => {
      // Only the job knows its keys, and checks them on the thread.
      checkOptions(options, Object.keys(options ?? {}));
      const { signal, onProgress: _, onWarning: __, resolve, transfer = [], ...plain } = options;
      const cancelled = (): PdfError =>
        new PdfError('aborted', 'the job was cancelled by its signal', { cause: signal?.reason });
      if (signal?.aborted) throw cancelled();
      const abort = (): void => this.#cancel(task, cancelled());
      const settling =
        <V>(settle: (value: V) => void) =>
        (value: V): void => {
          signal?.removeEventListener('abort', abort);
          task.options = {};
          settle(value);
        };
      const message: RunMessage = { type: 'run', name, inputs, options: plain, resolves: Boolean(resolve) };
      const task: Task = { message, transfer, options, fulfil: settling(fulfil), reject: settling(reject) };
      try {
        if (this.#thread && !this.#running) this.#post(this.#thread, task);
        else this.#enqueue(task);
      } catch (cause) {
        const cure = 'give bytes and plain data, not a document, a font object or a function';
        throw new PdfError('invalid-argument', `the input cannot be sent to a worker; ${cure}`, { cause });
      }
      signal?.addEventListener('abort', abort);
    });
  }

  terminate(): void {
    this.#failAll(new PdfError('aborted', 'the worker was terminated'));
  }

  /** The caller may change its input as soon as the call returns, so a job that waits keeps a copy. */
  #enqueue(task: Task): void {
    const { message, transfer } = task;
    this.#waiting.push(Object.assign(task, structuredClone({ message, transfer }, { transfer })));
    this.#next();
  }

  #post(thread: Thread, task: Task): void {
    thread.post(task.message, task.transfer);
    thread.setBusy?.(true);
    this.#running = task;
  }

  #next(): void {
    if (this.#running) return;
    if (!this.#thread) {
      if (this.#waiting.length > 0) this.#starting ??= this.#start();
      return;
    }
    const task = this.#waiting.shift();
    if (task) this.#post(this.#thread, task);
    else this.#thread.setBusy?.(false);
  }

  async #start(): Promise<void> {
    const generation = this.#generation;
    const isCurrent = (): boolean => generation === this.#generation;
    try {
      const thread = await startThread({
        message: (message) => isCurrent() && this.#receive(message),
        crash: (cause) => isCurrent() && this.#replaceThread(cause),
      });
      if (!isCurrent()) return thread.terminate();
      this.#thread = thread;
      this.#next();
    } catch (error) {
      if (isCurrent()) this.#failAll(error);
    }
  }

  #receive(message: ThreadMessage): void {
    const task = this.#running;
    if (!task) return;
    try {
      if (message.type === 'progress') task.options.onProgress?.(message.progress);
      else if (message.type === 'resolve') void this.#answer(message.request, message.name, task.options.resolve);
      else if (message.type === 'done') {
        for (const warning of message.warnings) task.options.onWarning?.(warning);
        task.fulfil(message.result);
      } else if (message.type === 'failed') {
        const { code, reason, ...place } = message.failure;
        task.reject(new PdfError(code, reason, place));
      }
    } catch (error) {
      // A callback that throws fails the job, as it does without a worker.
      this.#cancel(task, error);
    }
    if (message.type !== 'done' && message.type !== 'failed') return;
    clearTimeout(this.#deadline);
    this.#running = undefined;
    this.#next();
  }

  async #answer(request: number, name: string, resolve: Resolve | undefined): Promise<void> {
    const thread = this.#thread;
    try {
      thread?.post({ type: 'resolved', request, file: await resolve?.(name) });
    } catch (error) {
      thread?.post({ type: 'resolved', request, failure: String(error) });
    }
  }

  #cancel(task: Task, error: unknown): void {
    task.reject(error);
    if (this.#waiting.includes(task)) this.#waiting.splice(this.#waiting.indexOf(task), 1);
    if (task !== this.#running) return;
    this.#thread?.post({ type: 'abort' });
    clearTimeout(this.#deadline);
    this.#deadline = setTimeout(() => this.#replaceThread('it was cancelled'), GRACE_MS);
  }

  #replaceThread(cause: unknown): void {
    this.#running?.reject(new PdfError('unsupported', `the worker stopped: ${cause}`, { cause }));
    this.#dropThread();
    this.#next();
  }

  #failAll(error: unknown): void {
    for (const task of [this.#running, ...this.#waiting.splice(0)]) task?.reject(error);
    this.#dropThread();
  }

  #dropThread(): void {
    clearTimeout(this.#deadline);
    this.#thread?.terminate();
    this.#thread = this.#starting = this.#running = undefined;
    this.#generation++;
  }
}
