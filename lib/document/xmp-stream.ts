import type { Limits } from '../base/limits.js';
import { utf16Encoding } from '../base/utf16.js';
import { decodeStream } from '../filter/decode.js';
import type { PdfStream } from '../object/dict.js';

/** The text of a metadata stream, which may be in UTF-8 or UTF-16. */
export function readPacket(stream: PdfStream, limits: Limits): string {
  const bytes = decodeStream(stream, { limits });
  return new TextDecoder(utf16Encoding(bytes)).decode(bytes);
}
