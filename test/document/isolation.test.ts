// Users' text stays text, and one job leaves another alone, in every part of the library.
import { addAttachment, createPdf, loadPdf, mergePdfs, renderPdf, replaceText, toJson } from 'platen-pdf';
import { addAnnotations, getForm } from 'platen-pdf/forms';
import { fromHtml } from 'platen-pdf/html';
import { expect, test } from 'vitest';
import { photoPng } from '../fixtures/index.js';
import { annotationsByPdfjs } from '../forms/raw-form.js';
import { imagePage } from '../image/page.js';
import { mupdf, qpdfCheck, qpdfJson } from '../judges/index.js';
import { convert, svgOf } from '../svg/drawings.js';
import { FONTS } from '../text/fonts.js';
import { pagesSaying } from '../worker/documents.js';

const escaped = (text: string) => text.replaceAll('<', '&lt;');
const TEXTS = ['a) \\ endstream </script>', '__proto__', 'constructor'];

test.each(TEXTS)('%s stays data in fields, annotations and attachments, through a merge and toJson', async (text) => {
  const doc = createPdf();
  const page = doc.addPage();
  await getForm(doc).addFields(page, [{ type: 'text', data: { name: text, x: 9, y: 9, width: 400, height: 20 } }]);
  await getForm(doc).fill({ [text]: text });
  await addAnnotations(page, [{ type: 'note', data: { x: 9, y: 99, contents: text, author: text } }]);
  await addAttachment(doc, Buffer.from(text), { name: text });
  const pdf = await doc.save({ compress: false });
  const copies = [
    await (await mergePdfs([pdf])).save(),
    await renderPdf(JSON.stringify(await toJson(await loadPdf(pdf)))),
  ];
  for (const file of [pdf, ...copies]) {
    expect(await qpdfCheck(file)).toEqual([]);
    const found = await annotationsByPdfjs(file);
    expect(found.find(({ subtype }) => subtype === 'Widget')).toMatchObject({ fieldName: text, fieldValue: text });
    expect(found.find(({ subtype }) => subtype === 'Text')).toMatchObject({
      contentsObj: { str: text },
      titleObj: { str: text },
    });
    expect(Object.keys((await qpdfJson(file)).attachments)).toEqual([text]);
  }
  await getForm(doc).flatten();
  expect(await mupdf.text(await doc.save({ compress: false }))).toBe(text);
});

test.each(TEXTS)('%s stays data in replaced text, HTML and SVG', async (text) => {
  const doc = await loadPdf(await renderPdf(pagesSaying('old')));
  await replaceText(doc, 'old', text);
  const word = /^\w+$/.test(text) ? text : 'a';
  const names = `id="${word}" class="${word}" ${word}="1" style="font-family:${word};${word}:1;color:${word};display:${word}"`;
  const html = await fromHtml(
    `<style>@page ${word}{margin:1${word}}:${word}{top:${word}(1)}</style><x-${word} ${names}>${escaped(text)}<img src=${word}>`,
  );
  const svg = await convert(
    svgOf(
      `<${word}/><use href="#${word}x"/><text y="20" font-size="6" fill="url(#${word}) black" ${names}>${escaped(text)}</text>`,
    ),
  );
  for (const file of [await doc.save({ compress: false }), await html.save({ compress: false }), svg.pdf]) {
    expect(await qpdfCheck(file)).toEqual([]);
    expect(await mupdf.text(file)).toBe(text);
  }
});

test('jobs of every kind, run at once, give the files that they give alone', async () => {
  const jobsFor = (word: string, size: number) => [
    async () => (await fromHtml(`<p>${word} مرحبا`.repeat(size), { fonts: { A: FONTS.arabic } })).save(),
    async () => (await convert(svgOf(`<text y="${size}">${word}</text>`))).pdf,
    async () => (await imagePage(photoPng(size, size))).pdf,
    async () => {
      const pdf = await renderPdf(pagesSaying(...Array(size).fill(word)));
      const doc = await mergePdfs([pdf, pdf]);
      await replaceText(doc, word, `${word}!`);
      return doc.save();
    },
  ];
  const jobs = [...jobsFor('One', 60), ...jobsFor('Other', 45)];
  const together = await Promise.all(jobs.map((job) => job()));
  for (const [i, job] of jobs.entries()) expect(Buffer.compare(together[i], await job()), `job ${i}`).toBe(0);
});
