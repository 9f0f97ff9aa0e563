import { utf8Bytes } from '../base/bytes.js';
import { PdfError } from '../base/error.js';
import type { PdfStream } from '../object/dict.js';
import { isLiteral } from '../object/schema/core.js';
import type { Input } from '../object/schema.js';

/** The bytes of a stream, already encoded as its filter says. Text is written as UTF-8. */
export type StreamData = Uint8Array | ArrayBuffer | ArrayBufferView | string;

/** The entries that a stream's schema takes beside its data. */
export type StreamEntries<S> = Omit<Exclude<Input<S>, PdfStream>, 'data'>;

export function bytesOf(data: StreamData): Uint8Array {
  if (typeof data === 'string') return utf8Bytes(data);
  if (ArrayBuffer.isView(data)) return new Uint8Array(data.buffer, data.byteOffset, data.byteLength);
  if (Object.prototype.toString.call(data).endsWith('ArrayBuffer]')) return new Uint8Array(data);
  const cure = 'call `finish()` on a Content, or await `arrayBuffer()` on a Blob';
  throw new PdfError('invalid-argument', `stream data must be bytes or text; ${cure}`);
}

export function withData<Entries>(entries: Entries, data: StreamData): Entries & { data: Uint8Array } {
  if (!isLiteral(entries)) throw new PdfError('invalid-argument', "give the stream's entries as an object literal");
  return { ...entries, data: bytesOf(data) };
}
