import { loadFont } from 'platen-pdf';
import { checkConformance, saveConforming } from 'platen-pdf/conformance';
import { fromHtml } from 'platen-pdf/html';
import { expect, test } from 'vitest';
import { notoSans, packageFile } from '../fixtures/fonts.js';
import { judges, withMupdf } from '../judges/index.js';
import { numbered, plain, render } from './layout.js';
import { samplePng } from './pictures.js';

function fontsOf(pdf: Uint8Array) {
  return withMupdf(pdf, (doc) => {
    const names = new Set<string>();
    doc
      .loadPage(0)
      .toStructuredText('')
      .walk({ onChar: (_c, _origin, font) => void names.add(font.getName().replace(/^\w+\+/, '')) });
    return [...names];
  });
}

test.each(judges)('$name reads the text', async (judge) => {
  const { pdf } = await render('<h1>Invoice</h1><p>Total: <b>12 €</b>');
  expect((await judge.text(pdf)).replace(/\s+/g, ' ').trim()).toBe('Invoice Total: 12 €');
});

const TEXT = '<p>“Café” 5 €\r\n';

test.each([
  ['UTF-8', Buffer.from(TEXT)],
  ['a BOM that overrules the declaration', Buffer.from(`\ufeff<meta charset=koi8-r>${TEXT}`)],
  ['UTF-16LE', Buffer.from(`\ufeff${TEXT}`, 'utf16le')],
  ['UTF-16BE without a BOM', Buffer.from(TEXT, 'utf16le').swap16()],
  [
    'declared Latin-1',
    Buffer.from(
      '<meta http-equiv=Content-Type content="text/html; charset=ISO-8859-1"><p>\x93Caf\xe9\x94 5 \x80',
      'latin1',
    ),
  ],
  ['Windows-1252 declared as UTF-8', Buffer.from('<meta charset=utf-8><p>\x93Caf\xe9\x94 5 \x80', 'latin1')],
  ['Windows-1250', Buffer.from('<meta charset=windows-1250><p>\x93Caf\xe9\x94 5 \x80', 'latin1')],
])('%s gives the same file as text does', async (_, bytes) => {
  expect(await (await fromHtml(bytes)).save()).toEqual(await (await fromHtml(TEXT)).save());
});

test('bad input is called what it is', async () => {
  await expect(fromHtml(samplePng())).rejects.toThrow(/PNG.*not HTML/);
  await expect(fromHtml('', { pageSize: 'a44' as 'a4' })).rejects.toThrow(/pageSize.*a4/);
  await expect(fromHtml('', { fonts: { Body: samplePng() } })).rejects.toThrow(/fonts\.Body.*PNG/);
  await expect(fromHtml('<div>'.repeat(100_000))).rejects.toMatchObject({ code: 'limit-exceeded' });
  await expect(fromHtml('<p style="height:1e9px">', { limits: { expansions: 50 } })).rejects.toThrow(/number of pages/);
});

test('what is not supported is a warning, and the text stays', async () => {
  const { pages, warnings } =
    await render(`<link rel=stylesheet href=gone.css><style>@container (width>1px){p{color:red}}</style>
    <p style="filter:blur(1px);float:sideways;cursor:pointer">kept 字č☑🙂 <img src=gone.png alt=alt><video></video>`);
  expect(pages).toEqual(['kept ?c✔ alt']);
  for (const name of ['gone.css', '@container', 'filter', 'sideways', 'U+5B57', 'gone.png', '<video>'])
    expect(warnings).toContain(name);
  expect(warnings).not.toContain('cursor');
});

test.each([
  ['unicode-bidi', '<bdo dir=rtl>kept</bdo>'],
  ['background-repeat', '<p style="background:linear-gradient(red,blue) round">kept'],
  ['columns', `${'<div style="columns:1">'.repeat(3)}kept`],
  ['local()', '<style>@font-face{font-family:F;src:local(Arial)}</style>kept'],
  ['size-adjust', '<style>@font-face{font-family:F;src:url(f.ttf);size-adjust:90%}</style>kept'],
  ['<math>', '<math><mi>kept</mi></math>'],
  ['<ruby>', '<ruby>kept</ruby>'],
])('%s is honoured only in part, with a warning', async (name, html) => {
  const { pages, warnings } = await plain(html);
  expect(pages).toEqual(['kept']);
  expect(warnings).toContain(name);
});

test.each(['en_US', '{{ lang }}', ' ', '日本語'])('the language "%s" does not fail the document', async (lang) => {
  const { pages } = await render(`<html lang="${lang}"><p lang="${lang}">kept`, { tagged: true });
  expect(pages).toEqual(['kept']);
});

test('resolve is asked once for each file that is needed, relative to its sheet', async () => {
  const files: Record<string, string | Uint8Array> = {
    'css/a.css':
      '@import "b.css";@font-face{font-family:F;src:url(../f.ttf)}@font-face{font-family:Unused;src:url(u.ttf)}',
    'css/b.css': 'p{font-family:F;background:url(i.png)}s{background:url(unused.png)}',
    'f.ttf': notoSans(),
    'css/i.png': samplePng(),
  };
  const asked: string[] = [];
  const resolve = async (url: string) => files[asked[asked.push(url) - 1]];
  const { pdf, warnings } = await render('<link rel=stylesheet href=css/a.css><script src=s.js></script><p>a<p>b', {
    resolve,
  });
  expect([asked, warnings, await fontsOf(pdf)]).toEqual([Object.keys(files), '', ['NotoSans-Regular']]);
});

