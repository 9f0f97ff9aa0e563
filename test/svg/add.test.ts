import { gzipSync } from 'node:zlib';
import { createPdf, PdfError } from 'platen-pdf';
import { addSvg } from 'platen-pdf/svg';
import { describe, expect, test } from 'vitest';
import { notoSans, seededRandom } from '../fixtures/index.js';
import { colorAt, colorDistance, inkBox, judges, mupdf, withMupdf } from '../judges/index.js';
import { convert, FEATURES, svgOf, twoColors } from './drawings.js';

test('a gradient stroke and a fill from a class keep their colours, as vectors', async () => {
  const { pdf } = await convert(
    svgOf(`<style>.bar{fill:#0a0}</style><rect class="bar" x="40" y="40" width="20" height="20"/>
      <linearGradient id="g"><stop offset=".2" stop-color="red"/><stop offset=".8" stop-color="blue"/></linearGradient>
      <circle cx="50" cy="50" r="40" fill="none" stroke="url(#g)" stroke-width="10"/>`),
  );
  const expected = [
    [10, [255, 0, 0]],
    [50, [0, 170, 0]],
    [90, [0, 0, 255]],
    [25, [255, 255, 255]],
  ] as const;
  for (const judge of judges) {
    const picture = await judge.render(pdf);
    for (const [x, color] of expected)
      expect(colorDistance(colorAt(picture, x, 50), [...color]), judge.name).toBeLessThan(8);
  }
  expect(Buffer.from(pdf).includes('/Image')).toBe(false);
});

test('each unsupported feature is named in a warning, and the rest is drawn', async () => {
  const { pdf, warnings } = await convert(
    svgOf(`<filter id="f"/><rect width="20" height="20" filter="url(#f)"><animate/></rect><blink/>
      <foreignObject y="40" width="90" height="40"><p xmlns="http://www.w3.org/1999/xhtml">Words</p></foreignObject>`),
  );
  const messages = warnings.map(({ message }) => message).join('\n');
  for (const name of ['filter', '<animate>', '<blink>', '<foreignObject>']) expect(messages).toContain(name);
  expect(colorAt(await mupdf.render(pdf), 10, 90)).toEqual([0, 0, 0]);
  expect(await mupdf.text(pdf)).toBe('Words');
});

describe('text', () => {
  test('is selectable, anchored, and styled by tspan', async () => {
    const body =
      '<text x="90" y="50" text-anchor="end" font-size="20" font-family="sans-serif">A &amp; <tspan fill="red" font-weight="bold">I</tspan></text>';
    const { pdf } = await convert(svgOf(body));
    for (const judge of judges) expect(await judge.text(pdf), judge.name).toBe('A & I');
    const picture = await mupdf.render(pdf, { scale: 4 });
    const [, bottom, right] = inkBox(picture);
    expect([Math.round(bottom), Math.round(right)]).toEqual([50, 89]);
    expect(colorAt(picture, 87.2, 57)).toEqual([255, 0, 0]);
  });

  test("uses the document's fonts by family, and follows a path", async () => {
    const doc = createPdf();
    await doc.addFont(notoSans());
    const body =
      '<path id="p" d="M50 5V95" fill="none"/><text font-family="Noto Sans"><textPath href="#p">Привет</textPath></text>';
    const { pdf, warnings } = await convert(svgOf(body), {}, doc);
    const [left, bottom, right, top] = inkBox(await mupdf.render(pdf));
    expect(warnings).toEqual([]);
    expect((await mupdf.text(pdf)).replace(/\s/g, '')).toBe('Привет');
    expect(top - bottom).toBeGreaterThan(2 * (right - left));
  });
});

test.each([
  ['width="30" height="20"', {}, [30, 20]],
  ['width="1in" height="2in"', {}, [72, 144]],
  ['viewBox="0 0 40 10"', {}, [40, 10]],
  ['viewBox="0 0 40 10"', { width: 200 }, [200, 50]],
  ['', {}, [300, 150]],
])('the size of <svg %s> with %j', async (attributes, options, size) => {
  const { width, height } = await addSvg(createPdf(), svgOf('', attributes), options);
  expect([width, height]).toEqual(size);
});

test('takes gzipped and UTF-16 bytes, and keeps web links', async () => {
  const svg = svgOf('<a href="https://example.com/"><rect width="20" height="10"/></a>');
  for (const bytes of [gzipSync(svg), Buffer.from(`\ufeff${svg}`, 'utf16le')]) {
    const { pdf } = await convert(bytes);
    expect(
      await withMupdf(pdf, (doc) =>
        doc
          .loadPage(0)
          .getLinks()
          .map((link) => link.getBounds()),
      ),
    ).toEqual([[0, 0, 20, 10]]);
  }
});

