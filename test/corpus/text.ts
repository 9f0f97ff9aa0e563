// The text of each file's first page, against MuPDF's.
import { extractText, loadPdf } from 'platen-pdf';
import { mupdf } from '../judges/index.js';
import { ifReadable, type Suite } from './suite.js';

/** With fewer letters and digits than this, a page has no real text. */
const MIN_LETTERS = 10;

/** Ligatures and accented letters are taken apart, as readers differ in that. U+FFFD is MuPDF's "not known". */
function charactersOf(text: string): string[] {
  return [...text.normalize('NFKD').replace(/[\s\p{Cc}\ufffd]/gu, '')];
}

function wordsOf(text: string): string[] {
  return text.normalize('NFKC').match(/[\p{L}\p{N}]+/gu) ?? [];
}

/** Where MuPDF cannot name most of the glyphs, what it gives for the others is junk. */
function isRealText(text: string): boolean {
  const unknown = text.split('\ufffd').length - 1;
  return wordsOf(text).join('').length >= MIN_LETTERS && unknown < charactersOf(text).length;
}

/** The share of `wanted` that `found` has, counting repeats. */
function recall(wanted: string[], found: string[]): number {
  const left = new Map<string, number>();
  for (const item of found) left.set(item, (left.get(item) ?? 0) + 1);
  const hits = wanted.filter((item) => left.set(item, (left.get(item) ?? 0) - 1).get(item) >= 0);
  return hits.length / wanted.length;
}

export default {
  folder: 'pdf',
  figures: { "98% of MuPDF's characters on page 1": { target: 0.98 }, "share of MuPDF's words": { target: 0.95 } },
  async check(bytes, { password }) {
    const theirs = (await ifReadable(() => mupdf.text(bytes, { password }))) ?? '';
    if (!isRealText(theirs)) return {};
    const { text } = await extractText((await loadPdf(bytes, { password })).pages[0]);
    const share = recall(charactersOf(theirs), charactersOf(text));
    return {
      "98% of MuPDF's characters on page 1": share >= 0.98 || `${(share * 100).toFixed(1)}% of the characters`,
      "share of MuPDF's words": recall(wordsOf(theirs), wordsOf(text)),
    };
  },
} satisfies Suite;
