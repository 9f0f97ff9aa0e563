import { deflateSync } from 'node:zlib';
import { extractText, loadPdf } from 'platen-pdf';
import { decodeStream, type PdfStream } from 'platen-pdf/objects';
import sharp from 'sharp';
import { expect, test } from 'vitest';
import { latin1Bytes, latin1Text, seededRandom } from '../fixtures/index.js';
import { withMupdf } from '../judges/index.js';
import { classic, expectSound, ONE_PAGE, stamp, stream } from './files.js';

const random = seededRandom(8);
const noise = (length: number, below = 256) => Uint8Array.from({ length }, () => random() * below);

/** libtiff's LZW is PDF's. This much noise fills the code table more than once. */
async function lzw() {
  const picture = sharp(noise(20_000, 16), { raw: { width: 1250, height: 16, channels: 1 } }).toColourspace('b-w');
  const file = await picture.tiff({ compression: 'lzw', predictor: 'none' }).toBuffer();
  // The one strip lies between the header and the directory.
  return file.subarray(8, file.readUInt32LE(4));
}

const pngRows = () => deflateSync(Uint8Array.from([0, 1, 2, 3, 4, 4].flatMap((filter) => [filter, ...noise(12)])));
const flate = (parameters: string) => `/Filter/FlateDecode/DecodeParms<<${parameters}>>`;

test.each([
  ['ASCIIHex with an odd digit', '/Filter/ASCIIHexDecode', () => '48 65\n6c6C 7>', 5],
  ['ASCII85 with zeros and a short group', '/Filter/ASCII85Decode', () => '87cUR\nzD]o~>', 10],
  ['RunLength', '/Filter/RunLengthDecode', () => '\x02abc\xfdx\x81y\x80ignored', 135],
  ['LZW', '/Filter/LZWDecode', lzw, 20_000],
  ['a chain', '/Filter[/ASCIIHexDecode/RunLengthDecode]', () => '016162FE6380>', 5],
  ['the PNG predictors', flate('/Predictor 15/Colors 3/Columns 4'), pngRows, 72],
  ['the PNG predictors at 16 bits', flate('/Predictor 12/BitsPerComponent 16/Columns 6'), pngRows, 72],
  ...[1, 4, 8, 16].map((bits) => [
    `the TIFF predictor at ${bits} bits`,
    flate(`/Predictor 2/Colors 3/Columns 8/BitsPerComponent ${bits}`),
    () => deflateSync(noise(6 * bits)),
    6 * bits,
  ]),
])('%s decodes as in MuPDF', async (_, entries, make, length) => {
  const pdf = latin1Bytes(classic({ 6: stream(await make(), entries) }));
  const expected = await withMupdf(pdf, (doc) => doc.newIndirect(6).readStream().asUint8Array().slice());
  expect(expected).toHaveLength(length);
  const { objects } = await loadPdf(pdf);
  expect(latin1Text(decodeStream(objects.get(objects.ref(6)) as PdfStream))).toBe(latin1Text(expected));
});

/** The font lies in an object stream, which only the /XRefStm lists (7.5.8.4). */
function hybrid() {
  const text = classic(
    {
      5: '',
      6: stream(`5 0 ${ONE_PAGE[5]}`, '/Type/ObjStm/N 1/First 4'),
      7: stream('\x02\x06\x00', '/Type/XRef/Size 8/Index[5 1]/W[1 1 1]'),
    },
    { version: '1.5', trailer: '/XRefStm HERE' },
  );
  return text.replace('HERE', `${text.indexOf('7 0 obj')}`);
}

test.each([
  ['a hybrid file', hybrid()],
  ['PDF 1.0', classic({}, { version: '1.0' })],
  ['PDF 2.0', classic({}, { version: '2.0' })],
])('%s opens without repair, and is saved both ways', async (_, text) => {
  const doc = await loadPdf(latin1Bytes(text));
  expect((await extractText(doc)).runs).toMatchObject([{ text: 'Hello', font: 'Helvetica' }]);
  stamp(doc.pages[0]);
  for (const incremental of [false, true]) await expectSound(await doc.save({ incremental }), 'Hello\nStamp');
  expect(doc.warnings).toEqual([]);
});

test('a stream that is cut short gives what it has, with a warning', async () => {
  const packed = deflateSync(`BT /F 12 Tf 20 100 Td (Hello) Tj ET ${' '.repeat(99)}`, { level: 0 });
  const doc = await loadPdf(latin1Bytes(classic({ 4: stream(packed.subarray(0, -50), '/Filter/FlateDecode') })));
  expect((await extractText(doc)).text).toBe('Hello');
  expect(doc.warnings).toHaveLength(1);
});
