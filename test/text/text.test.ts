import { describe, expect, test } from 'vitest';
import { createPdf, layoutText, renderPdf } from '../../lib/index.js';
import { colorAt, differingShare, inkBox, judges, mupdf, pdfium, withMupdf } from '../judges/index.js';
import { failure, op, RED, WHITE } from '../ops/draw.js';
import { FONTS, type FontId, fontsOf } from './fonts.js';

const pageOf = (ids: FontId[], ops: object[], options = {}) =>
  renderPdf({ resources: { fonts: fontsOf(ids) }, pages: [{ size: [400, 200], ops }] }, options);
const drawn = (font: FontId[], text: unknown, more = {}) =>
  pageOf(font, [op('draw-text', { text, font, x: 10, y: 150, size: 20, align: 'left', ...more })]);

async function laidOut(font: FontId[], text: unknown, more = {}) {
  const doc = createPdf();
  for (const id of font) await doc.addFont(FONTS[id], { id });
  return layoutText(doc, { text, font, size: 10, ...more });
}

/** Each character that MuPDF finds, with its place. */
const charactersOf = (pdf: Uint8Array) =>
  withMupdf(pdf, (doc) => {
    const found = [];
    doc
      .loadPage(0)
      .toStructuredText('preserve-whitespace')
      .walk({ onChar: (char, [x, y], _, size) => found.push({ char, x, y, size }) });
    return found;
  });

describe('copied text equals the input', () => {
  test.each([
    [['latin'], 'office waffle'],
    [['cjk'], '請求書'],
    [['arabic'], 'السلام لكم'],
    [['hebrew'], 'שלום עולם'],
  ])('in %s: %s', async (fonts, text) => {
    const pdf = await drawn(fonts, text);
    for (const judge of judges) expect(await judge.text(pdf), judge.name).toBe(text);
  });

  test('where dots are glyphs of their own; PDFium adds a zero-width space beside the run', async () => {
    const text = 'السلام عليكم';
    const pdf = await drawn(['arabic'], text);
    expect(await Promise.all(judges.map((judge) => judge.text(pdf)))).toEqual([text, text, `\u200b ${text}`]);
  });

  // pdf.js does not read ActualText.
  test.each([
    [['hindi'], 'किताब क्षमा'],
    [['latin', 'thai'], 'ID น้ำ ที่นี่'],
    [['latin', 'emoji'], 'OK 👍🏽 👨‍👩‍👧'],
  ])('through reordered and joined clusters in %s: %s', async (fonts, text) => {
    const pdf = await drawn(fonts, text);
    for (const judge of [mupdf, pdfium]) expect(await judge.text(pdf), judge.name).toBe(text);
  });
});

test('bidi goes by line: digits keep their order, left of the first word', async () => {
  const phrase = 'المبلغ 250 (USD)';
  const characters = await charactersOf(await drawn(['arabic', 'latin'], `${phrase} ${phrase}`, { width: 170 }));
  const baselines = new Set(characters.filter(({ char }) => char === '2').map(({ y }) => y));
  expect(baselines.size).toBe(2);
  for (const y of baselines) {
    const line = characters.filter((found) => Math.abs(found.y - y) < 5).sort((a, b) => a.x - b.x);
    expect(line.map(({ char }) => char).join('')).toMatch(/^[()]USD[()] +250 +غلبملا$/);
  }
});

test('composed and decomposed letters look the same', async () => {
  const [a, b] = await Promise.all(
    ['NFC', 'NFD'].map(async (form) => mupdf.render(await drawn(['latin'], 'Việt Ångström'.normalize(form)))),
  );
  expect(differingShare(a, b, 0)).toBe(0);
});

test.each(['helvetica', 'latin'])('word spacing works in %s', async (font) => {
  const rightEdge = async (pt: number) => {
    const ops = [
      op('set-text-cursor', { pos: { x: 10, y: 50 } }),
      op('set-word-spacing', { pt }),
      op('write-text', { items: ['a b c'], font, size: 20 }),
    ];
    return inkBox(
      await mupdf.render(await pageOf(['latin'], [op('start-text-section'), ...ops, op('end-text-section')])),
    )[2];
  };
  expect((await rightEdge(10)) - (await rightEdge(0))).toBe(20);
});

test('measuring, wrapping and drawing agree', async () => {
  const font = await createPdf().addFont(FONTS.latin);
  const text = 'fifty AVA To';
  const width = font.measure(text, 20);
  expect(width).toBeLessThan(font.measure(text, 20, { features: { kern: false } }) - 1);
  expect((await laidOut(['latin'], text, { size: 20, width })).lines).toMatchObject([{ text, width }]);
  const bar = (await charactersOf(await drawn(['latin'], `${text}|`))).at(-1);
  expect(bar.x).toBeCloseTo(10 + width, 1);
});

test('shaped glyphs draw as draw-text does', async () => {
  const text = 'किताब क्षमा';
  const cpk = await (await createPdf().addFont(FONTS.hindi)).shape(text);
  const ops = [
    op('set-text-cursor', { pos: { x: 10, y: 150 } }),
    op('write-codepoints-with-kerning', { font: 'hindi', size: 20, cpk }),
  ];
  const placed = await pageOf(['hindi'], [op('start-text-section'), ...ops, op('end-text-section')]);
  expect(differingShare(await mupdf.render(placed), await mupdf.render(await drawn(['hindi'], text)))).toBe(0);
});

