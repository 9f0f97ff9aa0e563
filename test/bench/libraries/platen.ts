import * as platen from 'platen-pdf';
import type { Drawing, Input, Table } from '../workloads/workload.js';

export async function create({ files, data: pages }: Input<Drawing[]>) {
  const doc = platen.createPdf();
  const font = pages[0].texts && (await doc.addFont(files[0])).id;
  const id = pages[0].image && (await doc.addImage(files[files.length - 1])).id;
  for (const { texts = [], lines = [], image } of pages) {
    doc
      .addPage({ size: 'a4' })
      .draw([
        ...texts.map(({ text, x, y, size }) => ({ type: 'draw-text', data: { text, x, y, size, font } })),
        ...lines.map((points) => ({ type: 'draw-line', data: { line: { points } } })),
        ...(image ? [{ type: 'draw-image', data: { id, ...image } }] : []),
      ]);
  }
  return doc.save();
}

export async function table({ data }: Input<Table>) {
  const { fromHtml } = await import('platen-pdf/html');
  return (await fromHtml(data.html)).save();
}

export async function stamp({ files, data: { prefix, x, y, size } }) {
  const doc = await platen.loadPdf(files[0]);
  for (const [index, page] of doc.pages.entries()) {
    page.draw([{ type: 'draw-text', data: { text: prefix + (index + 1), x, y, size, font: 'helvetica' } }]);
  }
  return doc.save();
}

export async function merge({ files }: Input) {
  return (await platen.mergePdfs(files)).save();
}

export async function extract({ files }: Input) {
  const texts = [];
  for (const page of (await platen.loadPdf(files[0])).pages) texts.push((await platen.extractText(page)).text);
  return texts.join('\n');
}

/** Writes to `sink`, so that the output takes no memory. */
export async function stream({ files, data: { lines, pageCount } }, sink: WritableStream) {
  const out = platen.streamPdf(sink);
  const { id: font } = await out.addFont(files[0]);
  for (let page = 0; page < pageCount; page++) {
    const ops = [];
    for (let row = 0; row < 50; row++) {
      const text = row === 0 ? `Page ${page + 1}` : lines[(page * 49 + row) % lines.length];
      ops.push({ type: 'draw-text', data: { text, x: 50, y: 790 - 15 * row, size: 10, font } });
    }
    await out.addPage({ size: 'a4', ops });
  }
  await out.close();
}
