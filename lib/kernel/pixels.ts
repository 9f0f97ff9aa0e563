import {
  deflateAt,
  EVERYWHERE,
  type FlateExports,
  INFLATE_MARGIN,
  isChecksum,
  isZlibHeader,
  kernel,
  type Matching,
  STATUSES,
} from './flate-kernel.js';
import type { Heap } from './kernel.js';

/** Rows of whole bytes, each pixel's samples together, with alpha last. */
export interface Layout {
  readonly width: number;
  readonly height: number;
  readonly bitsPerComponent: number;
  /** Not counting alpha. */
  readonly components: number;
  /** Only with 8 or 16 bits. */
  readonly hasAlpha?: boolean;
}

/** zlib streams of PNG-filtered rows. Alpha has 8 bits, and is absent when every pixel is opaque. */
export interface Planes {
  color: Uint8Array;
  alpha?: Uint8Array;
}

const FAST_LEVEL = 1;
/** For planes so small that it costs well under a millisecond. */
const THOROUGH_LEVEL = 6;
const SMALL_PLANE_BYTES = 65536;
/** None, Sub, Up and Paeth. */
const FILTERS = [0, 1, 2, 4];
const SAMPLE_BANDS = 3;
/** What matches must save to be worth their time: between whole pixels, and between bytes rather than the next best. */
const PIXEL_MATCHING_COST = 1.02;
const BYTE_MATCHING_COST = 1.04;
/** Even in a photograph, matches are sought where a byte costs less than this. */
const FLAT_BITS = 1.8;

export function rowBytesOf({ width, bitsPerComponent, components, hasAlpha }: Layout): number {
  return Math.ceil((width * bitsPerComponent * (components + (hasAlpha ? 1 : 0))) / 8);
}

/** How far back a filter finds the pixel to the left. */
export function pixelBytesOf(layout: Layout): number {
  return rowBytesOf({ ...layout, width: 1 });
}

export function crc32(data: Uint8Array): number {
  return kernel.run((wasm, heap) => wasm.crc32(heap.put(data), data.length) >>> 0);
}

/** Undoes PNG filters. A short last row is kept; a row with an unknown tag is taken as it is, and is `damaged`. */
export function unfilterRows(
  data: Uint8Array,
  rowBytes: number,
  pixelBytes: number,
): { bytes: Uint8Array; damaged: boolean } {
  const length = Math.min(rowBytes, data.length - 1);
  if (!(length > 0 && pixelBytes >= 1)) return { bytes: new Uint8Array(), damaged: false };
  const rows = Math.ceil(data.length / (length + 1));
  return kernel.run((wasm, heap) => {
    const zeros = allocateZeros(heap, length);
    const target = heap.allocate(2 * length);
    const source = heap.put(data);
    heap.allocate(length);
    const damaged = !wasm.unfilterRows(source, target, zeros, rows, length, Math.min(pixelBytes, length));
    return { bytes: heap.take(target, data.length - rows), damaged };
  });
}

/** Splits off alpha, then filters and compresses both parts. */
export function compressPixels(data: Uint8Array, layout: Layout): Planes {
  return kernel.run((wasm, heap) => {
    const zeros = allocateZeros(heap, rowBytesOf(layout));
    const pixels = allocateRows(heap, layout, data.length);
    heap.bytes.set(data, pixels);
    return compressPlanes(wasm, heap, pixels, zeros, layout);
  });
}

/**
 * The planes of a PNG's image data, which is not interlaced: the data itself where PDF can hold it.
 * Gives `undefined` unless it is a sound stream of exactly the rows of `layout`.
 */
export function planesOfPng(data: Uint8Array, layout: Layout): Planes | undefined {
  const rowBytes = rowBytesOf(layout);
  const size = (rowBytes + 1) * layout.height;
  if (!isZlibHeader(data, 0)) return undefined;
  return kernel.run((wasm, heap) => {
    const zeros = allocateZeros(heap, rowBytes);
    const pixels = allocateRows(heap, layout, rowBytes + 16 + size + INFLATE_MARGIN);
    const filtered = pixels + rowBytes + 16;
    const input = heap.put(data);
    wasm.startInflate(input + 2, data.length - 2, filtered);
    if (STATUSES[wasm.inflate(filtered + size)] !== 'ok' || wasm.inflatedEnd() >>> 0 !== filtered + size) return;
    const end = (wasm.inflateInputUsed() >>> 0) - input + 4;
    if (!isChecksum(wasm, data.subarray(end - 4, end), filtered, size)) return;
    heap.top = input;
    const { bytes } = heap;
    for (let tag = filtered; tag < filtered + size; tag += rowBytes + 1) if (bytes[tag] > 4) return;
    if (!layout.hasAlpha && end < size) return { color: data.subarray(0, end) };
    wasm.unfilterRows(filtered, pixels, zeros, layout.height, rowBytes, pixelBytesOf(layout));
    return compressPlanes(wasm, heap, pixels, zeros, layout);
  });
}

