// The first frame of a GIF89a file, kept as indices into its palette.
import { concatBytes } from '../base/bytes.js';
import { checkSize, damagedImage, type Image, type ReadImageOptions, warnIncomplete } from './image.js';
import { decodeLzw } from './lzw.js';
import { alphaRaster, imageOfPixels } from './pixels.js';

const EXTENSION = 0x21;
const FRAME = 0x2c;
const GRAPHIC_CONTROL = 0xf9;
const HAS_PALETTE = 0x80;
const IS_INTERLACED = 0x40;
/** The first row and the step of each pass. */
const PASSES: readonly (readonly number[])[] = [
  [0, 8],
  [4, 8],
  [2, 4],
  [1, 2],
];

export function readGif(bytes: Uint8Array, { limits, warn }: ReadImageOptions): Image {
  let at = 13;
  const uint16 = (offset: number): number => bytes[offset] | (bytes[offset + 1] << 8);
  const read = (length: number): Uint8Array => {
    at += length;
    return bytes.subarray(at - length, at);
  };
  const readPalette = (flags: number): Uint8Array | undefined =>
    flags & HAS_PALETTE ? read(6 << (flags & 7)) : undefined;
  const readBlocks = (): Uint8Array => {
    const blocks: Uint8Array[] = [];
    for (let size = bytes[at++]; size > 0; size = bytes[at++]) blocks.push(read(size));
    return concatBytes(blocks);
  };

  const sharedColors = readPalette(bytes[10]);
  let transparent = -1;
  for (let block = bytes[at++]; block !== FRAME; block = bytes[at++]) {
    if (at >= bytes.length) throw damagedImage('GIF', 'it has no picture');
    if (block !== EXTENSION) continue;
    const [label, body] = [bytes[at++], readBlocks()];
    if (label === GRAPHIC_CONTROL) transparent = body[0] & 1 ? body[3] : -1;
  }
  const [left, top, columns, rows] = [0, 2, 4, 6].map((offset) => uint16(at + offset));
  const flags = read(9)[8];
  const colors = readPalette(flags) ?? sharedColors;
  // As in browsers, the screen grows to hold the first frame.
  const [width, height] = [Math.max(uint16(6), left + columns), Math.max(uint16(8), top + rows)];
  checkSize('GIF', width, height, 2, limits);
  const literalBits = bytes[at++];
  if (!(literalBits >= 1 && literalBits <= 11)) throw damagedImage('GIF', 'its picture cannot be decoded');
  const indices = decodeLzw(readBlocks(), columns * rows, { literalBits, isLowBitFirst: true });
  if (indices.length === 0) throw damagedImage('GIF', 'its picture is empty');
  if (indices.length < columns * rows) warnIncomplete('GIF', warn);

  const data = new Uint8Array(width * height);
  const alpha = new Uint8Array(width * height);
  let from = 0;
  for (const [first, step] of flags & IS_INTERLACED ? PASSES : [[0, 1]]) {
    for (let y = first; y < rows; y += step) {
      for (let x = 0, to = (top + y) * width + left; x < columns && from < indices.length; x++, to++) {
        data[to] = indices[from++];
        if (data[to] !== transparent) alpha[to] = 255;
      }
    }
  }
  const palette = new Uint8Array(256 * 3);
  palette.set(colors ?? [0, 0, 0, 255, 255, 255]);
  const image = imageOfPixels({ width, height, data, bitsPerComponent: 8, colors: 'rgb', palette });
  return { ...image, alpha: alphaRaster(width, height, alpha) };
}
