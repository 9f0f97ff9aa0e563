import { extractText, loadPdf, renderPdf, toJson } from 'platen-pdf';
import { fromHtml } from 'platen-pdf/html';
import { pageToSvg } from 'platen-pdf/svg';
import { createWorker } from 'platen-pdf/worker';
import { afterAll, expect, test } from 'vitest';
import { mupdf, qpdfCheck, qpdfJson } from '../judges/index.js';
import { pagesSaying } from './documents.js';

const worker = createWorker();
afterAll(() => worker.terminate());

const locked = await renderPdf(pagesSaying('One', 'Two'), { encryption: { userPassword: 'sesame' } });

test('renderHtml gives what fromHtml gives, with its resources and warnings', async () => {
  const html = '<link rel="stylesheet" href="a.css"><h1>Hello</h1><img src="lost.png">';
  const options = { pageSize: 'a5', resolve: (url) => (url === 'a.css' ? 'h1::after { content: " there" }' : null) };
  const warnings = [];
  const pdf = await worker.renderHtml(html, { ...options, onWarning: (warning) => warnings.push(warning) });
  const document = await fromHtml(html, options);
  expect([pdf, warnings]).toEqual([await document.save(), document.warnings]);
  expect(await mupdf.text(pdf)).toContain('Hello there');
  expect(warnings).toHaveLength(1);
});

test('mergePdfs takes blobs, passwords and page lists, and the options of save', async () => {
  const sources = [{ pdf: locked, password: 'sesame', pages: [1] }, new Blob([await renderPdf(pagesSaying('Three'))])];
  const pdf = await worker.mergePdfs(sources, { version: '2.0' });
  expect(await qpdfCheck(pdf)).toEqual([]);
  expect(Buffer.from(pdf).toString('latin1', 0, 8)).toBe('%PDF-2.0');
  for (const [page, word] of ['Two', 'Three'].entries()) expect(await mupdf.text(pdf, { page })).toContain(word);
});

test('fillForm fills, and flattens when asked', async () => {
  const field = { type: 'text', data: { name: 'city', x: 50, y: 700, width: 200, height: 20 } };
  const form = await renderPdf({ pages: [{ fields: [field] }] });
  const filled = await worker.fillForm(form, { city: 'Porto' });
  expect((await qpdfJson(filled)).acroform.fields).toMatchObject([{ fullname: 'city', value: 'u:Porto' }]);
  const flat = await worker.fillForm(form, { city: 'Porto' }, { flatten: true });
  expect((await qpdfJson(flat)).acroform.fields).toEqual([]);
  expect(await mupdf.text(flat)).toContain('Porto');
  await expect(worker.fillForm(form, { cty: 'Porto' })).rejects.toMatchObject({ code: 'unknown-field' });
});

test('the reading jobs give what their functions give', async () => {
  const options = { password: 'sesame' };
  const document = await loadPdf(locked, options);
  expect(await worker.toJson(locked, options)).toEqual(await toJson(document));
  expect(await worker.extractText(locked, options)).toEqual(await extractText(document));
  expect(await worker.pageToSvg(locked, 1, options)).toBe(await pageToSvg(document.pages[1]));
  await expect(worker.pageToSvg(locked, 2, options)).rejects.toMatchObject({ code: 'invalid-argument' });
  await expect(worker.toJson(locked)).rejects.toMatchObject({ code: 'password-required' });
});

test('getPageSizes gives pages as a viewer shows them', async () => {
  const pdf = await renderPdf({ pages: [{ size: [100, 200] }, { size: [100, 200], rotate: 90 }] });
  expect(await worker.getPageSizes(pdf)).toEqual([
    { width: 100, height: 200 },
    { width: 200, height: 100 },
  ]);
});
