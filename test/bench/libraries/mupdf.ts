import { Font, PDFDocument } from 'mupdf';
import type { Input } from '../workloads/workload.js';

function saveAndClose(doc: PDFDocument, options: string): Uint8Array {
  const buffer = doc.saveToBuffer(options);
  const bytes = buffer.asUint8Array().slice();
  buffer.destroy();
  doc.destroy();
  return bytes;
}

/** MuPDF.js has no call that draws on a page, so this writes the operators by hand. */
export function stamp({ files, data: { prefix, x, y, size } }) {
  const doc = new PDFDocument(files[0]);
  const font = doc.addSimpleFont(new Font('Helvetica'));
  const save = doc.addStream('q', {});
  for (let index = 0, count = doc.countPages(); index < count; index++) {
    const page = doc.findPage(index);
    const resources = page.getInheritable('Resources');
    if (resources.get('Font').isNull()) resources.put('Font', {});
    resources.get('Font').put('Stamp', font);
    const added = doc.addStream(`Q BT /Stamp ${size} Tf ${x} ${y} Td (${prefix}${index + 1}) Tj ET`, {});
    page.put('Contents', [save, page.get('Contents'), added]);
  }
  return saveAndClose(doc, 'compress,objstms');
}

export function merge({ files }: Input) {
  const doc = new PDFDocument();
  for (const file of files) {
    const [source, map] = [new PDFDocument(file), doc.newGraftMap()];
    for (let page = 0, count = source.countPages(); page < count; page++) map.graftPage(-1, source, page);
    map.destroy();
    source.destroy();
  }
  return saveAndClose(doc, '');
}

export function extract({ files }: Input) {
  const doc = new PDFDocument(files[0]);
  const texts = [];
  for (let index = 0, count = doc.countPages(); index < count; index++) {
    const page = doc.loadPage(index);
    const structured = page.toStructuredText('');
    texts.push(structured.asText());
    structured.destroy();
    page.destroy();
  }
  doc.destroy();
  return texts.join('\n');
}
