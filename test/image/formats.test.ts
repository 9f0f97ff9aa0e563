import { createCanvas } from '@napi-rs/canvas';
import sharp from 'sharp';
import { describe, expect, it } from 'vitest';
import { makeJpeg, makePng, photoPng } from '../fixtures/index.js';
import { colorAt, colorDistance, differingShare, mupdf, pdfium, qpdfCheck } from '../judges/index.js';
import { photo, tiffOf } from './files.js';
import { imagePage } from './page.js';
import { referencePicture } from './reference.js';
import { LOSSLESS, LOSSY } from './samples.js';

async function expectMatch(file: Uint8Array, tolerance = 3, page = 1) {
  const [{ pdf, warnings }, expected] = [await imagePage(file, page), await referencePicture(file, page)];
  for (const judge of [mupdf, pdfium]) {
    expect(differingShare(await judge.render(pdf), expected, tolerance), judge.name).toBe(0);
  }
  expect(warnings).toEqual([]);
}

describe('looks as an independent decoder shows it', () => {
  it.each(Object.entries(LOSSLESS))('%s', async (_, make) => expectMatch(await make()));
  it.each(Object.entries(LOSSY))('%s', async (_, make) => expectMatch(await make(), 12));

  it.each(['gif', 'webp'] as const)('the first frame of an animated %s', async (format) => {
    const frames = [photoPng(20, 12), makePng(20, 12, () => [255, 0, 0, 255])].map((frame) => Buffer.from(frame));
    await expectMatch(
      await sharp(frames, { join: { animated: true } })
        .toFormat(format)
        .toBuffer(),
    );
  });

  it('a fax with every length of run', async () => {
    const [width, height] = [5400, 2 * 106];
    const data = new Uint8Array(width * height).fill(255);
    // The empty rows between make the encoder spell out each run.
    for (let i = 0; i < height / 2; i++) {
      const run = i < 64 ? i + 1 : (i - 63) * 64;
      data.fill(0, 2 * i * width + run, 2 * i * width + 2 * run);
    }
    const picture = sharp(data, { raw: { width, height, channels: 1 } }).toColourspace('b-w');
    await expectMatch(await picture.tiff({ compression: 'ccittfax4', bitdepth: 1, miniswhite: true }).toBuffer());
  });

  it.each(['jpeg', 'png', 'webp', 'tiff'] as const)('a %s with an ICC profile', async (format) => {
    const swatch = sharp(makePng(16, 16, () => [20, 220, 40]));
    const { pdf } = await imagePage(await swatch.withIccProfile('p3').toFormat(format, { quality: 100 }).toBuffer());
    expect(colorDistance(colorAt(await mupdf.render(pdf), 8, 8), [20, 220, 40])).toBeLessThan(14);
  });
});

describe('TIFF', () => {
  const page = (level: number, tags = {}) => ({
    tags: { 256: [1], 257: [1], 258: [8], 262: [1], ...tags },
    data: [level],
  });
  const shown = async (file: Uint8Array, number = 1) =>
    colorAt(await mupdf.render((await imagePage(file, number)).pdf), 0, 0);

  it('gives each page, not counting thumbnails', async () => {
    const file = tiffOf(page(10), page(99, { 254: [1] }), page(200));
    expect([await shown(file), await shown(file, 2)]).toEqual([
      [10, 10, 10],
      [200, 200, 200],
    ]);
    await expect(imagePage(file, 3)).rejects.toThrow('no page 3; its last is page 2');
  });

  it('stops at a loop of pages', async () => {
    const file = tiffOf(page(10));
    file.copyWithin(file.length - 4, 4, 8);
    await expect(imagePage(file, 2)).rejects.toThrow('no page 2');
  });

  it('undoes premultiplied alpha', async () => {
    const file = tiffOf({
      tags: { 256: [1], 257: [1], 258: [8, 8, 8, 8], 262: [2], 277: [4], 338: [1] },
      data: [128, 0, 0, 128],
    });
    expect(colorDistance(await shown(file), [255, 127, 127])).toBeLessThan(3);
  });

  it('shows the Lab value of red as red', async () => {
    const file = tiffOf({ tags: { 256: [1], 257: [1], 258: [8, 8, 8], 262: [8], 277: [3] }, data: [138, 81, 70] });
    expect(colorDistance(await shown(file), [255, 0, 0])).toBeLessThan(4);
  });

  it('takes a whole JPEG file from the old scheme', async () => {
    const file = tiffOf({ tags: { 256: [8], 257: [8], 259: [6] }, data: makeJpeg(8, 8, () => [200, 40, 40]) });
    expect(colorDistance(await shown(file), [200, 40, 40])).toBeLessThan(4);
  });

  it('warns when rows are missing', async () => {
    const { warnings } = await imagePage(tiffOf(page(10, { 257: [2] })));
    expect(warnings.map(({ code }) => code)).toEqual(['image-damaged']);
  });
});

describe('pixels', () => {
  it.each([
    [[90], undefined, [90, 90, 90]],
    [[0, 128], undefined, [127, 127, 127]],
    [[1, 2, 3], undefined, [1, 2, 3]],
    [[255, 0, 0, 128], undefined, [255, 127, 127]],
    [[0, 0, 0, 0], 'cmyk', [255, 255, 255]],
  ] as const)('takes %j as %s', async (pixel, channels, color) => {
    const { pdf } = await imagePage({ width: 1, height: 1, data: Uint8ClampedArray.from(pixel), channels });
    expect(colorDistance(colorAt(await mupdf.render(pdf), 0, 0), [...color])).toBeLessThan(3);
  });

  it('takes a canvas in Node', async () => {
    const canvas = createCanvas(4, 2);
    Object.assign(canvas.getContext('2d'), { fillStyle: '#08f' }).fillRect(0, 0, 2, 2);
    const { pdf } = await imagePage(canvas);
    const picture = await mupdf.render(pdf);
    expect([colorAt(picture, 0, 0), colorAt(picture, 3, 0)]).toEqual([
      [0, 136, 255],
      [255, 255, 255],
    ]);
    expect(await qpdfCheck(pdf)).toEqual([]);
  });
});

it('names what it cannot read', async () => {
  const arithmetic = Buffer.from(makeJpeg(8, 8, () => [0, 0, 0]));
  arithmetic[arithmetic.indexOf('\xff\xc0', 0, 'latin1') + 1] = 0xc9;
  for (const [input, code, words] of [
    [await photo().avif({ effort: 0 }).toBuffer(), 'unsupported', 'an AVIF image'],
    [arithmetic, 'unsupported', 'arithmetic coding'],
    [tiffOf({ tags: { 256: [1], 257: [1], 259: [50000] }, data: [0] }), 'unsupported', 'Zstandard'],
    [Buffer.from('<svg></svg>'), 'invalid-image', 'addSvg'],
    [Buffer.from('<!doctype html>'), 'invalid-image', 'an HTML page'],
    [{ width: 2, height: 2, data: new Uint8Array(5) }, 'invalid-argument', '5 bytes are not 2 x 2 pixels'],
  ] as const) {
    await expect(imagePage(input)).rejects.toMatchObject({ code, message: expect.stringContaining(words) });
  }
});
