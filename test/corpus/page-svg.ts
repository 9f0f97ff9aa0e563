// The first page of every PDF as an SVG, shown by Chromium, against MuPDF's picture of the page or else PDFium's.
import { loadPdf } from 'platen-pdf';
import { pageToSvg } from 'platen-pdf/svg';
import type { Page } from 'playwright-core';
import { differingShare, launchChromium, mupdf, pdfium, reduced, showSvg, writePng } from '../judges/index.js';
import { ifReadable, type Suite } from './suite.js';

const LONGER_SIDE = 1200;
/** Pictures are compared at a third of that size. */
const REDUCTION = 3;
const MAX_DIFFERENCE = 0.01;
const ALIKE = 'within 1% of MuPDF or PDFium';

let tab: Page | undefined;

export default {
  folder: 'pdf',
  timeoutSeconds: 120,
  figures: { converts: { target: 0.99 }, [ALIKE]: { target: 0.95 } },
  async check(bytes, { name, password }) {
    const page = (await loadPdf(bytes, { password })).pages[0];
    const scale = LONGER_SIDE / Math.max(page.width, page.height);
    const expected = await ifReadable(() => mupdf.render(bytes, { password, scale }));
    if (!expected) return {};
    const warnings: string[] = [];
    const svg = await pageToSvg(page, { onWarning: ({ message }) => warnings.push(message) });
    // The browser ends with this process.
    tab ??= await (await launchChromium()).newPage();
    const shown = await showSvg(tab, svg, scale);
    const ours = reduced(shown, REDUCTION);
    const share = differingShare(ours, reduced(expected, REDUCTION));
    if (share <= MAX_DIFFERENCE) return { converts: true, [ALIKE]: true };
    const second = await ifReadable(() => pdfium.render(bytes, { password, scale }));
    if (second && differingShare(ours, reduced(second, REDUCTION)) <= MAX_DIFFERENCE)
      return { converts: true, [ALIKE]: true };
    writePng(`page-svg-failures/${name}-svg`, shown);
    writePng(`page-svg-failures/${name}-pdf`, expected);
    return { converts: true, [ALIKE]: `${(share * 100).toFixed(1)}% of pixels differ. ${warnings[0] ?? ''}` };
  },
} satisfies Suite;
