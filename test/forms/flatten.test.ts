import { createPdf, PdfError } from 'platen-pdf';
import { addAnnotations, flattenAnnotations, getAnnotations, getForm } from 'platen-pdf/forms';
import { expect, test } from 'vitest';
import { stream } from '../fixtures/index.js';
import {
  colorAt,
  differingShare,
  inkShare,
  judges,
  mupdf,
  pdfium,
  pdfjs,
  poppler,
  qpdfCheck,
  syntaxOf,
  withPdfjs,
} from '../judges/index.js';
import { annotationsByPdfjs, danglingReferences, open, patch, rawPdf, widget } from './raw-form.js';
import { cell, everyAnnotation, everyFieldPdf } from './samples.js';

async function flattened(pdf: Uint8Array, options = {}) {
  const { doc, form } = await open(pdf);
  await form.flatten(options);
  const flat = await doc.save();
  expect(await qpdfCheck(flat)).toEqual([]);
  expect(await danglingReferences(flat)).toEqual([]);
  return flat;
}

// MuPDF draws a sign of its own in an empty signature field.
test.each([pdfjs, pdfium, poppler])(
  'every kind of field has the same pixels in $name when flattened',
  async (judge) => {
    const pdf = await everyFieldPdf();
    const flat = await flattened(pdf);
    expect(differingShare(await judge.render(pdf), await judge.render(flat), 64)).toBeLessThan(0.002);
    expect(await syntaxOf(flat)).not.toMatch(/Widget|AcroForm|Annots/);
    expect(await judge.text(flat)).toContain('Zoë Łukasz');
  },
);

test('the active state is drawn in place, whatever its matrix, its flags and its page reference', async () => {
  const on = (state: string) => `/AS/${state}/AP<</N<</On 15 0 R/Off 16 0 R>>>>`;
  const objects = [
    widget(10, 10, `/FT/Btn/T(ticked)/P 99 0 R${on('On')}`, 40),
    widget(60, 10, `/Parent 14 0 R${on('Off')}`),
    widget(90, 10, `/Parent 14 0 R/P 2 0 R${on('On')}`),
    widget(120, 10, `/FT/Btn/T(hidden)${on('On')}`).replace('/F 4', '/F 2'),
    '<</FT/Btn/Ff 32768/T(radio)/V/On/Kids[11 0 R 12 0 R 17 0 R]>>',
    stream('/BBox[5 5 15 25]/Matrix[0 1 -1 0 70 3]', '1 0 0 rg 5 5 10 10 re f'),
    patch('0 0 1'),
    widget(150, 10, `/Parent 14 0 R/P 3 0 R${on('On')}`),
    stream('', '2 0 0 2 0 0 cm q 0 0 1 1 re W n'),
  ];
  const pdf = rawPdf(objects, {
    annots: '10 0 R 11 0 R 12 0 R 13 0 R',
    form: '/Fields[10 0 R 13 0 R 14 0 R]',
    page: '/Rotate 90/CropBox[5 5 190 100]/Contents 18 0 R',
  });
  const flat = await flattened(pdf);
  for (const judge of judges) {
    const [before, after] = [await mupdf.render(pdf), await judge.render(flat)];
    expect(inkShare(after)).toBeGreaterThan(0.05);
    expect(differingShare(before, after), judge.name).toBe(0);
  }
});

test('a widget in a hidden layer stays in it', async () => {
  const objects = [
    widget(10, 10, '/FT/Btn/Ff 65536/T(a)/OC 12 0 R/AP<</N 11 0 R>>'),
    patch('0 0 0'),
    '<</Type/OCG/Name(L)>>',
  ];
  for (const [off, level] of [
    ['12 0 R', 255],
    ['', 0],
  ]) {
    const flat = await flattened(rawPdf(objects, { catalog: `/OCProperties<</OCGs[12 0 R]/D<</OFF[${off}]>>>>` }));
    expect(colorAt(await mupdf.render(flat), 20, 20)[0]).toBe(level);
  }
});

