import { fingerprint } from '../../base/hash.js';
import type { FontFace } from '../../font/face.js';
import { directoryOffset, readTables, setU16, writeSfnt } from '../../font/sfnt.js';
import { subsetFace } from '../../font/subset.js';
import { PdfDict, PdfStream } from '../../object/dict.js';
import { PdfString } from '../../object/string.js';
import type { PdfRef, PdfValue } from '../../object/value.js';
import type { CodeTable } from './code-table.js';
import { fontDescriptor, toGlyphSpace, widthsArray } from './metrics.js';
import { toUnicodeStream } from './to-unicode.js';

/** Makes a value indirect. Each key keeps its object when the font is written again. */
export type PutObject = (key: string, value: PdfValue) => PdfRef;

/** A font program, and how codes reach its glyphs. A code is its CID, and by default the glyph id too. */
export interface FontProgram {
  name: string;
  bytes: Uint8Array;
  cidToGid?: PdfStream;
}

/** The subset's tag (ISO 32000 9.9.2) comes from its bytes, so different subsets differ in name. */
export function subsetProgram(face: FontFace, glyphs: readonly number[]): FontProgram {
  const bytes = subsetFace(face, glyphs);
  const tag = String.fromCharCode(...fingerprint(bytes).map((byte) => 65 + (byte % 26))).slice(0, 6);
  return { name: `${tag}+${face.postScriptName}`, bytes };
}

/** A static TrueType font goes in as its file. Any other keeps all its glyphs, with those in use first. */
export function wholeProgram(face: FontFace, glyphs: readonly number[]): FontProgram {
  const { file, postScriptName: name } = face;
  if (face.outlines === 'cff' || face.instantiate) {
    const used = new Set(glyphs);
    const rest = [...Array(face.glyphCount).keys()].filter((glyph) => !used.has(glyph));
    return { name, bytes: subsetFace(face, glyphs.concat(rest).slice(0, 0xffff)) };
  }
  const start = directoryOffset(file, face.index);
  const map = new Uint8Array(glyphs.length * 2);
  for (const [code, glyph] of glyphs.entries()) setU16(map, code * 2, glyph);
  return { name, bytes: start ? writeSfnt(readTables(file, start, true)) : file, cidToGid: new PdfStream({}, map) };
}

/** A Type 0 font with two-byte codes (9.7). */
export function compositeFont(face: FontFace, codes: CodeTable, program: FontProgram, put: PutObject): PdfDict {
  const { name, bytes, cidToGid } = program;
  const isCff = face.outlines === 'cff';
  const widths = codes.glyphs.map((glyph) => toGlyphSpace(face, face.advanceOf(glyph)));
  const [Registry, Ordering] = ['Adobe', 'Identity'].map(PdfString.fromText);
  const file = put('file', new PdfStream(isCff ? { Subtype: 'CIDFontType0C' } : { Length1: bytes.length }, bytes));
  const descendant = new PdfDict({
    Type: 'Font',
    Subtype: isCff ? 'CIDFontType0' : 'CIDFontType2',
    BaseFont: name,
    CIDSystemInfo: new PdfDict({ Registry, Ordering, Supplement: 0 }),
    FontDescriptor: put('descriptor', fontDescriptor(face, name).set(isCff ? 'FontFile3' : 'FontFile2', file)),
    W: widthsArray(widths),
    CIDToGIDMap: isCff ? undefined : cidToGid ? put('glyphs', cidToGid) : 'Identity',
  });
  return new PdfDict({
    Type: 'Font',
    Subtype: 'Type0',
    BaseFont: name,
    Encoding: 'Identity-H',
    DescendantFonts: [put('descendant', descendant)],
    ToUnicode: put('text', toUnicodeStream(codes.texts, 1, 2)),
  });
}
