import { ops, PDF } from '@libpdf/core';
import { columnOf, type Drawing, type Input } from '../workloads/workload.js';

export function create({ files, data: pages }: Input<Drawing[]>) {
  const doc = PDF.create();
  const font = pages[0].texts && doc.embedFont(files[0]);
  const png = pages[0].image && doc.embedPng(files[files.length - 1]);
  for (const { texts, lines = [], image } of pages) {
    const page = doc.addPage({ size: 'a4' });
    // Each call adds a content stream, and short ones stay uncompressed, so there is one call for text and one for paths.
    if (texts) {
      const { text, ...column } = columnOf(texts);
      page.drawText(text, { ...column, font });
    }
    const path = lines.flatMap((points) => points.map(({ x, y }, i) => (i ? ops.lineTo(x, y) : ops.moveTo(x, y))));
    if (path.length > 0) page.drawOperators([...path, ops.stroke()]);
    if (image) page.drawImage(png, image);
  }
  return doc.save({ subsetFonts: true });
}

export async function stamp({ files, data: { prefix, x, y, size } }) {
  const doc = await PDF.load(files[0]);
  for (const [index, page] of doc.getPages().entries()) page.drawText(prefix + (index + 1), { x, y, size });
  return doc.save();
}

export async function merge({ files }: Input) {
  return (await PDF.merge(files, { includeAnnotations: false })).save();
}

export async function extract({ files }: Input) {
  const pages = (await PDF.load(files[0])).extractText();
  return pages.map(({ text }) => text).join('\n');
}
