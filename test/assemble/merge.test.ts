import {
  addAttachment,
  createPdf,
  getAttachments,
  loadPdf,
  mergePdfs,
  PdfError,
  type PdfSource,
  removePages,
} from 'platen-pdf';
import { checkConformance, saveConforming } from 'platen-pdf/conformance';
import { getForm } from 'platen-pdf/forms';
import { describe, expect, test } from 'vitest';
import { notoSans } from '../fixtures/index.js';
import { differingShare, mupdf, qpdfCheck, withMupdf, withPdfjs } from '../judges/index.js';
import { book, countUnparsed, link, survey, unpacked } from './files.js';
import { form, layered, linked, manyLinks, tagged } from './samples.js';

async function merge(...sources: PdfSource[]) {
  const doc = await mergePdfs(sources);
  const pdf = await doc.save();
  expect(await qpdfCheck(pdf)).toEqual([]);
  return { doc, pdf, codes: doc.warnings.map(({ code }) => code), ...(await survey(pdf)) };
}

describe('forms', () => {
  test('copies of one form keep their own values, and stay editable', async () => {
    const { doc, fields } = await merge(form('A'), form('B'), form('C'));
    expect([0, 2, 4].map((page) => Object.entries(fields[page])[0])).toEqual([
      ['name', 'A'],
      ['name_2', 'B'],
      ['name_3', 'C'],
    ]);
    expect(Object.keys(fields[3])).toEqual(['plan_2']);
    expect(doc.warnings[0]).toMatchObject({ code: 'field-renamed', from: 'name', to: 'name_2', path: 'sources[1]' });
    await getForm(doc).fill({ name_2: 'Changed' });
    const after = (await survey(await doc.save())).fields;
    expect([after[0].name, after[2].name_2, after[4].name_3]).toEqual(['A', 'Changed', 'C']);
  });

  test('fonts of one name, actions and the order of calculation follow their fields', async () => {
    const { pdf } = await merge(form('A'), form('B', 'Courier'));
    const found = await withMupdf(pdf, (doc) => {
      const acroForm = doc.getTrailer().get('Root', 'AcroForm');
      const second = acroForm.get('CO', 1);
      const font = /\/(\S+)/.exec(second.get('DA').asString())[1];
      return [acroForm.get('DR', 'Font', font, 'BaseFont').asName(), second.get('A', 'Fields', 0).asString()];
    });
    expect(found).toEqual(['Courier', 'name_2']);
  });

  test('groups of one name are joined, and only what clashes is renamed', async () => {
    const grouped = (...names: string[]) =>
      book('', {
        catalog: '/AcroForm<</Fields[30 0 R]>>',
        pages: ['/Annots[31 0 R 32 0 R]'],
        objects: {
          30: '<</T(a)/Kids[31 0 R 32 0 R]>>',
          ...Object.fromEntries(
            names.map((name, i) => [31 + i, `<</Subtype/Widget/FT/Tx/T(${name})/Parent 30 0 R/Rect[0 0 9 9]>>`]),
          ),
        },
      });
    const { pdf, fields } = await merge(grouped('x', 'y'), grouped('y', 'y_2'));
    expect(fields.map(Object.keys)).toEqual([
      ['a.x', 'a.y'],
      ['a.y_3', 'a.y_2'],
    ]);
    expect(await withMupdf(pdf, (doc) => doc.getTrailer().get('Root', 'AcroForm', 'Fields').length)).toBe(1);
  });

  test('a signature, which covered another file, is reported as broken', async () => {
    const signed = book('', {
      catalog: '/AcroForm<</Fields[30 0 R]/SigFlags 3>>',
      pages: ['/Annots[30 0 R]'],
      objects: { 30: '<</Subtype/Widget/FT/Sig/T(s)/Rect[0 0 9 9]/V<</ByteRange[0 1 2 3]/Contents<00>>>>>' },
    });
    const { pdf, codes } = await merge(signed, book('B'));
    expect(codes).toEqual(['signature-broken']);
    expect(await unpacked(pdf)).not.toMatch(/SigFlags/);
  });
});

