import { readFileSync } from 'node:fs';
import { constants, deflateRawSync, deflateSync, inflateRawSync, inflateSync } from 'node:zlib';
import fc from 'fast-check';
import { unzlibSync, zlibSync } from 'fflate';
import { describe, expect, it } from 'vitest';
import { deflate, inflate } from '../../lib/kernel/flate.js';

const seeded = { seed: 1951, numRuns: 150 };
const options = { maxBytes: 2 ** 26 };
const same = (a, b) => expect(Buffer.compare(a, b)).toBe(0);

/** Literals from a skewed alphabet mixed with copies, to reach long codes, long matches and every distance. */
function sample(seed, length, alphabet = 256, copyShare = 0.3) {
  let state = seed | 1;
  const random = () => {
    state = (Math.imul(state, 1664525) + 1013904223) >>> 0;
    return state / 2 ** 32;
  };
  const bytes = new Uint8Array(length);
  for (let at = 0; at < length; ) {
    if (at > 0 && random() < copyShare) {
      const distance = Math.min(at, Math.ceil(2 ** (random() * 15.2)));
      for (let left = 2 ** (random() ** 2 * 9); left > 0 && at < length; left--, at++) bytes[at] = bytes[at - distance];
    } else bytes[at++] = seed % 2 ? random() * alphabet : (-Math.log2(random()) * 2) % alphabet;
  }
  return bytes;
}

const data = fc
  .tuple(
    fc.nat(),
    fc.oneof(fc.nat(40), fc.nat(3000), fc.nat(150000)),
    fc.constantFrom(1, 2, 12, 256),
    fc.constantFrom(0, 0.02, 0.5),
  )
  .map((parts) => sample(...parts));
const level = fc.integer({ min: 0, max: 9 });
const text = sample(7, 40000, 40);

describe('deflate', () => {
  it('is read back by zlib and fflate at every level', () => {
    fc.assert(
      fc.property(data, level, (bytes, level) => {
        const packed = deflate(bytes, level);
        same(inflateSync(packed), bytes);
        same(unzlibSync(packed), bytes);
      }),
      seeded,
    );
  });

  it('gives the same bytes whatever ran before', () => {
    fc.assert(
      fc.property(data, data, level, (bytes, other, level) => {
        const first = deflate(bytes, level);
        deflate(other, 9 - level);
        inflate(deflateSync(other), options);
        same(deflate(bytes, level), first);
      }),
      { ...seeded, numRuns: 60 },
    );
  });

  it('limits the length of codes for very uneven frequencies', () => {
    const bytes = Uint8Array.from({ length: 2 ** 18 }, (_, i) => Math.clz32(Math.imul(i, 0x9e3779b1) ** 2 % 2 ** 32));
    for (const level of [1, 6]) same(inflateSync(deflate(bytes, level)), bytes);
  });

  it('hardly grows what does not compress', () => {
    const noise = deflateSync(sample(3, 400000, 256, 0));
    expect(deflate(noise).length).toBeLessThan(noise.length * 1.001);
  });

  it('refuses a level that does not exist', () => {
    expect(() => deflate(text, 10)).toThrow(/from 0 to 9/);
  });
});

