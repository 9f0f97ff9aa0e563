// Files that pass a standard, and ways to break one thing in them.
import { type StandardName, saveConforming } from '../../lib/conformance/index.js';
import { writeDocument } from '../../lib/document/save/save.js';
import { loadPdf, type Op, type PdfDocument, type SaveOptions } from '../../lib/index.js';
import { type PdfDict, PdfStream } from '../../lib/object/dict.js';
import { type PdfValue, resolve } from '../../lib/object/value.js';
import { parseContent } from '../../lib/reader/content.js';
import { latin1Bytes, latin1Text, notoSans } from '../fixtures/index.js';
import { documentOf, link, pressIntent, tag, text } from './documents.js';

export const value = (syntax: string) => parseContent(latin1Bytes(`${syntax} x`))[0].operands[0];
export const dict = (entries: string) => value(`<<${entries}>>`) as PdfDict;
export const stream = (entries: string, data: string | Uint8Array = '') =>
  new PdfStream(dict(entries), typeof data === 'string' ? latin1Bytes(data) : data);

type Edit = (doc: PdfDocument) => unknown;
/** An edit of the document, a replacement in its bytes, or options to save it with. */
export type Fault = Edit | [RegExp | string, string] | SaveOptions;

export const pageOf = (doc: PdfDocument) => doc.pages[0].dict;
export const fontOf = (doc: PdfDocument) => pageOf(doc).dict('Resources')?.dict('Font')?.dict('F1') as PdfDict;
export const cidFontOf = (doc: PdfDocument) => resolve(fontOf(doc).array('DescendantFonts')?.[0]) as PdfDict;
const merge = (into: PdfDict | undefined, entries: string) => into?.assign(Object.fromEntries(dict(entries)));

export const catalog =
  (entries: string): Edit =>
  (doc) =>
    merge(doc.catalog, entries);
export const page =
  (entries: string): Edit =>
  (doc) =>
    merge(pageOf(doc), entries);
export const font =
  (entries: string): Edit =>
  (doc) =>
    merge(fontOf(doc), entries);
export const cidFont =
  (entries: string): Edit =>
  (doc) =>
    merge(cidFontOf(doc), entries);
export const annotation = (entries: string) => page(`/Annots[<</Rect[9 9 99 99]/F 4${entries}>>]`);
export const draw =
  (...ops: Op[][]): Edit =>
  (doc) =>
    doc.pages[0].draw(ops.flat());
export const cmap =
  (entries: string, data: string): Edit =>
  (doc) =>
    fontOf(doc).set('Encoding', stream(entries, data));
export const toUnicode =
  (hex: string): Edit =>
  (doc) =>
    fontOf(doc).set('ToUnicode', stream('', `1 beginbfchar <0001><${hex}> endbfchar`));
export const file =
  (entries: string, type = '/Subtype/text#2Fplain'): Edit =>
  (doc) =>
    doc.catalog.set('Extra', dict(entries).set('EF', dict('').set('F', stream(type, 'x'))));

/** Replaces the page's content, which may use one resource named /R. */
export const content =
  (source: string, category = '', resource: PdfValue = null): Edit =>
  (doc) => {
    pageOf(doc).set('Contents', stream('', source));
    if (category) pageOf(doc).dict('Resources')?.set(category, dict('').set('R', resource));
  };
export const state = (entries: string) => content('/R gs 0 0 9 9 re f', 'ExtGState', dict(entries));
export const xobject = (entries: string, data = '') => content('/R Do', 'XObject', stream(entries, data));
export const image = (entries: string, data = 'x') =>
  xobject(`/Subtype/Image/Width 1/Height 1/ColorSpace/DeviceGray${entries}`, data);
export const space = (resource: PdfValue) => content('/R cs', 'ColorSpace', resource);
export const spot = (name: string, ink = 1) => `[/Separation/${name}/DeviceGray<</FunctionType 2/N 1/C1[${ink}]>>]`;
export const simpleFont = (entries: string, flags = 32, shown = '(a)'): Edit => {
  const descriptor = dict(`/Flags ${flags}`).set('FontFile2', stream('', notoSans()));
  const base = `/Type/Font/Subtype/TrueType/BaseFont/N/FirstChar 97/LastChar 97/Widths[561]${entries}`;
  return content(`/Artifact BMC BT/R 9 Tf${shown}Tj ET EMC`, 'Font', dict(base).set('FontDescriptor', descriptor));
};
export const xmp =
  (from: RegExp | string, to: string): Edit =>
  (doc) => {
    const packet = doc.catalog.stream('Metadata') as PdfStream;
    packet.data = latin1Bytes(latin1Text(packet.data).replace(from, to));
  };
export const property = (xml: string) => xmp('</rdf:Description>', `${xml}</rdf:Description>`);
export const EXIF = 'xmlns:e="http://ns.adobe.com/exif/1.0/"';
export const row = (...cells: object[]) => tag('TR', ...cells.map((cell) => tag({ tag: 'TD', ...cell })));
export const element =
  (entries: string): Edit =>
  (doc) =>
    merge(
      doc.catalog.dict('StructTreeRoot')?.dict('K') ??
        (resolve(doc.catalog.dict('StructTreeRoot')?.array('K')?.[0]) as PdfDict),
      entries,
    );
export const root =
  (entries: string): Edit =>
  (doc) =>
    merge(doc.catalog.dict('StructTreeRoot'), entries);
export const both =
  (...edits: Edit[]): Edit =>
  (doc) =>
    edits.map((edit) => edit(doc));
export const signature = (entries: string) =>
  catalog(`/AcroForm<</Fields[<</FT/Sig/V<</ByteRange[0 9 20 9]${entries}>>>>]>>`);
export const layers = (config: string) => catalog(`/OCProperties<</OCGs[<</Type/OCG>>]/D<<${config}>>>>`);

export async function passingFile(standard: StandardName) {
  if (standard.startsWith('pdf/x'))
    return saveConforming(await documentOf([text('a')]), standard, { outputIntent: await pressIntent() });
  const doc = await documentOf(tag('P', text('a'), link));
  return saveConforming(doc, standard === 'pdf/ua-1' ? standard : [standard, 'pdf/ua-1']);
}

export async function withFault(pdf: Uint8Array, fault: Fault) {
  const doc = await loadPdf(pdf);
  if (typeof fault === 'function') fault(doc);
  const options = typeof fault === 'object' && !Array.isArray(fault) ? fault : {};
  const bytes = await writeDocument(doc, { objectStreams: false, ...options });
  return Array.isArray(fault) ? latin1Bytes(latin1Text(bytes).replace(...fault)) : bytes;
}
