import fontkit from '@pdf-lib/fontkit';
import * as pdfLib from 'pdf-lib';
import { A4, columnOf, type Drawing, type Input } from '../workloads/workload.js';

const { PDFDocument, lineTo, moveTo, stroke } = pdfLib;
// By default it waits for a timer every few objects.
const SAVE = { objectsPerTick: Number.POSITIVE_INFINITY };
const LOAD = { parseSpeed: Number.POSITIVE_INFINITY, updateMetadata: false };

export async function create({ files, data: pages }: Input<Drawing[]>) {
  const doc = await PDFDocument.create();
  doc.registerFontkit(fontkit);
  const font = pages[0].texts && (await doc.embedFont(files[0], { subset: true }));
  const png = pages[0].image && (await doc.embedPng(files[files.length - 1]));
  for (const { texts, lines = [], image } of pages) {
    const page = doc.addPage(A4);
    if (texts) {
      const { text, ...column } = columnOf(texts);
      page.drawText(text, { ...column, font });
    }
    for (const points of lines)
      page.pushOperators(...points.map(({ x, y }, i) => (i ? lineTo : moveTo)(x, y)), stroke());
    if (image) page.drawImage(png, image);
  }
  return doc.save(SAVE);
}

export async function stamp({ files, data: { prefix, x, y, size } }) {
  const doc = await PDFDocument.load(files[0], LOAD);
  const font = doc.embedStandardFont(pdfLib.StandardFonts.Helvetica);
  for (const [index, page] of doc.getPages().entries()) page.drawText(prefix + (index + 1), { x, y, size, font });
  return doc.save(SAVE);
}

export async function merge({ files }: Input) {
  const doc = await PDFDocument.create();
  for (const file of files) {
    const source = await PDFDocument.load(file, LOAD);
    for (const page of await doc.copyPages(source, source.getPageIndices())) doc.addPage(page);
  }
  return doc.save(SAVE);
}

export function tokenize({ files }: Input) {
  return `${pdfLib.PDFObjectParser.forBytes(files[0], pdfLib.PDFContext.create()).parseObject().size()}`;
}

export function xref({ data: offsets }: Input<number[]>) {
  const section = pdfLib.PDFCrossRefSection.create();
  for (let index = 0; index < offsets.length; index++) section.addEntry(pdfLib.PDFRef.of(index + 1), offsets[index]);
  const bytes = new Uint8Array(section.sizeInBytes());
  section.copyBytesInto(bytes, 0);
  return bytes;
}
