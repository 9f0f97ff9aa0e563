import { buildSync } from 'esbuild';
import sharp from 'sharp';
import { expect, it } from 'vitest';
import { makePng } from '../fixtures/index.js';
import { colorAt, colorDistance, launchChromium, mupdf } from '../judges/index.js';

/** Runs in a page and in a worker. Every input is an orange square. */
const SCRIPT = `
  import { imagePage } from './page.js';
  self.makePdfs = async (files) => {
    const canvas = self.document ? document.createElement('canvas') : new OffscreenCanvas(1, 1);
    canvas.width = canvas.height = 8;
    const context = Object.assign(canvas.getContext('2d'), { fillStyle: 'rgb(240 140 30)' });
    context.fillRect(0, 0, 8, 8);
    const inputs = [canvas, context.getImageData(0, 0, 8, 8), await createImageBitmap(canvas)];
    inputs.push(...files.map((file) => new Blob([Uint8Array.from(file)])));
    if (self.document) {
      inputs.push(Object.assign(new Image(3, 3), { src: canvas.toDataURL() }));
      await inputs.at(-1).decode();
    }
    return Promise.all(inputs.map(async (input) => [...(await imagePage(input)).pdf]));
  };`;

it('takes canvases, bitmaps, AVIF, WebP and TIFF in a page and in a worker', async () => {
  const square = makePng(8, 8, () => [240, 140, 30]);
  const files = await Promise.all(
    (['avif', 'webp', 'tiff'] as const).map(async (format) => [...(await sharp(square).toFormat(format).toBuffer())]),
  );
  const [{ text }] = buildSync({
    stdin: { contents: SCRIPT, resolveDir: 'test/image' },
    bundle: true,
    write: false,
  }).outputFiles;
  const browser = await launchChromium();
  try {
    const page = await browser.newPage();
    await page.addScriptTag({ content: text });
    const started = page.waitForEvent('worker');
    await page.evaluate(
      (code) => Object.assign(self, { worker: new Worker(URL.createObjectURL(new Blob([code]))) }) && 0,
      text,
    );
    const call = `makePdfs(${JSON.stringify(files)})`;
    const pdfs = [...(await page.evaluate<number[][]>(call)), ...(await (await started).evaluate<number[][]>(call))];
    expect(pdfs).toHaveLength(13);
    for (const pdf of pdfs) {
      const picture = await mupdf.render(Uint8Array.from(pdf));
      expect(picture.width).toBe(8);
      expect(colorDistance(colorAt(picture, 4, 4), [240, 140, 30])).toBeLessThan(6);
    }
  } finally {
    await browser.close();
  }
}, 60_000);
