import { createPdf, renderPdf } from 'platen-pdf';
import { getForm } from 'platen-pdf/forms';
import { describe, expect, test } from 'vitest';
import { jsonSchema } from '../../lib/json/json-schema.js';
import {
  colorAt,
  differingShare,
  inkBox,
  judges,
  mupdf,
  pdfium,
  poppler,
  qpdfCheck,
  syntaxOf,
  withMupdf,
  writePng,
} from '../judges/index.js';
import { annotationsByPdfjs, open, valuesByPdfjs, valuesOf } from './raw-form.js';
import { cell, everyField, everyFieldPdf, pageWith } from './samples.js';

describe('a form with every kind of field', async () => {
  const pdf = await everyFieldPdf();

  test.each([...judges, poppler])('looks right in $name', async (judge) => {
    const picture = await judge.render(pdf, { scale: 2 });
    writePng(`forms/every-field-${judge.name}`, picture);
    const isDark = (x: number, y: number) => colorAt(picture, x, y)[1] < 80;
    expect([30, 60, 90, 220, 250, 280].map((x) => isDark(x, 220))).toEqual([false, true, false, true, false, true]);
    expect([60, 90, 120, 150, 180, 220].map((x) => isDark(x, 252))).toEqual([true, true, true, true, true, false]);
    const isSelected = (y: number) => colorAt(picture, 360, y)[0] < 200;
    expect([318, 304, 290, 277].map(isSelected)).toEqual([true, false, true, false]);
    expect(differingShare(picture, await pdfium.render(pdf, { scale: 2 }), 96)).toBeLessThan(0.025);
  });

  test('pdf.js reads its values, flags and actions', async () => {
    expect(await qpdfCheck(pdf)).toEqual([]);
    expect(await valuesByPdfjs(pdf)).toMatchObject({
      name: 'Zoë Łukasz',
      'address.zip': '04109',
      pin: 'secret',
      fruit: ['Apple', 'Cherry'],
      check: 'Yes',
      unchecked: 'Off',
      plan: 'pro',
      unison: 'a',
      country: ['fr'],
      title: ['Captain'],
    });
    const byName = Object.fromEntries((await annotationsByPdfjs(pdf)).map((item) => [item.fieldName, item]));
    expect(byName).toMatchObject({
      name: { alternativeText: 'Your name', required: true, hasAppearance: true },
      amount: { textAlignment: 2 },
      'address.zip': { comb: true, maxLen: 8 },
      'address.street': { multiLine: true },
      fruit: { multiSelect: true },
      country: { combo: true, options: [{ exportValue: 'de', displayValue: 'Germany' }, { exportValue: 'fr' }] },
      reset: { pushButton: true, resetForm: { fields: [] } },
      logo: { actions: { Action: ['app.alert("Hello")'] } },
      turned: { rotation: 90 },
      signature: { fieldType: 'Sig' },
    });
  });

  test('is built as viewers need it', async () => {
    await withMupdf(pdf, (doc) => {
      expect(doc.getTrailer().get('Root', 'AcroForm', 'NeedAppearances').isNull()).toBe(true);
      for (const widget of doc.loadPage(0).getWidgets()) {
        const dict = widget.getObject();
        expect(dict.get('T').isNull()).toBe(widget.isRadioButton());
        const normal = dict.get('AP', 'N');
        expect((normal.isStream() ? normal : normal.get('Off')).get('BBox').length).toBe(4);
      }
    });
    expect(await syntaxOf(pdf)).toMatch(/\/F \(https:\/\/example.com\/form\)[\s\S]*?\/Flags 4\s+\/S \/SubmitForm/);
  });

  test('reads back, and gives the same bytes each time', async () => {
    const { form } = await open(pdf);
    expect(Object.fromEntries(form.fields.map(({ name, type }) => [name, type]))).toEqual(
      Object.fromEntries(everyField.map(({ type, data }) => [data.name, type])),
    );
    expect(form.fields[0]).toMatchObject({
      value: 'Zoë Łukasz',
      tooltip: 'Your name',
      widgets: [{ page: 1, rect: cell(0) }],
    });
    expect(await everyFieldPdf()).toEqual(pdf);
  });
});

