import { PdfError, type PdfErrorCode } from '../base/error.js';
import { wasmFromText } from './wasm-text.js';

interface MemoryExports {
  memory: WebAssembly.Memory;
  /** The first address above the kernel's own tables. */
  heapBase(): number;
}

const PAGE_BYTES = 65536;
/** Follows every block, so that kernels may load and store whole vectors past an end. */
const SLACK_BYTES = 64;
/** Wasm memory never shrinks, so an instance that grew past this is dropped after its job. */
const KEPT_BYTES = 32 * 2 ** 20;

const modules: Map<string, WebAssembly.Module> = new Map();

/** Supplies compiled kernels by name, for runtimes that forbid compiling from bytes. */
export function useWasmModules(compiled: Record<string, WebAssembly.Module>): void {
  for (const [name, module] of Object.entries(compiled)) {
    if (!(module instanceof WebAssembly.Module)) {
      throw new PdfError('invalid-argument', `"${name}" is not a WebAssembly.Module; pass the compiled .wasm file`);
    }
    modules.set(name, module);
  }
}

/** The module supplied under `name`, or else `text` compiled. */
export function wasmModule(name: string, text: string): WebAssembly.Module {
  try {
    const module = modules.get(name) ?? new WebAssembly.Module(wasmFromText(text));
    modules.set(name, module);
    return module;
  } catch (cause) {
    const cure = `a content security policy needs 'wasm-unsafe-eval' in script-src, and the runtime needs wasm SIMD`;
    throw new PdfError('wasm-unavailable', `WebAssembly could not be compiled (${cause}); ${cure}`, { cause });
  }
}

/** One instance's memory, handed out from the bottom up and released as a whole when the job ends. */
export class Heap {
  readonly #memory: WebAssembly.Memory;
  #bytes: Uint8Array<ArrayBuffer>;
  /** The first free address. */
  top: number;

  constructor({ memory, heapBase }: MemoryExports) {
    this.#memory = memory;
    this.#bytes = new Uint8Array(memory.buffer);
    this.top = heapBase();
  }

  /** All of the memory. Read it anew after `allocate`, as growing detaches old views. */
  get bytes(): Uint8Array<ArrayBuffer> {
    if (this.#bytes.length === 0) this.#bytes = new Uint8Array(this.#memory.buffer);
    return this.#bytes;
  }

  /** The address of `size` bytes, aligned to 16 and not cleared. */
  allocate(size: number): number {
    const address = Math.ceil(this.top / 16) * 16;
    const end = address + size + SLACK_BYTES;
    if (end > this.bytes.length) {
      try {
        this.#memory.grow(Math.ceil((end - this.bytes.length) / PAGE_BYTES));
      } catch (cause) {
        throw new PdfError('limit-exceeded', `out of memory for a block of ${size} bytes; split the job`, { cause });
      }
    }
    this.top = end;
    return address;
  }

  /** Copies `data` in and gives its address. */
  put(data: ArrayBufferView): number {
    const address = this.allocate(data.byteLength);
    // Asking a short array for its buffer moves it off the engine's heap, which costs more than the copy.
    const bytes = data instanceof Uint8Array ? data : new Uint8Array(data.buffer, data.byteOffset, data.byteLength);
    this.bytes.set(bytes, address);
    return address;
  }

  /** Copies bytes out. */
  take(address: number, length: number): Uint8Array<ArrayBuffer> {
    return this.bytes.slice(address, address + length);
  }
}

/** One wasm module, instantiated on first use. Jobs are synchronous, so documents never share its memory. */
export class Kernel<Exports> {
  readonly #name: string;
  readonly #text: string;
  readonly #trapCode: PdfErrorCode;
  #instance: { wasm: Exports; heap: Heap } | undefined;

  /** `trapCode` is the error that a trap becomes: the kind of input this kernel reads. */
  constructor(name: string, text: string, trapCode: PdfErrorCode) {
    this.#name = name;
    this.#text = text;
    this.#trapCode = trapCode;
  }

  run<T>(job: (wasm: Exports, heap: Heap) => T): T {
    this.#instance ??= this.#instantiate();
    const { wasm, heap } = this.#instance;
    const top = heap.top;
    try {
      return job(wasm, heap);
    } catch (cause) {
      if (!(cause instanceof WebAssembly.RuntimeError)) throw cause;
      this.#instance = undefined;
      throw new PdfError(this.#trapCode, `the ${this.#name} kernel stopped on damaged input`, { cause });
    } finally {
      heap.top = top;
      if (heap.bytes.length > KEPT_BYTES) this.#instance = undefined;
    }
  }

  #instantiate(): { wasm: Exports; heap: Heap } {
    const instance = new WebAssembly.Instance(wasmModule(this.#name, this.#text));
    const wasm = instance.exports as unknown as Exports & MemoryExports;
    return { wasm, heap: new Heap(wasm) };
  }
}
