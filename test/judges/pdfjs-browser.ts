import { fileURLToPath } from 'node:url';
import { launchChromium } from './chromium.js';
import type { Judge } from './judge.js';
import { pdfjs } from './pdfjs.js';
import { decodePng } from './pixels.js';
import { serve } from './server.js';

const ROOT = fileURLToPath(new URL('../../node_modules/pdfjs-dist/', import.meta.url));

const RENDER = `async ({ base64, page: index, scale, password }) => {
  const { getDocument, GlobalWorkerOptions } = await import('/build/pdf.min.mjs');
  GlobalWorkerOptions.workerSrc = '/build/pdf.worker.min.mjs';
  const places = { cMapUrl: '/cmaps/', standardFontDataUrl: '/standard_fonts/', wasmUrl: '/wasm/', iccUrl: '/iccs/' };
  const doc = await getDocument({ data: atob(base64), password, useSystemFonts: false, ...places }).promise;
  const page = await doc.getPage(index + 1);
  const viewport = page.getViewport({ scale });
  const size = { width: Math.ceil(viewport.width), height: Math.ceil(viewport.height) };
  const canvas = Object.assign(document.createElement('canvas'), size);
  await page.render({ canvas, viewport }).promise;
  return canvas.toDataURL().split(',')[1];
}`;

/** Slower than `pdfjs`, which cannot draw luminosity masks: they need a browser's SVG filters. */
export const pdfjsInChromium: Judge = {
  ...pdfjs,
  name: 'pdf.js in Chromium',
  async render(pdf, { page = 0, scale = 1, password } = {}) {
    const [server, browser] = await Promise.all([serve([ROOT]), launchChromium()]);
    try {
      const tab = await browser.newPage();
      await tab.route(`${server.url}/`, (route) =>
        route.fulfill({ contentType: 'text/html', body: '<!doctype html>' }),
      );
      await tab.goto(server.url);
      const input = JSON.stringify({ base64: Buffer.from(pdf).toString('base64'), page, scale, password });
      return decodePng(Buffer.from(await tab.evaluate<string>(`(${RENDER})(${input})`), 'base64'), scale);
    } finally {
      server.close();
      await browser.close();
    }
  },
};
