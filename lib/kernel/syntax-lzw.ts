import { syntaxKernel } from './syntax.js';

/** In the order of the kernel's results. */
const STATUSES = ['ok', 'damaged', 'too-large'] as const;

export interface LzwResult {
  /** Everything that could be decoded, whatever the status. */
  bytes: Uint8Array;
  status: (typeof STATUSES)[number];
}

export function decodeLzw(data: Uint8Array, earlyChange: boolean, maxBytes: number): LzwResult {
  return syntaxKernel.run((wasm, heap) => {
    const input = heap.put(data);
    const target = heap.allocate(0);
    for (let guess = data.length * 8 + 4096; ; guess *= 4) {
      const room = Math.min(guess, maxBytes);
      heap.top = target;
      heap.allocate(room);
      const length = wasm.decodeLzw(input, data.length, target, room, Number(earlyChange)) >>> 0;
      const status = STATUSES[wasm.lzwStatus()];
      if (status === 'too-large' && room < maxBytes) continue;
      return { bytes: heap.take(target, status === 'too-large' ? 0 : length), status };
    }
  });
}
