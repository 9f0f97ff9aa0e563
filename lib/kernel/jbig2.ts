// PDFium's JBIG2 decoder, as pdf.js builds it. That build shortens the names of its imports and exports.
import { wasm } from './generated/jbig2.js';
import { wasmModule } from './kernel.js';

interface Exports {
  g: WebAssembly.Memory;
  /** Runs the constructors. */
  h(): void;
  /** `malloc`. */
  i(size: number): number;
  k(data: number, length: number, width: number, height: number, globals: number, globalsLength: number): void;
}

const PAGE_BYTES = 65536;

function stop(): never {
  throw new WebAssembly.RuntimeError('the decoder stopped');
}

/** Rows of one bit for each pixel, 0 for black, or `undefined` if the data is damaged or needs over `maxBytes`. */
export function decodeJbig2(
  data: Uint8Array,
  globals: Uint8Array,
  { width, height }: { width: number; height: number },
  maxBytes: number,
): Uint8Array | undefined {
  let rows: Uint8Array | undefined;
  const growHeap = (size: number): number => {
    if (size >>> 0 > maxBytes) return 0;
    codec.g.grow(Math.ceil(((size >>> 0) - codec.g.buffer.byteLength) / PAGE_BYTES));
    return 1;
  };
  const takeRows = (address: number, rowBytes: number, pitch: number, count: number): void => {
    rows = new Uint8Array(rowBytes * count);
    for (let y = 0; y < count; y++)
      rows.set(new Uint8Array(codec.g.buffer, address + y * pitch, rowBytes), y * rowBytes);
  };
  const imports = { a: { a: stop, b: stop, c: stop, d: growHeap, e: stop, f: takeRows } };
  const codec = new WebAssembly.Instance(wasmModule('jbig2', wasm), imports).exports as unknown as Exports;
  const put = (bytes: Uint8Array): number => {
    const address = codec.i(bytes.length) >>> 0 || stop();
    new Uint8Array(codec.g.buffer).set(bytes, address);
    return address;
  };
  try {
    codec.h();
    codec.k(put(data), data.length, width, height, globals.length > 0 ? put(globals) : 0, globals.length);
  } catch (error) {
    if (!(error instanceof WebAssembly.RuntimeError || error instanceof RangeError)) throw error;
  }
  return rows;
}
