import { expect, test } from 'vitest';
import { DEFAULT_LIMITS } from '../../lib/base/limits.js';
import { Annotation, Catalog, Field } from '../../lib/dictionaries/all.js';
import { PdfDict, PdfStream } from '../../lib/object/dict.js';
import * as s from '../../lib/object/schema.js';
import { ObjectStore } from '../../lib/object/store.js';
import { PdfString } from '../../lib/object/string.js';
import { seededRandom } from '../fixtures/random.js';

const Codec = s.oneOf('FlateDecode', 'DCTDecode');
const Table = s.dictionary(
  { Type: 'XRef', Subtype: 'Plain?' },
  {
    size: s.required('Size', s.integer),
    filters: s.optional('Filter', s.oneOrMany(Codec), []),
    index: s.optional('Index', s.numbers),
    last: s.optional('Last', s.integer),
    note: s.optional('Note', s.text),
  },
  { index: ({ size }) => [0, size], last: ({ index }) => index[0] + index[1] - 1 },
);
const table = (entries) => new PdfDict({ Type: 'XRef', Size: 5, ...entries });

test('absent entries take their defaults, which may depend on earlier fields', () => {
  expect(Table.read(table())).toEqual({ size: 5, filters: [], index: [0, 5], last: 4 });
  expect(Table.read(table({ Index: [10, 2], Note: null }))).toEqual({ size: 5, filters: [], index: [10, 2], last: 11 });
});

test('one or many reads as an array, through references too', () => {
  const store = new ObjectStore(DEFAULT_LIMITS);
  expect(Table.read(table({ Filter: 'DCTDecode' })).filters).toEqual(['DCTDecode']);
  const Filter = store.add([store.add('FlateDecode'), 'DCTDecode']);
  expect(Table.read(store.add(table({ Filter }))).filters).toEqual(['FlateDecode', 'DCTDecode']);
});

test('/Type and /Subtype are checked', () => {
  const variants = [{}, { Subtype: 'Plain' }, { Subtype: 'Other' }, { Type: 'Page' }, { Type: undefined }];
  expect(variants.map((entries) => Table.is(table(entries)))).toEqual([true, true, false, false, false]);
  expect(() => Table.read(table({ Type: 'Page' }))).toThrow('Type: expected /XRef, found "Page"');
  expect(() => Table.read(table({ Subtype: 'Other' }))).toThrow(expect.objectContaining({ path: 'Subtype' }));
});

test('errors name the key and the object', () => {
  const store = new ObjectStore(DEFAULT_LIMITS);
  expect(() => Table.read(table({ Size: undefined }))).toThrow('Size: this required entry is missing');
  expect(() => Table.read(store.add(table({ Filter: ['DCTDecode', 'Zip'] })))).toThrow(
    expect.objectContaining({ code: 'invalid-object', path: 'Filter[1]', object: 1 }),
  );
  expect(() => Table.write({ size: 1.5 })).toThrow('size: expected an integer, got 1.5');
});

test('with `warn`, a bad optional entry is reported and skipped', () => {
  const warnings = [];
  expect(Table.read(table({ Note: 7 }), { warn: (warning) => warnings.push(warning) }).note).toBeUndefined();
  expect(warnings).toMatchObject([{ path: 'Note' }]);
});

test('undeclared entries survive a read and a write', () => {
  const dict = table({ Mine: [1] }).set('__proto__', 2);
  const written = Table.write(Table.read(dict));
  expect([written.get('Mine'), written.get('__proto__'), written.get('Type')]).toEqual([[1], 2, 'XRef']);
});

test('a stream schema gives the entries and the data', () => {
  const Picture = s.stream({ Subtype: 'Image' }, { width: s.required('Width', s.integer) });
  const stream = Picture.write({ width: 2, data: Uint8Array.of(1, 2) });
  expect(stream).toBeInstanceOf(PdfStream);
  expect(Picture.read(stream)).toEqual({ width: 2, data: Uint8Array.of(1, 2) });
  expect(() => Picture.read(stream.dict)).toThrow(/expected a stream/);
});

test('enumerations, flags and dates go both ways', () => {
  const Cap = s.enumeration({ butt: 0, round: 1 });
  const Style = s.flags({ italic: 1, last: 32 });
  expect([Cap.write('round'), Cap.read(0)]).toEqual([1, 'butt']);
  expect(Style.read(Style.write(['italic', 'last']))).toEqual(['italic', 'last']);
  expect(() => Style.write(['italics'])).toThrow(/did you mean "italic"/);
  expect(s.date.read(PdfString.fromText("D:20240203040506+01'00"))).toEqual(new Date('2024-02-03T03:05:06Z'));
});

test('a cycle is an error, and a shared object is read once', () => {
  const Node = s.dictionary({}, () => ({ kids: s.optional('Kids', s.arrayOf(Node)) }));
  const store = new ObjectStore(DEFAULT_LIMITS);
  const leaf = new PdfDict();
  let top = store.add(leaf);
  for (let level = 0; level < 60; level++) top = store.add(new PdfDict({ Kids: [top, top] }));
  const { kids } = Node.read(top);
  expect(kids[0] === kids[1]).toBe(true);
  leaf.set('Kids', [top]);
  expect(() => Node.read(top)).toThrow(/leads back to itself/);
});

test('fields that share a key read the values of their own type', () => {
  expect(Field.read(new PdfDict({ V: 'Yes' }))).toEqual({ buttonValue: 'Yes' });
  expect(() => Field.read(new PdfDict({ V: 5 }))).toThrow(/^V: /);
});

test("mutated dictionaries give the library's schemas a result or a PdfError", () => {
  const random = seededRandom(5);
  const pick = (items) => items[Math.floor(random() * items.length)];
  const keys = 'A AA AP D Dest Dests Kids N Names Next OpenAction Nums PageLabels Rect S AcroForm Fields'.split(' ');
  let read = 0;
  for (let round = 0; round < 300; round++) {
    const store = new ObjectStore(DEFAULT_LIMITS);
    const dicts = Array.from({ length: 4 }, () => new PdfDict({ Subtype: 'Link', Rect: [0, 0, 1, 1], S: 'GoTo' }));
    const refs = dicts.map((dict) => store.add(dict));
    const values = [...refs, ...dicts, refs, [refs[0], 'Fit'], null, 1, 'Fit', PdfString.fromText('x')];
    for (let i = 0; i < 12; i++) pick(dicts).set('Pages', refs[0]).set(pick(keys), pick(values));
    try {
      pick([Catalog, Annotation, Field]).read(refs[0], round % 2 ? { warn() {} } : {});
      read++;
    } catch (error) {
      expect(error.name).toBe('PdfError');
    }
  }
  expect(read).toBeGreaterThan(30);
});