describe('navigation', () => {
  test('bookmarks and links to destinations of one name each reach their own page', async () => {
    const { pdf, links, bookmarks } = await merge(linked('A'), linked('B'));
    expect(links).toEqual([[1, 2, 'https://example.com/'], [], [0], [4, 5, 'https://example.com/'], [], [3]]);
    expect(bookmarks).toEqual([
      ['A intro', 1, [['A end', 2]]],
      ['B intro', 4, [['B end', 5]]],
    ]);
    const pages = await withPdfjs(pdf, (doc) =>
      Promise.all(
        ['intro', 'intro-2', 'last-2'].map(async (name) => doc.getPageIndex((await doc.getDestination(name))[0])),
      ),
    );
    expect(pages).toEqual([1, 4, 5]);
  });

  test('links and bookmarks to omitted pages go, and a heading stays for its children', async () => {
    const { links, bookmarks, texts } = await merge({ pdf: linked('A'), pages: [2, 0] });
    expect(texts).toEqual(['A3', 'A1']);
    expect(links).toEqual([[1], [0, 'https://example.com/']]);
    expect(bookmarks).toEqual([['A intro', undefined, [['A end', 0]]]]);
  });

  test('a link that was dead does not come to lead into another source', async () => {
    const { links } = await merge(linked('A'), book('B', { pages: [`/Annots[${link('/Dest(intro)')}]`] }));
    expect(links[3]).toEqual([]);
  });

  test('"first page", "last page" and a destination without a page stay within their source', async () => {
    const targets = ['/A<</S/Named/N/FirstPage>>', '/A<</S/Named/N/LastPage>>', '/Dest[null/Fit]'];
    const pdf = book('A', { pages: [`/Annots[${targets.map(link).join('')}]`, ''] });
    expect((await merge(pdf, pdf)).links).toEqual([[0, 1, 0], [], [2, 3, 2], []]);
  });

  test('links that are copied as bytes lead into their own copy, however the result is saved or edited', async () => {
    const doc = await mergePdfs([manyLinks(), manyLinks()]);
    const expected = (page: number) => [...Array(6).fill(page), 'file:other.pdf#nameddest=plain'];
    expect(countUnparsed(doc)).toBe(13);
    for (const options of [{}, { encryption: { ownerPassword: 'o' } }, { objectStreams: false }]) {
      const pdf = await doc.save(options);
      expect(await qpdfCheck(pdf)).toEqual([]);
      expect((await survey(pdf)).links).toEqual([expected(1), [], expected(3), []]);
    }
    const edited = await mergePdfs([manyLinks(), manyLinks()]);
    await removePages(edited, [1]);
    expect((await survey(await edited.save())).links).toEqual([expected(0).slice(6), expected(2), []]);
  });

  test('a title becomes a bookmark over those of its source', async () => {
    const { bookmarks } = await merge({ pdf: book('A'), title: 'Première' }, { pdf: linked('B'), title: 'Second' });
    expect(bookmarks).toEqual([
      ['Première', 0],
      ['Second', 2, [['B intro', 3, [['B end', 4]]]]],
    ]);
  });

  test('pages keep their labels, and those without show their place', async () => {
    const labelled = book('A', { catalog: '/PageLabels<</Nums[0<</S/r/St 3>>2<</S/D/P(A-)>>]>>', pages: ['', '', ''] });
    const { labels } = await merge(labelled, book('B'), { pdf: labelled, pages: [2, 1] });
    expect(labels).toEqual(['iii', 'iv', 'A-1', '4', '5', 'A-1', 'iv']);
  });

  test('a page given twice has annotations and fields of its own', async () => {
    const { links } = await merge({ pdf: linked('A'), pages: [0, 1, 0] });
    expect([links[0][0], links[2][0]]).toEqual([1, 1]);
    const { fields } = await merge({ pdf: form('A'), pages: [0, 0] });
    expect([fields[0].name, fields[1].name_2]).toEqual(['A', 'A']);
  });
});

