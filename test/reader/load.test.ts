import { deflateSync } from 'node:zlib';
import { describe, expect, test } from 'vitest';
import { prefixesOf } from '../../lib/document/xmp.js';
import { loadPdf } from '../../lib/index.js';
import { latin1Bytes, latin1Text, logoPng } from '../fixtures/index.js';
import { classic, expectSound, report, stamp, stream, throughQpdf } from './files.js';

test.each([
  ['a table', ['--object-streams=disable']],
  ['object streams', ['--object-streams=generate']],
  ['linearization', ['--linearize']],
  ['comments and indirect lengths', ['--qdf']],
])('a file with %s opens, and is saved both ways', async (_, args) => {
  const doc = await loadPdf(await throughQpdf(await report(), ...args));
  expect([doc.pages.length, doc.pages[2].width, doc.metadata.title]).toEqual([3, 200, 'Quarterly report']);
  stamp(doc.pages[0]);
  await expectSound(await doc.save(), 'Page 1\nStamp');
  await expectSound(await doc.save({ incremental: true }), 'Page 1\nStamp');
  expect(doc.warnings).toEqual([]);
});

test('opening parses only the way to the first page', async () => {
  const doc = await loadPdf(await report(500));
  expect(doc.objects.touched.size).toBeLessThan(6);
});

test('the caller may reuse the buffer, and may pass a view or a Blob', async () => {
  const bytes = latin1Bytes(`....${classic()}`).subarray(4);
  const docs = [await loadPdf(bytes), await loadPdf(new Blob([bytes]))];
  bytes.fill(0);
  for (const doc of docs) await expectSound(await doc.save(), 'Hello');
});

test("the version is the higher of the header's and the catalog's, and can be set", async () => {
  const doc = await loadPdf(latin1Bytes(classic({ 1: '<</Type/Catalog/Pages 2 0 R/Version/1.6>>' })));
  expect(doc.version).toBe('1.6');
  expect((await loadPdf(await doc.save({ version: '1.3' }))).version).toBe('1.3');
  doc.version = '2.0';
  expect(latin1Text(await doc.save())).toMatch(/^%PDF-2\.0/);
  expect((await loadPdf(await doc.save({ incremental: true }))).version).toBe('2.0');
  await expect(doc.save({ incremental: true, version: '1.4' })).rejects.toThrow('cannot lower the version');
});

test.each([
  [/empty/, () => new Uint8Array()],
  [/HTML/, () => latin1Bytes('<!doctype html><html><title>404</title></html>')],
  [/PNG/, () => logoPng()],
  [/holds no objects/, () => latin1Bytes('%PDF-1.7\n')],
  [/has no pages/, () => latin1Bytes('%PDF-1.7\n1 0 obj\n42\nendobj\n')],
])('what is no PDF is called what it is: %s', async (message, make) => {
  await expect(loadPdf(await make())).rejects.toMatchObject({
    code: 'invalid-pdf',
    message: expect.stringMatching(message),
  });
});

test('a signal cancels loading and saving', async () => {
  const bytes = await report(600);
  await expect(loadPdf(bytes, { signal: AbortSignal.abort() })).rejects.toMatchObject({ code: 'aborted' });
  const controller = new AbortController();
  const saving = (await loadPdf(bytes)).save({ signal: controller.signal, onProgress: () => controller.abort() });
  await expect(saving).rejects.toMatchObject({ code: 'aborted' });
});

