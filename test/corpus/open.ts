// Every file opens, with the page count of index.json or else MuPDF's, and all its objects can be read.
import { loadPdf } from '../../lib/index.js';
import { listObjects } from '../../lib/objects/index.js';
import { mupdf } from '../judges/index.js';
import { ifReadable, type Suite } from './suite.js';

export default {
  folder: 'pdf',
  figures: { 'opens with the right page count': { target: 1 } },
  async check(bytes, { password, pages }) {
    const expected = pages ?? (await ifReadable(() => mupdf.pageCount(bytes, { password })));
    if (!expected) return {};
    const doc = await loadPdf(bytes, { password });
    const count = doc.pages.length;
    await listObjects(doc);
    return { 'opens with the right page count': count === expected || `${count} pages, not ${expected}` };
  },
} satisfies Suite;