test('pages keep the size, crop, rotation and resources that they inherited', async () => {
  const sheet = (name: string, entries: string) => book(name, { root: `${entries}/Resources<</Font<</F 3 0 R>>>>` });
  const sources = [
    sheet('A', '/MediaBox[0 0 595 842]/CropBox[10 20 300 400]'),
    sheet('B', '/MediaBox[0 0 420 595]/Rotate 90'),
  ];
  const { doc, pdf } = await merge(...sources);
  expect([doc.pages[0].width, doc.pages[2].width, doc.pages[2].height]).toEqual([290, 595, 420]);
  for (const [i, source] of sources.entries()) {
    expect(differingShare(await mupdf.render(pdf, { page: 2 * i }), await mupdf.render(source), 0)).toBe(0);
  }
});

test('layers stay shown or hidden', async () => {
  const { layers, texts } = await merge(layered('A', '/BaseState/OFF'), layered('B', ''), layered('C', '/OFF[30 0 R]'));
  expect(layers).toEqual([
    ['A', false],
    ['B', true],
    ['C', false],
  ]);
  expect(texts).toEqual(['', '', 'B1', 'B2', '', '']);
});

test('attachments of one name are both kept, and equal ones once', async () => {
  const having = async (text: string) => {
    const doc = await loadPdf(book('A'));
    await addAttachment(doc, Buffer.from(text), { name: 'data.xml', relationship: 'data' });
    return doc.save();
  };
  const { doc, pdf, codes } = await merge(
    await having('one'),
    await having('two'),
    await having('one'),
    await having('two'),
  );
  const files = await withPdfjs(pdf, async (file) => {
    const found = await file.getAttachments();
    return [...(found instanceof Map ? found.values() : Object.values(found))].map(({ filename }) => filename).sort();
  });
  expect(files).toEqual(['data-2.xml', 'data.xml']);
  expect(getAttachments(doc).map((file) => Buffer.from(file.bytes()).toString())).toEqual(['two', 'one']);
  expect(codes).toEqual(['attachment-renamed']);
  expect(await withMupdf(pdf, (file) => file.getTrailer().get('Root', 'AF').length)).toBe(2);
});