test('some fields are flattened, and nothing leads to them any more', async () => {
  const objects = [
    widget(10, 10, '/FT/Tx/T(gone)/V(Flat)/Parent 13 0 R/StructParent 0', 100),
    widget(10, 50, '/FT/Tx/T(kept)/V(Live)', 100),
    widget(10, 90, '/FT/Btn/Ff 65536/T(reset)/A<</S/ResetForm/Fields[10 0 R 11 0 R]/Next<</S/Hide/T 10 0 R>>>>'),
    '<</T(group)/Kids[10 0 R]>>',
    '<</Type/StructTreeRoot/K[15 0 R]/ParentTree<</Nums[0 15 0 R]>>/ParentTreeNextKey 1>>',
    '<</S/Form/P 14 0 R/K<</Type/OBJR/Obj 10 0 R/Pg 3 0 R>>>>',
  ];
  const pdf = rawPdf(objects, {
    annots: '10 0 R 11 0 R 12 0 R',
    form: '/Fields[13 0 R 11 0 R 12 0 R]/CO[10 0 R]',
    catalog: '/StructTreeRoot 14 0 R',
  });
  const flat = await flattened(pdf, { fields: ['group'] });
  expect((await annotationsByPdfjs(flat)).map(({ fieldName }) => fieldName)).toEqual(['kept', 'reset']);
  expect(await syntaxOf(flat)).not.toMatch(/\(gone\)|\(group\)/);
  expect(await pdfjs.text(flat)).toBe('Flat');
  expect(JSON.stringify(await withPdfjs(flat, async (doc) => (await doc.getPage(1)).getStructTree()))).toContain(
    '"role":"P"',
  );
  await expect(flattened(pdf, { fields: ['kep'] })).rejects.toThrow(/did you mean "kept"/);
});

test('flattening ignores the state that page.draw left', async () => {
  const doc = createPdf();
  const page = doc
    .addPage({ size: [400, 400] })
    .draw([{ type: 'draw-rect', data: { x: 0, y: 0, width: 1, height: 1, clip: true } }]);
  await getForm(doc).addFields(page, [{ type: 'text', data: { name: 'a', ...cell(0), value: 'Seen' } }]);
  const before = await mupdf.render(await doc.save());
  await getForm(doc).flatten();
  expect(inkShare(before)).toBeGreaterThan(0);
  expect(differingShare(before, await mupdf.render(await doc.save()))).toBe(0);
});

test('it warns when a signature goes, and when an annotation comes to cover a field', async () => {
  const objects = [
    '<</Subtype/Square/Rect[0 0 99 99]/AP<</N 12 0 R>>>>',
    widget(10, 10, '/FT/Sig/T(a)/V<</Type/Sig>>/AP<</N 12 0 R>>'),
    patch('0 0 0'),
  ];
  const { doc, form } = await open(rawPdf(objects, { annots: '10 0 R 11 0 R', form: '/Fields[11 0 R]' }));
  await form.flatten();
  expect(doc.warnings.map(({ code }) => code)).toEqual(['flattened-under', 'signature-removed']);
});

test('damaged forms give a result or a PdfError', async () => {
  const source = await syntaxOf(
    await (async () => {
      const { doc } = await open(await everyFieldPdf());
      await addAnnotations(
        doc.pages[0],
        everyAnnotation.filter(({ data }) => !data.image),
      );
      return doc.save();
    })(),
  );
  const text = source.replace(/\/AP <<\s+\/N \d+ 0 R\s+>>/g, (match) => ' '.repeat(match.length));
  const places = [...text.matchAll(/(?<=\n +(\/\w+ )?)(\d+ 0 R|-?[\d.]+|\/\w+|\([ -~]*\))(?=\n)/g)];
  const values = ['0', '-9', '[]', '()', '/X', 'null', '<<>>', '1 0 R', '5 0 R', '99999', '[1]', 'true'];
  let seed = 7;
  const random = (count: number) => {
    seed = (seed * 48271) % 2147483647;
    return seed % count;
  };
  let finished = 0;
  for (let round = 0; round < 80; round++) {
    const bytes = Buffer.from(text, 'latin1');
    for (let i = 0; i < 60; i++) {
      const { index, 0: old } = places[random(places.length)];
      const value = values[random(values.length)];
      if (value.length <= old.length) bytes.write(value.padEnd(old.length), index, 'latin1');
    }
    try {
      const { doc, form } = await open(bytes);
      await form.fill(
        Object.fromEntries(
          form.fields.map(({ name, type, options }) => [name, type === 'text' ? 'x' : (options[0]?.value ?? null)]),
        ),
      );
      await getAnnotations(doc);
      await flattenAnnotations(doc);
      await form.flatten();
      await doc.save();
      finished++;
    } catch (error) {
      if (!(error instanceof PdfError)) throw error;
    }
  }
  expect(finished).toBeGreaterThan(50);
});
