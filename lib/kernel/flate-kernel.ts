import { wasm as wasmText } from './generated/flate.js';
import { type Heap, Kernel } from './kernel.js';

/** wasm/flate and wasm/pixels describe each of these. */
export interface FlateExports {
  adler32(at: number, length: number): number;
  deflate(
    input: number,
    length: number,
    target: number,
    level: number,
    noiseBits: number,
    pixelBytes: number,
    rowSize: number,
  ): number;
  startInflate(input: number, length: number, target: number): void;
  inflate(limit: number): number;
  inflatedEnd(): number;
  inflateInputUsed(): number;
  crc32(at: number, length: number): number;
  splitAlpha(pixels: number, count: number, pixelBytes: number, colorBytes: number, alpha: number): number;
  unfilterRows(from: number, to: number, above: number, rows: number, rowBytes: number, pixelBytes: number): number;
  filterRows(
    from: number,
    to: number,
    above: number,
    rows: number,
    rowBytes: number,
    pixelBytes: number,
    tag: number,
  ): void;
}

export type InflateStatus = 'ok' | 'truncated' | 'damaged' | 'too-large';

/** Where deflate seeks matches. */
export interface Matching {
  /** Not where a literal costs more than this. */
  noiseBits: number;
  /** Above 1, only between whole pixels, in filtered rows of `rowSize` bytes. */
  pixelBytes: number;
  rowSize: number;
}

export const EVERYWHERE: Matching = { noiseBits: Infinity, pixelBytes: 1, rowSize: 0 };

/** In the order of the kernel's results. */
export const STATUSES: readonly InflateStatus[] = ['ok', 'truncated', 'damaged', 'too-large'];
/** Inflate finishes the match that crosses its limit, and copies whole vectors. */
export const INFLATE_MARGIN = 320;

export const kernel: Kernel<FlateExports> = /* @__PURE__ */ new Kernel('flate', wasmText, 'invalid-pdf');

/** Compresses bytes of the heap to the zlib format (RFC 1950). The view is valid until the next allocation. */
export function deflateAt(
  wasm: FlateExports,
  heap: Heap,
  input: number,
  length: number,
  level: number,
  { noiseBits, pixelBytes, rowSize }: Matching = EVERYWHERE,
): Uint8Array {
  const target = heap.allocate(length + (length >>> 10) + 40);
  const end = wasm.deflate(input, length, target + 2, level, noiseBits, pixelBytes, rowSize) >>> 0;
  const checksum = wasm.adler32(input, length);
  const { bytes } = heap;
  bytes[target] = 0x78;
  bytes[target + 1] = 0x9c;
  for (let i = 0; i < 4; i++) bytes[end + i] = checksum >>> (24 - 8 * i);
  heap.top = target;
  return bytes.subarray(target, end + 4);
}

export function isZlibHeader(data: Uint8Array, at: number): boolean {
  return (data[at] & 0x8f) === 8 && (data[at] * 256 + data[at + 1]) % 31 === 0 && !(data[at + 1] & 0x20);
}

/** Whether the four bytes of `stated` are the checksum of a range of the heap. */
export function isChecksum(wasm: FlateExports, stated: Uint8Array, at: number, length: number): boolean {
  return stated.length === 4 && stated.reduce((sum, byte) => (sum << 8) | byte) === wasm.adler32(at, length);
}
