// Every PDF goes through toJson, JSON text and renderPdf. MuPDF draws and reads the pages before and after.
import { loadPdf, renderPdf, toJson } from 'platen-pdf';
import { differingShare, mupdf, writePng } from '../judges/index.js';
import { ifReadable, type Suite, type Verdict } from './suite.js';

/** One pixel in 10,000 may differ by more than 32 of 255 levels. */
const MAX_DIFFERENCE = 0.0001;

const letters = (text: string) => [...text.replace(/\s/g, '')].sort().join('');

export default {
  folder: 'pdf',
  timeoutSeconds: 120,
  figures: { 'renders the same': { target: 0.98 }, 'keeps its text': { target: 0.98 } },
  async check(bytes, { name, password }) {
    const count = await ifReadable(() => mupdf.pageCount(bytes, { password }));
    if (!count || !(await ifReadable(() => mupdf.render(bytes, { password, scale: 0.1 })))) return {};
    const copy = await renderPdf(JSON.stringify(await toJson(await loadPdf(bytes, { password }))));
    const verdicts: Record<string, Verdict> = { 'renders the same': true, 'keeps its text': true };
    const copied = await mupdf.pageCount(copy);
    if (copied !== count) return { 'renders the same': `${copied} pages, not ${count}` };
    for (const page of new Set([0, count >> 1, count - 1])) {
      const before = await ifReadable(() => mupdf.render(bytes, { page, password }));
      if (!before) continue;
      const after = await mupdf.render(copy, { page });
      const share = differingShare(before, after);
      if (share > MAX_DIFFERENCE) {
        verdicts['renders the same'] = `${(share * 100).toFixed(3)}% of the pixels of page ${page + 1} differ`;
        writePng(`json-failures/${name}-before`, before);
        writePng(`json-failures/${name}-after`, after);
      }
      const texts = [await mupdf.text(bytes, { page, password }), await mupdf.text(copy, { page })].map(letters);
      if (texts[0] !== texts[1]) verdicts['keeps its text'] = `the text of page ${page + 1} differs`;
    }
    return verdicts;
  },
} satisfies Suite;
