import { PdfError } from '../base/error.js';
import {
  deflateAt,
  type FlateExports,
  INFLATE_MARGIN,
  type InflateStatus,
  isChecksum,
  isZlibHeader,
  kernel,
  STATUSES,
} from './flate-kernel.js';
import type { Heap } from './kernel.js';

export interface InflateOptions {
  /** The output is cut here, with the status `too-large`. */
  maxBytes: number;
  /** Gives no bytes with `too-large`, so that a refusal does not copy them all first. */
  uncut?: boolean;
  /** The likely size of the output. */
  sizeHint?: number;
  /** The data has no zlib header or checksum. */
  raw?: boolean;
  /** Gives a view of the kernel's memory, which holds only until it next inflates or deflates. */
  transient?: boolean;
}

export interface Inflated {
  /** Everything that could be decoded, whatever the status. */
  bytes: Uint8Array;
  /** A bad header or checksum is `damaged`, and a missing checksum `truncated`, though all the bytes are there. */
  status: InflateStatus;
  /** How many bytes of the input belong to the stream. */
  consumed: number;
}

export const DEFAULT_LEVEL = 2;

const MAX_EXPANSION = 1032;

/** Compresses to the zlib format (RFC 1950), at a level from 0 (stored) to 9 (smallest). */
export function deflate(data: Uint8Array, level: number = DEFAULT_LEVEL): Uint8Array {
  if (!Number.isInteger(level) || level < 0 || level > 9) {
    throw new PdfError('invalid-argument', `the compression level is ${level}; use a whole number from 0 to 9`);
  }
  return kernel.run((wasm, heap) => deflateAt(wasm, heap, heap.put(data), data.length, level).slice());
}

/** Decompresses as much as it can. It never throws for bad data. */
export function inflate(data: Uint8Array, options: InflateOptions): Inflated {
  return kernel.run((wasm, heap) => {
    const from = (offset: number, checked: boolean): Inflated =>
      inflateFrom(wasm, heap, data, offset, checked, options);
    if (options.raw) return from(0, false);
    if (data.length < 2) return { bytes: new Uint8Array(), status: 'truncated', consumed: data.length };
    if (isZlibHeader(data, 0)) return from(2, true);
    // Producers garble the header, leave it out, or put a line end before it. Take the reading that gets furthest.
    const shifted = [1, 2].filter((offset) => isZlibHeader(data, offset)).map((offset) => offset + 2);
    let best: Inflated | undefined;
    for (const offset of [...shifted, 2, 0]) {
      const result = from(offset, false);
      if (result.status === 'too-large') return result;
      if (!best || result.bytes.length > best.bytes.length) best = result;
    }
    return { ...(best as Inflated), status: 'damaged' };
  });
}

function inflateFrom(
  wasm: FlateExports,
  heap: Heap,
  data: Uint8Array,
  offset: number,
  hasChecksum: boolean,
  { maxBytes, uncut, sizeHint, transient, raw }: InflateOptions,
): Inflated {
  const top = heap.top;
  const input = heap.put(data);
  // The kernel peeks past the end, where an earlier job's bytes must not decide the status.
  heap.bytes.fill(0, input + data.length, heap.top);
  const target = heap.allocate(0);
  wasm.startInflate(input + offset, Math.max(data.length - offset, 0), target);
  let room = Math.max(Math.min(sizeHint || data.length * 4, data.length * MAX_EXPANSION), 1024);
  let status: InflateStatus;
  for (; ; room *= 2) {
    room = Math.min(room, maxBytes);
    // The output is the last block, so it grows in place.
    heap.top = target;
    heap.allocate(room + INFLATE_MARGIN);
    status = STATUSES[wasm.inflate(target + room)];
    if (status !== 'too-large' || room === maxBytes) break;
  }
  const length = uncut && status === 'too-large' ? 0 : Math.min((wasm.inflatedEnd() >>> 0) - target, maxBytes);
  let consumed = (wasm.inflateInputUsed() >>> 0) - input;
  if (status === 'ok' && hasChecksum) {
    const stated = data.subarray(consumed, consumed + 4);
    if (stated.length < 4) status = 'truncated';
    else if (!isChecksum(wasm, stated, target, length)) status = 'damaged';
    consumed += stated.length;
  }
  heap.top = top;
  const bytes = heap.bytes.subarray(target, target + length);
  return { bytes: transient && status === 'ok' && (hasChecksum || raw) ? bytes : bytes.slice(), status, consumed };
}
