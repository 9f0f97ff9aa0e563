// Runs the decoders that pdf.js builds with Emscripten, which shortens the names of their imports and exports.
import { wasmModule } from './kernel.js';

export interface CodecBuild {
  name: string;
  wasm: string;
  /** The short names of the memory, the constructors, `malloc` and the decoding function. */
  exports: readonly [string, string, string, string];
  /** The short name of `emscripten_resize_heap`. */
  resizeHeap: string;
}

/** Gets the memory as it is when the decoder calls. */
export type Callback = (memory: ArrayBuffer, ...values: number[]) => void;

const PAGE_BYTES = 65536;

function stop(): never {
  throw new WebAssembly.RuntimeError('the decoder stopped');
}

/**
 * Calls the decoding function, in an instance of its own. A `Uint8Array` among `values` goes over as its address and its
 * length. The decoder hands its result to a callback; if it gives up, none is called. Any other import stops it.
 */
export function runPdfjsCodec(
  build: CodecBuild,
  values: readonly (number | Uint8Array)[],
  callbacks: Readonly<Record<string, Callback>>,
  maxBytes: number,
): void {
  const module = wasmModule(build.name, build.wasm);
  const imports: WebAssembly.ModuleImports = {};
  for (const { name } of WebAssembly.Module.imports(module)) {
    imports[name] = (...given: number[]): number => {
      (callbacks[name] ?? stop)(memory.buffer, ...given);
      return 0;
    };
  }
  imports[build.resizeHeap] = (size: number): number => {
    if (size >>> 0 > maxBytes) return 0;
    memory.grow(Math.ceil(((size >>> 0) - memory.buffer.byteLength) / PAGE_BYTES));
    return 1;
  };
  const { exports } = new WebAssembly.Instance(module, { a: imports });
  const memory = exports[build.exports[0]] as WebAssembly.Memory;
  const [construct, malloc, decode] = build.exports
    .slice(1)
    .map((name) => exports[name] as (...values: number[]) => number);
  const put = (bytes: Uint8Array): number[] => {
    const address = bytes.length > 0 ? malloc(bytes.length) >>> 0 || stop() : 0;
    new Uint8Array(memory.buffer).set(bytes, address);
    return [address, bytes.length];
  };
  try {
    construct();
    decode(...values.flatMap((value) => (typeof value === 'number' ? value : put(value))));
  } catch (error) {
    if (!(error instanceof WebAssembly.RuntimeError || error instanceof RangeError)) throw error;
  }
}
