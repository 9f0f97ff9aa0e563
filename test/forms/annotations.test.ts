import { createPdf, loadPdf, renderPdf } from 'platen-pdf';
import { addAnnotations, flattenAnnotations, getAnnotations, removeAnnotations } from 'platen-pdf/forms';
import { expect, test } from 'vitest';
import { logoPng } from '../fixtures/index.js';
import {
  colorAt,
  colorDistance,
  differingShare,
  inkBox,
  judges,
  mupdf,
  pdfium,
  poppler,
  qpdfCheck,
  syntaxOf,
  writePng,
} from '../judges/index.js';
import { annotationsByPdfjs, danglingReferences, patch, rawPdf } from './raw-form.js';
import { everyAnnotation, everyAnnotationPdf } from './samples.js';

test.each([...judges, poppler])('every kind of annotation looks right in $name, also when flattened', async (judge) => {
  const pdf = await everyAnnotationPdf();
  const picture = await judge.render(pdf, { scale: 2 });
  writePng(`forms/every-annotation-${judge.name}`, picture);
  expect(colorDistance(colorAt(picture, 60, 205), [255, 235, 128])).toBeLessThan(4);
  expect(colorDistance(colorAt(picture, 60, 389), [255, 222, 51])).toBeLessThan(4);
  expect(colorAt(picture, 320, 120)).toEqual([0, 0, 128]);
  expect(differingShare(picture, await pdfium.render(pdf, { scale: 2 }), 96)).toBeLessThan(0.015);
  const doc = await loadPdf(pdf);
  await flattenAnnotations(doc);
  expect((await getAnnotations(doc)).map(({ type }) => type)).toEqual(['link', 'file-attachment']);
  expect(differingShare(picture, await judge.render(await doc.save(), { scale: 2 }), 64)).toBeLessThan(0.001);
});

test('annotations are listed, by pdf.js too', async () => {
  const pdf = await everyAnnotationPdf();
  expect(await qpdfCheck(pdf)).toEqual([]);
  const theirs = await annotationsByPdfjs(pdf);
  expect(theirs.map(({ hasAppearance }) => hasAppearance)).toEqual(everyAnnotation.map(() => true));
  expect(theirs[0]).toMatchObject({ subtype: 'Highlight', contentsObj: { str: 'Look' }, titleObj: { str: 'Zoë' } });
  expect(theirs[6].file.filename).toBe('données.csv');
  const ours = await getAnnotations((await loadPdf(pdf)).pages[0]);
  expect(ours.map(({ type }) => type)).toEqual(everyAnnotation.map(({ type }) => type));
  expect(ours[0]).toMatchObject({
    page: 1,
    contents: 'Look',
    author: 'Zoë',
    color: '#ffde33',
    date: new Date('2026-03-01T09:30:00Z'),
  });
  expect(ours[4]).toMatchObject({ url: 'https://example.com/', rect: { x: 20, y: 248, width: 110, height: 14 } });
  expect(new TextDecoder().decode(ours[6].file.bytes())).toBe('a,b');
});

test('annotations are upright and in place on a turned page', async () => {
  const pictures = [];
  for (const rotate of [0, 90] as const) {
    const doc = createPdf();
    await doc.addImage(logoPng(), { id: 'logo' });
    await addAnnotations(doc.addPage({ size: [400, 400], rotate }), everyAnnotation);
    pictures.push(await pdfium.render(await doc.save()));
  }
  expect(differingShare(pictures[0], pictures[1], 128)).toBeLessThan(0.002);
});

test('removing an annotation takes its pop-up and its replies along', async () => {
  const note = (entries: string) => `<</Subtype/Text/Rect[0 0 20 20]${entries}>>`;
  const objects = [
    note('/Contents(first)/Popup 11 0 R'),
    '<</Subtype/Popup/Rect[0 0 9 9]/Parent 10 0 R>>',
    note('/Contents(reply)/IRT 10 0 R'),
    note('/Contents(other)'),
  ];
  const doc = await loadPdf(rawPdf(objects, { annots: '10 0 R 11 0 R 12 0 R 13 0 R', form: '' }));
  const [first] = await getAnnotations(doc);
  await removeAnnotations(doc, [first]);
  const pdf = await doc.save();
  expect(await annotationsByPdfjs(pdf)).toMatchObject([{ contentsObj: { str: 'other' } }]);
  expect(await syntaxOf(pdf)).not.toMatch(/first|reply|Popup/);
  expect(await danglingReferences(pdf)).toEqual([]);
  await expect(removeAnnotations(doc, [first])).rejects.toThrow(
    /annotations\[0\]: this is not an annotation of the document/,
  );
});

test('annotations without appearances are flattened by their points, or left with a warning', async () => {
  const objects = [
    '<</Subtype/Highlight/Rect[0 0 0 0]/C[0 1 0]/QuadPoints[10 10 50 10 50 30 10 30]>>',
    '<</Subtype/Caret/Rect[0 0 9 9]>>',
  ];
  const doc = await loadPdf(rawPdf(objects, { annots: '10 0 R 11 0 R', form: '' }));
  await flattenAnnotations(doc);
  expect(colorAt(await mupdf.render(await doc.save()), 12, 20)).toEqual([0, 255, 0]);
  expect(await getAnnotations(doc)).toMatchObject([{ type: 'other', subtype: 'Caret' }]);
  expect(doc.warnings).toMatchObject([{ code: 'not-flattened' }]);
});

test('an annotation that does not turn with its page is flattened where it is shown', async () => {
  const pdf = rawPdf(['<</Subtype/Stamp/F 20/Rect[100 100 160 120]/AP<</N 11 0 R>>>>', patch('0 0 0')], {
    form: '',
    page: '/Rotate 90',
  });
  const doc = await loadPdf(pdf);
  await flattenAnnotations(doc);
  expect(inkBox(await mupdf.render(await doc.save()))).toEqual(inkBox(await mupdf.render(pdf)));
});

test('a faulty annotation is an error at its place, and adds nothing', async () => {
  const annotations = [everyAnnotation[0], { type: 'polygon', data: { points: [] } }];
  await expect(renderPdf({ pages: [{ annotations }] })).rejects.toMatchObject({
    path: 'pages[0].annotations[1].data.points',
  });
  const doc = createPdf();
  await expect(addAnnotations(doc.addPage(), annotations)).rejects.toMatchObject({
    path: 'annotations[1].data.points',
  });
  expect(await getAnnotations(doc)).toEqual([]);
});
