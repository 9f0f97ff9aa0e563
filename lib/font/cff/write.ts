import { concatBytes, latin1Bytes } from '../../base/bytes.js';
import type { FontFace } from '../face.js';
import { setU16, setU32 } from '../sfnt.js';
import { CHARSET, CHARSTRINGS, CID_COUNT, FD_ARRAY, FD_SELECT, FONT_BBOX, PRIVATE, ROS } from './structure.js';

/** The parts of a CID-keyed font. Matrices are whole DICT entries, or empty. */
export interface CidFontParts {
  matrix: Uint8Array;
  fontDicts: { matrix: Uint8Array; privateDict: Uint8Array }[];
  /** The font dict of each glyph. */
  selection: Uint8Array;
  /** A whole INDEX. */
  charstrings: Uint8Array;
}

/** The DICT entry `1 0 0 1 0 0 FontMatrix`. */
export const IDENTITY_MATRIX: Uint8Array = /* @__PURE__ */ Uint8Array.of(140, 139, 139, 140, 139, 139, 12, 7);
/** The DICT entry `0 defaultWidthX`, which changes nothing: some readers refuse an empty Private DICT. */
export const PLAIN_PRIVATE: Uint8Array = /* @__PURE__ */ Uint8Array.of(139, 20);
const FIRST_CUSTOM_STRING = 391;

export function writeIndex(items: readonly Uint8Array[]): Uint8Array {
  if (items.length === 0) return new Uint8Array(2);
  const header = new Uint8Array(7 + items.length * 4);
  setU16(header, 0, items.length);
  header[2] = 4;
  let offset = 1;
  for (let i = 0; i <= items.length; i++) {
    setU32(header, 3 + i * 4, offset);
    offset += items[i]?.length ?? 0;
  }
  return concatBytes([header, ...items]);
}

/** A DICT entry whose integers all take five bytes, so that its size is known before its offsets are. */
function entry(operator: number, ...operands: number[]): Uint8Array {
  const bytes = operands.flatMap((value) => [29, value >> 24, value >> 16, value >> 8, value]);
  return new Uint8Array(bytes.concat(operator < 1200 ? operator : [12, operator - 1200]));
}

/** A bare CFF font of the collection Adobe-Identity-0, in which each CID equals its glyph id. */
export function writeCidFont(face: FontFace, { matrix, fontDicts, selection, charstrings }: CidFontParts): Uint8Array {
  const count = selection.length;
  const charset = count > 1 ? Uint8Array.of(2, 0, 1, (count - 2) >> 8, count - 2) : Uint8Array.of(0);
  const select = concatBytes([Uint8Array.of(0), selection]);
  const privates = fontDicts.map(({ privateDict }) => privateDict);

  const layOut = (starts: number[]): Uint8Array[] => {
    const [charsetAt = 0, selectAt = 0, charstringsAt = 0, dictsAt = 0, ...privatesAt] = starts;
    const top = concatBytes([
      entry(ROS, FIRST_CUSTOM_STRING, FIRST_CUSTOM_STRING + 1, 0),
      matrix,
      entry(FONT_BBOX, ...face.box),
      entry(CID_COUNT, count),
      entry(CHARSET, charsetAt),
      entry(CHARSTRINGS, charstringsAt),
      // Apple's Preview wants these two last.
      entry(FD_ARRAY, dictsAt),
      entry(FD_SELECT, selectAt),
    ]);
    const front = concatBytes([
      Uint8Array.of(1, 0, 4, 4),
      writeIndex([latin1Bytes(face.postScriptName)]),
      writeIndex([top]),
      writeIndex(['Adobe', 'Identity'].map(latin1Bytes)),
      writeIndex([]),
    ]);
    const dicts = fontDicts.map((dict, i) =>
      concatBytes([dict.matrix, entry(PRIVATE, privates[i].length, privatesAt[i] ?? 0)]),
    );
    return [front, charset, select, charstrings, writeIndex(dicts), ...privates];
  };
  let end = 0;
  const ends = layOut([]).map((part) => {
    end += part.length;
    return end;
  });
  return concatBytes(layOut(ends));
}
