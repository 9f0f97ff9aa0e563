import type { Warn } from '../base/error.js';
import { DEFAULT_LIMITS, type Limits, limitError } from '../base/limits.js';
import { inflate } from '../kernel/flate.js';
import { decodeLzw } from '../kernel/syntax-lzw.js';
import { type PdfDict, PdfStream } from '../object/dict.js';
import { type Filter, filtersOf } from '../object/filters.js';
import { PdfString } from '../object/string.js';
import type { PdfDirect } from '../object/value.js';
import { undoPredictor } from './predictor.js';
import { decodeAscii85, decodeAsciiHex, decodeRunLength, type FilterResult } from './simple.js';

export interface DecodeOptions {
  limits?: Limits;
  /** Hears of damaged data, of which the part before the damage is kept. */
  warn?: Warn;
}

export interface Decoded {
  bytes: Uint8Array;
  /** The filters that `bytes` are still encoded with: an image codec, or one that is not known. Usually none. */
  remaining: Filter[];
}

type Decoder = (data: Uint8Array, maxBytes: number, parameters: PdfDict | undefined) => FilterResult;

function predicted(result: FilterResult, parameters: PdfDict | undefined): FilterResult {
  if (!parameters || result.status === 'too-large') return result;
  const { bytes, damaged } = undoPredictor(result.bytes, parameters);
  return { bytes, status: damaged ? 'damaged' : result.status };
}

const DECODERS: ReadonlyMap<string, Decoder> = /* @__PURE__ */ new Map<string, Decoder>([
  ['FlateDecode', (data, maxBytes, parameters) => predicted(inflate(data, { uncut: true, maxBytes }), parameters)],
  [
    'LZWDecode',
    (data, maxBytes, parameters) =>
      predicted(decodeLzw(data, parameters?.number('EarlyChange') !== 0, maxBytes), parameters),
  ],
  ['ASCII85Decode', decodeAscii85],
  ['ASCIIHexDecode', decodeAsciiHex],
  ['RunLengthDecode', decodeRunLength],
  // The reader has decrypted the data already.
  ['Crypt', (bytes) => ({ bytes, status: 'ok' })],
]);

/** Undoes a stream's filters up to the first image codec. The result may be the stream's own bytes. */
export function decodeFilters(stream: PdfStream, { limits = DEFAULT_LIMITS, warn }: DecodeOptions = {}): Decoded {
  const filters = filtersOf(stream.dict);
  let bytes = stream.data;
  for (const [index, { name, parameters }] of filters.entries()) {
    const decoder = DECODERS.get(name);
    if (!decoder) return { bytes, remaining: filters.slice(index) };
    if (bytes.length === 0) continue;
    const result = decoder(bytes, limits.streamBytes, parameters);
    bytes = result.bytes;
    if (result.status === 'too-large' || bytes.length > limits.streamBytes) {
      throw limitError(limits, 'streamBytes', 'the decoded size of a stream');
    }
    if (result.status !== 'ok') {
      const message = `a stream's ${name} data is ${result.status}; the ${bytes.length} bytes that decode are used`;
      warn?.({ code: 'damaged-stream', message });
    }
  }
  return { bytes, remaining: [] };
}

/** A stream's decoded bytes. Image codecs (DCT, JPX, CCITT and JBIG2) pass through. */
export function decodeStream(stream: PdfStream, options?: DecodeOptions): Uint8Array {
  return decodeFilters(stream, options).bytes;
}

/** The bytes of an entry that may be a stream or a string, as the table of an indexed colour space is. */
export function bytesIn(value: PdfDirect, options?: DecodeOptions): Uint8Array | undefined {
  if (value instanceof PdfStream) return decodeStream(value, options);
  return value instanceof PdfString ? value.bytes : undefined;
}
