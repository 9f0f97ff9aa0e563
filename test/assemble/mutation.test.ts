import { copyPages, embedPage, extractPages, loadPdf, mergePdfs, PdfError, removePages, resizePages } from 'platen-pdf';
import { expect, test } from 'vitest';
import { seededRandom } from '../fixtures/index.js';
import { book } from './files.js';
import { entangled, form, layered, linked, manyLinks, tagged } from './samples.js';

const ROUNDS = Number(process.env.MUTATIONS ?? 60);

/** Points some references at other objects, which makes cycles and puts everything in wrong places. */
function rewired(pdf: Uint8Array, random: () => number): Uint8Array {
  const text = Buffer.from(pdf).toString('latin1');
  const ids = Array.from(text.matchAll(/^(\d+) 0 obj/gm), ([, id]) => id.padStart(2));
  const changed = text.replace(/\b\d\d(?= 0 R)/g, (id) =>
    random() < 0.15 ? ids[Math.floor(random() * ids.length)] : id,
  );
  return Buffer.from(changed, 'latin1');
}

const jobs = [
  (pdf) => mergePdfs([pdf, pdf]),
  (pdf) => extractPages(pdf, [0, 0]),
  async (pdf) => {
    const doc = await loadPdf(pdf);
    await copyPages(doc, pdf, { at: 0 });
    await copyPages(doc, doc);
    await resizePages(doc, { size: 'a5' });
    await removePages(doc, [1]);
    const { id } = await embedPage(doc, (await loadPdf(pdf)).pages[0]);
    doc.pages[0].draw([{ type: 'draw-image', data: { id } }]);
    return doc;
  },
];

test('tangled documents give a document or a PdfError', async () => {
  const random = seededRandom(7);
  const samples = [entangled(), form('A'), linked('A'), manyLinks(), tagged('A'), layered('A', '')];
  let saved = 0;
  for (let round = 0; round < ROUNDS; round++) {
    const pdf = rewired(samples[round % samples.length], random);
    for (const job of jobs) {
      const doc = await job(pdf).catch((error) => {
        if (!(error instanceof PdfError)) throw error;
      });
      // What was assembled must be fit to save.
      if (!doc) continue;
      expect((await loadPdf(await doc.save())).pages, `round ${round}`).toHaveLength(doc.pages.length);
      saved++;
    }
  }
  expect(saved).toBeGreaterThan(ROUNDS * jobs.length * 0.7);
});

test('a long chain of references does not overflow the stack', async () => {
  const chain = Object.fromEntries(Array.from({ length: 20_000 }, (_, i) => [30 + i, `<</Next ${31 + i} 0 R>>`]));
  const doc = await mergePdfs([book('A', { pages: ['/Chain 30 0 R'], objects: chain })]);
  expect((await loadPdf(await doc.save())).objects.size).toBeGreaterThan(20_000);
});
