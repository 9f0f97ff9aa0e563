import { copyPages, createPdf, extractPages, loadPdf, removePages, splitPdf } from 'platen-pdf';
import { describe, expect, test } from 'vitest';
import { notoSans } from '../fixtures/index.js';
import { differingShare, mupdf, qpdfCheck, withMupdf, withPdfjs } from '../judges/index.js';
import { book, image, link, survey, unpacked } from './files.js';
import { entangled, form, layered, linked, tagged } from './samples.js';

async function without(pdf: Uint8Array, ...indexes: number[]) {
  const doc = await loadPdf(pdf);
  await removePages(doc, indexes);
  return doc.save();
}

describe.each([
  ['removing the others', (pdf: Uint8Array, others: number[]) => without(pdf, ...others)],
  ['extracting it', async (pdf: Uint8Array) => (await extractPages(pdf, [0])).save()],
])('keeping the first page by %s', (_, keepFirst) => {
  test('leaves only its image of a shared resource dictionary', async () => {
    const pdf = book('', {
      root: '/MediaBox[0 0 200 200]/Resources<</XObject<</I1 30 0 R/I2 31 0 R/I3 32 0 R>>>>',
      pages: ['', '', ''],
      contents: ['/I1 Do', '/I2 Do', '/I3 Do'],
      objects: { 30: image('image-1'), 31: image('image-2'), 32: image('image-3') },
    });
    expect((await unpacked(await keepFirst(pdf, [1, 2]))).match(/image-\d/g)).toEqual(['image-1']);
  });

  test('leaves nothing of the others, whatever led to them', async () => {
    const pdf = await keepFirst(entangled(), [1]);
    const text = await unpacked(pdf);
    expect(text.match(/SECRET.*/g)).toBeNull();
    expect(text.match(/\/Type \/Page\b/g)).toHaveLength(1);
    expect(text).toContain('kept-image');
    expect(await qpdfCheck(pdf)).toEqual([]);
    expect(await survey(pdf)).toMatchObject({
      links: [[]],
      fields: [{ 'person.city': 'Paris' }],
      bookmarks: [['Kept', 0]],
      labels: ['i'],
    });
    expect(differingShare(await mupdf.render(pdf), await mupdf.render(entangled()), 0)).toBe(0);
    const tree = await withPdfjs(pdf, async (doc) => (await doc.getPage(1)).getStructTree());
    expect(tree.children[0].children.map(({ role }) => role)).toEqual(['P']);
    const bead = await withMupdf(pdf, (doc) => {
      const first = doc.getTrailer().get('Root', 'Threads', 0, 'F');
      return [first.asIndirect(), first.get('N').asIndirect(), doc.findPage(0).get('B', 0).asIndirect()];
    });
    expect(new Set(bead).size).toBe(1);
  });

  test("leaves a radio group its remaining button's export value", async () => {
    expect(await unpacked(await keepFirst(form('A'), [1]))).toMatch(/\/Opt \[\s*\(basic\)\s*\]/);
  });
});

test('removal keeps the other links and bookmarks, and can be saved incrementally', async () => {
  const doc = await loadPdf(linked('A'));
  await removePages(doc, [1]);
  const expected = {
    texts: ['A1', 'A3'],
    links: [[1, 'https://example.com/'], [0]],
    bookmarks: [['A intro', undefined, [['A end', 1]]]],
  };
  expect(await survey(await doc.save())).toMatchObject(expected);
  expect(await survey(await doc.save({ incremental: true }))).toMatchObject(expected);
  await expect(removePages(doc, [0, 2])).rejects.toMatchObject({ code: 'invalid-argument', path: 'indexes[1]' });
  expect(doc.pages).toHaveLength(2);
});

test('removal from a created document takes the links that were drawn to the page', async () => {
  const doc = createPdf();
  doc.addPage().draw([{ type: 'draw-link', data: { x: 0, y: 0, width: 9, height: 9, destination: 2 } }]);
  doc.addPage().draw([{ type: 'draw-text', data: { text: 'SECRET', x: 9, y: 9 } }]);
  await removePages(doc, [1]);
  expect(await unpacked(await doc.save())).not.toMatch(/SECRET|Link/);
});

test('splits into parts of a size, or by lists', async () => {
  const textsOf = async (docs) => Promise.all(docs.map(async (doc) => (await survey(await doc.save())).texts));
  expect(await textsOf(await splitPdf(linked('A'), 2))).toEqual([['A1', 'A2'], ['A3']]);
  expect(await textsOf(await splitPdf(linked('A'), [[2], [1, 0]]))).toEqual([['A3'], ['A2', 'A1']]);
  await expect(splitPdf(linked('A'), 0)).rejects.toMatchObject({ path: 'parts' });
});

