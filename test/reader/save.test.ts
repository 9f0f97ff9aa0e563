import { describe, expect, test } from 'vitest';
import { createPdf, loadPdf, removePages } from '../../lib/index.js';
import {
  getCatalog,
  listObjects,
  type PdfDict,
  PdfStream,
  PdfString,
  pruneObjects,
  renumberObjects,
} from '../../lib/objects/index.js';
import { latin1Bytes, latin1Text } from '../fixtures/index.js';
import { mupdf, withMupdf } from '../judges/index.js';
import { classic, codesOf, expectSound, ONE_PAGE, report, saying, stamp, stream, throughQpdf } from './files.js';

const SIGNED = classic({
  1: '<</Type/Catalog/Pages 2 0 R/AcroForm<</Fields[6 0 R 7 0 R]/SigFlags 3>>>>',
  6: '<</FT/Tx/T(name)/V(old)>>',
  7: '<</T(approval)/Kids[7 0 R 8 0 R]>>',
  8: '<</FT/Sig/T(first)/Parent 7 0 R/V<</Type/Sig/ByteRange[0 10 20 30]/Contents<00>>>>>',
});

const firstObjectStream = (pdf: Uint8Array) =>
  /\/ObjStm[\s\S]*?stream\n([\s\S]*?)endstream/.exec(latin1Text(pdf))?.[1] ?? 'none';

describe('a full save', () => {
  test('copies what nobody touched, and drops what nothing leads to', async () => {
    const odd = '<< /Odd   1.500  /Data 7 0 R >>';
    const data = stream('not Flate at all', '/Filter /FlateDecode ');
    const objects = { 1: '<</Type/Catalog/Pages 2 0 R/Extra 6 0 R>>', 6: odd, 7: data, 8: '(orphan)', 9: '(custom)' };
    const doc = await loadPdf(latin1Bytes(classic(objects, { trailer: '/Own 9 0 R/ID[<0102><0304>]' })));
    stamp(doc.pages[0]);
    const text = latin1Text(await doc.save());
    for (const kept of [odd, data, '(custom)', '/ID[<0102>']) expect(text).toContain(kept);
    expect(text).not.toContain('orphan');
    expect(doc.warnings).toEqual([]);
  });

  test('leaves no old value in an object stream', async () => {
    const doc = await loadPdf(
      await throughQpdf(
        latin1Bytes(classic({ 6: '<</Title(Secret)>>' }, { trailer: '/Info 6 0 R' })),
        '--object-streams=generate',
      ),
    );
    const saved = await doc.setMetadata({ title: 'Public' }).save();
    const unpacked = latin1Text(
      await throughQpdf(saved, '--qdf', '--preserve-unreferenced', '--object-streams=disable'),
    );
    expect(unpacked).toContain('(Public)');
    expect(unpacked).not.toContain('Secret');
  });

  test('keeps an object stream whose strings hold brackets, and follows the references beside them', async () => {
    const objects = {
      1: '<</Type/Catalog/Pages 2 0 R/Extra 6 0 R>>',
      6: '<</Odd(100% [\\( <)/Next 7 0 R>>',
      7: '[(reached)]',
    };
    const original = await throughQpdf(
      latin1Bytes(classic(objects)),
      '--object-streams=generate',
      '--compress-streams=n',
    );
    const saved = await (await loadPdf(original)).save();
    expect(latin1Text(saved)).toContain(firstObjectStream(original));
    expect(await withMupdf(saved, (doc) => doc.getTrailer().get('Root', 'Extra', 'Next', 0).asString())).toBe(
      'reached',
    );
  });

  test('keeps an object stream for a stamp, but not with a text that was removed from the page', async () => {
    const filler = Array.from({ length: 20 }, (_, index) => 6 + index);
    const fileWith = (entry: string) => {
      const page = ONE_PAGE[3].replace(
        '/Parent',
        `${entry}/Filler[${filler.map((id) => `${id} 0 R`).join(' ')}]/Parent`,
      );
      const text = classic({ 3: page, ...Object.fromEntries(filler.map((id) => [id, `<</N ${id}>>`])) });
      return throughQpdf(latin1Bytes(text), '--object-streams=generate', '--compress-streams=n');
    };
    for (const entry of ['', '/Note(Secret)']) {
      const bytes = await fileWith(entry);
      const container = firstObjectStream(bytes);
      const doc = await loadPdf(bytes);
      stamp(doc.pages[0]);
      (doc.objects.get(doc.pages[0].ref) as PdfDict).delete('Note');
      const saved = await doc.save();
      await expectSound(saved, 'Hello\nStamp');
      expect(latin1Text(saved).includes(container)).toBe(entry === '');
      expect(latin1Text(saved)).not.toContain('Secret');
    }
  });

  test('numbers the objects anew when most numbers are unused', async () => {
    const saved = await (await loadPdf(latin1Bytes(classic({ 5000: '(far)' })))).save();
    expect(saved.length).toBeLessThan(1000);
    await expectSound(saved, 'Hello');
  });

  test.each([{ objectStreams: false }, { compress: 9 }, { compress: false }, { version: '1.4' as const }])(
    'takes %o',
    async (options) => {
      await expectSound(await (await loadPdf(await report())).save(options), 'Page 1');
    },
  );

  test('decodes streams for a readable file', async () => {
    const saved = await (await loadPdf(await report())).save({ readable: true });
    expect(latin1Text(saved)).toContain(' Tj');
    await expectSound(saved, 'Page 1');
  });

  test('gives the same bytes each time, whatever was read in between', async () => {
    for (const bytes of [await report(80), latin1Bytes(classic({ 4: saying('long '.repeat(50)) }))]) {
      const doc = await loadPdf(bytes);
      stamp(doc.addPage());
      const first = latin1Text(await doc.save());
      await listObjects(doc);
      expect(latin1Text(await doc.save())).toBe(first);
    }
  });
});

