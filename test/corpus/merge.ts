// Each PDF is merged with itself, and has its last page extracted and its first removed. MuPDF judges the results.
import { isDeepStrictEqual } from 'node:util';
import type { PDFDocument } from 'mupdf';
import { extractPages, loadPdf, mergePdfs, removePages } from 'platen-pdf';
import { differingShare, mupdf, type Picture, withMupdf } from '../judges/index.js';
import { ifReadable, type Suite } from './suite.js';

const MERGED = 'merged with itself, keeps pixels, bookmarks, fields and links';
const SPLIT = 'keeps its last page when that is extracted, and when the first is removed';
const MAX_DIFFERENCE = 0.0005;
const MAX_PIXELS = 400_000;
const MAX_PAGES_READ = 200;

/** The bookmarks, and the links and fields of `count` pages from `first`. Pages are numbered from `first` too. */
function survey(pdf: Uint8Array, password: string | undefined, first = 0, count = Infinity) {
  const read = (doc: PDFDocument) => {
    const flatten = (items, depth: number) =>
      (items ?? []).flatMap(({ title, page, uri, down }) => [
        {
          title: title ?? '',
          depth,
          page: uri?.startsWith('#') && page >= 0 && page < doc.countPages() ? page : undefined,
        },
        ...flatten(down, depth + 1),
      ]);
    const [links, fields, names] = [[], [], []];
    for (let index = 0; index < Math.min(count, MAX_PAGES_READ, doc.countPages() - first); index++) {
      const page = doc.loadPage(first + index);
      for (const link of page.getLinks()) {
        const target = link.isExternal() ? link.getURI() : doc.resolveLink(link);
        if (typeof target === 'string') links.push([index, target]);
        else if (target >= 0 && target < doc.countPages()) links.push([index, target - first]);
      }
      for (const widget of page.getWidgets()) {
        fields.push([index, widget.getFieldType(), widget.getValue()]);
        names.push(widget.getName());
      }
      page.destroy();
    }
    const [left, top, right, bottom] = doc.loadPage(first).getBounds();
    const scale = Math.min(1, Math.sqrt(MAX_PIXELS / ((right - left) * (bottom - top))));
    return { pages: doc.countPages(), scale, bookmarks: flatten(doc.loadOutline(), 0), links, fields, names };
  };
  return withMupdf(pdf, read, { password });
}

async function looksDifferent(pdf: Uint8Array, page: number, expected: Picture) {
  const share = differingShare(await mupdf.render(pdf, { page, scale: expected.scale }), expected);
  return share > MAX_DIFFERENCE && `${(share * 100).toFixed(2)}% of page ${page + 1} differs`;
}

async function checkMerge(pdf: Uint8Array, password: string | undefined, original, ends: Picture[]) {
  const { pages, bookmarks } = original;
  const merged = await (
    await mergePdfs([
      { pdf, password },
      { pdf, password },
    ])
  ).save();
  if (await mupdf.wasRepaired(merged)) return 'the result needs repair';
  const [first, second] = [await survey(merged, undefined, 0, pages), await survey(merged, undefined, pages, pages)];
  if (first.pages !== 2 * pages) return `${first.pages} pages, not ${2 * pages}`;
  const shifted = bookmarks.map((item) => ({ ...item, page: item.page === undefined ? undefined : item.page + pages }));
  if (!isDeepStrictEqual(first.bookmarks, [...bookmarks, ...shifted])) return 'the bookmarks differ';
  for (const key of ['links', 'fields']) {
    if (![first, second].every((copy) => isDeepStrictEqual(copy[key], original[key]))) return `the ${key} differ`;
  }
  if (!isDeepStrictEqual(first.names, original.names)) return 'fields of the first copy are renamed';
  const taken = new Set(first.names);
  if (second.names.some((name) => name && taken.has(name))) return 'the copies share a field name';
  for (const [i, page] of [0, pages - 1, pages, 2 * pages - 1].entries()) {
    const fault = await looksDifferent(merged, page, ends[i % 2]);
    if (fault) return fault;
  }
  return true;
}

async function checkSplit(pdf: Uint8Array, password: string | undefined, pages: number, last: Picture) {
  const doc = await loadPdf(pdf, { password });
  const extracted = await (await extractPages(doc, [pages - 1])).save();
  await removePages(doc, [0]);
  const rest = await doc.save({ encryption: false });
  if ((await mupdf.wasRepaired(extracted)) || (await mupdf.wasRepaired(rest))) return 'a result needs repair';
  return (await looksDifferent(extracted, 0, last)) || (await looksDifferent(rest, pages - 2, last)) || true;
}

export default {
  folder: 'pdf',
  timeoutSeconds: 120,
  figures: { [MERGED]: { target: 0.99 }, [SPLIT]: { target: 0.99 } },
  async check(pdf, { password }) {
    const original = await ifReadable(() => survey(pdf, password));
    const render = (page: number) => mupdf.render(pdf, { page, password, scale: original.scale });
    const ends = original && (await ifReadable(async () => [await render(0), await render(original.pages - 1)]));
    if (!ends) return {};
    return {
      [MERGED]: await checkMerge(pdf, password, original, ends),
      [SPLIT]: original.pages > 1 ? await checkSplit(pdf, password, original.pages, ends[1]) : undefined,
    };
  },
} satisfies Suite;
