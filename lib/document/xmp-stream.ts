import type { Limits } from '../base/limits.js';
import { decodeStream } from '../filter/decode.js';
import type { PdfStream } from '../object/dict.js';

/** The text of a metadata stream, which may be in UTF-8 or UTF-16. */
export function readPacket(stream: PdfStream, limits: Limits): string {
  const bytes = decodeStream(stream, { limits });
  const bigEndian = bytes[0] === 0 || bytes[0] === 0xfe;
  const littleEndian = bytes[1] === 0 || bytes[0] === 0xff;
  return new TextDecoder(bigEndian ? 'utf-16be' : littleEndian ? 'utf-16le' : 'utf-8').decode(bytes);
}
