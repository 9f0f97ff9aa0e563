import { expect, it } from 'vitest';
import { PdfError } from '../../lib/base/error.js';
import { limitsFrom } from '../../lib/base/limits.js';
import { readImage } from '../../lib/image/read.js';
import { seededRandom } from '../fixtures/index.js';
import { bmpOf, pngOf, tiffOf } from './files.js';
import { LOSSLESS, LOSSY } from './samples.js';

const samples = Object.entries({ ...LOSSLESS, ...LOSSY });
const read = (file: Uint8Array, imagePixels?: number) =>
  readImage(file, { limits: limitsFrom({ imagePixels }), warn() {} });

it.each(samples)('a changed or cut %s gives an image or a PdfError', async (name, make) => {
  const original = await make();
  const random = seededRandom(name.length);
  const below = (bound: number) => Math.floor(random() * bound);
  for (let round = 0; round < 60; round++) {
    const file = Uint8Array.from(original.subarray(0, round % 6 ? undefined : below(original.length)));
    // Headers and directories are at the two ends.
    const places = [below(80), file.length - below(200), below(file.length)];
    for (const at of places) if (random() < 0.6) file[at] = [0, 255, below(8), below(256)][below(4)];
    await read(file, 100_000).then(
      (image) => expect(image.width * image.height * image.data.length).toBeGreaterThan(0),
      (error) => expect(error, `round ${round}: ${error.stack}`).toBeInstanceOf(PdfError),
    );
  }
});

it.each(samples)('a %s is held to the limit on pixels', async (_, make) => {
  await expect(read(await make(), 5)).rejects.toMatchObject({ code: 'limit-exceeded' });
});

it('refuses a huge stated size before it allocates', async () => {
  for (const file of [
    pngOf(2 ** 30, 2 ** 30, [8, 6, 0], [0]),
    bmpOf(2 ** 30, 2 ** 30, 8, 1, [0], [0, 1]),
    Buffer.from('GIF89a\xff\xff\xff\xff\0\0\0,\0\0\0\0\x01\0\x01\0\0\x02\x02D\x01\0;', 'latin1'),
    tiffOf({ tags: { 256: [1], 257: [1], 322: [65520], 323: [65520] }, data: [0] }),
  ]) {
    await expect(read(file)).rejects.toMatchObject({ code: 'limit-exceeded' });
  }
});
