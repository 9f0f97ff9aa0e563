// The first page of every PDF as an SVG, shown by Chromium, against the pictures of MuPDF, PDFium and pdf.js.
import { loadPdf } from 'platen-pdf';
import { pageToSvg } from 'platen-pdf/svg';
import type { Page } from 'playwright-core';
import { differingShare, launchChromium, mupdf, pdfium, pdfjs, reduced, showSvg, writePng } from '../judges/index.js';
import { ifReadable, type Suite } from './suite.js';

const LONGER_SIDE = 1200;
/** Pictures are compared at a third of that size. */
const REDUCTION = 3;
const EMBEDDED = { figure: 'fonts embedded: within 1% of a reader', bound: 0.01 };
/** The browser and each reader bring their own letter shapes, which on a page of a few large words is much of it. */
const STAND_INS = { figure: 'fonts not embedded: within 5% of a reader', bound: 0.05 };

let tab: Page | undefined;

export default {
  folder: 'pdf',
  timeoutSeconds: 120,
  figures: { converts: { target: 0.99 }, [EMBEDDED.figure]: { target: 0.95 }, [STAND_INS.figure]: { target: 0.9 } },
  async check(bytes, { name, password }) {
    const page = (await loadPdf(bytes, { password })).pages[0];
    const scale = LONGER_SIDE / Math.max(page.width, page.height);
    const first = await ifReadable(() => mupdf.render(bytes, { password, scale }));
    if (!first) return {};
    const warnings: string[] = [];
    const svg = await pageToSvg(page, { onWarning: ({ message }) => warnings.push(message) });
    const { figure, bound } = svg.includes('<text ') ? STAND_INS : EMBEDDED;
    // The browser ends with this process.
    tab ??= await (await launchChromium()).newPage();
    const shown = await showSvg(tab, svg, scale);
    let least = 1;
    // Readers disagree about link borders, hairlines and damaged files, so being like any one of them counts.
    for (const judge of [mupdf, pdfium, pdfjs]) {
      const expected = judge === mupdf ? first : await ifReadable(() => judge.render(bytes, { password, scale }));
      if (expected) least = Math.min(least, differingShare(reduced(shown, REDUCTION), reduced(expected, REDUCTION)));
      if (least <= bound) return { converts: true, [figure]: true };
    }
    writePng(`page-svg-failures/${name}-svg`, shown);
    writePng(`page-svg-failures/${name}-pdf`, first);
    return { converts: true, [figure]: `${(least * 100).toFixed(1)}% of pixels differ. ${warnings[0] ?? ''}` };
  },
} satisfies Suite;
