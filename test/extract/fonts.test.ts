import { extractText, loadPdf } from 'platen-pdf';
import { expect, test } from 'vitest';
import { mupdf } from '../judges/index.js';
import { cidFont, cmap, HELVETICA, rawPdf, shown, textOf } from './pages.js';

const withFont = (codes: string, font) => rawPdf(shown(`${codes} Tj`), (tools) => ({ Font: { F: font(tools) } }));

test.each([
  ['WinAnsi', { Encoding: 'WinAnsiEncoding' }, '<80e99c93df>', '€éœ“ß'],
  ['MacRoman', { Encoding: 'MacRomanEncoding' }, '<8ecfd2a7ff>', 'éœ“ßˇ'],
  ['the standard encoding', { Encoding: undefined }, '<27aee8fb>', '’fiŁß'],
  ['Symbol', { BaseFont: 'Symbol', Encoding: undefined }, '<616270a5>', 'αβπ∞'],
  ['ZapfDingbats', { BaseFont: 'ZapfDingbats', Encoding: { Differences: [65, 'a20'] } }, '<4148>', '✔★'],
  [
    'glyph names',
    { Encoding: { Differences: [1, 'afii10017', 'uni0416', 'u1F600', 'f_f_l', 'a.sc', 'summationdisplay'] } },
    '<010203040506>',
    'АЖ😀ffla∑',
  ],
])('a simple font with %s', async (_, entries, codes, text) => {
  expect(await textOf(await withFont(codes, () => ({ ...HELVETICA, ...entries })))).toBe(text);
});

test('ToUnicode wins over the encoding, where it says something', async () => {
  const map = cmap(`1 begincodespacerange <00> <ff> endcodespacerange
    2 beginbfchar <41> <d835dc00> <47> <0000> endbfchar
    2 beginbfrange <42> <43> <03b1> <44> <45> [<00740074> <005a>] endbfrange`);
  const pdf = await withFont('(ABCDEFG)', ({ stream }) => ({ ...HELVETICA, ToUnicode: stream(map) }));
  expect(await textOf(pdf)).toBe('𝐀αβttZFG');
});

test.each([
  ['90ms-RKSJ-H', 'Japan1', '<4193fa967bb1>', 'A日本ｱ'],
  ['EUC-H', 'Japan1', '<c6fccbdc>', '日本'],
  ['UniJIS-UTF16-H', 'Japan1', '<65e5d842df9f>', '日𠮟'],
  ['Identity-H', 'Japan1', '<0cd40e8a>', '日本'],
  ['GBK-EUC-H', 'GB1', '<d6d041cec4>', '中A文'],
  ['UniGB-UCS2-H', 'GB1', '<4e2d6587>', '中文'],
  ['ETen-B5-H', 'CNS1', '<a4a4a4e5>', '中文'],
  ['KSCms-UHC-H', 'Korea1', '<c7d1b1db>', '한글'],
])('the predefined CMap %s', async (name, ordering, codes, text) => {
  expect(await textOf(await withFont(codes, (tools) => cidFont(tools, name, ordering)))).toBe(text);
});

test('widths go by the CID of a predefined CMap', async () => {
  const pdf = await withFont('<004165e5>', (tools) => {
    const font = cidFont(tools, 'UniJIS-UCS2-H', 'Japan1');
    Object.assign(font.DescendantFonts[0], { W: [34, [500], 3284, 3284, 900] });
    return font;
  });
  expect((await extractText(await loadPdf(pdf))).runs[0].width).toBeCloseTo(14);
});

test('an embedded CMap amends a predefined one', async () => {
  const map = cmap('/90ms-RKSJ-H usecmap 1 begincidchar <41> 3722 endcidchar');
  expect(await textOf(await withFont('<93fa41>', (tools) => cidFont(tools, tools.stream(map), 'Japan1')))).toBe('日本');
});

test('vertical text reads down, then leftwards', async () => {
  const pdf = await rawPdf(shown('50 0 Td <65e5672c> Tj -15 0 Td <8a9e> Tj'), (tools) => ({
    Font: { F: cidFont(tools, 'UniJIS-UCS2-V', 'Japan1') },
  }));
  const { text, runs } = await extractText(await loadPdf(pdf));
  expect(text).toBe('日本\n語');
  expect(runs[0]).toMatchObject({ x: 65, y: 80, width: 10, height: 20, angle: -90 });
});

test('GBK text in a simple font with a Chinese name', async () => {
  const pdf = await withFont('<d6d0cec4>', ({ context }) => ({
    ...HELVETICA,
    Subtype: 'TrueType',
    BaseFont: context.obj('#CB#CE#CC#E5'),
    FontDescriptor: { Flags: 4 },
  }));
  expect(await textOf(pdf)).toBe('中文');
});

test('a Type 3 font in pixel units, as dvips makes them', async () => {
  const content = 'BT /F 0.12 Tf 1 0 0 -1 20 100 Tm [(a) 3000 (b) -28000 (a)] TJ ET';
  const pdf = await rawPdf(content, ({ stream }) => {
    const box = stream('46 0 0 0 40 50 d1 0 0 40 50 re f');
    const metrics = {
      FontMatrix: [1, 0, 0, -1, 0, 0],
      FontBBox: [0, 0, 40, 50],
      FirstChar: 97,
      LastChar: 98,
      Widths: [46, 46],
    };
    const glyphs = { Encoding: { Differences: [97, 'CP', 'CQ'] }, CharProcs: { CP: box, CQ: box } };
    return { Font: { F: { Type: 'Font', Subtype: 'Type3', ...metrics, ...glyphs } } };
  });
  const { text, runs } = await extractText(await loadPdf(pdf));
  expect(text).toBe('ab a');
  expect(runs[0].size).toBeCloseTo(10, 0);
  expect(runs[0].y + runs[0].height).toBeGreaterThan(106);
});

test('a font that tells nothing gives U+FFFD, and one that is missing gives a warning', async () => {
  expect(await textOf(await withFont('<00050006>', (tools) => cidFont(tools, 'Identity-H', 'Identity')))).toBe(
    '\ufffd\ufffd',
  );
  const pdf = await rawPdf('BT /None 10 Tf 20 100 Td (Still here) Tj ET');
  const doc = await loadPdf(pdf);
  expect((await extractText(doc)).text).toBe(await mupdf.text(pdf));
  expect(doc.warnings.map(({ code }) => code)).toEqual(['missing-font']);
});
