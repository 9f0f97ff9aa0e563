import { decodeBase64 } from '../base/bytes.js';
import { PdfError } from '../base/error.js';
import { PdfDict, PdfStream } from '../object/dict.js';
import { nameFromBytes } from '../object/name.js';
import { PdfString } from '../object/string.js';
import type { PdfValue } from '../object/value.js';
import type { Library } from './library.js';
import type { Bytes, DictItem, DictItems, RawStream } from './schema/raw.js';

/** A copy of bytes as op JSON gives them. */
export function bytesOf(bytes: Bytes): Uint8Array {
  if (ArrayBuffer.isView(bytes)) return new Uint8Array(bytes.buffer, bytes.byteOffset, bytes.byteLength).slice();
  const decoded = typeof bytes === 'string' ? decodeBase64(bytes) : Uint8Array.from(bytes);
  if (!decoded) throw new PdfError('invalid-json', 'the string is not base64; encode it, or give a list of bytes');
  return decoded;
}

export function rawValue(library: Library, item: DictItem): PdfValue {
  switch (item.type) {
    case 'array':
      return item.data.map((entry) => rawValue(library, entry));
    case 'string':
      if (typeof item.data === 'string') return PdfString.fromText(item.data);
      return new PdfString(bytesOf(item.data.data), item.data.literal === false);
    case 'bytes':
      return new PdfString(bytesOf(item.data), true);
    case 'name':
      return typeof item.data === 'string' ? item.data : nameFromBytes(bytesOf(item.data));
    case 'int':
      return Math.trunc(item.data);
    case 'ref': {
      const ref = library.rawObjects.get(item.data.obj);
      if (ref) return ref;
      const message = `object ${item.data.obj} is not in resources.objects, so the reference to it is null`;
      library.warn({ code: 'dangling-reference', message });
      return null;
    }
    case 'page':
      return library.pages.refOf(item.data);
    case 'dict':
      return rawDict(library, item.data.map);
    case 'stream':
      return library.store.add(rawStream(library, item.data.stream));
    case 'null':
      return null;
    default:
      return item.data;
  }
}

/** Sets `items` on `dict`, over what it has. */
export function rawDict(library: Library, items: DictItems | null | undefined, dict = new PdfDict()): PdfDict {
  for (const [key, item] of Object.entries(items ?? {})) dict.set(key, rawValue(library, item));
  return dict;
}

export function rawStream(library: Library, { dict, content, compress }: RawStream): PdfStream {
  const stream = new PdfStream(rawDict(library, dict), bytesOf(content));
  stream.compressible = compress !== false;
  return stream;
}