describe('copyPages', () => {
  async function writing(count: number) {
    const doc = createPdf();
    const { id: font } = await doc.addFont(notoSans());
    const write = (text: string) => doc.addPage().draw([{ type: 'draw-text', data: { text, x: 50, y: 50, font } }]);
    for (let page = 1; page <= count; page++) write(`Page ${page}`);
    return { doc, write };
  }

  test('in fifty calls is no larger than in one', async () => {
    const bytes = await (await writing(50)).doc.save();
    const whole = createPdf();
    await copyPages(whole, bytes);
    const loaded = await loadPdf(bytes);
    for (const source of [() => loaded, () => bytes.slice(), () => loadPdf(bytes)]) {
      const doc = createPdf();
      for (let page = 0; page < 50; page++) await copyPages(doc, { pdf: await source(), pages: [page] });
      expect((await doc.save()).length).toBeLessThan((await whole.save()).length * 1.02);
    }
  });

  test('sees what was drawn in the source between calls', async () => {
    const { doc: source, write } = await writing(1);
    const doc = createPdf();
    await copyPages(doc, source);
    write('Quiz');
    await copyPages(doc, { pdf: source, pages: [1] });
    const expected = await mupdf.render(await source.save(), { page: 1 });
    expect(differingShare(await mupdf.render(await doc.save(), { page: 1 }), expected, 0)).toBe(0);
  });

  test('one at a time shares layers, and keeps tags', async () => {
    const [a, b] = [createPdf(), createPdf()];
    for (const page of [0, 1]) {
      await copyPages(a, { pdf: layered('A', '/OFF[30 0 R]'), pages: [page] });
      await copyPages(b, { pdf: tagged('B'), pages: [page] });
    }
    expect(await survey(await a.save())).toMatchObject({ layers: [['A', false]], texts: ['', ''] });
    const tree = await withPdfjs(await b.save(), async (doc) => (await doc.getPage(2)).getStructTree());
    expect(tree.children[0].children).toMatchObject([{ role: 'P' }]);
  });

  test('inserts in the middle, with bookmarks in order', async () => {
    const doc = await loadPdf(linked('A'));
    const pages = await copyPages(doc, linked('B'), { at: 1 });
    expect(pages).toEqual(doc.pages.slice(1, 4));
    for (const incremental of [false, true]) {
      expect(await survey(await doc.save({ incremental }))).toMatchObject({
        texts: ['A1', 'B1', 'B2', 'B3', 'A2', 'A3'],
        links: [[4, 5, 'https://example.com/'], [2, 3, 'https://example.com/'], [], [1], [], [0]],
        bookmarks: [
          ['B intro', 2, [['B end', 3]]],
          ['A intro', 4, [['A end', 5]]],
        ],
      });
    }
  });

  test("joins PDF 1.1's destinations with those of a name tree, either way round", async () => {
    const old = book('A', { catalog: '/Dests<</intro[11 0 R/Fit]>>', pages: [`/Annots[${link('/Dest/intro')}]`, ''] });
    for (const [first, second, targets] of [
      [old, linked('B'), [1, 3]],
      [linked('B'), old, [1, 4]],
    ] as const) {
      const doc = await loadPdf(first);
      const start = doc.pages.length;
      await copyPages(doc, second);
      const { links } = await survey(await doc.save());
      expect([links[0][0], links[start][0]]).toEqual(targets);
    }
  });

  test('duplicates a page of the same document, apart from the original', async () => {
    const { doc } = await writing(1);
    const [copy] = await copyPages(doc, doc);
    doc.pages[0].draw([{ type: 'draw-text', data: { text: 'first', x: 50, y: 20 } }]);
    copy.draw([{ type: 'draw-text', data: { text: 'second', x: 50, y: 20 } }]);
    expect((await survey(await doc.save())).texts.map((text) => text.split(/\s+/).join(' '))).toEqual([
      'Page 1 first',
      'Page 1 second',
    ]);
    const other = await loadPdf(linked('A'));
    await copyPages(other, { pdf: other, pages: [0] });
    const { links, bookmarks } = await survey(await other.save());
    expect([links[3], bookmarks.length]).toEqual([links[0], 1]);
  });

  test('that fails leaves the document as it was', async () => {
    const doc = await loadPdf(form('A'), { limits: { objects: 50 } });
    const contents = async () => (await unpacked(await doc.save({ objectStreams: false }))).replace(/\/ID .*/, '');
    const before = await contents();
    await expect(copyPages(doc, { pdf: form('B'), pages: [0, 1, 0, 1, 0, 1, 0, 1] })).rejects.toMatchObject({
      code: 'limit-exceeded',
    });
    expect(await contents()).toBe(before);
    expect(doc.warnings).toEqual([]);
  });
});
