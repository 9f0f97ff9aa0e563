import { PDFName } from 'pdf-lib';
import { extractText, loadPdf, PdfError, replaceText, searchText } from 'platen-pdf';
import { pageToSvg } from 'platen-pdf/svg';
import { expect, test } from 'vitest';
import { seededRandom } from '../fixtures/index.js';
import { cidFont, cmap, HELVETICA, rawPdf, shown } from './pages.js';

const CONTENT = `q 1 0 0 1 5 5 cm /Span << /ActualText ( ab ) >> BDC BT /F 10 Tf 1 Tc 2 Tw 90 Tz 12 TL 20 100 Td
  [ (a) 20 (b) -300 (ab) ] TJ EMC ( ab ) ' 1 2 (b) " 3 Ts /C 9 Tf <0141814002> Tj 0 1 -1 0 50 50 Tm T* <41> Tj ET
  BI /W 1 /H 1 /CS /G /BPC 8 ID x EI /X Do Q`;
const ENCODING = cmap(`/WMode 0 def 2 begincodespacerange <00> <80> <8140> <9ffc> endcodespacerange
  1 begincidrange <00> <80> 1 endcidrange 1 begincidchar <8140> 633 endcidchar`);
const TO_UNICODE = cmap(`2 beginbfchar <01> <0061> <8140> <05d005d1> endbfchar
  2 beginbfrange <02> <40> <0062> <41> <42> [ <0062> /alpha ] endbfrange`);
const STRAYS =
  `[ ] << >> ( ) < > 0 -1 99999999999999999999 0.0000001 <> <ffffffff> <00000000> <d800> /X /F Do q Q BDC EMC
  ID Tf usecmap endbfrange endcidrange endcodespacerange`.split(/\s+/);

function mutated(source: string, random: () => number): string {
  const words = source.split(/\s+/);
  const pick = (items: string[]) => items[Math.floor(random() * items.length)];
  for (let i = 0; i < 4; i++) {
    const added = random() < 0.2 ? [] : [pick(random() < 0.5 ? STRAYS : words)];
    words.splice(Math.floor(random() * words.length), Number(random() < 0.7), ...added);
  }
  return words.join(' ');
}

test.each(['content', 'CMaps'])('mutated %s give a result or a PdfError', { timeout: 60_000 }, async (part) => {
  const random = seededRandom(6);
  let replacements = 0;
  for (let round = 0; round < Number(process.env.MUTATIONS ?? 150); round++) {
    const vary = (source: string, when: string) => (part === when ? mutated(source, random) : source);
    const pdf = await rawPdf(vary(CONTENT, 'content'), (tools) => {
      const ToUnicode = tools.stream(vary(TO_UNICODE, 'CMaps'));
      const C = cidFont(tools, tools.stream(vary(ENCODING, 'CMaps')), 'Identity', { ToUnicode });
      return { Font: { F: HELVETICA, C }, XObject: { X: tools.form(vary(CONTENT.replace('/X Do', ''), 'content')) } };
    });
    try {
      const doc = await loadPdf(pdf);
      for (const { x, y, width, height } of (await extractText(doc)).runs) expect(x + y + width + height).not.toBeNaN();
      await searchText(doc, /./);
      replacements += await replaceText(doc, /a?b/, 'ba', { fallbackFonts: ['helvetica'] });
      await doc.save();
    } catch (error) {
      if (!(error instanceof PdfError)) throw error;
    }
  }
  expect(replacements).toBeGreaterThan(150);
});

test('a form that draws itself is drawn once', async () => {
  const doc = await loadPdf(
    await rawPdf('/X Do', ({ form }) => ({ XObject: { X: form(`${shown('(once) Tj')} /X Do`) } })),
  );
  expect((await extractText(doc)).text).toBe('once');
  expect(doc.warnings.map(({ code }) => code)).toEqual(['recursive-content']);
});

test('an XObject that the file lacks is left out with a warning', async () => {
  const pdf = await rawPdf(`/Gone Do /Gone Do ${shown('(rest) Tj')}`);
  const warnings = [{ code: 'missing-resource', message: expect.stringContaining('"Gone"') }];
  const [read, drawn] = [await loadPdf(pdf), await loadPdf(pdf)];
  expect((await extractText(read)).text).toBe('rest');
  expect(read.warnings).toEqual(warnings);
  await pageToSvg(drawn.pages[0]);
  expect(drawn.warnings).toMatchObject(warnings);
});

/** Forms inside one another, each drawing the next `times` over. */
const nested = (levels: number, times: number, leaf = '') =>
  rawPdf('/X Do', ({ form }) => {
    let X = form(leaf);
    for (let level = 0; level < levels; level++) X = form('/X Do '.repeat(times), { Resources: { XObject: { X } } });
    return { XObject: { X } };
  });

test.each([
  ['expansions', () => nested(12, 10), {}],
  ['expansions', () => nested(9, 10, shown(`(${'a'.repeat(5000)}) Tj`)), {}],
  ['depth', () => nested(300, 1), {}],
  ['streamBytes', () => nested(3, 10, ' '.repeat(5000)), { streamBytes: 1e6 }],
])('forms stop at limits.%s', { timeout: 30_000 }, async (limit, make, limits) => {
  await expect(extractText(await loadPdf(await make(), { limits }))).rejects.toMatchObject({
    code: 'limit-exceeded',
    message: expect.stringContaining(`limits.${limit}`),
  });
});

test('CMaps with vast ranges, or that use themselves, are read quickly', async () => {
  const ranges = `1 beginbfrange ${'<00000000> <ffffffff> <0041> <0000> <00fe> <0041> '.repeat(20_000)} endbfrange`;
  const pdf = await rawPdf(shown('<0001> Tj'), (tools) => {
    const loop = tools.stream(cmap('1 begincodespacerange <0000> <ffff> endcodespacerange'));
    tools.context.lookup(loop).dict.set(PDFName.of('UseCMap'), loop);
    return { Font: { F: cidFont(tools, loop, 'Identity', { ToUnicode: tools.stream(cmap(ranges)) }) } };
  });
  expect((await extractText(await loadPdf(pdf))).text).toBe('B');
});
