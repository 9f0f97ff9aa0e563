import { readFileSync } from 'node:fs';
import fontkit from '@pdf-lib/fontkit';
import { PDFDocument, PDFName } from 'pdf-lib';
import { createPdf, extractText, loadPdf, replaceText, searchText } from 'platen-pdf';
import { describe, expect, test } from 'vitest';
import { notoSans, packageFile } from '../fixtures/index.js';
import {
  differingShare,
  judges,
  launchChromium,
  mupdf,
  qpdf,
  qpdfCheck,
  withMupdf,
  writePng,
} from '../judges/index.js';
import { cidFont, cmap, HELVETICA, rawPdf, shown, textOf } from './pages.js';

const SENTENCE = 'Dear Walter Avery, the office confirms your naïve café order.';
const tidy = (text: string) => text.normalize('NFKC').replace(/\s+/g, ' ').trim();

/** Left and right edge of a text, as MuPDF finds it. */
const edges = (pdf: Uint8Array, text: string) =>
  withMupdf(pdf, (doc) => {
    const [[quad]] = doc.loadPage(0).search(text);
    return [quad[0], quad[2]];
  });

/** The whole file with its streams decoded, and without its identifier. */
async function plain(pdf: Uint8Array) {
  const { output } = await qpdf(
    [...'--qdf --static-id --no-original-object-ids --object-streams=disable'.split(' '), 'in.pdf', 'out.pdf'],
    { 'in.pdf': pdf },
  );
  return Buffer.from(output)
    .toString('latin1')
    .replace(/\/ID \[.*/, '');
}

async function replaced(pdf: Uint8Array, pattern, replacement, options = {}) {
  const doc = await loadPdf(pdf);
  expect(await replaceText(doc, pattern, replacement, options)).toBeGreaterThan(0);
  return doc.save();
}

async function fromChromium() {
  const browser = await launchChromium();
  try {
    const tab = await browser.newPage();
    await tab.setContent(`<style>@font-face{font-family:N;src:url(data:font/ttf;base64,${Buffer.from(notoSans()).toString('base64')})}
      body{font:14px N} td{width:120px}</style><p>${SENTENCE}<table><tr><td>Waffles<td>12<tr><td>Coffee<td>30</table>`);
    await tab.evaluate('document.fonts.ready');
    return new Uint8Array(await tab.pdf({ tagged: true }));
  } finally {
    await browser.close();
  }
}

async function fromPdfLib() {
  const doc = await PDFDocument.create();
  doc.registerFontkit(fontkit);
  const font = await doc.embedFont(packageFile('source-serif/TTF/SourceSerif4-Regular.ttf'), { subset: true });
  const page = doc.addPage();
  const cells = [
    [SENTENCE, 50, 780],
    ['Waffles', 50, 750],
    ['12', 170, 750],
    ['Coffee', 50, 735],
    ['30', 170, 735],
  ] as const;
  for (const [text, x, y] of cells) page.drawText(text, { x, y, size: 11, font });
  return doc.save();
}

describe.each([
  ['Chromium', fromChromium],
  ['pdfTeX', async () => readFileSync(new URL('files/letter.pdf', import.meta.url))],
  ['pdf-lib', fromPdfLib],
])('a file from %s', (producer, make) => {
  let made: Promise<Uint8Array>;
  const source = () => (made ??= make());

  test.each(['Al', 'Alfred Walter Weller'])('the line closes up around %s', { timeout: 60_000 }, async (name) => {
    const before = await source();
    const after = await replaced(before, 'Walter Avery', name);
    expect(await qpdfCheck(after)).toEqual([]);
    for (const judge of judges) {
      expect(tidy(await judge.text(after)), judge.name).toContain(`Dear ${name}, the office confirms`);
    }
    expect((await edges(after, name))[0]).toBeCloseTo((await edges(before, 'Walter'))[0], 1);
    expect(Math.abs((await edges(after, ', the'))[0] - (await edges(after, name))[1])).toBeLessThan(1.2);
    expect(await edges(after, 'Coffee')).toEqual(await edges(before, 'Coffee'));
  });

  test('the next column stays, and undoing the change gives the old picture', async () => {
    const before = await source();
    const after = await replaced(before, '12', '2');
    const longer = await replaced(before, 'Waffles', 'Warm tea and cream');
    // MuPDF rounds pdfTeX's fractional widths, which is worth a hundredth of a point here.
    expect((await edges(longer, '12'))[0]).toBeCloseTo((await edges(before, '12'))[0], 1);
    const undone = await replaced(after, '2', '12');
    expect(differingShare(await mupdf.render(undone), await mupdf.render(before))).toBe(0);
  });

  test('ligatures and accents go whole', async () => {
    const after = await replaced(await replaced(await source(), 'the of', 'a sur'), 'naïve café', 'early');
    expect(tidy(await mupdf.text(after))).toContain('a surfice confirms your early order.');
  });

  test('a glyph that the subset lacks is named, or comes from a fallback font', async () => {
    const doc = await loadPdf(await source());
    const unchanged = await doc.save();
    const failure = replaceText(doc, /Dear|Avery/, ([word]) => (word === 'Dear' ? 'Dare' : 'Zoë'));
    await expect(failure).rejects.toMatchObject({
      code: 'missing-glyph',
      message: expect.stringContaining('"Z" (U+005A)'),
    });
    expect((await plain(await doc.save())) === (await plain(unchanged))).toBe(true);
    const fallbackFonts = [(await doc.addFont(notoSans('400Regular_Italic'))).id];
    expect(await replaceText(doc, 'Avery', 'Zoë Живаго', { fallbackFonts })).toBe(1);
    const after = await doc.save();
    writePng(`extract/${producer}`, await mupdf.render(after, { scale: 1.5 }));
    for (const judge of judges)
      expect(tidy(await judge.text(after)), judge.name).toContain('Walter Zoë Живаго, the office');
  });
});

test('text split over arrays, operators and text objects leaves the file', async () => {
  const content = `${shown('[(My S) 20 (EC)] TJ (R) Tj')} BT /F 10 Tf 64.3 100 Td (ET plan) Tj ET`;
  const after = await replaced(await rawPdf(content), 'SECRET', 'open');
  expect(await mupdf.text(after)).toBe('My open plan');
  expect(await plain(after)).not.toMatch(/EC\)|\(ET|\(R\)/);
});

test('it looks as if the new text had been there from the start', async () => {
  const page = (word: string) =>
    rawPdf(
      `0.8 0.3 -0.3 0.8 40 0 cm ${shown(`14 TL 90 Tz (top) Tj 2 0.5 (a ${word} b) " 1 0 0 rg ( red) Tj (${word}) ' (.) Tj`)}`,
    );
  const after = await replaced(await page('old'), 'old', 'much newer');
  const [actual, wanted] = [
    await mupdf.render(after, { scale: 2 }),
    await mupdf.render(await page('much newer'), { scale: 2 }),
  ];
  expect(differingShare(actual, wanted, 80)).toBe(0);
});

test('patterns, groups and matches over two lines', async () => {
  const pdf = await rawPdf(shown('(Due 2024-03-09 from Ann) Tj 0 -14 Td (Lee, thanks) Tj'));
  expect(await textOf(await replaced(pdf, /(\d+)-(?<month>\d+)-(\d+)/, '$3.$<month>.$1 $$'))).toContain(
    'Due 09.03.2024 $ from',
  );
  expect(await textOf(await replaced(pdf, 'Due', '$& $1'))).toContain('$& $1 2024');
  expect(await textOf(await replaced(pdf, 'Ann Lee', 'Bo'))).toBe('Due 2024-03-09 from Bo\n, thanks');
  expect(await textOf(await replaced(pdf, / from|Due /, ''))).toBe('2024-03-09 Ann\nLee, thanks');
  expect(await replaceText(await loadPdf(pdf), 'absent', 'x')).toBe(0);
});

test('words that stay the same keep their font', async () => {
  const doc = await loadPdf(await rawPdf(shown('(Total ) Tj /F 14 Tf (100) Tj')));
  await replaceText(doc, 'Total 100', 'Total 2500');
  expect((await extractText(doc)).runs).toMatchObject([
    { text: 'Total ', size: 10 },
    { text: '2500', size: 14 },
  ]);
});

test('long text is narrowed before it would reach the next column, and pushes it only after that', async () => {
  const pdf = await rawPdf(shown('(Tea) Tj 50 0 Td (12) Tj'));
  const narrowed = await replaced(pdf, 'Tea', 'Camomile tea');
  expect((await edges(narrowed, '12'))[0]).toBeCloseTo(70, 2);
  expect((await edges(narrowed, 'Camomile tea'))[1]).toBeLessThan(67);
  const doc = await loadPdf(pdf);
  await replaceText(doc, 'Tea', 'A very large pot of camomile tea');
  const pushed = await doc.save();
  expect((await edges(pushed, '12'))[0]).toBeGreaterThan((await edges(pushed, 'camomile tea'))[1]);
  expect(doc.warnings.map(({ code }) => code)).toEqual(['text-overflow']);
});

describe('a form that pages share', () => {
  const shared = () =>
    rawPdf(['/Outer Do', '/Outer Do', shown('(third) Tj')], ({ form }) => ({
      XObject: { Inner: form(shown('(Draft copy) Tj')), Outer: form('/Inner Do') },
    }));

  test('changes on the one page', async () => {
    const doc = await loadPdf(await shared());
    expect(await replaceText(doc.pages[0], 'Draft', 'Final')).toBe(1);
    const pdf = await doc.save();
    expect([await mupdf.text(pdf), await mupdf.text(pdf, { page: 1 })]).toEqual(['Final copy', 'Draft copy']);
  });

  test('keeps no old text once all pages are changed', async () => {
    const pdf = await replaced(await shared(), 'Draft', 'Final');
    expect(await textOf(pdf)).toBe('Final copy\fFinal copy\fthird');
    expect(await plain(pdf)).not.toContain('Draft');
  });
});

describe('a form that something else shares with the page', () => {
  const BBox = [0, 0, 400, 200];
  const annotation = (entries) => ({ annots: [{ Subtype: 'Stamp', Rect: BBox, ...entries }] });
  const pattern = (tools, X) => {
    const entries = { PatternType: 1, PaintType: 1, TilingType: 1, BBox, XStep: 400, YStep: 200 };
    return { Pattern: { P: tools.stream('/X Do', { ...entries, Resources: { XObject: { X } } }) } };
  };
  const mask = (G) => ({ ExtGState: { G: { SMask: { S: 'Alpha', G } } } });
  const type3 = (tools, X) => ({
    Subtype: 'Type3',
    FontBBox: BBox,
    FontMatrix: [1, 0, 0, 1, 0, 0],
    FirstChar: 97,
    LastChar: 97,
    Widths: [400],
    Encoding: { Differences: [97, 'a'] },
    CharProcs: { a: tools.stream('400 0 d0 /X Do') },
    Resources: { XObject: { X } },
  });

  /** Page 1 draws the form. Page 2 has `content` and the annotations that `build` gives beside resources. */
  async function sharing(content: string, build) {
    const entries = { Annots: [] };
    const pdf = await rawPdf(
      ['/X Do', content],
      (tools) => {
        const Resources = { Font: { F: HELVETICA } };
        const X = tools.form(shown('(Draft copy) Tj'), { Resources, Group: { S: 'Transparency' } });
        const { annots = [], ...resources } = build(tools, X);
        entries.Annots = annots.map((dict) => tools.context.register(tools.context.obj(dict)));
        return { XObject: { X }, ...resources };
      },
      entries,
    );
    const doc = await PDFDocument.load(pdf);
    doc.getPage(0).node.delete(PDFName.of('Annots'));
    return doc.save();
  }

  test.each([
    ['an appearance', '', (_, N) => annotation({ AP: { N } })],
    ['a state of an appearance', '', (_, On) => annotation({ AS: 'On', AP: { N: { On } } })],
    [
      'a form in an appearance',
      '',
      ({ form }, Y) => annotation({ AP: { N: form('/Y Do', { Resources: { XObject: { Y } } }) } }),
    ],
    ['a pattern', '/Pattern cs /P scn 0 0 400 200 re f', pattern],
    ['a soft mask', '/G gs 0 0 400 200 re f', (_, X) => mask(X)],
    ['a Type 3 glyph', 'BT /T 1 Tf (a) Tj ET', (tools, X) => ({ Font: { T: type3(tools, X) } })],
  ])('%s keeps its text', async (_, content, build) => {
    const before = await sharing(content, build);
    const after = await replaced(before, 'Draft', 'Final');
    expect(await mupdf.text(after)).toBe('Final copy');
    const old = await mupdf.render(before, { page: 1 });
    expect(differingShare(old, await mupdf.render(await rawPdf('')))).toBeGreaterThan(0);
    expect(differingShare(await mupdf.render(after, { page: 1 }), old)).toBe(0);
  });

  test('an appearance that cannot be read keeps the forms that it lists', async () => {
    const before = await sharing('', ({ form }, X) =>
      annotation({ AP: { N: form('?', { Filter: 'Unknown', Resources: { XObject: { X } } }) } }),
    );
    const doc = await loadPdf(before);
    expect(await replaceText(doc, 'Draft', 'Final')).toBe(1);
    const { context } = await PDFDocument.load(await doc.save({ compress: false }));
    const streams = context.enumerateIndirectObjects().map(([, object]) => object.getContentsString?.());
    expect(streams).toContain(shown('(Draft copy) Tj'));
  });

  test('the old text leaves if all that lists the form never draws it', async () => {
    const before = await sharing('', (tools, X) => ({
      ...annotation({ AP: { N: tools.form('0 0 9 9 re f', { Resources: { XObject: { X } } }) } }),
      ...pattern(tools, X),
      ...mask(X),
    }));
    expect(await plain(await replaced(before, 'Draft', 'Final'))).not.toContain('Draft');
  });
});

test('marked content loses its ActualText and nothing else', async () => {
  const inline = '/Artifact <</ActualText (Secret) /BBox [1 2 3 4] /Own <</Key [/Top]>> >> BDC (xx) Tj EMC';
  const direct = await plain(await replaced(await rawPdf(shown(inline)), 'Secret', 'No'));
  expect(direct).toMatch(/\/Artifact\s*<<\s*\/BBox\s*\[1 2 3 4\]\s*\/Own\s*<<\s*\/Key\s*\[\/Top\]\s*>>\s*>>\s*BDC/);

  const named = await rawPdf(shown('/Span /P BDC (xx) Tj EMC'), ({ stream, string }) => ({
    Properties: { P: { ActualText: string('Secret'), AF: [{ Metadata: stream('carried') }] } },
  }));
  const after = await replaced(named, 'Secret', 'No');
  const indirect = await plain(after);
  const [, name] = indirect.match(/\/Span\s*\/(\w+)\s+BDC/) ?? [];
  expect(indirect).toMatch(new RegExp(`/Properties <<\\s*/${name} <<\\s*/AF \\[\\s*<<\\s*/Metadata \\d+ 0 R`));
  expect(await mupdf.text(after)).toBe('No');
  expect(direct + indirect).not.toContain('Secret');
});

test('ActualText and overprinted copies change with the text', async () => {
  const marked = await replaced(
    await rawPdf(shown('/Span <</ActualText (Secret name)>> BDC (xx) Tj EMC ( stays) Tj')),
    'Secret',
    'No',
  );
  expect(await mupdf.text(marked)).toBe('No name stays');
  expect(await plain(marked)).not.toContain('Secret');
  const shadowed = (word: string) =>
    rawPdf(`0.6 g ${shown(`1 -1 Td (${word} news) Tj`)} 0 g ${shown(`(${word} news) Tj`)}`);
  const after = await replaced(await shadowed('Old'), 'Old', 'Latest');
  expect(differingShare(await mupdf.render(after), await mupdf.render(await shadowed('Latest')), 80)).toBe(0);
});

test('vertical text in a predefined encoding', async () => {
  const pdf = await rawPdf(shown('<65e5672c8a9e> Tj'), (tools) => ({
    Font: { F: cidFont(tools, 'UniJIS-UCS2-V', 'Japan1') },
  }));
  const { runs } = await extractText(await loadPdf(await replaced(pdf, '日本', '英')));
  expect(runs).toMatchObject([{ text: '英語', y: 80, height: 20 }]);
});

test('a created document needs no fallback, and can be drawn on afterwards', async () => {
  const doc = createPdf();
  const { id: font } = await doc.addFont(notoSans());
  const page = doc.addPage().draw([{ type: 'draw-text', data: { text: 'Hello there', x: 50, y: 700, font } }]);
  expect(await replaceText(doc, 'Hello', 'Goodbye')).toBe(1);
  page.draw([{ type: 'draw-text', data: { text: 'Next', x: 50, y: 680, font } }]);
  expect(await mupdf.text(await doc.save())).toBe('Goodbye there\nNext');
});

test('a right-to-left line keeps its right edge', async () => {
  const doc = createPdf();
  const { id: font } = await doc.addFont(
    packageFile('@expo-google-fonts/noto-sans-arabic/400Regular/NotoSansArabic_400Regular.ttf'),
  );
  const draw = (text: string) =>
    doc
      .addPage({ size: [300, 60] })
      .draw([{ type: 'draw-text', data: { text, x: 0, y: 25, width: 280, align: 'right', size: 20, font } }]);
  const [page] = [draw('مرحبا يا صديقي هنا'), draw('مرحبا يا أخت هنا')];
  await replaceText(page, 'صديقي', 'أخت');
  const [ours, wanted] = await searchText(doc, 'مرحبا يا أخت هنا');
  expect(ours.rects[0].x).toBeCloseTo(wanted.rects[0].x, 1);
  const pdf = await doc.save();
  expect(differingShare(await mupdf.render(pdf), await mupdf.render(pdf, { page: 1 }), 80)).toBe(0);
});

test('a glyph that the page shows serves although ToUnicode leaves it out', async () => {
  const pdf = await rawPdf(shown('<0cd40e8a> Tj'), (tools) => {
    const ToUnicode = tools.stream(cmap('1 beginbfchar <0cd4> <65e5> endbfchar'));
    return { Font: { F: cidFont(tools, 'Identity-H', 'Japan1', { ToUnicode }) } };
  });
  expect(await textOf(await replaced(pdf, '日本', '本日'))).toBe('本日');
});

test('bad arguments', async () => {
  const doc = await loadPdf(await rawPdf(shown('(a) Tj')));
  await expect(replaceText(doc, 'a', 1 as never)).rejects.toMatchObject({ code: 'invalid-argument' });
  await expect(replaceText(doc, 'a', () => undefined)).rejects.toMatchObject({ code: 'invalid-argument' });
  await expect(replaceText(doc, 'a', 'b', { fallbackFonts: ['none'] })).rejects.toMatchObject({
    path: 'fallbackFonts[0]',
  });
});
