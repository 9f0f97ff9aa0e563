import { fingerprint } from '../../base/hash.js';
import type { FontFace } from '../../font/face.js';
import { subsetFace } from '../../font/subset.js';
import { PdfDict, PdfStream } from '../../object/dict.js';
import { PdfString } from '../../object/string.js';
import type { PdfRef, PdfValue } from '../../object/value.js';
import { toUnicodeStream } from './cmap-stream.js';
import type { CodeTable } from './code-table.js';
import { fontDescriptor, toGlyphSpace, widthsArray } from './metrics.js';

/** Makes a value indirect. Each key keeps its object when the font is written again. */
export type PutObject = (key: string, value: PdfValue) => PdfRef;

/** A font program, and how codes reach its glyphs. By default, a code is both the CID and the glyph id. */
export interface FontProgram {
  name: string;
  bytes: Uint8Array;
  /** The CID of each code, and the CMap that says so. */
  encoding?: { cids: readonly number[]; cmap: PdfStream; systemInfo: PdfDict };
  cidToGid?: PdfStream;
}

export function systemInfo(registry: string, ordering: string, supplement: number): PdfDict {
  const [Registry, Ordering] = [registry, ordering].map(PdfString.fromText);
  return new PdfDict({ Registry, Ordering, Supplement: supplement });
}

/** The subset's tag (ISO 32000 9.9.2) comes from its bytes, so different subsets differ in name. */
export function subsetProgram(face: FontFace, glyphs: readonly number[]): FontProgram {
  const bytes = subsetFace(face, glyphs);
  const tag = String.fromCharCode(...fingerprint(bytes).map((byte) => 65 + (byte % 26))).slice(0, 6);
  return { name: `${tag}+${face.postScriptName}`, bytes };
}

/** A Type 0 font with two-byte codes (9.7). */
export function compositeFont(face: FontFace, codes: CodeTable, program: FontProgram, put: PutObject): PdfDict {
  const { name, bytes, encoding, cidToGid } = program;
  const isCff = face.outlines === 'cff';
  const widths: number[] = [];
  codes.glyphs.forEach((glyph, code) => {
    widths[encoding?.cids[code] ?? code] = toGlyphSpace(face, face.advanceOf(glyph));
  });
  const file = put('file', new PdfStream(isCff ? { Subtype: 'CIDFontType0C' } : { Length1: bytes.length }, bytes));
  const descendant = new PdfDict({
    Type: 'Font',
    Subtype: isCff ? 'CIDFontType0' : 'CIDFontType2',
    BaseFont: name,
    CIDSystemInfo: encoding?.systemInfo ?? systemInfo('Adobe', 'Identity', 0),
    FontDescriptor: put('descriptor', fontDescriptor(face, name).set(isCff ? 'FontFile3' : 'FontFile2', file)),
    W: widthsArray(widths),
    CIDToGIDMap: isCff ? undefined : cidToGid ? put('glyphs', cidToGid) : 'Identity',
  });
  return new PdfDict({
    Type: 'Font',
    Subtype: 'Type0',
    BaseFont: name,
    Encoding: encoding ? put('encoding', encoding.cmap) : 'Identity-H',
    DescendantFonts: [put('descendant', descendant)],
    ToUnicode: put('text', toUnicodeStream(codes.texts, 1, 2)),
  });
}