function allocateZeros(heap: Heap, length: number): number {
  const address = heap.allocate(length);
  heap.bytes.fill(0, address, address + length);
  return address;
}

/** Rows are filtered in place, by moving them down this far: past their tags, and clear of the row above. */
function headroomOf(layout: Layout): number {
  return layout.height + 2 * rowBytesOf(layout) + 32;
}

function allocateRows(heap: Heap, layout: Layout, size: number): number {
  return heap.allocate(headroomOf(layout) + size) + headroomOf(layout);
}

function compressPlanes(wasm: FlateExports, heap: Heap, pixels: number, zeros: number, layout: Layout): Planes {
  const colorLayout = { ...layout, hasAlpha: false };
  let alpha: Uint8Array | undefined;
  if (layout.hasAlpha) {
    const alphaLayout = { ...colorLayout, components: 1, bitsPerComponent: 8 };
    const count = layout.width * layout.height;
    const { top } = heap;
    const plane = allocateRows(heap, alphaLayout, count);
    if (wasm.splitAlpha(pixels, count, pixelBytesOf(layout), pixelBytesOf(colorLayout), plane)) {
      alpha = compressPlane(wasm, heap, plane, zeros, alphaLayout);
    }
    heap.top = top;
  }
  return { color: compressPlane(wasm, heap, pixels, zeros, colorLayout), alpha };
}

/** No filter suits both photographs and drawings, so each is tried on a few bands of rows. */
function compressPlane(wasm: FlateExports, heap: Heap, plane: number, zeros: number, layout: Layout): Uint8Array {
  const { height } = layout;
  const rowBytes = rowBytesOf(layout);
  const pixelBytes = pixelBytesOf(layout);
  const level = height * rowBytes < SMALL_PLANE_BYTES ? THOROUGH_LEVEL : FAST_LEVEL;
  const bandRows = Math.min(3 + (height >> 8), Math.floor(height / (SAMPLE_BANDS + 1)));
  const bandBytes = bandRows * (rowBytes + 1);
  const sample = heap.allocate(bandBytes * SAMPLE_BANDS);
  const byPixel = { ...EVERYWHERE, pixelBytes: level === FAST_LEVEL ? pixelBytes : 1, rowSize: rowBytes + 1 };
  // The trial gets no matches at all, or a flat start would let a drawing pass for a photograph.
  const nowhere = { ...byPixel, noiseBits: -1 };
  const trials: { tag: number; matching: Matching; cost: number }[] = [];
  const cheapest = (): (typeof trials)[number] => trials.reduce((best, next) => (next.cost < best.cost ? next : best));
  const tryFilter = (tag: number, ...matchings: Matching[]): void => {
    for (let band = 0; band < SAMPLE_BANDS; band++) {
      const row = plane + Math.floor((height * (band + 1)) / (SAMPLE_BANDS + 1)) * rowBytes;
      wasm.filterRows(row, sample + band * bandBytes, row - rowBytes, bandRows, rowBytes, pixelBytes, tag);
    }
    for (const matching of matchings) {
      const size = deflateAt(wasm, heap, sample, bandBytes * SAMPLE_BANDS, level, matching).length;
      const pixelCost = byPixel.pixelBytes > 1 ? PIXEL_MATCHING_COST : 1;
      const byteCost = matching.pixelBytes > 1 ? 1 : BYTE_MATCHING_COST;
      trials.push({ tag, matching, cost: matching === nowhere ? size : size * pixelCost * byteCost });
    }
  };
  for (const tag of FILTERS) tryFilter(tag, nowhere, byPixel);
  if (byPixel.pixelBytes > 1) tryFilter(cheapest().tag, EVERYWHERE);
  const { tag, matching } = cheapest();
  const filtered = plane - headroomOf(layout);
  wasm.filterRows(plane, filtered, zeros, height, rowBytes, pixelBytes, tag);
  const chosen = matching === nowhere ? { ...byPixel, noiseBits: FLAT_BITS } : matching;
  return deflateAt(wasm, heap, filtered, height * (rowBytes + 1), level, chosen).slice();
}