describe('tags', () => {
  const roles = (pdf: Uint8Array, page: number) =>
    withPdfjs(pdf, async (doc) => {
      const tree = await (await doc.getPage(page)).getStructTree();
      return tree?.children.map((top) => [
        top.role,
        top.lang,
        top.children.map((one) => [one.role, one.children.length]),
      ]);
    });

  test('are kept with their roles and language', async () => {
    const { pdf, codes } = await merge(tagged('A'), { pdf: tagged('B', 'H1', 'fr'), pages: [1] });
    expect(codes).toEqual([]);
    expect(await roles(pdf, 2)).toEqual([['Document', undefined, [['P', 1]]]]);
    expect(await roles(pdf, 3)).toEqual([['Document', 'fr', [['H1', 1]]]]);
    expect((await unpacked(pdf)).match(/\/ID \(p.*/g)).toEqual(['/ID (p0)', '/ID (p1)', '/ID (p1-2)']);
  });

  test('are dropped with a warning unless all sources have them', async () => {
    const { pdf, codes } = await merge(tagged('A'), book('B'));
    expect(codes).toEqual(['tags-dropped']);
    expect(await unpacked(pdf)).not.toMatch(/Struct|Marked/);
  });
});

describe('claims of conformance', () => {
  const claiming = (claim: string, profile = 'profile', resources = '') =>
    book('A', {
      catalog: '/Metadata 30 0 R/OutputIntents[<</Type/OutputIntent/S/GTS_PDFA1/DestOutputProfile 31 0 R>>]',
      root: `/MediaBox[0 0 200 200]/Resources<</Font<</F 3 0 R>>${resources}>>`,
      objects: { 30: ['', `<rdf:RDF><rdf:Description ${claim}/></rdf:RDF>`], 31: ['/N 3', profile] },
    });
  const a2b = 'pdfaid:part="2" pdfaid:conformance="B"';
  const spot = '/ColorSpace<</C[/Separation/Gold/DeviceGray<</FunctionType 2/Domain[0 1]/N 1>>]>>';

  test.each(['pdf/a-1b', 'pdf/a-2a'] as const)(
    '%s is kept when all sources conform, with one output intent',
    async (standard) => {
      const conforming = async (text: string) => {
        const doc = createPdf({ title: text, language: 'en' });
        const { id: font } = await doc.addFont(notoSans());
        doc
          .addPage()
          .draw([
            { type: 'begin-tag', data: { tag: 'P' } },
            { type: 'draw-text', data: { text, x: 50, y: 50, font } },
            { type: 'end-tag' },
          ]);
        return saveConforming(doc, standard);
      };
      const { pdf, codes } = await merge(await conforming('One'), await conforming('Two'));
      expect(codes).toEqual([]);
      expect(await checkConformance(pdf, standard)).toEqual([]);
      expect(await withMupdf(pdf, (doc) => doc.getTrailer().get('Root', 'OutputIntents').length)).toBe(1);
    },
  );

  test('one that all sources make falsely does not survive saving', async () => {
    const doc = await mergePdfs([claiming(a2b), claiming(a2b)]);
    expect(doc.warnings).toEqual([]);
    expect(await unpacked(await doc.save())).not.toContain('pdfaid:');
  });

  test.each([
    ['a source without one', () => [claiming(a2b), book('B')]],
    ['another level', () => [claiming(a2b), claiming(a2b.replace('B', 'U'))]],
    ['another output intent', () => [claiming(a2b), claiming(a2b, 'other')]],
    ['spot colours in both', () => [claiming(a2b, 'profile', spot), claiming(a2b, 'profile', spot)]],
    ['PDF/UA', () => [claiming('pdfuaid:part="1"'), claiming('pdfuaid:part="1"')]],
  ])('none is kept with %s', async (_, sources) => {
    const doc = await mergePdfs(sources());
    expect(doc.warnings.map(({ code }) => code)).toContain('conformance-dropped');
    expect(await unpacked(await doc.save())).not.toMatch(/pdfaid:|pdfuaid:/);
  });
});

test('streams are copied as they are, and equal ones are stored once', async () => {
  const noise = (seed: number) => `not flate data ${seed} `.repeat(500);
  const heavy = (seed: number) =>
    book('A', {
      root: '/MediaBox[0 0 200 200]/Resources<</XObject<</I 30 0 R>>>>',
      objects: { 30: ['/Subtype/Image/Filter/FlateDecode', noise(seed)] },
    });
  const doc = await mergePdfs(Array.from({ length: 100 }, (_, i) => heavy(i % 5)));
  const text = Buffer.from(await doc.save()).toString('latin1');
  expect(doc.warnings).toEqual([]);
  for (let seed = 0; seed < 5; seed++) expect(text.split(noise(seed))).toHaveLength(2);
});

test('takes created and encrypted documents, and the metadata of the first', async () => {
  const made = createPdf({ title: 'Cover', language: 'de' });
  made.addPage().draw([{ type: 'draw-text', data: { text: 'Cover', x: 50, y: 50 } }]);
  const locked = await (await loadPdf(book('B'))).save({ encryption: { userPassword: 'secret' } });
  const { doc, texts, codes } = await merge(made, { pdf: locked, password: 'secret' });
  expect(texts).toEqual(['Cover', 'B1', 'B2']);
  expect(doc.metadata).toMatchObject({ title: 'Cover', language: 'de' });
  expect(codes).toEqual(['encryption-dropped']);
  await expect(mergePdfs([made, locked])).rejects.toMatchObject({ code: 'password-required', path: 'sources[1]' });
});

test('names what is wrong with its arguments, and can be cancelled', async () => {
  await expect(mergePdfs([{ pdf: book('A'), pages: [0, 2] }])).rejects.toMatchObject({ path: 'sources[0].pages[1]' });
  await expect(mergePdfs([{ pdf: book('A'), page: [0] } as never])).rejects.toThrow(/"pages"/);
  for (const sources of [[], [null], ['a.pdf'], undefined])
    await expect(mergePdfs(sources as never)).rejects.toThrow(PdfError);
  const controller = new AbortController();
  const options = { signal: controller.signal, onProgress: () => controller.abort() };
  await expect(mergePdfs([book('A'), book('B')], options)).rejects.toMatchObject({ code: 'aborted' });
});
