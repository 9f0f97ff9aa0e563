import { expect, test } from 'vitest';
import { stream } from '../fixtures/index.js';
import { withMupdf } from '../judges/index.js';
import { failure } from '../ops/draw.js';
import { open, rawPdf, valuesByPdfjs, widget } from './raw-form.js';

test('a signed form is filled in a new revision, and a full save warns', async () => {
  const objects = [
    widget(10, 10, '/FT/Tx/T(name)', 100),
    widget(10, 50, '/FT/Sig/T(approval)/V<</Type/Sig/ByteRange[0 10 20 30]/Contents<00>>>'),
  ];
  const pdf = rawPdf(objects, { annots: '10 0 R 11 0 R', form: '/Fields[10 0 R 11 0 R]/SigFlags 3' });
  const { doc, form } = await open(pdf);
  await form.fill({ name: 'Ada' });
  const saved = await doc.save({ incremental: true, objectStreams: false });
  expect(saved.subarray(0, pdf.length)).toEqual(pdf);
  expect(Buffer.from(saved.subarray(pdf.length)).includes('ByteRange')).toBe(false);
  expect(await withMupdf(saved, (file) => file.countVersions())).toBe(2);
  expect(await valuesByPdfjs(saved)).toMatchObject({ name: 'Ada' });
  expect(doc.warnings).toEqual([]);
  await doc.save();
  expect(doc.warnings).toMatchObject([{ code: 'signature-broken' }]);
});

test('the refusal of an XFA-only form says why', async () => {
  const entries = { annots: '', form: '/Fields[]/XFA 10 0 R', catalog: '/NeedsRendering true' };
  const { form } = await open(rawPdf([stream('', '<xdp:xdp/>')], entries));
  for (const call of [() => form.fill({ a: 'x' }), () => form.flatten()]) {
    expect((await failure(call)).message).toMatch(/only as XFA/);
  }
});
