// HTML documents, laid out by us and by Chromium. test/output/html shows the pages side by side, ours on the left.
import { createHash } from 'node:crypto';
import { existsSync, readFileSync } from 'node:fs';
import { readFile } from 'node:fs/promises';
import { basename, dirname, join } from 'node:path';
import { fromHtml } from 'platen-pdf/html';
import { launchChromium, mupdf, type Picture, serve, writeOutput, writePng } from '../judges/index.js';
import type { Suite } from './suite.js';

const PICTURE_SCALE = 0.8;
const PAIRS_ACROSS = 2;
const PAIRS_PER_PICTURE = 4;
/** Paged-media CSS that Chromium lacks, so that its page count says little. */
const BEYOND_CHROMIUM = /running\(|target-counter\(|float:\s*footnote/;

/** Chromium's files are kept in test/output, as they take most of the time. */
async function chromiumPdf(path: string, html: Uint8Array) {
  const name = `html-chromium/${createHash('sha256').update(html).digest('hex').slice(0, 24)}.pdf`;
  const cached = new URL(`../output/${name}`, import.meta.url);
  if (existsSync(cached)) return readFileSync(cached);
  const [server, browser] = await Promise.all([serve([dirname(path)]), launchChromium()]);
  try {
    const tab = await browser.newPage({ javaScriptEnabled: false });
    await tab.goto(`${server.url}/${basename(path)}`);
    const margin = { top: '1cm', right: '1cm', bottom: '1cm', left: '1cm' };
    writeOutput(name, await tab.pdf({ format: 'A4', margin, preferCSSPageSize: true, printBackground: true }));
  } finally {
    server.close();
    await browser.close();
  }
  return readFileSync(cached);
}

async function read(pdf: Uint8Array) {
  const pages = Array.from({ length: await mupdf.pageCount(pdf) }, (_, page) => page);
  return {
    text: (await Promise.all(pages.map((page) => mupdf.text(pdf, { page }))))
      .join('\n')
      .normalize('NFKC')
      .toLowerCase(),
    pictures: await Promise.all(pages.map((page) => mupdf.render(pdf, { page, scale: PICTURE_SCALE }))),
  };
}

function wordsOf(text: string) {
  return [...new Set(text.match(/\p{L}+|\p{N}+/gu))];
}

function contactSheet(pictures: (Picture | undefined)[]): Picture {
  const [cellWidth, cellHeight] = (['width', 'height'] as const).map(
    (side) => Math.max(...pictures.map((it) => it?.[side] ?? 0)) + 6,
  );
  const columns = Math.min(pictures.length, 2 * PAIRS_ACROSS);
  const [width, height] = [columns * cellWidth, Math.ceil(pictures.length / columns) * cellHeight];
  const data = new Uint8Array(new Uint32Array(width * height).fill(0xff808080).buffer);
  for (const [i, picture] of pictures.entries()) {
    for (let row = 0; picture && row < picture.height; row++) {
      const at = (Math.floor(i / columns) * cellHeight + row) * width + (i % columns) * cellWidth;
      data.set(picture.data.subarray(row * picture.width * 4, (row + 1) * picture.width * 4), at * 4);
    }
  }
  return { width, height, scale: 1, data };
}

export default {
  folder: 'html',
  pattern: /\.html?$/i,
  timeoutSeconds: 240,
  figures: {
    converts: { target: 1 },
    "has Chromium's words": { target: 1 },
    "within 10% or one of Chromium's page count": { target: 1 },
  },
  async check(bytes, { path, name }) {
    let source = Buffer.from(bytes).toString();
    const resolve = async (url: string) => {
      const file = await readFile(join(dirname(path), decodeURIComponent(url.split(/[?#]/)[0]))).catch(() => undefined);
      if (url.endsWith('.css')) source += file;
      return file;
    };
    const doc = await fromHtml(bytes, { resolve });
    const pdf = await doc.save();
    const [ours, theirs] = [await read(pdf), await read(await chromiumPdf(path, bytes))];
    const stem = `html/${name.replaceAll('/', '-')}`;
    writeOutput(`${stem}.pdf`, pdf);
    writeOutput(`${stem}.txt`, doc.warnings.map(({ message }) => `${message}\n`).join(''));
    const [count, theirCount] = [ours.pictures.length, theirs.pictures.length];
    const pairs = Array.from({ length: Math.max(count, theirCount) }, (_, i) => [ours.pictures[i], theirs.pictures[i]]);
    for (let i = 0; i < pairs.length; i += PAIRS_PER_PICTURE)
      writePng(`${stem}-${i + 1}`, contactSheet(pairs.slice(i, i + PAIRS_PER_PICTURE).flat()));
    // Readers find spaces by the gaps between glyphs, so those are not compared.
    const letters = ours.text.replace(/[^\p{L}\p{N}]/gu, '');
    // Words that the source lacks are Chromium's own: text shadows, and footnotes that it runs into the text.
    const written = new Set(wordsOf(source.toLowerCase()));
    const missing = wordsOf(theirs.text).filter((word) => written.has(word) && !letters.includes(word));
    const isNear = Math.abs(count - theirCount) <= Math.max(1, theirCount / 10);
    return {
      converts: true,
      "has Chromium's words": missing.length === 0 || `lacks ${missing.slice(0, 20).join(' ')}`,
      "within 10% or one of Chromium's page count": BEYOND_CHROMIUM.test(source)
        ? undefined
        : isNear || `${count} pages for ${theirCount}`,
    };
  },
} satisfies Suite;
