// SVG files, drawn by us and rendered by MuPDF, against Chromium's pictures of them.
import { createHash } from 'node:crypto';
import { existsSync, readFileSync } from 'node:fs';
import { createPdf } from 'platen-pdf';
import { addSvg } from 'platen-pdf/svg';
import type { Page } from 'playwright-core';
import { decodePng, differingShare, launchChromium, mupdf, writeOutput, writePng } from '../judges/index.js';
import type { Suite } from './suite.js';

const WIDTH = 400;
const MAX_DIFFERENCE = 0.02;

let tab: Page | undefined;

/** Screenshots are kept in test/output, as they take most of the time. */
async function chromiumPicture(svg: Uint8Array, height: number) {
  const name = `svg-chromium/${createHash('sha256').update(svg).digest('hex').slice(0, 24)}-${WIDTH}x${height}.png`;
  const cached = new URL(`../output/${name}`, import.meta.url);
  if (!existsSync(cached)) {
    // The browser ends with this process.
    tab ??= await (await launchChromium()).newPage({ locale: 'en-US' });
    const url = `data:image/svg+xml;base64,${Buffer.from(svg).toString('base64')}`;
    await tab.setViewportSize({ width: WIDTH, height });
    await tab.setContent(
      `<body style="margin:0"><img src="${url}" width="${WIDTH}" height="${height}" style="display:block">`,
    );
    writeOutput(name, await tab.screenshot());
  }
  return decodePng(readFileSync(cached));
}

export default {
  folder: 'svg',
  pattern: /\.svg$/i,
  figures: { converts: { target: 1 }, 'within 2% of Chromium, outside text/': { target: 0.95 } },
  async check(bytes, { name }) {
    const doc = createPdf();
    const svg = await addSvg(doc, bytes);
    const height = Math.round((WIDTH * svg.height) / svg.width);
    doc.addPage({ size: [WIDTH, height], ops: [{ type: 'draw-image', data: { id: svg.id, width: WIDTH, height } }] });
    const ours = await mupdf.render(await doc.save());
    // The pictures in text/ depend on the fonts of the system.
    if (/(^|\/)text\//.test(name)) return { converts: true };
    const share = differingShare(ours, await chromiumPicture(bytes, height));
    if (share > MAX_DIFFERENCE) writePng(`svg-failures/${name}`, ours);
    return {
      converts: true,
      'within 2% of Chromium, outside text/':
        share <= MAX_DIFFERENCE || `${(share * 100).toFixed(1)}% of pixels differ`,
    };
  },
} satisfies Suite;
