// What saveConforming writes, in the eyes of the reference validator.
import { describe, expect, it } from 'vitest';
import { type StandardName, saveConforming } from '../../lib/conformance/index.js';
import { addAnnotations, getForm } from '../../lib/forms/index.js';
import { fromHtml } from '../../lib/html/index.js';
import { addAttachment, setBookmarks } from '../../lib/index.js';
import { logoPng, notoSans, notoSansCjk, notoSansFor, packageFile, photoJpeg } from '../fixtures/index.js';
import { hasVerapdf, verapdf } from '../judges/index.js';
import { box, documentOf, link, pressIntent, tag, text } from './documents.js';

const STANDARDS = ['a-1a', 'a-1b', 'a-2a', 'a-2b', 'a-2u', 'a-3a', 'a-3b', 'a-3u', 'ua-1'];

async function scripts() {
  const doc = await documentOf([...tag('H1', text('Grüße, office')), ...tag('P', link)]);
  const samples: [Uint8Array, string][] = [
    [notoSansCjk(), '你好'],
    [notoSansFor('Arabic'), 'مرحبا بالعالم'],
    [notoSansFor('Devanagari'), 'क्षत्रिय किताब'],
    [notoSansFor('Thai'), 'สวัสดี น้ำ'],
    [packageFile('@fontsource/inter/files/inter-latin-400-normal.woff2'), 'From WOFF2'],
  ];
  for (const [i, [bytes, sample]] of samples.entries()) {
    const { id } = await doc.addFont(bytes);
    doc.pages[0].draw(tag('P', text(sample, 500 - 30 * i, 50, id)));
  }
  await setBookmarks(doc, [{ name: 'Start', page: 1 }]);
  return doc;
}

function html() {
  const source = `<html lang=en><title>T</title>
    <style>@page{@top-left{content:counter(page);font-family:Body}}body{font-family:Body}</style>
    <h1>Head</h1><p>Text <a href="https://example.com">link</a> <img src=a alt=Photo>
    <ol><li>one<ul><li>two</ul></ol>
    <table border=1><thead><tr><th>A<th>B<tbody><tr><td colspan=2>wide${'<tr><td>x<td>'.repeat(60)}</table>`;
  return fromHtml(source, { tagged: true, fonts: { Body: notoSans() }, images: { a: photoJpeg() } });
}

async function form() {
  const doc = await documentOf(tag('H1', text('Form', 780)));
  const place = (row: number) => ({ x: 50, y: 700 - 40 * row, width: 90, height: 20 });
  const named = (name: string, row: number) => ({ ...place(row), name, tooltip: name });
  await addAnnotations(doc.pages[0], [{ type: 'note', data: { x: 9, y: 400, contents: 'Hi' } }]);
  await getForm(doc).addFields(doc.pages[0], [
    { type: 'text', data: { ...named('t', 0), font: 'body', value: 'Ada' } },
    { type: 'dropdown', data: { ...named('d', 1), font: 'body', options: ['a'], value: 'a' } },
    { type: 'button', data: { ...named('b', 2), font: 'body', label: 'Go' } },
    { type: 'radio', data: { name: 'r', tooltip: 'r', options: [{ ...place(3), value: 'a' }], value: 'a' } },
  ]);
  return doc;
}

async function transparency() {
  const doc = await documentOf([]);
  const stops = [
    { offset: 0, color: 'red', opacity: 0.5 },
    { offset: 1, color: 'blue' },
  ];
  const logo = { type: 'draw-image', data: { id: (await doc.addImage(logoPng())).id, x: 50, y: 300 } } as const;
  const gradient = box({ fill: { type: 'linear-gradient', data: { x1: 50, y1: 0, x2: 150, y2: 0, stops } } });
  doc.pages[0].draw([
    { type: 'begin-layer', data: { layerId: doc.addLayer().id } },
    ...tag({ tag: 'Figure', alt: 'Logo' }, logo, gradient),
    { type: 'end-layer' },
  ]);
  return doc;
}

async function filesFor(standard: StandardName) {
  const files: Record<string, Uint8Array> = {};
  for (const make of [scripts, html, form, ...(standard.includes('a-1') ? [] : [transparency])]) {
    files[make.name] = await saveConforming(await make(), standard);
  }
  const print = await documentOf(
    tag({ tag: 'Figure', alt: 'Ink' }, box({ fill: { type: 'cmyk', data: { c: 1, m: 0, y: 0, k: 0 } } })),
  );
  if (!standard.includes('a-1')) {
    files.print = await saveConforming(print, [standard, 'pdf/x-4'], { outputIntent: await pressIntent() });
  }
  if (standard.includes('a-3')) {
    const invoice = await html();
    const attachment = { name: 'factur-x.xml', mimeType: 'text/xml', relationship: 'alternative' } as const;
    await addAttachment(invoice, new TextEncoder().encode('<invoice/>'), attachment);
    const xmpSchemas = [{ name: 'Factur-X', namespace: 'urn:fx#', prefix: 'fx', properties: { Version: '1.0' } }];
    files.invoice = await saveConforming(invoice, [standard, 'pdf/ua-1'], { xmpSchemas });
  }
  return files;
}

describe.skipIf(!hasVerapdf)('veraPDF', () => {
  it.each(STANDARDS)('accepts our pdf/%s, and refuses a plain save', { timeout: 600_000 }, async (name) => {
    const standard = `pdf/${name}` as StandardName;
    const files = await filesFor(standard);
    const { plain, ...faults } = verapdf(standard, { ...files, plain: await (await html()).save() });
    expect(faults).toEqual(Object.fromEntries(Object.keys(files).map((file) => [file, []])));
    expect(plain.join()).toMatch(/Metadata|identification/i);
  });
});
