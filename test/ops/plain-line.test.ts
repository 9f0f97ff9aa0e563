import fc from 'fast-check';
import { expect, test } from 'vitest';
import { createPdf } from '../../lib/index.js';
import { notoSans, notoSansCjk } from '../fixtures/index.js';
import { mupdf } from '../judges/index.js';
import { failure, op } from './draw.js';

const line = (text: string | string[], font: string, more = {}) =>
  op('draw-text', { text, x: 20, y: 400, font, ...more });

/** A list of spans always gets the full layout. */
async function drawn(lines: string[], file: Uint8Array | undefined, asSpans = false) {
  const doc = createPdf({ missingGlyph: '?' });
  const font = file ? (await doc.addFont(file)).id : 'helvetica';
  doc.addPage().draw(lines.map((text) => line(asSpans ? [text] : text, font)));
  return doc.save();
}

const pieces = [...'AVTofil y.,()\\é\u00a0\u0301\tЖ中', 'ffi', 'fl', '\ufb01', '\n', '\0'];
const lines = fc.array(fc.string({ unit: fc.constantFrom(...pieces), maxLength: 12 }), { maxLength: 40, size: 'max' });

test.each([
  ['a built-in font', () => undefined],
  ['a TrueType font', notoSans],
  ['a CFF font', notoSansCjk],
])('plain lines in %s give the file that a full layout gives', async (_, read) => {
  const file = read();
  const alike = fc.asyncProperty(lines, async (texts) => {
    const [plain, laidOut] = [await drawn(texts, file), await drawn(texts, file, true)];
    expect(Buffer.compare(plain, laidOut)).toBe(0);
  });
  await fc.assert(alike, { numRuns: 12, seed: 7 });
});

test('the codes of a failed call are not shown by a later one', async () => {
  const doc = createPdf();
  const { id } = await doc.addFont(notoSans());
  const page = doc.addPage().draw([line('x', id, { y: 500 })]);
  await failure(() => page.draw([line('wave', id), line('中', id)]));
  page.draw([line('quiz wave', id)]);
  expect(await mupdf.text(await doc.save())).toContain('quiz wave');
});
