import sharp from 'sharp';
import { describe, expect, it } from 'vitest';
import {
  type ConformanceError,
  checkConformance,
  type StandardName,
  saveConforming,
} from '../../lib/conformance/index.js';
import { srgbProfile } from '../../lib/conformance/prepare/srgb.js';
import { addAnnotations, getForm } from '../../lib/forms/index.js';
import {
  addAttachment,
  fromJson,
  getAttachments,
  loadPdf,
  mergePdfs,
  PdfError,
  renderPdf,
  setBookmarks,
  streamPdf,
} from '../../lib/index.js';
import { latin1Text, logoPng, notoSans, notoSansCjk, pdfOf, photoJpeg } from '../fixtures/index.js';
import { differingShare, mupdf, qpdfCheck, syntaxOf, withPdfjs, writeOutput } from '../judges/index.js';
import { box, documentOf, link, pressIntent, tag, text } from './documents.js';

const ARCHIVAL = ['1a', '1b', '2a', '2b', '2u', '3a', '3b', '3u'].map((level) => `pdf/a-${level}` as StandardName);
const PRINT: StandardName[] = ['pdf/x-1a:2001', 'pdf/x-1a:2003', 'pdf/x-3:2002', 'pdf/x-3:2003', 'pdf/x-4'];
const cyan = { type: 'cmyk', data: { c: 1, m: 0, y: 0, k: 0 } };
const outputIntent = await pressIntent();

const refusal = (saving: Promise<unknown>) =>
  saving.then(
    () => expect.unreachable('it was saved'),
    (error: ConformanceError) => error,
  );
const xmpOf = (pdf: Uint8Array) => withPdfjs(pdf, async (doc) => (await doc.getMetadata()).metadata);
const line = (content: string) => tag('P', text(content));

