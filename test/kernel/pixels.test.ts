import { inflateSync } from 'node:zlib';
import fc from 'fast-check';
import { expect, it } from 'vitest';
import { compressPixels, crc32, unfilterRows } from '../../lib/kernel/pixels.js';
import { seededRandom } from '../fixtures/random.js';

const seeded = { seed: 15948, numRuns: 400 };

/** The filters byte by byte, as the standard words them. */
function unfilterPlainly(data, rowBytes, pixelBytes) {
  const out = [];
  for (let at = 0; at < data.length; at++) {
    const x = (at % (rowBytes + 1)) - 1;
    if (x < 0) continue;
    const [left, above, corner] = [
      x < pixelBytes ? 0 : out.at(-pixelBytes),
      out.at(-rowBytes) ?? 0,
      x < pixelBytes ? 0 : (out.at(-rowBytes - pixelBytes) ?? 0),
    ];
    const gap = (value) => Math.abs(left + above - corner - value);
    const nearest = [left, above, corner].sort((a, b) => gap(a) - gap(b))[0];
    out.push((data[at] + ([0, left, above, (left + above) >> 1, nearest][data[at - x - 1]] ?? 0)) & 255);
  }
  return out;
}

it('unfilters rows of any pixel size, with a short last row and unknown tags', () => {
  const bytes = fc.uint8Array({ minLength: 2, maxLength: 600, size: 'max' });
  fc.assert(
    fc.property(
      bytes,
      fc.integer({ min: 1, max: 90 }),
      fc.integer({ min: 1, max: 20 }),
      (data, rowBytes, pixelBytes) => {
        let damaged = false;
        for (let at = 0; at < data.length; at += rowBytes + 1) {
          data[at] = data[at] === 255 ? 9 : data[at] % 5;
          damaged ||= data[at] === 9;
        }
        const result = unfilterRows(data, rowBytes, pixelBytes);
        expect([...result.bytes]).toEqual(unfilterPlainly(data, rowBytes, pixelBytes));
        expect(result.damaged).toBe(damaged);
      },
    ),
    seeded,
  );
});

it('does not allocate by a row length that the data cannot fill', () => {
  expect([...unfilterRows(Uint8Array.of(1, 5, 5), 2 ** 40, 1).bytes]).toEqual([5, 10]);
});

it('splits and compresses pixels without loss, whichever filter wins', () => {
  const side = fc.integer({ min: 1, max: 40 });
  const filters = new Set();
  fc.assert(
    fc.property(side, side, fc.constantFrom(1, 3, 4), fc.nat(9), fc.nat(9), (width, height, components, a, b) => {
      const step = components + 1;
      const data = Uint8Array.from({ length: width * height * step }, (_, i) => {
        const [x, y] = [i % (width * step), Math.floor(i / (width * step))];
        // Crossing bars, which suit Paeth.
        if (a === b) return Math.max((x * x * 37) % 251, (y * y * 59) % 241);
        return (a * x ** (b % 4)) / 7 + b * y ** (a % 4);
      });
      const planes = compressPixels(data, { width, height, components, bitsPerComponent: 8, hasAlpha: true });
      const color = inflateSync(planes.color);
      filters.add(color[0]);
      expect(unfilterPlainly(color, width * components, components)).toEqual(
        [...data].filter((_, i) => i % step < components),
      );
      expect(unfilterPlainly(inflateSync(planes.alpha), width, 1)).toEqual(
        [...data].filter((_, i) => i % step === components),
      );
    }),
    { ...seeded, numRuns: 120 },
  );
  expect(filters).toEqual(new Set([0, 1, 2, 4]));
});

it('drops an alpha channel that is opaque throughout', () => {
  const layout = { width: 5, height: 5, components: 3, bitsPerComponent: 8, hasAlpha: true };
  expect(compressPixels(new Uint8Array(100).fill(255), layout).alpha).toBeUndefined();
});

it('gives the check value of CRC-32', () => {
  expect(crc32(Buffer.from('123456789'))).toBe(0xcbf43926);
});

it('codes grain without matches and flat bands with them, the same whatever ran before', () => {
  const [width, height] = [500, 900];
  const layout = { width, height, components: 1, bitsPerComponent: 8 };
  const random = seededRandom(3);
  const data = Uint8Array.from({ length: width * height }, (_, i) => (i > 360_000 ? 7 : 100 + random() * 30));
  const { color } = compressPixels(data, layout);
  expect(Buffer.from(unfilterPlainly(inflateSync(color), width, 1)).equals(data)).toBe(true);
  // The grain has 4.9 bits in each byte, and coding the flat band as literals would add 11 KB.
  expect(color.length).toBeLessThan(232_000);
  compressPixels(
    data.map((byte, i) => byte * (i % 5)),
    layout,
  );
  expect(Buffer.from(compressPixels(data, layout).color).equals(color)).toBe(true);
});

it('does not take a drawing below an empty sky for a photograph', () => {
  const [width, height] = [2000, 1200];
  const random = seededRandom(4);
  const motif = Uint8Array.from({ length: 251 }, () => random() * 256);
  const data = Uint8Array.from({ length: width * height * 3 }, (_, i) => (i < width * 3 * 400 ? 255 : motif[i % 251]));
  const { color } = compressPixels(data, { width, height, components: 3, bitsPerComponent: 8 });
  expect(color.length).toBeLessThan(data.length / 50);
});
