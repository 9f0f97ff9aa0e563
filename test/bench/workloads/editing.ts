import assert from 'node:assert/strict';
import { mupdf, qpdf } from '../../judges/index.js';
import { checkPdf, checkWords } from './checks.js';
import { manual, manualText, SEVEN_MANUALS } from './manuals.js';
import { type Prepared, sequence, type Workload } from './workload.js';

/** A manual with its pages `times` over. Each copy has a name of its own, or qpdf would share their objects. */
async function repeated(name: string, times: number): Promise<Uint8Array> {
  const pdf = manual(name);
  if (times === 1) return pdf;
  const copies = sequence(times, (index) => `${index}.pdf`);
  const args = [
    '--object-streams=generate',
    '--empty',
    '--pages',
    ...copies.flatMap((copy) => [copy, '1-z']),
    '--',
    'out.pdf',
  ];
  const { output, stderr } = await qpdf(args, Object.fromEntries(copies.map((copy) => [copy, pdf])));
  assert(output, stderr);
  return output;
}

async function ends(pdf: Uint8Array) {
  const count = await mupdf.pageCount(pdf);
  return { count, first: await mupdf.text(pdf), last: await mupdf.text(pdf, { page: count - 1 }) };
}

async function stamp(scale: number): Promise<Prepared> {
  const pdf = await repeated('fullrefman', scale);
  const { count, first, last } = await ends(pdf);
  const check = (output: Uint8Array) => checkPdf(output, count, [first, 'Reviewed 1'], [last, `Reviewed ${count}`]);
  return { files: [pdf], data: { prefix: 'Reviewed ', x: 40, y: 24, size: 9 }, check };
}

async function merge(scale: number): Promise<Prepared> {
  const files = SEVEN_MANUALS.map(manual);
  const parts = [];
  for (const file of files) parts.push(await ends(file));
  const count = scale * parts.reduce((sum, part) => sum + part.count, 0);
  const check = (output: Uint8Array) => checkPdf(output, count, [parts[0].first], [parts[parts.length - 1].last]);
  return { files: sequence(scale, () => files).flat(), data: null, check };
}

async function extract(scale: number): Promise<Prepared> {
  const reference = `${await manualText('R-exts')}\n`.repeat(scale);
  const check = (output: Uint8Array) => checkWords(new TextDecoder().decode(output), reference);
  return { files: [await repeated('R-exts', scale)], data: null, check };
}

const libraries = ['platen', 'pdf-lib', 'libpdf', 'mupdf'];

export const editing: Workload[] = [
  { name: 'stamp', job: 'stamp', libraries, target: 15, sizeAllowance: 1.05, prepare: stamp },
  // The peers drop bookmarks and links.
  { name: 'merge', job: 'merge', libraries, target: 3, sizeAllowance: 1.1, prepare: merge },
  { name: 'extract', job: 'extract', libraries: ['platen', 'libpdf', 'mupdf'], target: 4, prepare: extract },
];