describe('saveConforming', () => {
  it.each([...ARCHIVAL, 'pdf/ua-1' as const])('writes %s, which looks as a plain save does', async (standard) => {
    const doc = await documentOf([...tag('H1', text('Grüße, office')), ...tag('P', link)]);
    await doc.addFont(notoSansCjk(), { id: 'cjk' });
    const { id } = await doc.addImage(photoJpeg());
    doc.pages[0].draw([
      ...tag({ tag: 'P', lang: 'zh' }, text('你好', 650, 50, 'cjk')),
      ...tag(
        { tag: 'Figure', alt: 'A photo' },
        { type: 'draw-image', data: { id, x: 50, y: 300 } },
        box({ fill: 'teal' }),
      ),
    ]);
    const before = await doc.save();
    const pdf = await saveConforming(doc, standard);
    writeOutput(`conformance/${standard.slice(4)}.pdf`, pdf);
    expect(await checkConformance(pdf, standard)).toEqual([]);
    expect(await qpdfCheck(pdf)).toEqual([]);
    expect(differingShare(await mupdf.render(pdf), await mupdf.render(before), 3)).toBe(0);
    const xmp = await xmpOf(pdf);
    expect(xmp.get(standard === 'pdf/ua-1' ? 'pdfuaid:part' : 'pdfaid:part')).toBe(/\d/.exec(standard)?.[0]);
    expect(xmp.get('dc:title')).toBe('Report');
    expect(await saveConforming(doc, standard)).toEqual(pdf);
    expect(await doc.save()).toEqual(before);
  });

  it.each(PRINT)('writes %s with boxes, dates and the press profile', async (standard) => {
    const doc = await documentOf([text('Ink'), box({ fill: cyan })]);
    await setBookmarks(doc, [{ name: 'Start', page: 1 }]);
    const pdf = await saveConforming(doc, standard, { outputIntent, objectStreams: false });
    expect(await checkConformance(pdf, standard)).toEqual([]);
    expect(await qpdfCheck(pdf)).toEqual([]);
    for (const entry of [
      /\/TrimBox/,
      /\/Trapped ?\/False/,
      /\/ModDate/,
      /\/S ?\/GTS_PDFX/,
      /GTS_PDFXVersion ?\(PDF\/X-/,
    ]) {
      expect(latin1Text(pdf)).toMatch(entry);
    }
    expect((await refusal(saveConforming(doc, standard))).message).toMatch(/CMYK profile as the outputIntent/);
  });

  it('meets three standards at once, with RGB colours beside a CMYK profile', async () => {
    const all: StandardName[] = ['pdf/a-2a', 'pdf/ua-1', 'pdf/x-4'];
    const doc = await documentOf(
      tag({ tag: 'Figure', alt: 'Boxes' }, box({ fill: 'red', opacity: 0.5 }), box({ fill: cyan })),
    );
    const pdf = await saveConforming(doc, all, { outputIntent });
    expect(await checkConformance(pdf, all)).toEqual([]);
    expect(latin1Text(pdf)).toMatch(/<pdfaSchema:prefix>pdfuaid</);
  });

  it('lists every violation in one error, with page, op and cure', async () => {
    const doc = await documentOf(line('Fine'), [
      ...tag('P', text('Fine'), text('Not embedded', 600, 50, 'helvetica')),
      ...tag('Figure', box({ opacity: 0.5 })),
      box({ fill: cyan }),
      {
        type: 'link-annotation',
        data: {
          link: {
            rect: { x: 0, y: 0, width: 9, height: 9 },
            actions: { type: 'javascript', data: '1' },
            description: 'Run',
          },
        },
      },
    ]);
    const error = await refusal(saveConforming(doc, ['pdf/a-1b', 'pdf/ua-1']));
    expect(error).toBeInstanceOf(PdfError);
    expect(error.code).toBe('not-conforming');
    expect(error.violations.map(({ rule, page, path }) => `${rule} ${page} ${path}`).sort()).toEqual([
      'action 2 ops[8]',
      'alternative-text 2 ops[4]',
      'device-color 2 ops[7]',
      'font-embedded 2 ops[2]',
      'font-embedded 2 ops[2]',
      'transparency 2 ops[5]',
      'untagged-content 2 ops[7]',
    ]);
    expect(error.message).toContain('page 2, ops[2]: the font Helvetica is not embedded; add a font file');
  });

  it.each(['pdf/a-1a', 'pdf/a-2a'] as const)('wants all content tagged and figures described in %s', async (level) => {
    const doc = await documentOf([...line('Tagged'), text('Not tagged'), ...tag('Figure', box())]);
    const { violations } = await refusal(saveConforming(doc, level));
    expect(violations.map(({ rule }) => rule).sort()).toEqual(['alternative-text', 'untagged-content']);
  });

  it('refuses transparency in PDF/X-3 and RGB in PDF/X-1a', async () => {
    const doc = await documentOf([box({ fill: 'red' })]);
    await saveConforming(doc, 'pdf/x-3', { outputIntent });
    expect((await refusal(saveConforming(doc, 'pdf/x-1a', { outputIntent }))).message).toMatch(/DeviceRGB.*use CMYK/);
    doc.pages[0].draw([{ type: 'draw-image', data: { id: (await doc.addImage(logoPng())).id, x: 0, y: 0 } }]);
    expect((await refusal(saveConforming(doc, 'pdf/x-3', { outputIntent }))).message).toMatch(/alpha channel/);
  });

  it.each([
    ['pdf/x-4p', 'PDF/X-4p'],
    ['x5pg-2010-pdf-1-6', 'PDF/X-5pg'],
    ['e1-2008-pdf-1-6', 'PDF/E-1'],
    ['vt-2010-pdf-1-4', 'PDF/VT'],
    ['pdf/a-4', 'PDF/A-4'],
    ['pdf/ua-2', 'PDF/UA-2'],
  ])('refuses %s by name', async (name, label) => {
    const error = await refusal(saveConforming(await documentOf([]), name as StandardName));
    expect([error.code, error.message.split(' ')[0]]).toEqual(['unsupported', label]);
  });

  it('refuses bad arguments', async () => {
    const doc = await documentOf([]);
    const reason = async (...args: [unknown, object?]) =>
      (await refusal(saveConforming(doc, ...(args as [StandardName])))).message;
    expect(await reason('pdf/a-2c')).toMatch(/pdf\/a-2/);
    expect(await reason(['pdf/a-2b', 'pdf/a-3b'])).toMatch(/at most one each/);
    expect(await reason('pdf/a-2b', { outputIntent: { profile: logoPng() } })).toMatch(/^outputIntent.profile/);
    expect(await reason('pdf/a-2b', { encryption: { userPassword: 'x' } })).toMatch(/encrypted/);
    expect(await reason('pdf/a-2b', { version: '2.0' })).toMatch(/first line/);
    expect(
      await reason('pdf/a-2b', { xmpSchemas: [{ name: '', namespace: 'urn:a', prefix: 'a><b', properties: {} }] }),
    ).toMatch(/no XML name/);
  });

  it('never takes encryption off unasked', async () => {
    const pdf = await saveConforming(await documentOf(line('a')), 'pdf/ua-1', { encryption: { userPassword: 'x' } });
    expect(await checkConformance(pdf, 'pdf/ua-1', { password: 'x' })).toEqual([]);
    const doc = await loadPdf(pdf, { password: 'x' });
    expect((await refusal(saveConforming(doc, 'pdf/a-2b'))).message).toMatch(/encryption: false/);
    expect(await checkConformance(await saveConforming(doc, 'pdf/a-2b', { encryption: false }), 'pdf/a-2b')).toEqual(
      [],
    );
  });

  it('makes a Factur-X invoice', async () => {
    const doc = await documentOf([text('Invoice')]);
    const xml = new TextEncoder().encode('<invoice/>');
    await addAttachment(doc, xml, { name: 'factur-x.xml', mimeType: 'text/xml', relationship: 'alternative' });
    await addAttachment(doc, xml, { name: 'plain' });
    const namespace = 'urn:factur-x:pdfa:CrossIndustryDocument:invoice:1p0#';
    const xmpSchemas = [
      { name: 'Factur-X', namespace, prefix: 'fx', properties: { ConformanceLevel: 'EN 16931 <&>' } },
    ];
    const pdf = await saveConforming(doc, 'pdf/a-3b', { xmpSchemas });
    expect((await xmpOf(pdf)).get('fx:conformancelevel')).toBe('EN 16931 <&>');
    expect(latin1Text(pdf)).toContain(`<pdfaSchema:namespaceURI>${namespace}`);
    expect(getAttachments(await loadPdf(pdf)).map(({ mimeType }) => mimeType)).toEqual([
      'text/xml',
      'application/octet-stream',
    ]);
    expect((await refusal(saveConforming(doc, 'pdf/a-2b'))).message).toMatch(/use PDF\/A-3/);
  });

  it('lets PDF/A-2 carry a PDF/A file', async () => {
    const doc = await documentOf([]);
    await addAttachment(doc, await saveConforming(doc, 'pdf/a-1b'), { name: 'inner.pdf' });
    expect(await checkConformance(await saveConforming(doc, 'pdf/a-2b'), 'pdf/a-2b')).toEqual([]);
  });

  it('takes layers, gradients, notes and every kind of field', async () => {
    const stops = [
      { offset: 0, color: 'red', opacity: 0.5 },
      { offset: 1, color: 'blue' },
    ];
    const doc = await documentOf(
      tag('Artifact', box({ fill: { type: 'linear-gradient', data: { x1: 50, y1: 0, x2: 150, y2: 0, stops } } })),
    );
    doc.pages[0].draw([
      { type: 'begin-layer', data: { layerId: doc.addLayer().id } },
      ...line('On'),
      { type: 'end-layer' },
    ]);
    const place = { x: 9, y: 9, width: 60, height: 20 };
    const common = (name: string) => ({ ...place, name, tooltip: name, font: 'body' });
    await addAnnotations(doc.pages[0], [{ type: 'note', data: { x: 9, y: 400, contents: 'Hi' } }]);
    await getForm(doc).addFields(doc.pages[0], [
      { type: 'dropdown', data: { ...common('d'), options: ['a'], value: 'a' } },
      { type: 'button', data: { ...common('b'), label: 'Go' } },
      { type: 'radio', data: { name: 'r', tooltip: 'r', options: [{ ...place, value: 'a' }], value: 'a' } },
    ]);
    expect(await checkConformance(await saveConforming(doc, ['pdf/a-3a', 'pdf/ua-1']), 'pdf/a-3u')).toEqual([]);
  });

  it('lists exactly the glyphs of a subset for PDF/A-1, and leaves the list out later', async () => {
    const first = await loadPdf(await saveConforming(await documentOf([text('abcabcdefgh')]), 'pdf/a-1b'));
    expect(latin1Text(await first.save({ readable: true }))).toContain('stream\n\xff\x80\nendstream');
    expect(latin1Text(await saveConforming(first, 'pdf/a-2b', { readable: true }))).not.toContain('/CIDSet');
  });

  it('writes down the text of a ligature that only its glyph name tells', async () => {
    const plain = pdfOf({
      1: '<</Type/Catalog/Pages 2 0 R>>',
      2: '<</Type/Pages/Count 1/Kids[3 0 R]>>',
      3: '<</Type/Page/Parent 2 0 R/MediaBox[0 0 99 99]/Contents 4 0 R/Resources<</Font<</F 5 0 R>>>>>>',
      4: ['', 'BT/F 9 Tf 3 Tr 9 9 Td(a)Tj ET'],
      5: '<</Type/Font/Subtype/Type1/BaseFont/Helvetica/Encoding<</Differences[97/T_h]>>>>',
    });
    expect((await checkConformance(plain, 'pdf/a-2u')).map(({ rule }) => rule)).toContain('unicode');
    const pdf = await saveConforming(await loadPdf(plain), 'pdf/a-2u');
    expect(await syntaxOf(pdf)).toContain('<61> <00540068>');
  });

  it('has an sRGB profile that LittleCMS takes for sRGB', async () => {
    const data = Buffer.from([255, 0, 0, 0, 255, 0, 0, 0, 255, 128, 128, 128, 20, 90, 200]);
    const profile = writeOutput('conformance/srgb.icc', srgbProfile());
    const converted = await sharp(data, { raw: { width: 5, height: 1, channels: 3 } })
      .withIccProfile(profile)
      .png()
      .toBuffer();
    expect((await sharp(converted).metadata()).icc?.length).toBe(srgbProfile().length);
    const pixels = await sharp(converted, { ignoreIcc: true }).raw().toBuffer();
    expect(Math.max(...data.map((value, i) => Math.abs(value - pixels[i])))).toBeLessThanOrEqual(3);
  });
});

describe('conformance in op JSON', () => {
  const json = (conformance: string | string[], font = 'body') => ({
    metadata: { info: { conformance, title: 'T', language: 'en' } },
    resources: { fonts: { body: notoSans() } },
    pages: [{ ops: tag('P', text('Hi', 700, 50, font)) }],
  });

  it.each([
    ['a1b-2005-pdf-1-4', 'pdf/a-1b'],
    ['a3-2012-pdf-1-7', 'pdf/a-3b'],
    ['ua-2014-pdf-1-6', 'pdf/ua-1'],
  ] as const)('reads %s', async (name, standard) => {
    expect(await checkConformance(await renderPdf(json(name)), standard)).toEqual([]);
  });

  it('takes the output intent from resolve', async () => {
    const input = json(['x4-2010-pdf-1-4', 'pdf/a-2u']);
    const metadata = { ...input.metadata, outputIntent: { profile: 'press.icc' } };
    const pdf = await renderPdf({ ...input, metadata }, { resolve: () => outputIntent.profile });
    expect(await checkConformance(pdf, ['pdf/x-4', 'pdf/a-2u'])).toEqual([]);
  });

  it('holds for every save, and names the path', async () => {
    expect((await refusal(renderPdf(json('pdf/a-2b', 'helvetica')))).violations[0].path).toBe('pages[0].ops[1]');
    expect((await refusal(fromJson(json('pdf/e-1')))).path).toBe('metadata.info.conformance');
    const doc = await fromJson(json('pdf/a-2b'));
    doc.pages[0].draw([text('Later', 600, 50, 'courier')]);
    expect((await refusal(doc.save())).code).toBe('not-conforming');
  });

  it('is refused by streamPdf, which could not check it', () => {
    expect(() => streamPdf(new WritableStream(), { conformance: 'pdf/a-2b' } as object)).toThrow(/conformance/);
  });
});

describe('a plain save of a file that claims a standard', () => {
  const conforming = async () => saveConforming(await documentOf(line('a')), ['pdf/a-2b', 'pdf/ua-1']);

  it.each([false, true])('keeps the claims that hold, and drops the others (incremental: %s)', async (incremental) => {
    const doc = await loadPdf(await conforming());
    doc.pages[0].draw([box()]);
    const pdf = await doc.save({ incremental });
    expect(await checkConformance(pdf, 'pdf/a-2b')).toEqual([]);
    expect((await xmpOf(pdf)).get('pdfuaid:part')).toBeNull();
    expect(doc.warnings).toMatchObject([
      { code: 'conformance-dropped', message: expect.stringMatching(/PDF\/UA-1.*not tagged/) },
    ]);
    doc.pages[0].draw([text('b', 600, 50, 'helvetica')]);
    expect((await xmpOf(await doc.save({ incremental }))).get('pdfaid:part')).toBeNull();
  });

  it('drops PDF/A when it encrypts, and PDF/X from the information dictionary', async () => {
    const encrypted = await (await loadPdf(await conforming())).save({ encryption: { ownerPassword: 'x' } });
    expect((await xmpOf(encrypted)).get('pdfaid:part')).toBeNull();
    const doc = await loadPdf(await saveConforming(await documentOf([]), 'pdf/x-3', { outputIntent }));
    expect(latin1Text(await doc.save())).toContain('GTS_PDFXVersion');
    doc.addPage();
    expect(latin1Text(await doc.save())).not.toContain('GTS_PDFXVersion');
  });

  it('keeps PDF/A through a merge', async () => {
    const merged = await mergePdfs([await conforming(), await conforming()]);
    expect(await checkConformance(await merged.save(), 'pdf/a-2b')).toEqual([]);
  });
});
