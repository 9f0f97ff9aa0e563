import { PdfError } from 'platen-pdf';
import { expect, test } from 'vitest';
import { logoPng, notoSans, stream } from '../fixtures/index.js';
import { colorAt, inkBox, judges, mupdf, pdfium, qpdfCheck, syntaxOf, withMupdf } from '../judges/index.js';
import { open, patch, rawPdf, valuesByPdfjs, valuesOf, widget } from './raw-form.js';
import { everyFieldPdf } from './samples.js';

const textField = (entries: string, width = 180, height = 20) => widget(10, 10, `/FT/Tx/T(a)${entries}`, width, height);

/** Each character that MuPDF finds in the appearances. */
function charactersOf(pdf: Uint8Array) {
  return withMupdf(pdf, (doc) => {
    const found = [];
    const onChar = (text, [x], font, size, _quad, color) =>
      void found.push({ text, x, size, color, font: font.getName() });
    doc.loadPage(0).toDisplayList(true).toStructuredText('').walk({ onChar });
    return found.filter(({ text }) => text.trim());
  });
}

async function filled(pdf: Uint8Array, values: object) {
  const { doc, form } = await open(pdf);
  await form.fill(values);
  return doc.save();
}

test('every kind of field is filled, and cleared', async () => {
  const { doc, form } = await open(await everyFieldPdf());
  await form.fill({
    name: 'Ada',
    amount: 12.5,
    check: false,
    unchecked: true,
    plan: 'team',
    country: 'Germany',
    title: 'Sir',
    fruit: ['Date', 'Banana'],
    pin: undefined,
  });
  expect(await valuesByPdfjs(await doc.save())).toMatchObject({
    name: 'Ada',
    amount: '12.5',
    check: 'Off',
    unchecked: 'Yes',
    plan: 'team',
    country: ['de'],
    title: ['Sir'],
    fruit: ['Banana', 'Date'],
    pin: 'secret',
  });
  const values = valuesOf(form);
  await form.fill(Object.fromEntries(Object.keys(values).map((name) => [name, null])));
  expect(valuesOf(form)).toMatchObject({ name: '', unchecked: false, plan: null, country: null, fruit: [] });
  await form.fill(values);
  expect(valuesOf(form)).toEqual(values);
});

test.each([
  [{ nmae: 'x' }, 'unknown-field', /no field "nmae"; did you mean "name"/],
  [{ zip: 'x' }, 'unknown-field', /"address.zip"/],
  [{ country: 'Frnace' }, 'invalid-argument', /field "country".*did you mean "France"/],
  [{ plan: 'gold' }, 'invalid-argument', /use one of "basic", "pro", "team"/],
  [{ plan: true }, 'invalid-argument', /which of its buttons/],
  [{ country: ['de', 'fr'] }, 'invalid-argument', /one value/],
  [{ 'address.zip': '123456789' }, 'invalid-argument', /takes 8/],
  [{ pin: true }, 'invalid-argument', /takes a string/],
  [{ signature: 'Ada' }, 'invalid-argument', /takes an image/],
  [{ fitted: '東京' }, 'missing-glyph', /field "fitted".*"東".*fallbackFonts/],
])('a failed fill leaves everything as it was: %j', async (values, code, message) => {
  const pdf = await everyFieldPdf();
  const { doc, form } = await open(pdf);
  const font = await doc.addFont(notoSans());
  const before = await doc.save();
  const error = await form
    .fill({ name: 'Жора', check: false, fruit: ['Date'], ...values }, { fallbackFonts: font.id })
    .catch((caught) => caught);
  expect(error).toMatchObject({ code, message: expect.stringMatching(message) });
  expect(await doc.save()).toEqual(before);
  expect(await doc.save({ incremental: true })).toEqual(pdf);
  expect(doc.warnings).toEqual([]);
});

test('an incremental save appends the field, its appearance and its font', async () => {
  const pdf = await everyFieldPdf();
  const { doc, form } = await open(pdf);
  await form.fill({ name: 'Ada', plan: 'pro' });
  const saved = await doc.save({ incremental: true, objectStreams: false });
  expect(saved.subarray(0, pdf.length)).toEqual(pdf);
  const appended = Buffer.from(saved.subarray(pdf.length)).toString('latin1');
  const kinds = appended
    .split(/\d+ 0 obj/)
    .slice(1)
    .map((object) => /\/Type ?\/(\w+)/.exec(object)?.[1]);
  expect(kinds.filter((kind) => kind !== 'XRef').sort()).toEqual(['Annot', 'Font', 'XObject']);
  expect(await qpdfCheck(saved)).toEqual([]);
  expect(await valuesByPdfjs(saved)).toMatchObject({ name: 'Ada' });
});

