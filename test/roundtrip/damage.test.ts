import { loadPdf, PdfError, renderPdf, toJson } from 'platen-pdf';
import { pageToSvg } from 'platen-pdf/svg';
import { expect, it } from 'vitest';
import { seededRandom } from '../fixtures/index.js';
import { SHEETS, sheetPdf } from './files.js';

const WORDS = [
  '0',
  '-1',
  '3',
  '.5',
  '99999999999',
  'null',
  'true',
  '/X',
  '(s)',
  '[]',
  '<<>>',
  '5 0 R',
  '6 0 R',
  'q',
  'Q',
  '',
];

it.each(Object.entries(SHEETS))('changed %s give JSON that renders, and an SVG', async (name, sheet) => {
  const random = seededRandom(name.length);
  const change = (text = '') =>
    text.replace(/\/\w+|-?[\d.]+|\b[a-zA-Z]{1,3}\b(?!>)/g, (token) =>
      random() < 0.06 ? ` ${WORDS[Math.floor(random() * WORDS.length)]} ` : token,
    );
  const unlessPdfError = (error) => void expect(error, error.stack).toBeInstanceOf(PdfError);
  for (let round = 0; round < 25; round++) {
    const { content, resources, page, catalog, objects } = sheet;
    const changed = {
      content: change(content),
      resources: change(resources),
      page: change(page),
      catalog: change(catalog),
    };
    const doc = await loadPdf(sheetPdf({ ...changed, objects: objects?.map(change) }));
    if (doc.pages.length === 0) continue;
    const json = await toJson(doc).catch(unlessPdfError);
    if (json) expect((await renderPdf(JSON.stringify(json))).length).toBeGreaterThan(0);
    const svg = await pageToSvg(doc.pages[0]).catch(unlessPdfError);
    if (svg) expect(svg.replace(/base64,[^"]*/g, '')).not.toMatch(/NaN|Infinity|undefined|\[object/);
  }
});
