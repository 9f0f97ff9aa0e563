import { decodeStream } from '../../filter/decode.js';
import { MAC_ROMAN, WINDOWS_SYMBOL, WINDOWS_UNICODE } from '../../font/cmap.js';
import type { OutlineFont } from '../../font/outline/outline-font.js';
import type { ReadOptions } from '../content/page-content.js';
import { isSymbolic, programOf } from './descriptor.js';
import type { Font, Glyph } from './font.js';
import { MAC_ROMAN_FROM_128, textOfName } from './glyph-text.js';

/** The 'cmap' subtables that are indexed by Unicode. */
const UNICODE: number[] = [WINDOWS_UNICODE, 0x3000a, 3, 4, 1, 0];

/** A font's embedded program, and the way from the font's codes to its glyphs. */
export class GlyphProgram {
  readonly outlines: OutlineFont;
  readonly #font: Font;
  readonly #cidToGid: Uint8Array | undefined;
  #texts: string[] | undefined;

  constructor(font: Font, outlines: OutlineFont, options: ReadOptions) {
    const map = font.descendant?.stream('CIDToGIDMap');
    this.outlines = outlines;
    this.#font = font;
    this.#cidToGid = map && decodeStream(map, options);
  }

  /** The id to pass to `outlines.draw`; 0 when the program lacks the glyph. It may throw `NotLoaded`. */
  glyphId(glyph: Glyph): number {
    const { outlines } = this;
    if (this.#font.kind === 'composite') return this.#idOfCid(glyph.cid);
    if (outlines.format === 'truetype') return this.#trueTypeId(glyph);
    const name = glyph.name ?? outlines.nameOfCode(glyph.code);
    if (name === undefined) return outlines.glyphOfName('space') ? 0 : outlines.glyphOfCid(glyph.code);
    return outlines.glyphOfName(name) || this.#idOfText(textOfName(name));
  }

  /** What the program's own 'cmap' table says that a CID is. */
  textOfCid(cid: number): string {
    if (!this.#texts) {
      const map = UNICODE.map((encoding) => this.outlines.characterMap(encoding)).find(Boolean);
      this.#texts = [];
      for (let unit = 0xfffc; map && unit >= 32; unit--) {
        const id = map(unit);
        if (id) this.#texts[id] = String.fromCharCode(unit);
      }
    }
    return this.#texts[this.#idOfCid(cid)] ?? '';
  }

  #idOfCid(cid: number): number {
    const map = this.#cidToGid;
    return map ? (map[cid * 2] << 8) | map[cid * 2 + 1] : this.outlines.glyphOfCid(cid);
  }

  #idIn(encoding: number, code: number): number {
    return this.outlines.characterMap(encoding)?.(code) ?? 0;
  }

  #idOfText(text: string): number {
    const codePoint = text.codePointAt(0);
    return codePoint ? UNICODE.reduce((id, encoding) => id || this.#idIn(encoding, codePoint), 0) : 0;
  }

  /** ISO 32000 9.6.5.4, and where that finds nothing, what viewers try next. */
  #trueTypeId({ code, name }: Glyph): number {
    const bySymbol = [0xf000, 0, 0xf100, 0xf200].reduce((id, page) => id || this.#idIn(WINDOWS_SYMBOL, page + code), 0);
    if (bySymbol && isSymbolic(this.#font.descriptor)) return bySymbol;
    const text = name ? textOfName(name) : '';
    const macCode = text > '~' ? MAC_ROMAN_FROM_128.indexOf(text) + 128 : text.charCodeAt(0);
    const byName =
      name &&
      (this.#idOfText(text) || (macCode !== 127 && this.#idIn(MAC_ROMAN, macCode)) || this.outlines.glyphOfName(name));
    if (byName) return byName;
    const hasMap = [WINDOWS_SYMBOL, MAC_ROMAN, ...UNICODE].some((encoding) => this.outlines.characterMap(encoding));
    if (!hasMap) return this.outlines.glyphOfCid(code);
    return bySymbol || this.#idIn(MAC_ROMAN, code) || this.#idOfText(String.fromCharCode(code));
  }
}

/** Absent when the font is not embedded, is of Type 3, or is damaged. */
export function glyphProgramOf(font: Font, options: ReadOptions): GlyphProgram | undefined {
  const outlines = programOf(font.descriptor, options);
  return outlines && new GlyphProgram(font, outlines, options);
}
