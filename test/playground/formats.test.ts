import { createHash } from 'node:crypto';
import fc from 'fast-check';
import { strToU8, unzipSync, zipSync } from 'fflate';
import { renderPdf } from 'platen-pdf';
import { fromHtml } from 'platen-pdf/html';
import { expect, onTestFinished, test, vi } from 'vitest';
import { packProject, unpackProject } from '../../playground/project/archive.js';
import { BUNDLED_FILES } from '../../playground/project/bundled-files.js';
import { decodeSource } from '../../playground/project/decode-source.js';
import { formatJson } from '../../playground/project/format-json.js';
import { linkTo, projectInLink } from '../../playground/project/link.js';
import { asTypeScript } from '../../playground/project/typescript.js';
import { logoPng } from '../fixtures/index.js';
import { writeOutput } from '../judges/index.js';
import { pagesSaying } from '../worker/documents.js';

const project = {
  name: 'Ünï "code"',
  mode: 'html',
  source: '<p>日本語\r\n</p>',
  assets: new Map([
    ['a b.png', Uint8Array.of(0, 255)],
    ['__proto__', Uint8Array.of(1)],
  ]),
  foreign: true,
};
const zip = packProject(project);
const fragment = new URL(linkTo(project, 'https://example.com/pdf/#old')).hash;

test('a ZIP file and a link give back their project', () => {
  expect(unpackProject(zip, 'It')).toEqual(project);
  expect(projectInLink(fragment)).toEqual(project);
  expect(projectInLink('#top')).toBeUndefined();
});

test('a link survives the wrapping and punctuation of a mail', () => {
  expect(projectInLink(`${fragment.slice(0, 70)}%0D%0A${fragment.slice(70)}).`)).toEqual(project);
});

test('a project that was unpacked and zipped again opens', () => {
  const again = zipSync({ folder: unzipSync(zip), '__MACOSX/folder/assets/._a': Uint8Array.of(0) });
  expect(unpackProject(again, 'It')).toEqual(project);
});

test('what is not a project of a known version is called what it is', () => {
  const withManifest = (text: string) => () => unpackProject(zipSync({ 'project.json': strToU8(text) }), 'It');
  expect(withManifest('{"formatVersion": 2}')).toThrow('newer playground');
  expect(withManifest('null')).toThrow('not a Platen project');
  expect(withManifest('{"formatVersion": 1, "mode": "json"}')).toThrow('no document.json');
  expect(() => unpackProject(strToU8('<html>'), 'It')).toThrow('cut short or damaged');
});

test('a ZIP file that claims a huge size is refused, as is a link too long for browsers', () => {
  const noise = createHash('shake128', { outputLength: 900_000 }).digest();
  const large = { ...project, assets: new Map([['noise', noise]]) };
  expect(() => linkTo(large, 'https://example.com/')).toThrow('too large');
  const huge = Buffer.from(packProject(large));
  huge.writeUint32LE(600 * 2 ** 20, huge.lastIndexOf('PK\x01\x02') + 24);
  expect(() => unpackProject(huge, 'It')).toThrow('unpacks to more than');
});

test('a damaged ZIP file gives a project or a message of ours', () => {
  const damage = fc.array(fc.tuple(fc.nat(zip.length - 1), fc.nat(255)), { minLength: 1, maxLength: 4 });
  for (const changes of fc.sample(damage, { seed: 9, numRuns: 1000 })) {
    const bytes = zip.slice();
    for (const [at, value] of changes) bytes[at] = value;
    try {
      expect(unpackProject(bytes, 'The file').mode).toBe('html');
    } catch (error) {
      expect(error.message).toMatch(/^The file /);
    }
  }
});

test('the fonts that links and drafts of version 1 may name are all there', () => {
  // biome-ignore format: a table
  expect([...BUNDLED_FILES.keys()]).toEqual(expect.arrayContaining([
    'Inter.woff', 'Inter-SemiBold.woff', 'Inter-LatinExtended.woff', 'Inter-Cyrillic.woff', 'Inter-Greek.woff',
    'Fraunces-SemiBold.woff', 'Fraunces-Italic.woff', 'JetBrainsMono.woff', 'NotoSansArabic.ttf',
    'NotoSansDevanagari.ttf', 'NotoSansHebrew.ttf', 'NotoSansThai.ttf', 'NotoSansJP-Kana.woff2',
  ]));
});