test('outside files come only from resolve, and a missing or damaged one is a warning', async () => {
  const files = { 'a.png': twoColors, 'lib/icons.svg': svgOf('<rect id="r" y="80" width="9" height="9"/>') };
  const body = `<image href="a.png"/><use href="lib/icons.svg#r" fill="lime"/>
    <image href="gone.png"/><image href="data:image/png;base64,@@"/>`;
  const { pdf, warnings } = await convert(svgOf(body), { resolve: (name) => files[name] });
  const picture = await mupdf.render(pdf);
  expect([colorAt(picture, 50, 90), colorAt(picture, 4, 15)]).toEqual([
    [0, 0, 255],
    [0, 255, 0],
  ]);
  expect(warnings.map(({ code }) => code)).toEqual(['missing-resource', 'missing-resource']);
});

describe('bad input', () => {
  const levels = Array.from({ length: 30 }, (_, i) => i + 1);
  const doubling = (level: (i: number) => string, last: string) =>
    svgOf(`<defs><path id="a0" d="M0 0H9V9Z"/>${levels.map(level).join('')}</defs>${last}`);
  const twice = (text: string) => text + text;

  test.each([
    ['use', doubling((i) => `<g id="a${i}">${twice(`<use href="#a${i - 1}"/>`)}</g>`, '<use href="#a30"/>')],
    [
      'masks',
      doubling(
        (i) => `<mask id="a${i}">${twice(`<rect width="9" height="9" mask="url(#a${i - 1})"/>`)}</mask>`,
        '<rect width="9" height="9" mask="url(#a30)"/>',
      ),
    ],
    [
      'entities',
      `<!DOCTYPE svg [<!ENTITY a0 "${'x'.repeat(999)}">${levels.map((i) => `<!ENTITY a${i} "${twice(`&a${i - 1};`)}">`).join('')}]>${svgOf('&a30;')}`,
    ],
    ['nesting', svgOf('<g>'.repeat(5000))],
  ])('%s that multiply end at a limit', async (_, svg) => {
    const doc = createPdf({ limits: { expansions: 5000 } });
    await expect(addSvg(doc, svg)).rejects.toMatchObject({ code: 'limit-exceeded' });
    expect(doc.warnings).toEqual([]);
  });

  test('a reference to itself is a warning', async () => {
    const { warnings } = await convert(svgOf('<g id="a"><use href="#b"/></g><g id="b"><use href="#a"/></g>'));
    expect(warnings[0].code).toBe('invalid-svg');
  });

  test.each([
    [
      'a gradient that is not displayed',
      '<g display="none"><linearGradient id="g"><stop stop-color="red"/></linearGradient></g><path d="M0 0H99V99H0" fill="url(#g) black"/>',
    ],
    ['a colour of numbers and percentages', '<path d="M0 0H99V99H0" fill="rgb(255, 50%, 0)"/>'],
    ['a faulty list of points', '<path d="M0 0H99V99H0"/><polygon points="0 0 99 0 99 99 0 99 px" fill="red"/>'],
  ])('%s is ignored as in browsers, with a warning', async (_, body) => {
    const { pdf, warnings } = await convert(svgOf(body));
    expect(colorAt(await mupdf.render(pdf), 50, 50)).toEqual([0, 0, 0]);
    expect(warnings).toHaveLength(1);
  });

  test('what is not SVG is an error', async () => {
    for (const text of ['', 'words', '<html/>'])
      await expect(addSvg(createPdf(), text)).rejects.toMatchObject({ code: 'invalid-svg' });
  });

  test('mutated drawings give a document or a PdfError', { timeout: 600_000 }, async () => {
    const rounds = Number(process.env.MUTATIONS ?? 400);
    const words = [
      '0',
      '-1',
      '1e38',
      '1e308',
      '1e-30',
      '1e999',
      'NaN',
      '50%',
      '9em',
      '',
      'none',
      'url(#g)',
      '"',
      '<',
      '/>',
      '&',
      'calc(1/0)',
    ];
    const text =
      '<path id="p" d="M5 50H95"/><text x="5 9" y="20" rotate="9" textLength="50" font-size="9" letter-spacing="1">ab<tspan dy="3">c</tspan><textPath href="#p" startOffset="4">d</textPath></text>';
    const samples = [...Object.values(FEATURES), text].map((body) =>
      svgOf(body, 'width="100" height="100" viewBox="0 0 100 100"'),
    );
    let converted = 0;
    for (let seed = 1; seed <= rounds; seed++) {
      const random = seededRandom(seed);
      const pick = () => words[Math.floor(random() * words.length)];
      const svg = samples[seed % samples.length].replace(/(?<=[" (])[\d.]+|#\w+/g, (token) =>
        random() < 0.12 ? pick() : token,
      );
      const result = await convert(svg).catch((error) => {
        if (!(error instanceof PdfError) || !/^(invalid-svg|limit-exceeded)$/.test(error.code))
          throw new Error(`seed ${seed}: ${svg}`, { cause: error });
      });
      if (result) converted++;
    }
    expect(converted).toBeGreaterThan(rounds * 0.8);
  });
});

test('a legacy code page is read when it is declared, and named when it is not', async () => {
  const drawing = '<svg><text y="20">12 \x80</text></svg>';
  const doc = createPdf();
  const { id } = await addSvg(doc, Buffer.from(`<?xml version="1.0" encoding="windows-1252"?>${drawing}`, 'latin1'));
  doc.addPage().draw([{ type: 'draw-image', data: { id } }]);
  expect(await mupdf.text(await doc.save())).toBe('12 €');
  await addSvg(doc, Buffer.from(drawing, 'latin1'));
  expect(doc.warnings[0].code).toBe('unknown-encoding');
});

test('a link within text covers its own words', async () => {
  const { pdf, warnings } = await convert(
    svgOf(
      '<text y="50" font-family="monospace" font-size="10">see <a href="https://example.com/">a <tspan fill="red">b</tspan></a> now</text>',
    ),
  );
  const links = await withMupdf(pdf, (doc) =>
    doc
      .loadPage(0)
      .getLinks()
      .map((link) => [link.getURI(), ...link.getBounds().map(Math.round)]),
  );
  // Courier's letters are 0.6 em wide.
  expect(links).toEqual([['https://example.com/', 24, expect.any(Number), 42, expect.any(Number)]]);
  expect(warnings).toEqual([]);
});

test.each([
  ['font-stretch', '<text y="20" font-stretch="condensed">a</text>'],
  ['unicode-bidi', '<text y="20" unicode-bidi="bidi-override">a</text>'],
  ['clip', '<svg clip="rect(1,2,3,4)"/>'],
  ['font: caption', '<text y="20" style="font:caption">a</text>'],
  ['link', '<a href="other.html"><rect width="9" height="9"/></a>'],
])('%s is not supported, and says so', async (name, body) => {
  const { warnings } = await convert(svgOf(`<g font-stretch="normal" clip="auto" unicode-bidi="inherit">${body}</g>`));
  expect(warnings.map(({ message }) => message)).toEqual([expect.stringContaining(name)]);
});

test('font: inherit overrides an earlier size', async () => {
  const boxOf = async (attributes: string) =>
    inkBox(await mupdf.render((await convert(svgOf(`<text y="50" ${attributes}>H</text>`))).pdf));
  expect(await boxOf('font-size="40" style="font:inherit"')).toEqual(await boxOf(''));
});

test('a zipped drawing that is cut short gives a warning, and its start is drawn', async () => {
  const zipped = gzipSync(svgOf(`<rect width="99" height="99"/>${'<g/>'.repeat(200)}`), { level: 0 });
  const { pdf, warnings } = await convert(zipped.subarray(0, -100));
  expect(colorAt(await mupdf.render(pdf), 50, 50)).toEqual([0, 0, 0]);
  expect(warnings.map(({ code }) => code)).toEqual(['invalid-svg']);
  expect((await convert(zipped)).warnings).toEqual([]);
});

test('a link in a pattern, a mask or a clip is not part of the page', async () => {
  const link = '<a href="https://example.com/"><rect width="99" height="99" fill="white"/></a>';
  const { pdf } = await convert(
    svgOf(`<pattern id="p" width="1" height="1">${link}</pattern><mask id="m">${link}</mask>
      <clipPath id="c"><text y="50"><a href="https://example.com/">a</a></text></clipPath>
      <rect width="99" height="99" fill="url(#p)" mask="url(#m)" clip-path="url(#c)"/>`),
  );
  expect(await withMupdf(pdf, (doc) => doc.loadPage(0).getLinks().length)).toBe(0);
});

test.each([
  ['side', '<textPath path="M0 50H99" side="right">a</textPath>'],
  ['method', '<textPath path="M0 50H99" method="stretch">a</textPath>'],
  ['filter', '<tspan filter="blur(1px)">a</tspan>'],
  ['clip-path', '<tspan clip-path="circle(9px)">a</tspan>'],
  ['mask', '<tspan mask="url(#m)">a</tspan>'],
  ['mix-blend-mode', '<tspan style="mix-blend-mode:multiply">a</tspan>'],
  ['<blink>', 'a<blink>b</blink>'],
  ['<animate>', 'a<animate/>'],
  ['small-caps', '<tspan font-variant="small-caps">a</tspan>'],
  ['oldstyle-nums', '<tspan font-variant="oldstyle-nums">a</tspan>'],
])('%s within text gives a warning, and the text is drawn', async (name, body) => {
  const { pdf, warnings } = await convert(svgOf(`<mask id="m"/><text y="50">${body}</text>`));
  expect(warnings.map(({ message }) => message)).toEqual([expect.stringContaining(name)]);
  expect(await mupdf.text(pdf)).toBe('a');
});

test('what text does honour gives no warning', async () => {
  const doc = createPdf();
  await doc.addFont(notoSans());
  const body = `<text font-family="Noto Sans" font-variant="small-caps" clip-path="circle(99px)"><title>t</title>
    <textPath path="M0 50H99" side="left" method="align">a<tspan font-variant="normal">b</tspan></textPath></text>`;
  expect((await convert(svgOf(body), {}, doc)).warnings).toEqual([]);
});
