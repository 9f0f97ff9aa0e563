import { PDFDocument, PDFName, PDFString } from 'pdf-lib';
import { extractText, loadPdf } from 'platen-pdf';

export const HELVETICA = { Type: 'Font', Subtype: 'Type1', BaseFont: 'Helvetica', Encoding: 'WinAnsiEncoding' };

/** A file with one 400 x 200 page for each content, written by pdf-lib. `build` gives the resources that all share. */
export async function rawPdf(contents: string | string[], build = (_tools) => ({}), pageEntries = {}) {
  const doc = await PDFDocument.create();
  const { context } = doc;
  const stream = (data, entries = {}) => context.register(context.stream(data, entries));
  const form = (data, entries = {}) => stream(data, { Subtype: 'Form', BBox: [0, 0, 400, 200], ...entries });
  const tools = { stream, form, context, catalog: doc.catalog, string: PDFString.of };
  const resources = context.register(context.obj({ Font: { F: HELVETICA }, ...build(tools) }));
  for (const content of [contents].flat()) {
    const { node } = doc.addPage([400, 200]);
    for (const [key, value] of Object.entries({ Contents: stream(content), Resources: resources, ...pageEntries })) {
      node.set(PDFName.of(key), context.obj(value));
    }
  }
  return doc.save();
}

/** A text object in the font /F at 10 points, starting at (20, 100). */
export const shown = (operations: string) => `BT /F 10 Tf 20 100 Td ${operations} ET`;

export const textOf = async (pdf: Uint8Array) => (await extractText(await loadPdf(pdf))).text;

export const cmap = (body: string) =>
  `/CIDInit /ProcSet findresource begin 12 dict begin begincmap ${body} endcmap end end`;

/** A Type 0 font that is not embedded. */
export function cidFont({ string }, Encoding, ordering: string, entries = {}) {
  const CIDSystemInfo = { Registry: string('Adobe'), Ordering: string(ordering), Supplement: 2 };
  const FontDescriptor = { Type: 'FontDescriptor', FontName: 'Gothic', Flags: 4 };
  const descendant = { Type: 'Font', Subtype: 'CIDFontType0', BaseFont: 'Gothic', CIDSystemInfo, FontDescriptor };
  return { Type: 'Font', Subtype: 'Type0', BaseFont: 'Gothic', Encoding, DescendantFonts: [descendant], ...entries };
}