test('fields of one name share their value, across pages and calls', async () => {
  const first = await open(
    await pageWith({
      fields: [{ type: 'text', data: { name: 'a.b', ...cell(0), value: 'Twice', defaultValue: 'Once' } }],
    }),
  );
  await first.form.addFields(first.doc.addPage(), [{ type: 'text', data: { name: 'a.b', ...cell(1) } }], {
    tabOrder: 'row',
  });
  const pdf = await first.doc.save();
  for (const page of [1, 2])
    expect(await annotationsByPdfjs(pdf, page)).toMatchObject([
      { fieldName: 'a.b', fieldValue: 'Twice', defaultFieldValue: 'Once' },
    ]);
  expect(await syntaxOf(pdf)).toContain('/Tabs /R');
  const { doc, form } = await open(pdf);
  expect(form.fields).toMatchObject([{ name: 'a.b', widgets: [{ page: 1 }, { page: 2 }] }]);
  await form.flatten();
  expect(await mupdf.text(await doc.save(), { page: 1 })).toBe('Twice');
});

test('radio values may be any text, and equal ones go on alone unless in unison', async () => {
  const options = ['Off', 'größer', 'größer', '__proto__'].map((value, i) => ({ value, ...cell(i, 0, 20, 20) }));
  const pdf = await pageWith({ fields: [{ type: 'radio', data: { name: 'size', options, value: 'größer' } }] });
  const picture = await mupdf.render(pdf);
  expect(options.map(({ y }) => colorAt(picture, 30, y + 10)[0])).toEqual([255, 0, 255, 255]);
  const { form } = await open(pdf);
  expect(valuesOf(form)).toEqual({ size: 'größer' });
  await form.fill({ size: 'Off' });
  expect(valuesOf(form)).toEqual({ size: 'Off' });
});

test.each([90, 180, 270] as const)('a field is upright and in place on a page turned by %i', async (rotate) => {
  const pictures = [];
  for (const turn of [0, rotate] as const) {
    const doc = createPdf();
    const page = doc.addPage({ size: [400, 400], rotate: turn });
    await getForm(doc).addFields(page, [{ type: 'text', data: { name: 'a', ...cell(0), value: 'Upright text' } }]);
    expect(getForm(doc).fields[0].widgets[0].rect).toEqual(cell(0));
    pictures.push(await mupdf.render(await doc.save()));
  }
  expect(inkBox(pictures[1])).toEqual([20, 368, 190, 390]);
  expect(differingShare(pictures[0], pictures[1], 128)).toBeLessThan(0.0005);
});

const text = (data: object) => ({ type: 'text', data: { name: 'a', ...cell(0), ...data } });

test.each([
  [[text({ multline: true })], /fields\[0\].data.multline: .*"multiline"/],
  [[{ type: 'chekbox', data: {} }], /fields\[0\].type: .*"checkbox"/],
  [[text({ comb: true })], /data.comb: .*maxLength/],
  [[text({ width: 0 })], /data.width: .*no area/],
  [[text({ font: 'helvetika' })], /data.font: .*"helvetica"/],
  [[text({ background: 'blu' })], /data.background: .*not a CSS colour/],
  [[text({ value: '😀', maxLength: 1 })], /data.value: .*2 characters/],
  [[text({ value: '東' })], /fields\[0\].data: .*U\+6771/],
  [[text({}), text({ name: 'a.b' })], /fields\[1\].data.name: "a" is a field/],
  [[text({ name: 'a.b' }), text({})], /fields\[1\].data.name: "a" is a group/],
  [[text({}), { ...text({}), type: 'checkbox' }], /is a text field already/],
  [
    [{ ...text({ action: { type: 'reset', data: { fields: ['b'] } } }), type: 'button' }],
    /action.data.fields\[0\]: there is no field "b"/,
  ],
])('a faulty field is an error at its place, and adds nothing: %#', async (fields, message) => {
  await expect(renderPdf({ pages: [{ fields }] })).rejects.toThrow(new RegExp(`^pages\\[0\\].*${message.source}`));
  const doc = createPdf();
  const page = doc.addPage();
  const before = await doc.save();
  await expect(getForm(doc).addFields(page, fields)).rejects.toThrow(message);
  expect(await doc.save()).toEqual(before);
});

test('schema.json describes fields and annotations, although they load lazily', () => {
  const { Field, Annotation } = jsonSchema().definitions;
  expect(Field.properties.type.enum).toContain('dropdown');
  expect(JSON.stringify(Field)).toContain('maxLength');
  expect(Annotation.properties.type.enum).toContain('free-text');
});
