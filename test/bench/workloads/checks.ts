import assert from 'node:assert/strict';
import { inkShare, mupdf } from '../../judges/index.js';

const squeezed = (text: string) => text.normalize('NFKC').replace(/\s+/g, '');

/** MuPDF must count the pages, and find ink and the given texts on the first and the last. */
export async function checkPdf(pdf: Uint8Array, pageCount: number | undefined, first: string[], last: string[]) {
  const count = await mupdf.pageCount(pdf);
  if (pageCount !== undefined) assert.equal(count, pageCount, 'the number of pages');
  assert(!(await mupdf.wasRepaired(pdf)), 'the file needs repair');
  for (const [page, texts] of [[0, first] as const, [count - 1, last] as const]) {
    const found = squeezed(await mupdf.text(pdf, { page }));
    for (const text of texts) assert(found.includes(squeezed(text)), `page ${page + 1} lacks "${text}"`);
    assert(inkShare(await mupdf.render(pdf, { page })) > 0, `page ${page + 1} is blank`);
  }
}

/** At least 97% of the words must be there, as often as in the reference. */
export function checkWords(text: string, reference: string): void {
  const wordsOf = (source: string) => source.normalize('NFKC').match(/\p{L}{3,}/gu) ?? [];
  const left = new Map<string, number>();
  for (const word of wordsOf(text)) left.set(word, (left.get(word) ?? 0) + 1);
  const expected = wordsOf(reference);
  let found = 0;
  for (const word of expected) {
    const count = left.get(word) ?? 0;
    if (count > 0) found++;
    left.set(word, count - 1);
  }
  assert(found >= 0.97 * expected.length, `only ${found} of ${expected.length} words were found`);
}