test('an automatic size fits one line and a comb, and stays at 12 points in a tall box', async () => {
  const sizeOf = async (entries: string, height: number, a: string) => {
    const pdf = await filled(rawPdf([textField(`/DA(/Helv 0 Tf 0 g)${entries}`, 180, height)]), { a });
    expect(await syntaxOf(pdf)).toMatch(/\/DA \(\/Helv 0 Tf 0 g\)/);
    expect(await syntaxOf(pdf)).toMatch(/\/DR <<\s+\/Font <<\s+\/Helv /);
    const characters = await charactersOf(pdf);
    expect(characters.map(({ text }) => text).join('')).toBe(a.replace(/\s/g, ''));
    return characters[0].size;
  };
  expect(await sizeOf('', 20, 'Short')).toBeCloseTo(15.5);
  expect(await sizeOf('', 20, 'A much longer value than the box has room for')).toBeLessThan(9);
  expect(await sizeOf('/Ff 4096', 150, 'Short')).toBe(12);
  expect(await sizeOf('/Ff 4096', 30, 'many words '.repeat(12))).toBeLessThan(9);
  expect(await sizeOf('/Ff 16777216/MaxLen 18', 40, 'WWW')).toBeLessThan(11);
});

test("the field's font, size, colour and alignment are inherited and honoured", async () => {
  const objects = [
    widget(10, 10, '/Parent 11 0 R', 180),
    '<</FT/Tx/T(a)/Q 2/DA(1 0 0 rg /F 9 Tf)/Kids[10 0 R]/RV(old)>>',
  ];
  const pdf = await filled(
    rawPdf(objects, { form: '/Fields[11 0 R]/DR<</Font<</F<</Type/Font/Subtype/Type1/BaseFont/Courier-Bold>>>>>>' }),
    { a: 'xy' },
  );
  const [first] = await charactersOf(pdf);
  expect(first).toMatchObject({ size: 9, color: [1, 0, 0], font: expect.stringMatching(/Bold/) });
  expect(first.x).toBeCloseTo(188 - 2 * 5.4);
  expect(await syntaxOf(pdf)).not.toContain('/RV');
});

test('text that does not fit is clipped, with a warning', async () => {
  const { doc, form } = await open(rawPdf([textField('/DA(/Helv 12 Tf)', 40)]));
  await form.fill({ a: 'Far too long for this' });
  expect(doc.warnings).toMatchObject([{ code: 'text-overflow' }]);
  expect(inkBox(await mupdf.render(await doc.save()))[2]).toBeLessThanOrEqual(50);
});

const states = (name: string, state = 'Off') => `/Parent 12 0 R/AS/${state}/AP<</N<</${name} 13 0 R>>>>`;
const pair = (first: string, second: string, field: string) =>
  rawPdf(
    [widget(10, 10, first), widget(50, 10, second), `<</FT/Btn/T(a)/Kids[10 0 R 11 0 R]${field}>>`, patch('0 0 0')],
    { annots: '10 0 R 11 0 R', form: '/Fields[12 0 R]' },
  );

test.each([
  ['check boxes of one name', pair(states('Y', 'Y'), states('N'), '/V/Y'), ['Y', 'N']],
  ['a ticked box whose field has no value', pair(states('Y', 'Y'), states('N'), ''), ['Y', 'N']],
  [
    'a radio group with options',
    pair(states('0', '0'), states('1'), '/Ff 32768/V/0/Opt[(red)(blue)]'),
    ['red', 'blue'],
  ],
  ['states in a legacy encoding', pair(states('s#ED', 's#ED'), states('n#E3o'), '/Ff 32768'), ['sí', 'não']],
])('%s go by their export values', async (_, pdf, [first, second]) => {
  const { doc, form } = await open(pdf);
  expect(form.fields).toMatchObject([{ value: first, options: [{ value: first }, { value: second }] }]);
  await expect(form.fill({ a: 'Yes' })).rejects.toThrow(PdfError);
  await form.fill({ a: second });
  const saved = await doc.save();
  expect(valuesOf((await open(saved)).form)).toEqual({ a: second });
  for (const judge of judges) {
    const picture = await judge.render(saved);
    expect([colorAt(picture, 20, 20)[0], colorAt(picture, 60, 20)[0]], judge.name).toEqual([255, 0]);
  }
});

