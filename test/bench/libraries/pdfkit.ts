import PDFDocument from 'pdfkit';
import { toBytes } from 'pdfkit/output';
import { A4, type Drawing, type Input } from '../workloads/workload.js';

export function create({ files, data: pages }: Input<Drawing[]>) {
  const doc = new PDFDocument({ autoFirstPage: false, font: null });
  const output = toBytes(doc);
  if (pages[0].texts) doc.font(files[0]);
  const png = pages[0].image && doc.openImage(files[files.length - 1]);
  for (const { texts = [], lines = [], image } of pages) {
    doc.addPage({ size: A4, margin: 0 });
    for (const { text, x, y, size } of texts) {
      doc.fontSize(size).text(text, x, A4[1] - y, { lineBreak: false, baseline: 'alphabetic' });
    }
    for (const points of lines) {
      doc.moveTo(points[0].x, A4[1] - points[0].y);
      for (let i = 1; i < points.length; i++) doc.lineTo(points[i].x, A4[1] - points[i].y);
      doc.stroke();
    }
    if (image) doc.image(png, image.x, A4[1] - image.y - image.height, { width: image.width, height: image.height });
  }
  doc.end();
  return output;
}