test('families map to the given fonts and to the built-in ones', async () => {
  const fonts = { Body: [notoSans(), await loadFont(notoSans('700Bold'))] };
  const { pdf } = await render(
    '<p style="font-family:body">a<b>b</b><p style="font:italic 1em Arial">c<p><code>d</code>e',
    { fonts },
  );
  expect(await fontsOf(pdf)).toEqual([
    'NotoSans-Regular',
    'NotoSans-Bold',
    'Helvetica-Oblique',
    'Courier',
    'Times-Roman',
  ]);
});

test('right-to-left text is reordered across elements', async () => {
  const fonts = { Hebrew: packageFile('@expo-google-fonts/noto-sans-hebrew/400Regular/NotoSansHebrew_400Regular.ttf') };
  const { words, warnings } = await plain('<p dir=rtl>אאא <u>בבב</u> one two', { fonts });
  expect(words.toSorted((a, b) => a.right - b.right).map(({ text }) => text)).toEqual(['one', 'two', 'בבב', 'אאא']);
  expect(warnings).toBe('');
});

test('links, bookmarks, title and language', async () => {
  const { pdf, doc } =
    await render(`<html lang=de><title> A  title </title><h1>One</h1><a href="https://example.com/(a)">out</a>
    <a href="#zw%C3%B6lf">in</a><a href="#none">dead</a><a href="javascript:x()">script</a><h2 id=zwölf style="break-before:page">Two</h2>`);
  expect(doc.metadata).toMatchObject({ title: 'A title', language: 'de' });
  await withMupdf(pdf, (file) => {
    const links = file.loadPage(0).getLinks();
    expect(links.map((link) => (link.isExternal() ? link.getURI() : file.resolveLink(link)))).toEqual([
      'https://example.com/(a)',
      1,
    ]);
    expect(file.loadOutline()).toMatchObject([{ title: 'One', page: 0, down: [{ title: 'Two', page: 1 }] }]);
  });
});

test('a tagged document meets PDF/UA, in reading order', async () => {
  const html = `<html lang=en><title>T</title><style>@page{@top-left{content:"top";font-family:Body}}body{font-family:Body}</style>
    <h1 style="position:relative">Head</h1><p style="opacity:.9">Text <a href="https://example.com">link</a> <img src=a alt=Flag>
    <ul><li>item</ul><table border=1><thead><tr><th>A<th>B<tbody>${numbered(60, () => '<tr><td>x<td>')}</table>`;
  const doc = await fromHtml(html, { tagged: true, fonts: { Body: notoSans() }, images: { a: samplePng() } });
  const pdf = await saveConforming(doc, 'pdf/ua-1');
  expect(await checkConformance(pdf, 'pdf/ua-1')).toEqual([]);
  const roles = await withMupdf(pdf, (file) => {
    const found: string[] = [];
    const visit = (node: ReturnType<typeof file.getTrailer>) => {
      if (node.isArray()) node.forEach(visit);
      else if (node.isDictionary() && node.get('S').isName()) {
        found.push(node.get('S').asName());
        visit(node.get('K'));
      }
    };
    visit(file.getTrailer().get('Root', 'StructTreeRoot', 'K'));
    return found.join(' ');
  });
  expect(doc.pages).toHaveLength(2);
  expect(roles).toBe(`Document H1 P Link Figure L LI Lbl LBody Table TR TH TH${' TR TD TD'.repeat(60)}`);
});

test('a tagged table of 1,000 rows stays small', { timeout: 60_000 }, async () => {
  const doc = await fromHtml(`<table>${numbered(1000, (i) => `<tr><td>${i}<td>name<td>${i * 7}`)}`, { tagged: true });
  expect((await doc.save()).length).toBeLessThan(120_000);
});

test('a long table reports progress and can be cancelled', async () => {
  const controller = new AbortController();
  const steps: string[] = [];
  const job = fromHtml(`<table>${numbered(2000, (i) => `<tr><td>${i}`)}`, {
    signal: controller.signal,
    onProgress: ({ stage, done }) => steps.push(`${stage} ${done}`) === 3 && controller.abort(),
  });
  await expect(job).rejects.toMatchObject({ code: 'aborted' });
  expect(steps).toEqual(['layout 1', 'layout 2', 'layout 3']);
});

test('containers that measure their children do not multiply the work', async () => {
  const open = numbered(
    60,
    (i) => `<div style="display:${['flex', 'grid', 'table', 'flex;flex-direction:column'][i % 4]}"><i>${i}</i> `,
  );
  expect((await render(`<body style="font-size:4px">${open}deep`)).pages.join()).toContain('deep');
});

test.each([
  ['#gone', '<a href="#gone">a</a>'],
  ['#b', '<a href="#b">a</a><p id=b style="display:contents">'],
  ['#b', '<a href="#b">a</a><p id=b style="position:fixed">b<p style="break-before:page">c'],
  ['display: contents', '<a href="https://example.com/" style="display:contents">a</a>'],
  ['list-style-image', '<ul style="list-style-image:linear-gradient(red,blue)"><li>a<li>b'],
])('a warning names %s in %s', async (name, html) => {
  const { doc } = await plain(`<a href="#">up</a> <a href="#top">up</a> ${html}`);
  expect(doc.warnings.map(({ message }) => message)).toEqual([expect.stringContaining(name)]);
});

test.each([
  '<p style="background:url(a.png)">a',
  `<p style='background:image-set("a.png" 1x)'>a`,
  '<table background="a.png"><td>a</table>',
])('<base> applies to %s', async (html) => {
  const { warnings, doc } = await plain(`<base href="art/">${html}`, { images: { 'art/a.png': samplePng() } });
  expect(warnings).toBe('');
  expect(Buffer.from(await doc.save()).includes('/Image')).toBe(true);
});
