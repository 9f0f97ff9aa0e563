import { jsPDF } from 'jspdf';
import { A4, columnOf, type Drawing, type Input, type Table } from '../workloads/workload.js';

const OPTIONS = { unit: 'pt', format: A4, compress: true, putOnlyUsedFonts: true, floatPrecision: 2 };

/** jsPDF takes a font as text, one character for each byte. */
function binaryString(bytes: Uint8Array): string {
  let text = '';
  for (let at = 0; at < bytes.length; at += 8192)
    text += String.fromCharCode.apply(null, bytes.subarray(at, at + 8192));
  return text;
}

export function create({ files, data: pages }: Input<Drawing[]>) {
  const doc = new jsPDF(OPTIONS);
  if (pages[0].texts) {
    doc.addFileToVFS('body.ttf', binaryString(files[0]));
    doc.addFont('body.ttf', 'body', 'normal');
    doc.setFont('body');
  }
  for (const [index, { texts, lines = [], image }] of pages.entries()) {
    if (index > 0) doc.addPage();
    doc.setLineWidth(1);
    if (texts) {
      const { text, x, y, size, lineHeight } = columnOf(texts);
      doc.setFontSize(size).text(text, x, A4[1] - y, { lineHeightFactor: lineHeight / size });
    }
    for (const points of lines) {
      doc.moveTo(points[0].x, A4[1] - points[0].y);
      for (let i = 1; i < points.length; i++) doc.lineTo(points[i].x, A4[1] - points[i].y);
      doc.stroke();
    }
    if (!image) continue;
    const { x, y, width, height } = image;
    doc.addImage(files[files.length - 1], 'PNG', x, A4[1] - y - height, width, height, 'image', 'FAST');
  }
  return new Uint8Array(doc.output('arraybuffer'));
}

/** It gets the cells as arrays: reading them from HTML would need a DOM, and more time. */
export async function table({ data: { head, body } }: Input<Table>) {
  const { autoTable } = await import('jspdf-autotable');
  const doc = new jsPDF(OPTIONS);
  autoTable(doc, { head: [head], body });
  return new Uint8Array(doc.output('arraybuffer'));
}