test('a check box without appearances gets them', async () => {
  const pdf = await filled(rawPdf([widget(10, 10, '/FT/Btn/T(a)/MK<</CA(n)>>')]), { a: true });
  expect(colorAt(await mupdf.render(pdf), 20, 20)).toEqual([0, 0, 0]);
  expect(await valuesByPdfjs(pdf)).toEqual({ a: 'Yes' });
});

test('a list scrolls to its value', async () => {
  const options = [...'abcdefgh'].map((letter) => `(${letter})`).join('');
  const pdf = await filled(rawPdf([widget(10, 10, `/FT/Ch/T(a)/DA(/Helv 12 Tf)/Opt[${options}]`, 100, 30)]), {
    a: 'h',
  });
  expect((await charactersOf(pdf)).map(({ text }) => text)).toEqual(['g', 'h']);
});

test('a picture goes into a button or a signature field', async () => {
  const { doc, form } = await open(
    rawPdf([widget(0, 0, '/FT/Sig/T(a)', 200, 100), widget(0, 100, '/FT/Btn/Ff 65536/T(b)', 200, 100)], {
      annots: '10 0 R 11 0 R',
    }),
  );
  await form.fill({
    a: logoPng(),
    b: doc.addGroup({
      width: 10,
      height: 10,
      ops: [{ type: 'draw-rect', data: { x: 0, y: 0, width: 10, height: 10, fill: 'lime' } }],
    }),
  });
  const picture = await pdfium.render(await doc.save());
  expect(colorAt(picture, 100, 150)).toEqual([0, 255, 0]);
  expect(colorAt(picture, 100, 50)).not.toEqual([255, 255, 255]);
  expect(inkBox(picture)).toMatchObject({ 0: 51, 2: 149 });
});

test('a form that left its appearances to viewers no longer does', async () => {
  const other = widget(10, 50, '/FT/Tx/T(b)/V(Stored)/AP<</N 12 0 R>>', 180);
  const pdf = await filled(
    rawPdf([textField(''), other, patch('1 1 1')], {
      annots: '10 0 R 11 0 R',
      form: '/Fields[10 0 R 11 0 R]/NeedAppearances true',
    }),
    { a: 'New' },
  );
  expect(await syntaxOf(pdf)).not.toContain('NeedAppearances');
  expect((await charactersOf(pdf)).map(({ text }) => text).join('')).toBe('NewStored');
});

test('fields that the tree lacks, lists twice or lists in a loop are found once', async () => {
  const objects = [
    widget(0, 0, '/T(x)/Parent 12 0 R'),
    widget(0, 50, '/FT/Tx/T(copy)'),
    '<</FT/Tx/T(group)/Parent 12 0 R/Kids[12 0 R]>>',
    '<</T(copy)/Kids[11 0 R 11 0 R]>>',
  ];
  const { form } = await open(
    rawPdf(objects, { annots: '10 0 R 11 0 R null 99 0 R', form: '/Fields[13 0 R 12 0 R 7]' }),
  );
  expect(form.fields.map(({ name, widgets }) => [name, widgets.length])).toEqual([
    ['copy', 1],
    ['group.x', 1],
  ]);
});

test('an XFA hybrid is filled and loses its XFA part; an XFA-only form is refused', async () => {
  const objects = [textField(''), stream('', '<xdp:xdp/>')];
  const { doc, form } = await open(rawPdf(objects, { form: '/Fields[10 0 R]/XFA 11 0 R' }));
  expect(form.type).toBe('hybrid');
  await form.fill({ a: 'Filled' });
  expect([form.type, doc.warnings[0].code]).toEqual(['acroform', 'xfa-dropped']);
  expect(await valuesByPdfjs(await doc.save())).toEqual({ a: 'Filled' });

  const only = (
    await open(rawPdf(objects, { annots: '', form: '/Fields[]/XFA[(xdp) 11 0 R]', catalog: '/NeedsRendering true' }))
  ).form;
  expect(only.type).toBe('xfa');
  for (const call of [only.fill({ a: 'x' }), only.flatten()])
    await expect(call).rejects.toMatchObject({ code: 'unsupported', message: expect.stringMatching(/only as XFA/) });
});
