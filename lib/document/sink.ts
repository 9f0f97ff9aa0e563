import { PdfError } from '../base/error.js';

/** A `WritableStream` whose failures are `PdfError`s. A signal ends even a write that the stream is stuck in. */
export class Sink {
  readonly #writer: WritableStreamDefaultWriter<Uint8Array>;
  readonly #signal: AbortSignal | undefined;
  #failure: { error: unknown } | undefined;
  #interrupt: ((error: unknown) => void) | undefined;

  constructor(stream: WritableStream<Uint8Array>, signal?: AbortSignal) {
    if (typeof stream?.getWriter !== 'function' || stream.locked) {
      const cure = 'pass one that has no writer, or wrap a Node stream with Writable.toWeb';
      throw new PdfError('invalid-argument', `streamPdf needs a WritableStream; ${cure}`);
    }
    this.#writer = stream.getWriter();
    this.#signal = signal;
    if (signal?.aborted) this.#onSignal();
    else signal?.addEventListener('abort', this.#onSignal);
  }

  /** Throws what ended the stream, if anything has. */
  check(): void {
    if (this.#failure) throw this.#failure.error;
  }

  write(bytes: Uint8Array): Promise<void> {
    return this.#await(() => this.#writer.write(bytes));
  }

  async close(): Promise<void> {
    await this.#await(() => this.#writer.close());
    this.#signal?.removeEventListener('abort', this.#onSignal);
  }

  abort(error: unknown): void {
    if (this.#failure) return;
    this.#failure = { error };
    this.#signal?.removeEventListener('abort', this.#onSignal);
    this.#interrupt?.(error);
    // The caller hears of the first failure; one in aborting adds nothing.
    this.#writer.abort(error).catch(() => undefined);
  }

  readonly #onSignal = (): void => {
    this.abort(new PdfError('aborted', 'the job was cancelled by its signal', { cause: this.#signal?.reason }));
  };

  #await(action: () => Promise<void>): Promise<void> {
    return new Promise((resolve, reject) => {
      this.check();
      this.#interrupt = reject;
      action().then(resolve, (cause: unknown) => {
        this.abort(new PdfError('write-failed', `the stream refused the data: ${cause}`, { cause }));
      });
    });
  }
}
