import { buildSync } from 'esbuild';
import { beforeAll, describe, expect, test } from 'vitest';
import { renderPdf } from '../../lib/index.js';
import { HANDLERS } from '../../lib/ops/handlers.js';
import { differingShare, inkShare, judges, launchChromium, qpdfCheck, writePng } from '../judges/index.js';
import { invoice } from '../package/documents.js';
import { everyOp } from './every-op.js';

async function renderInChromium(json: object) {
  const options = { entryPoints: ['lib/index.ts'], bundle: true, write: false, globalName: 'platen' };
  const browser = await launchChromium();
  try {
    const page = await browser.newPage();
    await page.addScriptTag({ content: buildSync(options).outputFiles[0].text });
    return Uint8Array.from(
      await page.evaluate(async (input) => [...(await platen.renderPdf(input))], JSON.stringify(json)),
    );
  } finally {
    await browser.close();
  }
}

test('the sheet uses every op', () => {
  const used = JSON.stringify(everyOp().pages);
  expect(Object.keys(HANDLERS).filter((type) => !used.includes(`"type":"${type}"`))).toEqual([]);
});

describe.each([
  ['sheet', everyOp(), ['First', 'Fourth line', 'Word gap', 'Times', 'Hi', 'AV', 'Turned', 'An office affair']],
  ['invoice', invoice(), ['Invoice 2041', 'Office fittings', '€1,240.00']],
])('the %s, rendered in Chromium', (name, json, phrases) => {
  let pdf: Uint8Array;
  beforeAll(async () => {
    pdf = await renderInChromium(json);
  }, 120_000);

  test('is sound, and equal to what Node writes', async () => {
    expect(await qpdfCheck(pdf)).toEqual([]);
    expect(Buffer.from(await renderPdf(json)).equals(pdf)).toBe(true);
  });

  test('looks the same in every reader', async () => {
    const pictures = await Promise.all(judges.map((judge) => judge.render(pdf, { scale: 2 })));
    for (const [i, picture] of pictures.entries()) {
      writePng(`every-op/${name}-${judges[i].name}`, picture);
      expect(inkShare(picture)).toBeGreaterThan(0.01);
      expect(differingShare(picture, pictures[0], 96), judges[i].name).toBeLessThan(0.003);
    }
  });

  test.each(judges)('gives its text to $name', async (judge) => {
    const text = (await judge.text(pdf)).replace(/\s+/g, ' ');
    for (const phrase of phrases) expect(text).toContain(phrase);
  });
});