test('sources are read as people save them', () => {
  const text = '{"é": 1}';
  const utf16 = Buffer.from(`\ufeff${text}`, 'utf16le');
  for (const bytes of [Buffer.from(`\ufeff${text}`), utf16, utf16.subarray(2), Buffer.from(utf16).swap16()]) {
    expect(decodeSource(bytes, 'json', 'a.json')).toBe(text);
  }
  expect(() => decodeSource(Buffer.from(text, 'latin1'), 'json', 'a.json')).toThrow('Save it as UTF-8');
  expect(decodeSource(Buffer.from('<meta charset="koi8-r">\xc4\xc1', 'latin1'), 'html', 'a.html')).toMatch(/да$/);
});

test.each([
  '<meta charset="ansi"><p>caf\xe9',
  '<meta charset="utf-8"><p>caf\xe9',
  '<meta charset="utf-16"><p>caf\xe9',
  '<!-- <meta charset="koi8-r"> --><p>caf\xe9',
  '<p>charset=koi8-r caf\xe9',
  '<p title="\xff">\xc3\xa9 caf\xc3\xa9',
  '\xef\xbb\xbf<meta charset="koi8-r"><p title="\xff">\xc3\xa9 caf\xc3\xa9',
  '<meta charset="windows-1252"><p>caf\xc3\xa9',
  '\xff<p>caf\xe9',
])('HTML that misstates its encoding gives the PDF that the library makes of it: %s', async (text) => {
  const bytes = Buffer.from(text, 'latin1');
  const source = decodeSource(bytes, 'html', 'a.html');
  expect(source).toMatch(/café$/);
  expect(await (await fromHtml(source)).save()).toEqual(await (await fromHtml(bytes)).save());
});

test('HTML in a seven-bit encoding is read by its declaration', () => {
  const bytes = Buffer.from('<meta charset="iso-2022-jp">\x1b$B$"\x1b(B', 'latin1');
  expect(decodeSource(bytes, 'html', 'a.html')).toMatch(/あ$/);
});

test('formatted JSON has the same value', () => {
  const value = fc.oneof(fc.jsonValue(), fc.record({ type: fc.string(), data: fc.jsonValue() }));
  fc.assert(
    fc.property(fc.array(value), (it) => JSON.stringify(JSON.parse(formatJson(it))) === JSON.stringify(it)),
    { seed: 4, numRuns: 500 },
  );
});

test('the TypeScript of a document makes its PDF', async () => {
  const json = JSON.stringify(pagesSaying('"key": `a` \\')).replace(
    '{',
    '{"destinations": {"__proto__": 1, "a-b": 1},',
  );
  const { pdf } = await import(writeOutput('playground/copied-json.ts', asTypeScript({ mode: 'json', source: json })));
  expect(pdf).toEqual(await renderPdf(json));
});

test('the TypeScript of HTML makes its PDF', async () => {
  const source = `<p>A \`tick\`, \${no} code and a \\n</p>`;
  const { pdf } = await import(writeOutput('playground/copied-html.ts', asTypeScript({ mode: 'html', source })));
  expect(pdf).toEqual(await (await fromHtml(source)).save());
});

test('the TypeScript finds an asset that the source gives with a folder', async () => {
  const png = await logoPng();
  vi.stubGlobal('fetch', async (url) => new Response(png, { status: url === 'assets/logo.png' ? 200 : 404 }));
  onTestFinished(() => void vi.unstubAllGlobals());
  const source = '<img src="img/logo.png">';
  const { pdf } = await import(writeOutput('playground/copied-asset.ts', asTypeScript({ mode: 'html', source })));
  expect(pdf).toEqual(await (await fromHtml(source, { resolve: () => png })).save());
});
