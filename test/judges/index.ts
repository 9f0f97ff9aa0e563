// Readers we did not write. Each loads its engine on first use, so importing this file is cheap.
import type { Judge } from './judge.js';
import { mupdf } from './mupdf.js';
import { pdfium } from './pdfium.js';
import { pdfjs } from './pdfjs.js';

export * from './chromium.js';
export type * from './judge.js';
export * from './mupdf.js';
export * from './pdfium.js';
export * from './pdfjs.js';
export * from './pdfjs-browser.js';
export * from './pixels.js';
export * from './poppler.js';
export * from './qpdf.js';
export * from './server.js';
export * from './svg.js';
export * from './verapdf.js';

/** The three engines that come from npm. */
export const judges: Judge[] = [mupdf, pdfjs, pdfium];
