import { createPdf } from 'platen-pdf';
import sharp from 'sharp';
import { expect, it } from 'vitest';
import { makePng, photoJpeg } from '../fixtures/index.js';
import { colorAt, differingShare, judges } from '../judges/index.js';
import { flatCmykJpeg } from './files.js';
import { imagePage } from './page.js';
import { referencePicture } from './reference.js';

const letterF = makePng(48, 32, (x, y) =>
  x < 8 || y < 8 || (y >= 16 && y < 24 && x < 24) ? [0, 0, 0] : [255, 255, 255],
);

it.each([1, 2, 3, 4, 5, 6, 7, 8])('shows EXIF orientation %i upright, without encoding again', async (orientation) => {
  const file = await sharp(letterF).withMetadata({ orientation }).jpeg().toBuffer();
  const { pdf, width, height } = await imagePage(file);
  expect([width, height]).toEqual(orientation > 4 ? [32, 48] : [48, 32]);
  expect(Buffer.from(pdf).includes(file)).toBe(true);
  const expected = await referencePicture(file);
  for (const judge of judges) expect(differingShare(await judge.render(pdf), expected), judge.name).toBe(0);
});

it.each([
  ['without an Adobe marker', flatCmykJpeg([255, 0, 0, 0])],
  ['inverted, with an Adobe marker', flatCmykJpeg([0, 255, 255, 255], 0)],
  ['as YCCK', flatCmykJpeg([76, 85, 255, 255], 2)],
])('shows a CMYK cyan swatch %s as cyan', async (_, file) => {
  const { pdf } = await imagePage(file);
  for (const judge of judges) {
    const [red, green, blue] = colorAt(await judge.render(pdf), 4, 4);
    expect([red < 40, green > 150, blue > 200], `${judge.name}: ${[red, green, blue]}`).toEqual([true, true, true]);
  }
});

it('reads a view into a larger buffer', async () => {
  for (const file of [photoJpeg(30, 20), letterF, await sharp(letterF).webp().toBuffer()]) {
    const larger = new Uint8Array(file.length + 32).fill(0xaa);
    larger.set(file, 16);
    expect((await imagePage(larger.subarray(16, -16))).pdf).toEqual((await imagePage(file)).pdf);
  }
});

it('keeps a copy, so the caller may reuse the bytes before saving', async () => {
  const file = Buffer.from(photoJpeg(30, 20));
  const original = Buffer.from(file);
  const doc = createPdf();
  const { id } = await doc.addImage(file);
  file.fill(0);
  doc.addPage({ size: 'a4' }).draw([{ type: 'draw-image', data: { id, x: 0, y: 0 } }]);
  expect(Buffer.from(await doc.save()).includes(original)).toBe(true);
});

it('warns of a file that is cut short', async () => {
  const { warnings } = await imagePage(photoJpeg().subarray(0, -500));
  expect(warnings.map(({ code }) => code)).toEqual(['image-damaged']);
});