describe('limits', () => {
  const past = (name: string) => ({ code: 'limit-exceeded', message: expect.stringContaining(`limits.${name}`) });

  test('decoded size, which matters only once a stream is decoded', async () => {
    const bomb = stream(deflateSync(Buffer.alloc(5e6, ' ')), '/Filter/FlateDecode');
    const doc = await loadPdf(latin1Bytes(classic({ 4: bomb })), { limits: { streamBytes: 1e6 } });
    expect(latin1Text(await doc.save())).toContain(bomb);
    stamp(doc.pages[0]);
    await expect(doc.save()).rejects.toMatchObject(past('streamBytes'));
  });

  test('object streams count together', async () => {
    const bytes = await report(600);
    const doc = await loadPdf(bytes, { limits: { streamBytes: 40_000 } });
    await expect(doc.save()).rejects.toMatchObject(past('streamBytes'));
  });

  test('depth', async () => {
    const nested = (depth: number) =>
      latin1Bytes(classic({ 1: `<</Type/Catalog/Pages 2 0 R/Deep ${'['.repeat(depth)}${']'.repeat(depth)}>>` }));
    await expect(loadPdf(nested(100_000))).rejects.toMatchObject(past('depth'));
    expect((await loadPdf(nested(300), { limits: { depth: 400 } })).pages).toHaveLength(1);
  });

  test('objects', async () => {
    await expect(loadPdf(await report(20), { limits: { objects: 10 } })).rejects.toMatchObject(past('objects'));
  });
});

describe('metadata', () => {
  const withPacket = (description: string, info = '') => {
    const packet = `<x:xmpmeta xmlns:x="adobe:ns:meta/"><rdf:RDF xmlns:rdf="http://www.w3.org/1999/02/22-rdf-syntax-ns#">${description}</rdf:RDF></x:xmpmeta>`;
    const objects = {
      1: '<</Type/Catalog/Pages 2 0 R/Metadata 6 0 R>>',
      6: stream(new TextEncoder().encode(packet), '/Type/Metadata/Subtype/XML'),
      7: `<<${info}>>`,
    };
    return loadPdf(latin1Bytes(classic(objects, { trailer: info && '/Info 7 0 R' })));
  };
  const DESCRIPTION = `<rdf:Description xmlns:dc="http://purl.org/dc/elements/1.1/" xmlns:xap="http://ns.adobe.com/xap/1.0/"
      xmlns:pdf="http://ns.adobe.com/pdf/1.3/" xap:CreateDate="2020-02-03T04:05:06.78-05:30" pdf:Keywords='a; b'>
    <dc:title><rdf:Alt><rdf:li xml:lang="de">Titel</rdf:li><rdf:li xml:lang="x-default">Thé &amp; &#x263A;</rdf:li></rdf:Alt></dc:title>
    <dc:creator><rdf:Seq><rdf:li>One</rdf:li><rdf:li><![CDATA[<Two>]]></rdf:li></rdf:Seq></dc:creator>
    <xap:ModifyDate>2021-07</xap:ModifyDate><pdf:Producer/></rdf:Description>`;

  test('comes from XMP where there is no information dictionary', async () => {
    expect((await withPacket(DESCRIPTION)).metadata).toEqual({
      title: 'Thé & ☺',
      author: 'One, <Two>',
      keywords: ['a', 'b'],
      creationDate: new Date('2020-02-03T09:35:06Z'),
      modificationDate: new Date('2021-07-01T00:00:00Z'),
    });
  });

  test('a packet is searched under each prefix once, and under few', () => {
    const packet = [...'aabcdefghijk'].map((prefix) => `xmlns:${prefix}="urn:one"`).join(' ');
    expect([...prefixesOf(`xmlns:z="urn:two" ${packet}`, 'urn:one')].join('')).toBe('abcdefgh');
  });

  test('the dictionary comes first, and a removed entry stays removed', async () => {
    const doc = await withPacket(DESCRIPTION, '/Title(Info)');
    doc.setMetadata({ author: '' });
    for (const { metadata } of [doc, await loadPdf(await doc.save())]) {
      expect([metadata.title, metadata.author, metadata.keywords]).toEqual(['Info', undefined, ['a', 'b']]);
    }
  });
});

test('imageDpi counts the content streams of a page together', async () => {
  const objects = {
    3: `<</Type/Page/Parent 2 0 R/MediaBox[0 0 9 9]/Contents[${'6 0 R '.repeat(20)}]>>`,
    6: stream(new Uint8Array(100).fill(0x20)),
  };
  const doc = await loadPdf(latin1Bytes(classic(objects)), { limits: { streamBytes: 1000 } });
  await expect(doc.save({ imageDpi: 72 })).rejects.toMatchObject({ code: 'limit-exceeded' });
});
