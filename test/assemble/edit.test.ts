import {
  createPdf,
  cropPage,
  embedPage,
  getBookmarks,
  loadPdf,
  movePage,
  PdfError,
  reorderPages,
  resizePages,
  rotatePage,
} from 'platen-pdf';
import { describe, expect, test } from 'vitest';
import { colorAt, differingShare, inkBox, judges, mupdf, qpdfCheck, withMupdf } from '../judges/index.js';
import { book, link, survey } from './files.js';
import { layered, linked } from './samples.js';

const RED = [255, 0, 0];

/** Seen as 200 by 100 points, with a black square in its upper left corner and a blue stamp in its lower right. */
function turned() {
  return book('', {
    root: '/MediaBox[0 0 300 300]/CropBox[50 60 150 260]/Rotate 90',
    pages: [`/Annots[30 0 R${link('/A<</S/URI/URI(https://example.com/)>>').replace('10 10 50 30', '50 60 70 80')}]`],
    contents: ['50 60 20 20 re f 0 0 40 300 re f'],
    objects: {
      30: '<</Subtype/Stamp/Rect[130 240 150 260]/F 4/AP<</N 31 0 R>>>>',
      31: ['/Subtype/Form/BBox[0 0 1 1]', '0 0 1 rg 0 0 1 1 re f'],
    },
  });
}

test('moved pages take their links, bookmarks and labels along', async () => {
  const doc = await loadPdf(linked('A'));
  movePage(doc, 0, 2);
  expect(await survey(await doc.save())).toMatchObject({
    texts: ['A2', 'A3', 'A1'],
    links: [[], [2], [0, 1, 'https://example.com/']],
    bookmarks: [['A intro', 0, [['A end', 1]]]],
  });
  const labelled = await loadPdf(
    book('A', { catalog: '/PageLabels<</Nums[0<</P(Cover)>>1<</S/D>>]>>', pages: ['', '', ''] }),
  );
  reorderPages(labelled, [1, 2, 0]);
  expect((await survey(await labelled.save())).labels).toEqual(['1', '2', 'Cover']);
  for (const order of [
    [0, 1],
    [0, 1, 1],
    [0, 1, 3],
  ])
    expect(() => reorderPages(doc, order)).toThrow(PdfError);
});

test('a bookmark to a null page is read as viewers read it', async () => {
  const objects = { 30: '<</First 31 0 R>>', 31: '<</Title(Top)/Dest[null/Fit]>>' };
  const doc = await loadPdf(book('A', { catalog: '/Outlines 30 0 R', objects }));
  expect(getBookmarks(doc)).toMatchObject([{ name: 'Top', page: 1 }]);
});

test('an inserted page leaves the labels after it with their pages', async () => {
  const doc = await loadPdf(book('A', { catalog: '/PageLabels<</Nums[0<</S/r>>1<</S/D>>]>>', pages: ['', '', ''] }));
  doc.addPage({}, 1);
  expect((await survey(await doc.save())).labels).toEqual(['i', 'ii', '1', '2']);
});

test('rotation adds to what the page inherits, and a crop is of the page as seen', async () => {
  const doc = await loadPdf(turned());
  const [page] = doc.pages;
  cropPage(page, { x: 0, y: 50, width: 80, height: 50 });
  expect([page.width, page.height]).toEqual([80, 50]);
  expect(inkBox(await mupdf.render(await doc.save()))).toEqual([0, 30, 20, 50]);
  rotatePage(page, -180);
  expect(page.rotation).toBe(270);
  expect(inkBox(await mupdf.render(await doc.save()))).toEqual([60, 0, 80, 20]);
  expect(() => rotatePage(page, 45)).toThrow(/multiple of 90/);
  expect(() => cropPage(page, { x: 900, y: 0, width: 9, height: 9 })).toThrow(PdfError);
});

