import { expect, test } from 'vitest';
import { getAnnotations, getForm } from '../../lib/forms/index.js';
import * as platen from '../../lib/index.js';
import { decodeStream, PdfStream } from '../../lib/objects/index.js';
import { addSvg } from '../../lib/svg/index.js';
import { logoPng, notoSans } from '../fixtures/index.js';
import { mupdf } from '../judges/index.js';

const { copyPages, createPdf, layoutText, loadPdf, removePages, renderPdf, replaceText, streamPdf } = platen;
const text = (text: string, font?: string) => ({ type: 'draw-text', data: { text, font, x: 50, y: 700 } }) as const;
const field = { type: 'text', data: { name: 'name', x: 50, y: 600, width: 200, height: 20 } } as const;
const json = { pages: [{ ops: [text('Hello, draft')], fields: [field] }, {}] };
const pdf = await renderPdf(json);

async function expectRefusal(call: () => unknown, message: RegExp) {
  const error = await (async () => call())().catch((error) => error);
  expect(error).toBeInstanceOf(platen.PdfError);
  expect(error.message).toMatch(message);
}

test('a document that was not awaited is called a Promise', async () => {
  const { addAttachment, extractText, getBookmarks, getPageLabels, setBookmarks, toJson } = platen;
  const calls = [addAttachment, extractText, getBookmarks, getPageLabels, setBookmarks, toJson, layoutText];
  for (const call of [...calls, addSvg, getAnnotations, getForm, platen.extractPages]) {
    await expectRefusal(() => call(loadPdf(pdf)), /a Promise \(await it first\)/);
  }
  await expectRefusal(() => createPdf().addPage(Promise.resolve({})), /await it/);
  await expectRefusal(() => createPdf().addImage(Promise.resolve(pdf)), /await it/);
});

test('options that would be ignored are refused', async () => {
  const doc = await loadPdf(pdf);
  await expectRefusal(() => loadPdf(pdf, { pasword: 'a' }), /did you mean "password"/);
  await expectRefusal(() => loadPdf(pdf, 'secret'), /options as an object/);
  await expectRefusal(() => doc.save(null), /options as an object/);
  await expectRefusal(() => doc.save({ encription: {} }), /did you mean "encryption"/);
  await expectRefusal(() => doc.save({ incremental: 'false' }), /^incremental: give a boolean/);
  await expectRefusal(() => renderPdf(json, { resolve: {} }), /^resolve: give a function/);
  await expectRefusal(() => doc.save({ compress: 'best' }), /^compress: /);
  await expectRefusal(() => doc.save({ signal: new AbortController() }), /controller's signal/);
  await expectRefusal(() => platen.fromJson(json, { encryption: {} }), /unknown option "encryption"/);
  await expectRefusal(() => doc.addPage({ fields: [field] }), /addFields/);
  await expectRefusal(() => decodeStream(new PdfStream({}, pdf), { streamBytes: 9 }), /unknown option "streamBytes"/);
});

test('a layer cannot be its own parent', async () => {
  const doc = await loadPdf(pdf);
  await expectRefusal(() => doc.addLayer({ parent: 'a' }, { id: 'a' }), /uses itself/);
  expect(await doc.save({ incremental: true })).toEqual(pdf);
});

test('a file of another kind is not taken for SVG', async () => {
  await expectRefusal(() => addSvg(createPdf(), logoPng(8)), /a PNG image, not SVG/);
  await expectRefusal(() => addSvg(createPdf(), ''), /an empty file/);
});

test('a removed page cannot be drawn on', async () => {
  const doc = await loadPdf(pdf);
  const [page] = doc.pages;
  await removePages(doc, [0]);
  await expectRefusal(() => page.draw([text('lost')]), /was removed/);
});

test('a link to page 0 warns', async () => {
  const doc = await loadPdf(pdf);
  await platen.setBookmarks(doc, [{ name: 'First', page: 0 }]);
  expect(doc.warnings.map(({ code }) => code)).toEqual(['page-zero']);
});

test('calls that are not awaited run in order, also after one that fails', async () => {
  const doc = await loadPdf(pdf);
  const failing = getForm(doc)
    .fill({ nothing: 'a' })
    .catch((error) => error.code);
  replaceText(doc, 'Hello', 'Goodbye');
  replaceText(doc, 'draft', 'final');
  getForm(doc).fill({ name: 'Ada' });
  getForm(doc).flatten();
  copyPages(doc, { pdf: doc, pages: [0] });
  expect(await mupdf.text(await doc.save(), { page: 2 })).toBe('Goodbye, final\nAda');
  expect(await failing).toBe('unknown-field');
});

test('a fill that is cancelled changes nothing', async () => {
  const form = getForm(await loadPdf(pdf));
  const controller = new AbortController();
  const options = { signal: controller.signal, onProgress: () => controller.abort() };
  await expectRefusal(() => form.fill({ name: 'Ada' }, options), /cancelled/);
  await expectRefusal(() => form.flatten(options), /cancelled/);
  expect(form.fields[0].value).toBe('');
});

test("a font's buffer may be reused", async () => {
  const build = async (reuse: boolean) => {
    const [doc, bytes] = [createPdf(), notoSans().slice()];
    const { id } = await doc.addFont(bytes);
    if (reuse) bytes.fill(0);
    doc.addPage().draw([text('Hello', id)]);
    return doc.save();
  };
  expect(await build(true)).toEqual(await build(false));
});

test('a stream takes SVG and measures text', async () => {
  const chunks: Uint8Array[] = [];
  const out = streamPdf(new WritableStream({ write: (chunk) => void chunks.push(chunk) }));
  const { id } = await addSvg(out, '<svg><text y="20">Chart</text></svg>');
  const { lines } = await layoutText(out, { text: 'one two', x: 0, y: 0, width: 30 });
  expect(lines.map((line) => line.text)).toEqual(['one', 'two']);
  await out.addPage({ ops: [{ type: 'draw-image', data: { id, x: 50, y: 500 } }] });
  await out.close();
  expect(await mupdf.text(new Uint8Array(Buffer.concat(chunks)))).toBe('Chart');
});
