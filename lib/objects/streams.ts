import { PdfError, type Warn } from '../base/error.js';
import { type Limits, limitsFrom } from '../base/limits.js';
import { checkOptions } from '../base/options.js';
import { type Decoded, decodeFilters } from '../filter/decode.js';
import { deflate } from '../kernel/flate.js';
import { PdfStream } from '../object/dict.js';
import { filtersOf, setFilters } from '../object/filters.js';

export interface DecodeOptions {
  limits?: Partial<Limits>;
  /** With it, damaged data is reported and the part before the damage is used. Without it, damage is an error. */
  warn?: Warn;
}

const refuse: Warn = () => {
  throw new PdfError('invalid-object', "the stream's data is damaged; pass `warn` to use the part that decodes");
};

function checkStream(stream: PdfStream): PdfStream {
  if (stream instanceof PdfStream) return stream;
  throw new PdfError('invalid-argument', 'expected a PdfStream; follow a reference with `resolve` first');
}

function decode(stream: PdfStream, options: DecodeOptions): Decoded {
  checkOptions(options, ['limits', 'warn']);
  const { limits, warn = refuse } = options;
  return decodeFilters(checkStream(stream), { limits: limitsFrom(limits), warn });
}

/** A copy of the stream's bytes with its filters undone, up to an image codec such as JPEG. */
export function decodeStream(stream: PdfStream, options: DecodeOptions = {}): Uint8Array {
  const { bytes } = decode(stream, options);
  return bytes.buffer === stream.data.buffer ? new Uint8Array(bytes) : bytes;
}

/** Undoes the stream's filters in place. An image codec stays. */
export function decompressStream(stream: PdfStream, options: DecodeOptions = {}): void {
  const { bytes, remaining } = decode(stream, options);
  stream.data = bytes;
  setFilters(stream.dict, remaining).set('Length', bytes.length);
}

/** Compresses a stream in place with Flate, unless it has a filter or would not shrink. Says whether it did. */
export function compressStream(stream: PdfStream, { level }: { level?: number } = {}): boolean {
  if (level !== undefined && !(Number.isInteger(level) && level >= 1 && level <= 9)) {
    throw new PdfError('invalid-argument', `give a level from 1 (fastest) to 9 (smallest), not ${level}`);
  }
  if (filtersOf(checkStream(stream).dict).length > 0) return false;
  const data = deflate(stream.data, level);
  if (data.length >= stream.data.length) return false;
  stream.data = data;
  stream.dict.assign({ Filter: 'FlateDecode', DecodeParms: undefined, Length: data.length });
  return true;
}
