// Builds image files that the encoders among our dependencies do not write.
import { deflateSync } from 'node:zlib';
import sharp from 'sharp';
import { photoPng } from '../fixtures/index.js';

/** A picture with alpha, of a size that no block or byte divides. */
export const photo = () => sharp(photoPng(43, 29));

function words(size: 2 | 4, ...values: number[]) {
  return values.flatMap((value) => Array.from({ length: size }, (_, i) => (value >>> (8 * i)) & 255));
}

function crc32(bytes: Uint8Array) {
  let crc = -1;
  for (const byte of bytes) {
    crc ^= byte;
    for (let bit = 0; bit < 8; bit++) crc = (crc >>> 1) ^ (-(crc & 1) & 0xedb88320);
  }
  return ~crc;
}

export function pngOf(
  width: number,
  height: number,
  header: number[],
  rows: number[],
  chunks: Record<string, number[]> = {},
) {
  const big = (value: number) => words(4, value).reverse();
  const [depth, type, interlace] = header;
  const all = {
    IHDR: [...big(width), ...big(height), depth, type, 0, 0, interlace],
    ...chunks,
    IDAT: [...deflateSync(Uint8Array.from(rows))],
    IEND: [],
  };
  const parts = Object.entries(all).flatMap(([name, body]) => {
    const named = Uint8Array.from([...Buffer.from(name), ...body]);
    return [...big(body.length), ...named, ...big(crc32(named))];
  });
  return Uint8Array.from([...Buffer.from('\x89PNG\r\n\x1a\n', 'latin1'), ...parts]);
}

/** `table` is the palette or the masks, as 32-bit words. */
export function bmpOf(
  width: number,
  height: number,
  bits: number,
  compression: number,
  table: number[],
  data: number[],
  headerBytes = 40,
) {
  const colors = bits <= 8 ? table.length : 0;
  const header = [
    ...words(4, headerBytes, width, height),
    ...words(2, 1, bits),
    ...words(4, compression, data.length, 0, 0, colors, 0, ...table),
  ];
  while (header.length < headerBytes) header.push(0);
  const start = 14 + header.length;
  return Uint8Array.from([0x42, 0x4d, ...words(4, start + data.length, 0, start), ...header, ...data]);
}

/** Each page has one strip, and tags whose values are 16-bit. */
export function tiffOf(...pages: { tags: Record<number, number[]>; data: ArrayLike<number> }[]) {
  const file = [0x49, 0x49, 42, 0, 0, 0, 0, 0];
  let link = 4;
  for (const { tags, data } of pages) {
    const fields = { ...tags, 273: [file.length], 279: [data.length] };
    file.push(...Array.from(data));
    const entries = Object.entries(fields).flatMap(([tag, values]) => {
      const value = values.length > 2 ? words(4, file.length) : words(2, values[0], values[1] ?? 0);
      if (values.length > 2) file.push(...words(2, ...values));
      return [...words(2, Number(tag), 3), ...words(4, values.length), ...value];
    });
    file.splice(link, 4, ...words(4, file.length));
    file.push(...words(2, entries.length / 12), ...entries, 0, 0, 0, 0);
    link = file.length - 4;
  }
  return Uint8Array.from(file);
}

/** An 8 x 8 JPEG of four flat channels, with an Adobe marker if `transform` is given. */
export function flatCmykJpeg(levels: number[], transform?: number) {
  const segment = (marker: number, ...body: number[]) => [0xff, marker, 0, body.length + 2, ...body];
  const ids = [1, 2, 3, 4];
  // With a step of 4, a block's DC value is twice its level less 256. The code for its size is the size, in four bits.
  const bits = levels.map((level) => {
    const value = 2 * level - 256;
    const size = 32 - Math.clz32(Math.abs(value));
    const digits = (((size << size) | (value < 0 ? value + (1 << size) - 1 : value)) >>> 0).toString(2);
    return `${digits.padStart(4 + size, '0')}0`;
  });
  const scan = (`${bits.join('')}1111111`.match(/.{8}/g) ?? []).map((byte) => Number.parseInt(byte, 2));
  return Uint8Array.from([
    ...[0xff, 0xd8],
    ...(transform === undefined ? [] : segment(0xee, ...Buffer.from('Adobe'), 0, 100, 0, 0, 0, 0, transform)),
    ...segment(0xdb, 0, ...new Array(64).fill(4)),
    ...segment(0xc0, 8, 0, 8, 0, 8, 4, ...ids.flatMap((id) => [id, 0x11, 0])),
    ...segment(
      0xc4,
      0,
      0,
      0,
      0,
      10,
      ...new Array(12).fill(0),
      ...new Array(10).keys(),
      0x10,
      1,
      ...new Array(15).fill(0),
      0,
    ),
    ...segment(0xda, 4, ...ids.flatMap((id) => [id, 0]), 0, 63, 0),
    ...scan.flatMap((byte) => (byte === 0xff ? [byte, 0] : [byte])),
    ...[0xff, 0xd9],
  ]);
}
