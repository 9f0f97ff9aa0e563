import assert from 'node:assert/strict';
import { deflateSync, inflateSync } from 'node:zlib';
import { zlibSync } from 'fflate';
import { create as openFont } from 'fontkit';
import { zlib as libdeflate } from 'libdeflate';
import { deflate } from '../../../lib/kernel/flate.js';
import { notoSans, packageFile, photoPng } from '../../fixtures/index.js';
import { withMupdf } from '../../judges/index.js';
import { cjkFont } from './cjk-font.js';
import { hanzi } from './creating.js';
import { manual } from './manuals.js';
import { type Prepared, sequence, type Workload } from './workload.js';

async function contentStreams(): Promise<Uint8Array> {
  const read = (doc, page: number) => doc.findPage(page).get('Contents').readStream().asUint8Array().slice();
  return Buffer.concat(
    await withMupdf(manual('R-exts'), (doc) => sequence(doc.countPages(), (page) => read(doc, page))),
  );
}

/** The filtered rows inside a PNG. */
function pixelRows(): Uint8Array {
  const png = Buffer.from(photoPng(1000, 750));
  const parts: Buffer[] = [];
  for (let at = 8; at < png.length; at += png.readUint32BE(at) + 12) {
    if (png.toString('latin1', at + 4, at + 8) === 'IDAT')
      parts.push(png.subarray(at + 8, at + 8 + png.readUint32BE(at)));
  }
  return inflateSync(Buffer.concat(parts));
}

/** Each peer gets its quickest level whose output is within 1% of the size of ours, or else its best. */
function deflating(bytes: Uint8Array): Prepared {
  const limit = deflate(bytes).length * 1.01;
  const levelOf = (compress) => sequence(8, (i) => i + 1).find((level) => compress(level).length <= limit) ?? 9;
  const data = {
    libdeflate: levelOf((level) => libdeflate(bytes, level)),
    fflate: levelOf((level) => zlibSync(bytes, { level })),
  };
  return { files: [bytes], data, volume: bytes.length, check: (output) => assert(inflateSync(output).equals(bytes)) };
}

function inflating(bytes: Uint8Array): Prepared {
  const check = (output: Uint8Array) => assert(Buffer.from(output).equals(bytes));
  return { files: [deflateSync(bytes)], data: { size: bytes.length }, volume: bytes.length, check };
}

/** A bare CFF font, as a PDF embeds it, is read by MuPDF and anything else by fontkit. */
async function checkSubset(subset: Uint8Array, glyphCount: number): Promise<void> {
  if (subset[0] !== 1) return assert(openFont(Buffer.from(subset)).numGlyphs >= glyphCount);
  const { Font } = await import('mupdf');
  assert(new Font('subset', subset).advanceGlyph(glyphCount - 1) > 0);
}

function subsetting(font: Uint8Array, characters: string[]): Prepared {
  const face = openFont(Buffer.from(font));
  const glyphs = [
    ...new Set([0, ...characters.map((character) => face.glyphForCodePoint(character.codePointAt(0)).id)]),
  ];
  const files = [font, packageFile('harfbuzzjs/dist/harfbuzz-subset.wasm')];
  return { files, data: glyphs, check: (output) => checkSubset(output, glyphs.length) };
}

/** pdf-lib parses objects but not operators, so both get the manual's objects as one array. */
async function tokenizing(): Promise<Prepared> {
  const objects = await withMupdf(manual('R-exts'), (doc) =>
    sequence(doc.countObjects() - 1, (index) =>
      doc
        .newIndirect(index + 1)
        .resolve()
        .toString(true, true),
    ),
  );
  const bytes = Buffer.from(`[${sequence(4, () => objects.join('\n')).join('\n')}]`);
  const check = (output: Uint8Array) => assert.equal(Number(Buffer.from(output)), objects.length * 4);
  return { files: [bytes], data: null, volume: bytes.length, check };
}

function writingXref(): Prepared {
  const offsets = sequence(100_000, (index) => 15 + index * 211);
  const rows = offsets.map((offset) => `${String(offset).padStart(10, '0')} 00000 n`);
  const check = (output: Uint8Array) =>
    assert.deepEqual(
      Buffer.from(output)
        .toString()
        .match(/\d{10} \d{5} n/g),
      rows,
    );
  return { files: [], data: offsets, volume: offsets.length * 20, check };
}

const samples = Object.entries({ content: contentStreams, font: () => notoSans(), pixels: pixelRows });
const latin = sequence(224, (index) => String.fromCharCode(32 + index));
const subset = { job: 'subset', libraries: ['kernels', 'harfbuzz'], target: 1 };

export const kernels: Workload[] = [
  ...samples.map(([name, read]) => ({
    name: `deflate-${name}`,
    job: 'deflate',
    libraries: ['kernels', 'libdeflate', 'fflate'],
    target: { libdeflate: 1 },
    prepare: async () => deflating(await read()),
  })),
  ...samples.map(([name, read]) => ({
    name: `inflate-${name}`,
    job: 'inflate',
    libraries: ['kernels', 'node-zlib', 'fflate'],
    target: { fflate: 4, 'node-zlib': 1 },
    prepare: async () => inflating(await read()),
  })),
  { ...subset, name: 'subset-truetype', prepare: () => subsetting(notoSans(), latin) },
  { ...subset, name: 'subset-cff', prepare: () => subsetting(cjkFont(), hanzi(3000)) },
  { name: 'tokenize', job: 'tokenize', libraries: ['kernels', 'pdf-lib'], prepare: tokenizing },
  { name: 'xref', job: 'xref', libraries: ['kernels', 'pdf-lib'], prepare: writingXref },
];
