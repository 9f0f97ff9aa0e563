import { latin1Text } from '../base/bytes.js';
import { PdfError } from '../base/error.js';
import type { PathSink } from '../base/path.js';
import type { ReadOptions } from '../extract/content/page-content.js';
import type { CMap } from '../extract/font/cmap.js';
import { fontFileOf, isSymbolic } from '../extract/font/descriptor.js';
import type { Font, Glyph } from '../extract/font/font.js';
import { type GlyphProgram, glyphProgramOf } from '../extract/font/glyph-program.js';
import { textOfDingbat, textOfName } from '../extract/font/glyph-text.js';
import { toUnicodeOf } from '../extract/font/read-cmap.js';
import { readFont } from '../extract/font/read-font.js';
import { type3Matrix, type3Procedure } from '../extract/font/type3.js';
import { decodeStream } from '../filter/decode.js';
import { directoryOffset, NO_BYTES, readTables, type Tables, u16, u32 } from '../font/sfnt.js';
import type { PdfDict } from '../object/dict.js';
import { ContentReader } from '../reader/content.js';

const RANGE = /<(\w+)>\s*<(\w+)>\s*(<\w*>|\[[^[\]]*\])/g;
const NOWHERE: PathSink = { moveTo() {}, lineTo() {}, curveTo() {}, close() {} };

/** The codes of a /ToUnicode map's ranges that validators do not reach, as only a range's last byte may vary. */
function overrunsOf(source: string): [first: number, last: number][] {
  const overruns: [number, number][] = [];
  for (const section of source.split('beginbfrange').slice(1)) {
    for (const [, low, high, target] of section.split('endbfrange')[0].matchAll(RANGE)) {
      const [first, last] = [low, high].map((code) => Number.parseInt(code, 16));
      if (last > (first | 0xff)) overruns.push([target[0] === '[' ? first : (first | 0xff) + 1, last]);
    }
  }
  return overruns;
}

/** What the rules ask about a font of a PDF file. Its methods may throw `NotLoaded`. */
export class FontFacts {
  readonly font: Font;
  /** Absent when it is not embedded, or damaged. */
  readonly program: GlyphProgram | undefined;
  /** The dictionary with the descriptor: the CIDFont of a composite font. */
  readonly dict: PdfDict;
  readonly isSubset: boolean;
  readonly isSymbolic: boolean;
  readonly #options: ReadOptions;
  readonly #toUnicode: CMap | undefined;
  readonly #outOfRange: [first: number, last: number][];
  #tables: Tables | undefined;

  constructor(dict: PdfDict, options: ReadOptions) {
    this.font = readFont(dict, options);
    this.program = glyphProgramOf(this.font, options);
    this.dict = this.font.descendant ?? dict;
    this.isSubset = /^[A-Z]{6}\+/.test(this.dict.name('BaseFont') ?? '');
    this.isSymbolic = isSymbolic(this.font.descriptor);
    this.#options = options;
    const map = dict.stream('ToUnicode');
    const source = map ? latin1Text(decodeStream(map, options)) : '';
    this.#toUnicode = source.includes('beginbf') ? toUnicodeOf(dict, options) : undefined;
    this.#outOfRange = overrunsOf(source);
  }

  /** The platform and encoding of each subtable of a TrueType program's 'cmap'. */
  get characterMaps(): number[] {
    const table = this.#table('cmap');
    return Array.from({ length: u16(table, 2) }, (_, i) => u32(table, 4 + i * 8));
  }

