// For the PNG files that need work on single pixels: interlaced ones and those with a tRNS chunk.
import type { Warn } from '../base/error.js';
import { inflate } from '../kernel/flate.js';
import { type Layout, pixelBytesOf, rowBytesOf, unfilterRows } from '../kernel/pixels.js';
import { damagedImage, type Raster } from './image.js';
import { alphaRaster, layoutOf, type PixelFormat, sampleAt } from './pixels.js';

type Grid = readonly [left: number, top: number, stepX: number, stepY: number];

/** ISO 15948 8.2. */
const ADAM7: readonly Grid[] = [
  [0, 0, 8, 8],
  [4, 0, 8, 8],
  [0, 4, 4, 8],
  [2, 0, 4, 4],
  [0, 2, 2, 4],
  [1, 0, 2, 2],
  [0, 1, 1, 2],
];

/** Inflates, unfilters and deinterlaces the image data. */
export function decodePngRows(data: Uint8Array, layout: Layout, isInterlaced: boolean, warn: Warn): Uint8Array {
  const passes = (isInterlaced ? ADAM7 : [[0, 0, 1, 1] as const])
    .map((grid) => ({
      ...layout,
      grid,
      width: Math.ceil((layout.width - grid[0]) / grid[2]),
      height: Math.ceil((layout.height - grid[1]) / grid[3]),
    }))
    .filter((pass) => pass.width > 0 && pass.height > 0);
  const sizeOf = (pass: Layout): number => (rowBytesOf(pass) + 1) * pass.height;
  const size = passes.reduce((sum, pass) => sum + sizeOf(pass), 0);
  const { bytes, status } = inflate(data, { maxBytes: size, sizeHint: size });
  if (bytes.length < size) throw damagedImage('PNG', 'its image data is cut short or cannot be decompressed');
  if (status !== 'ok') warn({ code: 'image-damaged', message: 'the data of the PNG image does not end as it should' });

  const rows = new Uint8Array(isInterlaced ? rowBytesOf(layout) * layout.height : 0);
  let at = 0;
  for (const pass of passes) {
    const plain = unfilterRows(bytes.subarray(at, at + sizeOf(pass)), rowBytesOf(pass), pixelBytesOf(pass));
    if (plain.damaged) throw damagedImage('PNG', 'a row has an unknown filter');
    if (!isInterlaced) return plain.bytes;
    scatter(plain.bytes, pass, pass.grid, rows, rowBytesOf(layout));
    at += sizeOf(pass);
  }
  return rows;
}

/** Copies the pixels of a pass to their places in `rows`. */
function scatter(source: Uint8Array, pass: Layout, grid: Grid, rows: Uint8Array, rowBytes: number): void {
  const [left, top, stepX, stepY] = grid;
  const { width, height, bitsPerComponent: bits } = pass;
  const [passRowBytes, pixelBytes] = [rowBytesOf(pass), pixelBytesOf(pass)];
  for (let y = 0; y < height; y++) {
    const from = y * passRowBytes;
    const to = (top + y * stepY) * rowBytes;
    for (let i = 0, x = left; i < width; i++, x += stepX) {
      if (bits < 8) rows[to + ((x * bits) >>> 3)] |= sampleAt(source, from, i, bits) << (8 - bits - ((x * bits) & 7));
      else for (let k = 0; k < pixelBytes; k++) rows[to + x * pixelBytes + k] = source[from + i * pixelBytes + k];
    }
  }
}

/** A soft mask for a tRNS chunk. PDF's colour keys would be smaller, but viewers disagree on them when they scale. */
export function transparencyOf(rows: Uint8Array, format: PixelFormat, chunk: Uint8Array): Raster | undefined {
  const layout = layoutOf(format);
  const { width, height, components, bitsPerComponent: bits } = layout;
  if (!format.palette && chunk.length < 2 * components) return undefined;
  const rowBytes = rowBytesOf(layout);
  const alpha = new Uint8Array(width * height);
  for (let y = 0, at = 0; y < height; y++) {
    for (let x = 0; x < width; x++, at++) {
      for (let k = 0; k < components; k++) {
        const sample = sampleAt(rows, y * rowBytes, x * components + k, bits);
        if (format.palette) alpha[at] = sample < chunk.length ? chunk[sample] : 255;
        else if (sample !== (sampleAt(chunk, 0, k, 16) & ((1 << bits) - 1))) alpha[at] = 255;
      }
    }
  }
  return alphaRaster(width, height, alpha);
}
