import { type BytesInput, decodeBase64, latin1Bytes, latin1Text, readBytes, utf8Bytes } from '../base/bytes.js';
import { PdfError, type Warn } from '../base/error.js';

type Resolved = BytesInput | string | null | undefined;

/** Gives the content of a URL, as bytes or as text, or nothing if there is none. */
export type Resolve = (url: string) => Resolved | Promise<Resolved>;

/** RFC 2397. */
function decodeDataUrl(url: string): Uint8Array | undefined {
  const comma = url.indexOf(',');
  const body = latin1Text(utf8Bytes(url.slice(comma + 1))).replace(/%([\da-f]{2})/gi, (_, hex: string) =>
    String.fromCharCode(parseInt(hex, 16)),
  );
  return comma < 0 ? undefined : /;\s*base64\s*$/i.test(url.slice(0, comma)) ? decodeBase64(body) : latin1Bytes(body);
}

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
      return await parse(await this.#read(url));
    } catch (error) {
      if (!(error instanceof PdfError) || error.code === 'limit-exceeded' || error.code === 'aborted') throw error;
      this.#warn({
        code: error.code,
        message: `${url.length > 80 ? `${url.slice(0, 80)}…` : url} is left out: ${error.message}`,
      });
      return undefined;
    }
  }

  async #read(url: string): Promise<Uint8Array> {
    const isData = /^data:/i.test(url);
    let content: Resolved;
    try {
      content = isData ? decodeDataUrl(url) : await this.#resolve?.(url);
    } catch (cause) {
      throw cause instanceof PdfError
        ? cause
        : new PdfError('missing-resource', `resolve failed with ${cause}`, { cause });
    }
    if (content) return typeof content === 'string' ? utf8Bytes(content) : readBytes(content, 'what resolve gave');
    throw new PdfError('missing-resource', isData ? 'the data URL is damaged' : 'supply it through the resolve option');
  }
}