describe('lines', () => {
  const linesOf = async (...args: Parameters<typeof laidOut>) => (await laidOut(...args)).lines.map(({ text }) => text);

  test.each(['漢字'.repeat(40), 'a.very.long.name.that.goes.on.and.on@department.example.com'])(
    '%s fits its box, with no hyphen',
    async (text) => {
      const { lines, width } = await laidOut(['cjk'], text, { width: 100 });
      expect(width).toBeLessThanOrEqual(100);
      expect(lines.map((line) => line.text).join('')).toBe(text);
    },
  );

  test('none starts with a Chinese full stop', async () => {
    expect(await linesOf(['cjk'], '一二三四。五六', { width: 41 })).toEqual(['一二三', '四。五六']);
  });

  test('Thai breaks between words', async () => {
    expect(await linesOf(['thai'], 'ภาษาไทยโรงเรียน', { width: 58 })).toEqual(['ภาษาไทย', 'โรงเรียน']);
  });

  test('CRLF is one break, and a tab goes to a stop', async () => {
    expect(await linesOf(['latin'], 'a\r\nb\n\nc')).toEqual(['a', 'b', '', 'c']);
    const stops = (await charactersOf(await drawn(['latin'], 'i\tX\nmm\tX'))).filter(({ char }) => char === 'X');
    expect(stops[0].x).toBeCloseTo(stops[1].x, 1);
  });

  test('a soft hyphen shows only at a break', async () => {
    const width = async (text: string, more = {}) => (await laidOut(['latin'], text, more)).lines[0].width;
    expect(await width('hyphen\u00adation')).toBeCloseTo(await width('hyphenation'), 1);
    expect(await width('hyphen\u00adation', { width: 45 })).toBeCloseTo(await width('hyphen-'), 0);
  });

  test('justified lines fill the width, except the last', async () => {
    const pdf = await drawn(['latin'], 'a b c d e f g h i j k l m n o p q r s t u', { width: 200, align: 'justify' });
    expect(inkBox(await mupdf.render(pdf))[2]).toBeGreaterThan(207);
    expect((await charactersOf(pdf)).at(-1).x).toBeLessThan(170);
  });

  test('what does not fit is handed back', async () => {
    const { lines, overflow } = await laidOut(['latin'], ['one two ', { text: 'three four', color: 'red' }], {
      width: 30,
      height: 45,
    });
    expect([lines.length, overflow]).toEqual([3, [{ text: 'four', color: 'red' }]]);
  });
});

test('spans have their own size, colour, line, rise and link', async () => {
  const spans = [
    'x',
    { text: '2', superscript: true },
    { text: 'i', subscript: true },
    { text: ' l l', size: 60, color: 'red', underline: true, link: 'https://example.com/' },
  ];
  const pdf = await drawn(['latin'], spans, { y: 100 });
  const [base, raised, lowered, ...rest] = (await charactersOf(pdf)).filter(({ char }) => char !== ' ');
  expect([raised.y < base.y - 3, lowered.y > base.y + 1, raised.size < 20, rest[0].size]).toEqual([
    true,
    true,
    true,
    60,
  ]);
  expect(colorAt(await mupdf.render(pdf), rest[1].x - 5, 93)).toEqual(RED);
  expect(await withMupdf(pdf, (doc) => doc.loadPage(0).getLinks()[0].getURI())).toBe('https://example.com/');
});

test('a character that no font has is named, unless a replacement is chosen', async () => {
  const ops = [op('draw-text', { text: 'OK 👍', y: 50 })];
  expect(await failure(() => pageOf([], ops))).toMatchObject({
    code: 'missing-glyph',
    message: expect.stringContaining('U+1F44D'),
  });
  expect(await mupdf.text(await pageOf([], ops, { missingGlyph: '?' }))).toBe('OK ?');
});

test.each(['👍', '☃\ufe0f', '👨‍👩‍👧'])(
  'a missing %s that is replaced by nothing is neither drawn nor copied',
  async (missing) => {
    const pdf = await drawn(['latin'], `a${missing}b`, { missingGlyph: '' });
    expect(await mupdf.text(pdf)).toBe('ab');
  },
);

test('a chosen feature changes the glyphs, and they copy as typed', async () => {
  const [plain, capitals] = [
    await drawn(['latin'], 'gypsy'),
    await drawn(['latin'], 'gypsy', { features: { smcp: true } }),
  ];
  const heightOf = async (pdf: Uint8Array) => {
    const [, low, , high] = inkBox(await mupdf.render(pdf));
    return Math.abs(high - low);
  };
  // Small capitals have no descenders.
  expect(await heightOf(capitals)).toBeLessThan((await heightOf(plain)) - 2);
  expect(await mupdf.text(capitals)).toBe('gypsy');
});

test('a strike-through crosses the gap between words', async () => {
  const struck = async (strikeThrough: boolean) =>
    colorAt(
      await mupdf.render(await drawn(['latin'], 'l  l', { size: 80, y: 100, color: 'red', strikeThrough })),
      50,
      123,
    );
  expect([await struck(true), await struck(false)]).toEqual([RED, WHITE]);
});