describe('resizePages', () => {
  test.each([
    ['contain', [0, 100, 400, 300]],
    ['fill', [0, 0, 400, 400]],
    ['none', [100, 150, 300, 250]],
  ] as const)('with %s moves content and annotations, and shows nothing that was cropped', async (fit, box) => {
    const doc = await loadPdf(turned());
    await resizePages(doc, { size: [400, 400], fit });
    const pdf = await doc.save();
    for (const judge of judges) expect(inkBox(await judge.render(pdf)), judge.name).toEqual(box);
  });

  test('moves the destinations of chained and triggered actions, once each', async () => {
    const goTo = (more = '') => `<</S/GoTo/D[10 0 R/FitH 100]${more}>>`;
    const doc = await loadPdf(
      book('', {
        pages: [`/AA<</O ${goTo()}>>/Annots[${link(`/A<</S/Named/N/Print/Next[30 0 R]>>/AA<</E 30 0 R>>`)}]`],
        objects: { 30: goTo('/Next 31 0 R'), 31: goTo('/Next 30 0 R') },
      }),
    );
    await resizePages(doc, { size: [400, 400] });
    const tops = await withMupdf(await doc.save(), (file) =>
      [
        ['AA', 'O'],
        ['Annots', 0, 'AA', 'E'],
        ['Annots', 0, 'A', 'Next', 0, 'Next'],
      ].map((path) =>
        file
          .findPage(0)
          .get(...path, 'D', 2)
          .asNumber(),
      ),
    );
    expect(tops).toEqual([200, 200, 200]);
  });

  test('scales patterns, destinations, and content that pops too many states', async () => {
    const original = book('', {
      catalog: '/Names<</Dests<</Names[(a)[10 0 R/XYZ 20 100 0]]>>>>',
      root: '/MediaBox[0 0 200 200]/Resources<</Pattern<</P 30 0 R>>>>',
      pages: [`/Annots[${link('/Dest(a)')}${link('/A 31 0 R')}${link('/A 31 0 R')}]`],
      contents: ['Q /Pattern cs /P scn 0 0 200 200 re f'],
      objects: {
        30: '<</PatternType 2/Shading<</ShadingType 2/ColorSpace/DeviceGray/Coords[0 0 200 0]/Function<</FunctionType 2/Domain[0 1]/N 1>>>>>>',
        31: '<</S/GoTo/D[10 0 R/XYZ 20 100 0]>>',
      },
    });
    const doc = await loadPdf(original);
    await resizePages(doc, { size: [400, 400] });
    const pdf = await doc.save();
    expect(differingShare(await mupdf.render(pdf), await mupdf.render(original, { scale: 2 }))).toBe(0);
    const targets = await withMupdf(pdf, (file) =>
      file
        .loadPage(0)
        .getLinks()
        .map((one) => [one.getBounds()[2], file.resolveLinkDestination(one).x]),
    );
    expect(targets).toEqual([
      [100, 40],
      [100, 40],
      [100, 40],
    ]);
  });
});

describe('embedPage', () => {
  test('places a rotated and cropped page as it is seen, with its stamps and web links', async () => {
    const source = await loadPdf(turned());
    source.pages[0].draw([{ type: 'draw-rect', data: { x: 0, y: 0, width: 10, height: 10, fill: 'red' } }]);
    const doc = createPdf();
    const { id, width, height } = await embedPage(doc, source.pages[0]);
    expect([width, height]).toEqual([200, 100]);
    doc.addPage({ size: [width, height] }).draw([
      { type: 'set-fill-color', data: { col: 'lime' } },
      { type: 'draw-image', data: { id } },
    ]);
    const pdf = await doc.save();
    expect(await qpdfCheck(pdf)).toEqual([]);
    const expected = await mupdf.render(await source.save());
    expect(colorAt(expected, 5, 5)).toEqual(RED);
    for (const judge of judges) expect(differingShare(await judge.render(pdf), expected), judge.name).toBe(0);
    expect(
      await withMupdf(pdf, (file) =>
        file
          .loadPage(0)
          .getLinks()
          .map((one) => one.getBounds()),
      ),
    ).toEqual([[0, 0, 20, 20]]);
  });

  test('keeps an annotation upright that does not turn with its page', async () => {
    const source = book('', {
      pages: ['/Rotate 90/Annots[<</Subtype/Stamp/F 20/Rect[100 100 160 120]/AP<</N 30 0 R>>>>]'],
      contents: [''],
      objects: { 30: ['/Subtype/Form/BBox[0 0 1 1]', '0 0 1 1 re f'] },
    });
    const doc = createPdf();
    const { id } = await embedPage(doc, (await loadPdf(source)).pages[0]);
    doc.addPage({ size: [200, 200] }).draw([{ type: 'draw-image', data: { id } }]);
    expect(inkBox(await mupdf.render(await doc.save()))).toEqual(inkBox(await mupdf.render(source)));
  });

  test('puts two pages on a sheet, and keeps a hidden layer hidden', async () => {
    const doc = createPdf();
    const sheet = doc.addPage({ size: [400, 200] });
    for (const [i, pdf] of [layered('A', '/OFF[30 0 R]'), layered('B', '')].entries()) {
      const { id } = await embedPage(doc, (await loadPdf(pdf)).pages[1]);
      sheet.draw([{ type: 'draw-image', data: { id, x: 200 * i } }]);
    }
    expect(await survey(await doc.save())).toMatchObject({
      texts: ['B2'],
      layers: [
        ['A', false],
        ['B', true],
      ],
    });
  });

  test('can put a page on itself', async () => {
    const doc = await loadPdf(book('A'));
    const { id } = await embedPage(doc, doc.pages[0]);
    doc.pages[0].draw([{ type: 'draw-image', data: { id, y: 50 } }], { under: true });
    expect((await mupdf.text(await doc.save())).split(/\s+/)).toEqual(['A1', 'A1']);
  });
});