describe('inflate', () => {
  it('reads what zlib and fflate write', () => {
    const strategy = fc.constantFrom(0, constants.Z_FIXED, constants.Z_HUFFMAN_ONLY, constants.Z_RLE);
    fc.assert(
      fc.property(data, level, strategy, fc.integer({ min: 1, max: 9 }), (bytes, level, strategy, memLevel) => {
        for (const packed of [deflateSync(bytes, { level, strategy, memLevel }), zlibSync(bytes, { level })]) {
          const result = inflate(Buffer.concat([packed, Buffer.from('\nendstream')]), options);
          expect([result.status, result.consumed]).toEqual(['ok', packed.length]);
          same(result.bytes, bytes);
        }
      }),
      seeded,
    );
  });

  it('gives what zlib gives for a stream cut anywhere', () => {
    fc.assert(
      fc.property(data, level, fc.nat(), (bytes, level, cut) => {
        const whole = deflateSync(bytes, { level });
        const packed = whole.subarray(0, cut % whole.length);
        const result = inflate(packed, options);
        expect(result.status).toBe('truncated');
        same(result.bytes, inflateSync(packed, { finishFlush: constants.Z_SYNC_FLUSH }));
      }),
      seeded,
    );
  });

  it('never calls a changed stream sound unless its output is', () => {
    const bytes = text.subarray(0, 3000);
    const packed = deflateSync(bytes);
    fc.assert(
      fc.property(fc.nat(packed.length - 1), fc.integer({ min: 1, max: 255 }), (at, flip) => {
        const changed = Uint8Array.from(packed);
        changed[at] ^= flip;
        const result = inflate(changed, options);
        if (result.status === 'ok') same(result.bytes, inflateSync(changed));
        else expect(() => inflateSync(changed)).toThrow();
      }),
      { ...seeded, numRuns: 2000 },
    );
  });

  it.each([
    ['a wrong checksum', (packed) => [packed.subarray(0, -1), [~packed.at(-1)]]],
    ['a garbled header', (packed) => [[0, 0], packed.subarray(2)]],
    ['no header', (packed) => [packed.subarray(2)]],
    ['a line end before the header', (packed) => [[13, 10], packed]],
  ])('reads all of a stream with %s, and says so', (_, change) => {
    const result = inflate(Buffer.concat(change(deflateSync(text)).map((part) => Buffer.from(part))), options);
    expect(result.status).toBe('damaged');
    same(result.bytes, text);
  });

  it('reads raw data', () => {
    same(inflate(deflateRawSync(text), { ...options, raw: true }).bytes, text);
  });

  it.each([0, 6])('stops at the cap and not before, at level %i', (level) => {
    const packed = deflateSync(text, { level });
    expect(inflate(packed, { maxBytes: text.length, sizeHint: 1 }).status).toBe('ok');
    for (const maxBytes of [0, 5000, text.length - 1]) {
      const result = inflate(packed, { maxBytes });
      expect(result.status).toBe('too-large');
      same(result.bytes, text.subarray(0, maxBytes));
    }
  });
});

describe('margins', () => {
  const module = new WebAssembly.Module(readFileSync('lib/kernel/generated/flate.wasm'));
  const wasm = new WebAssembly.Instance(module).exports;
  wasm.memory.grow(16);
  const memory = new Uint8Array(wasm.memory.buffer);
  const input = wasm.heapBase() + 64;
  const target = input + 300000;
  const GUARD = 0xa5;
  const expectGuards = (...starts) => {
    for (const start of starts) same(memory.subarray(start, start + 64), Buffer.alloc(64, GUARD));
  };

  it('deflate stays within its bound', () => {
    fc.assert(
      fc.property(data, level, (bytes, level) => {
        memory.fill(GUARD, wasm.heapBase()).set(bytes, input);
        wasm.deflate(input, bytes.length, target, level);
        expectGuards(input - 64, input + bytes.length, target - 64, target + bytes.length + (bytes.length >> 10) + 32);
      }),
      seeded,
    );
  });

  it('deflate matches nothing before its input, in bytes or in pixels of any size', () => {
    const pixelBytes = fc.integer({ min: 1, max: 8 });
    fc.assert(
      fc.property(fc.nat(), level, pixelBytes, fc.integer({ min: 2, max: 900 }), (seed, level, pixelBytes, rowSize) => {
        const bytes = sample(seed | 1, 34000, 3, seed % 3 ? 0 : 0.02);
        // What lies a window before each byte is the same byte.
        memory.set(bytes.subarray(0, 32768), input);
        memory.set(bytes, input + 32768);
        const end = wasm.deflate(input + 32768, bytes.length, target, level, Infinity, pixelBytes, rowSize);
        same(inflateRawSync(memory.subarray(target, end)), bytes);
      }),
      seeded,
    );
  });

  it('inflate stays within 320 bytes of its limit, on damaged input too', () => {
    fc.assert(
      fc.property(data, level, fc.nat(), fc.nat(), (bytes, level, room, flip) => {
        const packed = deflateRawSync(bytes, { level });
        packed[flip % (packed.length * 2)] ^= flip >> 8;
        const limit = target + (room % (bytes.length + 1));
        memory.fill(GUARD, wasm.heapBase()).set(packed, input);
        wasm.startInflate(input, packed.length, target);
        wasm.inflate(limit);
        expectGuards(input - 64, input + packed.length, target - 64, limit + 320);
      }),
      seeded,
    );
  });
});
