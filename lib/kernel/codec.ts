// Runs the image decoders that are built from C libraries. Each job gets an instance of its own, so nothing is freed.
import { wasmModule } from './kernel.js';

export type Codec<Name extends string> = Record<Name | 'malloc', (...values: number[]) => number> & {
  memory: WebAssembly.Memory;
};

function stop(): never {
  throw new WebAssembly.RuntimeError('the decoder stopped');
}

/** Gives `undefined` if the decoder gives up. `job` gets the address of a copy of `data`. */
export function runCodec<Name extends string>(
  name: string,
  wasmText: string,
  data: Uint8Array,
  job: (codec: Codec<Name>, input: number) => Uint8Array | undefined,
): Uint8Array | undefined {
  const succeed = (): number => 0;
  const { exports } = new WebAssembly.Instance(wasmModule(name, wasmText), {
    env: { setjmp: succeed, longjmp: stop },
    wasi_snapshot_preview1: {
      environ_sizes_get: succeed,
      environ_get: succeed,
      proc_exit: stop,
      fd_close: stop,
      fd_seek: stop,
      fd_write: stop,
    },
  });
  const codec = exports as unknown as Codec<Name>;
  try {
    const input = allocate(codec, data.length);
    new Uint8Array(codec.memory.buffer).set(data, input);
    return job(codec, input);
  } catch (error) {
    if (error instanceof WebAssembly.RuntimeError) return undefined;
    throw error;
  }
}

export function allocate(codec: Codec<never>, size: number): number {
  return codec.malloc(size) >>> 0 || stop();
}

/** Whether the two integers at `address` are this width and height. */
export function hasSize(codec: Codec<never>, address: number, width: number, height: number): boolean {
  const size = new Uint32Array(codec.memory.buffer, address, 2);
  return size[0] === width && size[1] === height;
}

export function take(codec: Codec<never>, address: number, length: number): Uint8Array {
  return new Uint8Array(codec.memory.buffer, address, length).slice();
}