  /** The CIDs that the program has a glyph for, apart from .notdef. */
  get cids(): number[] {
    const cids: number[] = [];
    const map = this.dict.stream('CIDToGIDMap');
    const count = map ? decodeStream(map, this.#options).length >> 1 : 0x10000;
    for (let cid = 1; cid < Math.min(count, 0x10000); cid++) if (this.idOf({ cid } as Glyph)) cids.push(cid);
    return cids;
  }

  /** 0 for a glyph that the program lacks. */
  idOf(glyph: Glyph): number {
    const id = this.program?.glyphId(glyph) ?? 0;
    return id < (this.program?.outlines.glyphCount ?? 0) ? id : 0;
  }

  isNotdef(glyph: Glyph): boolean {
    const { font, program } = this;
    if (font.kind === 'composite') return program !== undefined && this.idOf(glyph) === 0;
    if (program?.outlines.format !== 'truetype') {
      return (glyph.name ?? (program && (program.outlines.nameOfCode(glyph.code) ?? '.notdef'))) === '.notdef';
    }
    // Code 0 without a name is .notdef, though some programs map it to a glyph for NUL.
    const isNul = glyph.code === 0 && glyph.name === undefined;
    return glyph.name === '.notdef' || (isNul && (!this.isSymbolic || this.idOf(glyph) === 0));
  }

  isMissing(glyph: Glyph): boolean {
    if (this.font.kind === 'type3') return !type3Procedure(this.font, glyph);
    const asksForNotdef = glyph.cid === 0 || glyph.name === '.notdef';
    return this.program !== undefined && this.idOf(glyph) === 0 && !asksForNotdef;
  }

  /** How far the width in the dictionary is from the program's, in thousandths of an em. */
  widthError(glyph: Glyph): number {
    const procedure = this.font.kind === 'type3' && type3Procedure(this.font, glyph);
    if (procedure) {
      const reader = new ContentReader(decodeStream(procedure, this.#options));
      return reader.next() ? Math.abs(reader.number(0) - glyph.width / type3Matrix(this.dict)[0]) : 0;
    }
    try {
      const id = this.idOf(glyph);
      const isThere = id !== 0 || glyph.cid === 0;
      return isThere && this.program ? Math.abs(this.#advanceOf(this.program, id) - glyph.width) * 1000 : 0;
    } catch (error) {
      if (error instanceof PdfError && error.code === 'invalid-font') return 0;
      throw error;
    }
  }

  /** The text by ISO 32000 9.10.2 alone, without the guesses that text extraction makes. */
  textOf(glyph: Glyph): string | undefined {
    const isReached = !this.#outOfRange.some(([first, last]) => glyph.code >= first && glyph.code <= last);
    const mapped = isReached ? this.#toUnicode?.get(glyph.code) : undefined;
    if (mapped !== undefined) return typeof mapped === 'string' ? mapped : String.fromCharCode(mapped);
    if (this.font.kind === 'composite') {
      const isKnown = /^(GB1|CNS1|Japan1|Korea1|KR)$/.test(this.dict.dict('CIDSystemInfo')?.text('Ordering') ?? '');
      return isKnown ? glyph.text : undefined;
    }
    // The glyph list has no names that are put together, such as `f_f` or `a.sc`.
    if (!glyph.name || /[._]/.test(glyph.name)) return undefined;
    return textOfName(glyph.name) || (/Dingbats/.test(this.font.name) && textOfDingbat(glyph.name)) || undefined;
  }

  /** For TrueType 'hmtx' counts, even where a composite glyph takes the metrics of one of its parts. */
  #advanceOf({ outlines }: GlyphProgram, id: number): number {
    if (outlines.format !== 'truetype') return outlines.draw(id, NOWHERE);
    const last = u16(this.#table('hhea'), 34) - 1;
    return u16(this.#table('hmtx'), Math.min(id, last) * 4) / u16(this.#table('head'), 18);
  }

  #table(tag: string): Uint8Array {
    const file = fontFileOf(this.font.descriptor);
    if (!this.#tables && file && this.program?.outlines.format === 'truetype') {
      const bytes = decodeStream(file, this.#options);
      this.#tables = readTables(bytes, directoryOffset(bytes, 0), false);
    }
    return this.#tables?.get(tag) ?? NO_BYTES;
  }
}