test.each([false, true])(
  'generations and streams inside other objects survive (incremental: %s)',
  async (incremental) => {
    const text = classic({ 3: ONE_PAGE[3].replace('5 0 R', '5 2 R') }, { version: '1.7' })
      .replace('5 0 obj', '5 2 obj')
      .replace('00000 n \ntrailer', '00002 n \ntrailer');
    const doc = await loadPdf(latin1Bytes(text));
    (doc.objects.get(doc.objects.ref(5)) as PdfDict).set('BaseFont', 'Courier');
    (await getCatalog(doc)).set('Inner', new PdfStream({}, latin1Bytes('inner')));
    const saved = await doc.save({ incremental });
    await expectSound(saved, 'Hello');
    expect(latin1Text(saved)).toMatch(/5 2 obj\n[^\n]*Courier/);
    expect(await withMupdf(saved, (pdf) => pdf.getTrailer().get('Root', 'Inner').readStream().asString())).toBe(
      'inner',
    );
  },
);

describe('an incremental save', () => {
  test('gives the same bytes when nothing changed, however much was read', async () => {
    for (const bytes of [latin1Bytes(SIGNED), await report()]) {
      const doc = await loadPdf(bytes);
      await listObjects(doc);
      expect(latin1Text(await doc.save({ incremental: true }))).toBe(latin1Text(bytes));
    }
  });

  test('appends only what changed, and a full save warns of the signature', async () => {
    const doc = await loadPdf(latin1Bytes(SIGNED));
    await listObjects(doc);
    (doc.objects.get(doc.objects.ref(6)) as PdfDict).set('V', PdfString.fromText('new'));
    const text = latin1Text(await doc.save({ incremental: true }));
    expect(text.startsWith(SIGNED)).toBe(true);
    expect(text.slice(SIGNED.length).match(/\d+ \d+ obj/g)).toEqual(['6 0 obj']);
    expect(
      await withMupdf(latin1Bytes(text), (pdf) => [pdf.countVersions(), pdf.newIndirect(6).get('V').asString()]),
    ).toEqual([2, 'new']);
    expect([doc.isSigned, codesOf(doc)]).toEqual([true, []]);
    await doc.save();
    expect(codesOf(doc)).toEqual(['signature-broken']);
    expect((await loadPdf(latin1Bytes(SIGNED.replace('/V<<', '/X<<')))).isSigned).toBe(false);
  });

  test('can be built on again and again', async () => {
    let bytes = await report();
    for (let round = 0; round < 3; round++) {
      const doc = await loadPdf(bytes);
      stamp(doc.addPage());
      bytes = await doc.save({ incremental: true });
      expect(doc.warnings).toEqual([]);
    }
    await expectSound(bytes, 'Page 1');
    expect(await mupdf.text(bytes, { page: 5 })).toBe('Stamp');
  });

  test('frees pruned objects, but not the lengths of streams', async () => {
    const doc = await loadPdf(
      latin1Bytes(classic({ 4: ONE_PAGE[4].replace('/Length 35', '/Length 6 0 R'), 6: '35', 7: '(orphan)' })),
    );
    await pruneObjects(doc);
    const saved = await doc.save({ incremental: true });
    await expectSound(saved, 'Hello');
    const { objects } = await loadPdf(saved);
    expect([6, 7].map((id) => objects.get(objects.ref(id)))).toEqual([35, null]);
  });

  test.each([false, true])('deletes members of an object stream (damaged cross-reference: %s)', async (isDamaged) => {
    const text = latin1Text(await report());
    const doc = await loadPdf(latin1Bytes(isDamaged ? text.replace(/startxref\s+\d+/, 'startxref\n1') : text));
    const { id } = doc.pages[0].ref;
    await removePages(doc, [0]);
    const saved = await doc.save({ incremental: true });
    await expectSound(saved, 'Page 2');
    expect(await withMupdf(saved, (pdf) => pdf.newIndirect(id).resolve().isNull())).toBe(true);
  });

  test('is refused where it cannot work, and the document can still be saved', async () => {
    await expect(createPdf().save({ incremental: true })).rejects.toThrow('only a loaded file');
    const doc = await loadPdf(await report());
    await expect(doc.save({ incremental: true, encryption: {} })).rejects.toThrow('cannot change the encryption');
    await renumberObjects(doc, 10);
    await expect(doc.save({ incremental: true })).rejects.toThrow('cannot renumber objects');
    await expectSound(await doc.save(), 'Page 1');
  });
});
