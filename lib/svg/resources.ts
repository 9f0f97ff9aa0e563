import { PdfError, type Warn } from '../base/error.js';
import { type Resolve, readUrl } from '../document/file-input.js';

/** What a drawing refers to. Nothing comes from anywhere but data URLs and the caller's `resolve`. */
export class Resources {
  readonly #resolve: Resolve | undefined;
  readonly #warn: Warn;

  constructor(resolve: Resolve | undefined, warn: Warn) {
    this.#resolve = resolve;
    this.#warn = warn;
  }

  /** Reads a resource through `parse`. One that is missing or damaged gives a warning and `undefined`. */
  async open<T>(url: string, parse: (bytes: Uint8Array) => T | Promise<T>): Promise<T | undefined> {
    try {
      const bytes = await readUrl(url, this.#resolve);
      if (!bytes) throw new PdfError('missing-resource', 'supply it through the resolve option');
      return await parse(bytes);
    } catch (error) {
      if (!(error instanceof PdfError) || error.code === 'limit-exceeded' || error.code === 'aborted') throw error;
      this.#warn({
        // That is the code of a damaged data URL, but there is no JSON here.
        code: error.code === 'invalid-json' ? 'missing-resource' : error.code,
        message: `${url.length > 80 ? `${url.slice(0, 80)}…` : url} is left out: ${error.message}`,
      });
      return undefined;
    }
  }
}
