import { concatBytes, latin1Bytes } from '../base/bytes.js';
import { type Lazy, lazy } from '../base/lazy.js';
import { inflate } from '../kernel/flate.js';
import { decodeFax, type FaxCoding } from './fax.js';
import { unsupportedImage } from './image.js';
import { decodeLzw } from './lzw.js';
import type { TiffDirectory } from './tiff-directory.js';

/** A strip or a tile, of `size` bytes when decoded. */
export interface Segment {
  width: number;
  height: number;
  samples: number;
  size: number;
}

/** Gives at most the segment's size, in memory of its own, and less at a fault. */
export type Decompress = (data: Uint8Array, segment: Segment) => Uint8Array;

export const JPEG_COMPRESSION = 7;

const UNSUPPORTED: Readonly<Record<number, string>> = {
  6: 'old-style JPEG',
  32766: 'NeXT',
  32809: 'ThunderScan',
  34661: 'JBIG',
  34676: 'LogLuv',
  34677: 'LogLuv',
  34712: 'JPEG 2000',
  34925: 'LZMA',
  50000: 'Zstandard',
  50001: 'WebP',
};

const jpeg: Lazy<typeof import('../kernel/jpeg.js')> = /* @__PURE__ */ lazy(
  'JPEG decoding',
  () => import('../kernel/jpeg.js'),
);

function unpackBits(data: Uint8Array, { size }: Segment): Uint8Array {
  const output = new Uint8Array(size);
  let end = 0;
  for (let at = 0; at + 1 < data.length && end < size; ) {
    const code = data[at++];
    if (code > 128) {
      output.fill(data[at++], end, end + 257 - code);
      end += 257 - code;
    } else if (code < 128) for (let left = code; left >= 0 && at < data.length; left--) output[end++] = data[at++];
  }
  return output.subarray(0, end);
}

async function jpegDecompressor(directory: TiffDirectory): Promise<Decompress> {
  const { decodeJpeg } = await jpeg.load();
  // Only the directory says whether the samples are YCbCr, so an Adobe marker tells the decoder.
  const transform = directory.number('PhotometricInterpretation') === 6 ? '\x01' : '\0';
  const start = latin1Bytes(`\xff\xd8\xff\xee\0\x0eAdobe\0d\0\0\0\0${transform}`);
  const tables = directory.bytes('JPEGTables')?.subarray(2, -2) ?? new Uint8Array();
  return (data, { width, height, samples, size }) => {
    if (samples === 2 || samples > 4) throw unsupportedImage('TIFF', `JPEG compression of ${samples} channels`);
    const rows = decodeJpeg(concatBytes([start, tables, data.subarray(2)]), width, height, samples);
    return rows?.subarray(0, size) ?? new Uint8Array();
  };
}

export async function decompressorOf(directory: TiffDirectory, onFault: () => void): Promise<Decompress> {
  const compression = directory.number('Compression') ?? 1;
  const fax =
    (coding: FaxCoding): Decompress =>
    (data, { width, height }) =>
      decodeFax(data, width, height, coding, onFault);
  switch (compression) {
    case 1:
      return (data, { size }) => data.slice(0, size);
    case 2:
      return fax('runs');
    case 3:
      return fax((directory.number('T4Options') ?? 0) & 1 ? 'group3-2d' : 'group3');
    case 4:
      return fax('group4');
    case 5:
      // The first code is Clear, which shows the order of the bits.
      return (data, { size }) =>
        decodeLzw(data, size, { literalBits: 8, isLowBitFirst: data[0] === 0 && data[1] % 2 === 1 });
    case JPEG_COMPRESSION:
      return jpegDecompressor(directory);
    case 8:
    case 32946:
      return (data, { size }) => inflate(data, { maxBytes: size, sizeHint: size }).bytes;
    case 32773:
      return unpackBits;
    default:
      throw unsupportedImage('TIFF', `${UNSUPPORTED[compression] ?? `type ${compression}`} compression`);
  }
}
