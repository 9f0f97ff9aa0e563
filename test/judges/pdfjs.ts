import { fileURLToPath } from 'node:url';
import type { PDFDocumentProxy } from 'pdfjs-dist';
import type { Judge, ReadOptions } from './judge.js';

const ROOT = fileURLToPath(new URL('../../node_modules/pdfjs-dist/', import.meta.url));

/** Opens `pdf` for anything else pdf.js can tell. */
export async function withPdfjs<T>(
  pdf: Uint8Array,
  use: (doc: PDFDocumentProxy) => T | Promise<T>,
  { password }: ReadOptions = {},
): Promise<T> {
  const { getDocument } = await import('pdfjs-dist/legacy/build/pdf.mjs');
  const task = getDocument({
    // pdf.js detaches the buffer it is given.
    data: new Uint8Array(pdf),
    password,
    verbosity: 0,
    isEvalSupported: false,
    cMapUrl: `${ROOT}cmaps/`,
    standardFontDataUrl: `${ROOT}standard_fonts/`,
    wasmUrl: `${ROOT}wasm/`,
    iccUrl: `${ROOT}iccs/`,
  });
  try {
    return await use(await task.promise);
  } finally {
    await task.destroy();
  }
}

async function render(doc: PDFDocumentProxy, { page: index = 0, scale = 1 }: ReadOptions) {
  const page = await doc.getPage(index + 1);
  const viewport = page.getViewport({ scale });
  const [width, height] = [Math.ceil(viewport.width), Math.ceil(viewport.height)];
  const { canvas, context } = doc.canvasFactory.create(width, height);
  await page.render({ canvas, viewport }).promise;
  return { width, height, scale, data: new Uint8Array(context.getImageData(0, 0, width, height).data) };
}

async function text(doc: PDFDocumentProxy, { page = 0 }: ReadOptions) {
  const { items } = await (await doc.getPage(page + 1)).getTextContent();
  return items
    .map((item) => ('str' in item ? item.str + (item.hasEOL ? '\n' : '') : ''))
    .join('')
    .trim();
}

export const pdfjs: Judge = {
  name: 'pdf.js',
  render: (pdf, options = {}) => withPdfjs(pdf, (doc) => render(doc, options), options),
  text: (pdf, options = {}) => withPdfjs(pdf, (doc) => text(doc, options), options),
  pageCount: (pdf, options) => withPdfjs(pdf, (doc) => doc.numPages, options),
};
