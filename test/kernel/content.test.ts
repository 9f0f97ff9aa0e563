import fc from 'fast-check';
import { expect, test } from 'vitest';
import { ADJUST, ContentTape } from '../../lib/kernel/content.js';
import { withMupdf } from '../judges/index.js';

function encode(write) {
  const tape = new ContentTape();
  write(tape);
  return Buffer.from(tape.finish()).toString('latin1');
}

const format = (value) => encode((tape) => tape.op('', value)).trim();

function show(tape, bytesPerCode, cells) {
  tape.beginShow(bytesPerCode, cells.length);
  for (const cell of cells) tape.cells[tape.length++] = cell;
  tape.endShow();
}

/** The strings of an array in PDF syntax, as MuPDF reads them. */
function readStrings(array) {
  const file = `%PDF-1.7\n1 0 obj<</Type/Catalog/Pages<</Kids[]/Count 0>>/A${array}>>endobj\ntrailer<</Root 1 0 R>>`;
  return withMupdf(Buffer.from(file, 'latin1'), (doc) => {
    const items = doc.getTrailer().get('Root', 'A');
    return Array.from({ length: items.length }, (_, i) => [...items.get(i).asByteString()]);
  });
}

test.each([
  [0, '0'],
  [-0, '0'],
  [-1e-12, '0'],
  [0.5, '.5'],
  [-12.25, '-12.25'],
  [0.9999999, '1'],
  [1 / 3, '.333333'],
  [1e-7, '.0000001'],
  [123456.7891, '123456.789'],
  [1e21, '2147483647'],
  [-1e300, '-2147483647'],
])('formats %d as %s', (value, text) => expect(format(value)).toBe(text));

test('a number keeps six digits and three decimals, without an exponent or idle zeros', () => {
  const scaled = fc.tuple(fc.integer(), fc.integer({ min: 0, max: 14 })).map(([digits, shift]) => digits / 10 ** shift);
  const values = fc.oneof(scaled, fc.double({ min: -2e9, max: 2e9, noNaN: true }));
  const property = fc.property(
    values.filter((value) => value > -(2 ** 31)),
    (value) => {
      const text = format(value);
      expect(text).toMatch(/^(0|-?([1-9]\d*|([1-9]\d*)?\.\d*[1-9]))$/);
      expect(text.length).toBeLessThanOrEqual(15);
      expect(Math.abs(Number(text) - value)).toBeLessThanOrEqual(
        1.01 * Math.min(5e-4, Math.max(5e-10, Math.abs(value) * 5e-6)),
      );
    },
  );
  fc.assert(property, { seed: 1, numRuns: 3000 });
});

test('any bytes survive as a string and as shown codes', async () => {
  const byte = fc.oneof(fc.constantFrom(0x28, 0x29, 0x5c, 0x0d, 0x0a, 0x31), fc.nat(255));
  const strings = fc.sample(fc.array(byte, { minLength: 1, maxLength: 60 }), { seed: 2, numRuns: 300 });
  const written = (write) =>
    `[${encode((tape) => strings.map((bytes) => write(tape, bytes))).replaceAll(') Tj\n', ')')}]`;
  expect(await readStrings(written((tape, bytes) => tape.string(Uint8Array.from(bytes))))).toEqual(strings);
  expect(await readStrings(written((tape, bytes) => show(tape, 1, bytes)))).toEqual(strings);
  const words = written((tape, bytes) =>
    show(
      tape,
      2,
      bytes.map((code) => code * 257),
    ),
  );
  expect(await readStrings(words)).toEqual(strings.map((bytes) => bytes.flatMap((code) => [code, code])));
});

test('adjustments turn Tj into TJ', () => {
  expect(encode((tape) => show(tape, 1, [65, ADJUST, -2.5, ADJUST, 3, 66]))).toBe('[(A)-2.5 3(B)]TJ\n');
  expect(encode((tape) => show(tape, 1, []))).toBe('[]TJ\n');
});

test('an operation may have more operands than one record holds', () => {
  const operands = Array.from({ length: 200 }, (_, i) => i);
  expect(encode((tape) => tape.operands(operands, 'scn'))).toBe(`${operands.join(' ')} scn\n`);
});

test.each([Number.NaN, Infinity])('%d is an error, and the kernel goes on working', (value) => {
  expect(() => encode((tape) => tape.lineTo(value, 0))).toThrow(/finite/);
  expect(() => encode((tape) => show(tape, 1, [65, ADJUST, value]))).toThrow(/finite/);
  expect(encode((tape) => tape.moveTo(1, 2))).toBe('1 2 m\n');
});

test('tapes in use at once do not share cells', () => {
  encode((tape) => tape.close());
  const [first, second] = [new ContentTape(), new ContentTape()];
  first.moveTo(1, 2);
  second.lineTo(3, 4);
  expect(Buffer.concat([first.finish(), second.finish()]).toString()).toBe('1 2 m\n3 4 l\n');
});
