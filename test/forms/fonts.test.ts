import fontkit from '@pdf-lib/fontkit';
import { PDFDocument, PDFName } from 'pdf-lib';
import { expect, test } from 'vitest';
import { notoSans, notoSansCjk, packageFile } from '../fixtures/index.js';
import { differingShare, inkBox, judges, mupdf, qpdfJson, syntaxOf } from '../judges/index.js';
import { open, rawPdf, valuesByPdfjs, widget } from './raw-form.js';
import { cell, pageWith } from './samples.js';

const arabic = () => packageFile('@expo-google-fonts/noto-sans-arabic/400Regular/NotoSansArabic_400Regular.ttf');

async function fontNames(pdf: Uint8Array) {
  const objects = Object.values((await qpdfJson(pdf)).qpdf[1]);
  return objects
    .map(({ value }) => (value?.['/Type'] === '/Font' && !value['/CIDSystemInfo'] ? value['/BaseFont'] : ''))
    .filter(Boolean);
}

test('characters that Helvetica lacks come from a fallback font, or are named in the error', async () => {
  const value = 'Łódź 東京';
  const options = [value, 'Bonn'];
  const { doc, form } = await open(
    await pageWith({
      fields: [
        { type: 'text', data: { name: 'city', ...cell(0) } },
        { type: 'dropdown', data: { name: 'pick', ...cell(1), options } },
      ],
    }),
  );
  await expect(form.fill({ pick: value })).rejects.toThrow(/field "pick".*"ź" \(U\+017A\)/);
  await form.fill(
    { city: value, pick: value },
    { fallbackFonts: [(await doc.addFont(notoSans())).id, (await doc.addFont(await notoSansCjk())).id] },
  );
  expect(await valuesByPdfjs(await doc.save())).toEqual({ city: value, pick: [value] });
  await form.flatten();
  const flat = await doc.save();
  for (const judge of judges) expect(await judge.text(flat), judge.name).toMatch(/^Łódź 東京\s?Łódź 東京$/);
});

test('Arabic is shaped as draw-text shapes it, and goes to the right', async () => {
  const text = 'السلام عليكم';
  const { doc, form } = await open(rawPdf([widget(10, 10, '/FT/Tx/T(a)/DA(/Helv 20 Tf)', 180, 40)]));
  const font = await doc.addFont(arabic());
  await form.fill({ a: text }, { fallbackFonts: font.id });
  const [left, , right] = inkBox(await mupdf.render(await doc.save()));
  expect(right).toBeGreaterThan(185);
  expect(Math.abs(right - left - font.measure(text, 20))).toBeLessThan(4);
});

test('a form is filled in its embedded font, and keeps just a subset of it when flattened', async () => {
  const pdf = await pageWith(
    { fields: [{ type: 'text', data: { name: 'city', ...cell(0), font: 'noto' } }] },
    { noto: notoSans() },
  );
  const { doc, form } = await open(pdf);
  await form.fill({ city: 'Košice' });
  await form.flatten();
  const flat = await doc.save();
  expect(await fontNames(flat)).toEqual([expect.stringMatching(/^\/[A-Z]{6}\+NotoSans/)]);
  expect(doc.warnings).toEqual([]);
  for (const judge of judges) expect(await judge.text(flat), judge.name).toBe('Košice');
  const direct = await pageWith(
    { fields: [{ type: 'text', data: { name: 'city', ...cell(0), font: 'noto', value: 'Košice' } }] },
    { noto: notoSans() },
  );
  expect(differingShare(await mupdf.render(flat), await mupdf.render(direct))).toBe(0);
});

test('the font option replaces the font for viewers too, and only the glyphs in use outlast flattening', async () => {
  const { doc, form } = await open(rawPdf([widget(10, 10, '/FT/Tx/T(a)/DA(/Helv 10 Tf 1 0 0 rg)', 180)]));
  await form.fill({ a: 'Košice' }, { font: (await doc.addFont(notoSans())).id });
  const syntax = await syntaxOf(await doc.save());
  expect(syntax).toContain('/DA (/NotoSans-Regular 10 Tf 1 0 0 rg)');
  expect(syntax).toMatch(/\/NotoSans-Regular \d+ 0 R/);
  await form.flatten();
  const flat = await doc.save();
  expect(await mupdf.text(flat)).toBe('Košice');
  expect(flat.length).toBeLessThan(6000);
});

/** A form by pdf-lib whose field has a whole embedded font. */
async function formWithFont(file: Uint8Array) {
  const pdf = await PDFDocument.create();
  pdf.registerFontkit(fontkit);
  const font = await pdf.embedFont(file, { customName: 'Own' });
  const field = pdf.getForm().createTextField('a');
  field.setText('abc');
  field.addToPage(pdf.addPage([400, 400]), { ...cell(0), font });
  pdf.getForm().acroForm.dict.set(PDFName.of('DR'), pdf.context.obj({ Font: { [font.name]: font.ref } }));
  return open(await pdf.save({ updateFieldAppearances: false }));
}

test('a subset serves the letters that it has; for others one font stands in for the whole value', async () => {
  for (const [a, font, codes] of [
    ['cab', expect.stringMatching(/\+NotoSans/), []],
    ['cab‰', '/Helvetica', ['font-substituted']],
  ]) {
    const { doc, form } = await open(
      await pageWith(
        { fields: [{ type: 'text', data: { name: 'a', ...cell(0), font: 'noto' } }] },
        { noto: notoSans() },
      ),
    );
    await form.fill({ a });
    await form.flatten();
    const flat = await doc.save();
    expect([await mupdf.text(flat), await fontNames(flat), doc.warnings.map(({ code }) => code)]).toEqual([
      a,
      [font],
      codes,
    ]);
  }
});

test("a whole embedded font shapes its script without the caller's help", async () => {
  const { doc, form } = await formWithFont(arabic());
  await form.fill({ a: 'سلام' });
  await form.flatten();
  expect(await fontNames(await doc.save())).toEqual([expect.stringMatching(/NotoSansArabic/)]);
});

test('a font that is not embedded is measured by its own widths and encoding', async () => {
  const font =
    '<</Type/Font/Subtype/TrueType/BaseFont/Wide/FirstChar 65/LastChar 66/Widths[2000 2000]/Encoding<</Differences[65/x/y]>>>>';
  const { doc, form } = await open(
    rawPdf([widget(0, 0, '/FT/Tx/T(a)/Q 2/DA(/W 10 Tf)', 102), font], {
      form: '/Fields[10 0 R]/DR<</Font<</W 11 0 R>>>>',
    }),
  );
  await form.fill({ a: 'yx' });
  expect(await syntaxOf(await doc.save())).toMatch(/\b60 [\d.]+ Td\s+\/F1 10 Tf\s+\(BA\)/);
});
