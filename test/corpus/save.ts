// A mark is drawn in a corner of the first and the last page. It must show there, and all else must look as before.
import { loadPdf } from '../../lib/index.js';
import { colorAt, colorDistance, differingShare, mupdf, type Picture } from '../judges/index.js';
import { type CorpusFile, ifReadable, type Suite, type Verdict } from './suite.js';

/** The mark's side, as a share of the page's. */
const MARK = 0.05;
const PIXELS = 500;

function withoutCorner(picture: Picture): Picture {
  const { width, height } = picture;
  const data = picture.data.slice();
  for (let row = Math.max(Math.floor(height * (1 - MARK)) - 2, 0); row < height; row++) {
    data.fill(255, row * width * 4, (row * width + Math.ceil(width * MARK) + 2) * 4);
  }
  return { ...picture, data };
}

async function edited(bytes: Uint8Array, { password }: CorpusFile) {
  const doc = await loadPdf(bytes, { password });
  const views = [];
  for (const index of new Set([0, doc.pages.length - 1])) {
    const page = doc.pages[index];
    const view = { page: index, password, scale: PIXELS / Math.max(page.width, page.height) };
    const before = await ifReadable(() => mupdf.render(bytes, view));
    const box = { x: 0, y: 0, width: page.width * MARK, height: page.height * MARK };
    page.draw([{ type: 'draw-rect', data: { ...box, fill: '#f0f' } }]);
    if (before) views.push({ view, before, box });
  }
  return { doc: doc.setMetadata({ title: 'Edited' }), views };
}

export default {
  folder: 'pdf',
  timeoutSeconds: 180,
  figures: {
    'full save looks the same and needs no repair': { target: 0.995 },
    'incremental save looks the same and needs no repair': { target: 0.995 },
    'the drawing lands in its place': { target: 0.99 },
  },
  async check(bytes, file) {
    const { password } = file;
    const count = await ifReadable(() => mupdf.pageCount(bytes, { password }));
    if (!count) return {};
    const { doc, views } = await edited(bytes, file);
    let lands: Verdict = true;
    const judge = async (saved: Uint8Array): Promise<Verdict> => {
      if ((await mupdf.pageCount(saved, { password })) !== count) return 'the page count changed';
      if (await mupdf.wasRepaired(saved, { password })) return 'MuPDF repairs the output';
      for (const { view, before, box } of views) {
        const after = await mupdf.render(saved, view);
        const color = colorAt(after, box.width / 2, box.height / 2);
        if (colorDistance(color, [255, 0, 255]) > 128) lands = `page ${view.page + 1} has ${color} at the mark`;
        const share = differingShare(withoutCorner(after), withoutCorner(before), 8);
        if (share > 0) return `${(share * 100).toFixed(2)}% of page ${view.page + 1} differs`;
      }
      return true;
    };
    const update = await doc.save({ incremental: true });
    const isPrefix = Buffer.compare(update.subarray(0, bytes.length), bytes) === 0;
    return {
      'full save looks the same and needs no repair': await judge(await doc.save()),
      'incremental save looks the same and needs no repair': isPrefix ? await judge(update) : 'the prefix changed',
      'the drawing lands in its place': lands,
    };
  },
} satisfies Suite;
