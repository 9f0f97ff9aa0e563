import { PdfError } from '../../base/error.js';

/** Codes are two bytes, and a font program holds at most 65,535 glyphs. */
const MAX_CODES = 0xffff;

/** The character codes of one font in one document, handed out densely on first use. Code 0 is the .notdef glyph. */
export class CodeTable {
  /** By code. */
  readonly glyphs: number[] = [0];
  readonly texts: string[] = [''];
  /** By two ASCII characters, once `plainCells` has met them: their kerning, above the code of the second. */
  readonly asciiPairs: Int32Array = new Int32Array(128 * 128);
  /** By glyph: the first code it was given, or 0. */
  readonly #firstCodes: Uint16Array;
  /** By glyph: the one code point that its first code stands for, or 0. */
  readonly #firstCharacters: Uint32Array;
  /** The codes of glyphs that stand for more than one text. */
  readonly #furtherCodes: Map<string, number> = new Map();

  constructor(glyphCount: number) {
    this.#firstCodes = new Uint16Array(glyphCount);
    this.#firstCharacters = new Uint32Array(glyphCount);
  }

  /** The code that shows `glyph` and copies as `text`. An empty text copies as nothing. */
  codeOf(glyph: number, text: string): number {
    const first = this.#firstCodes[glyph];
    if (first && this.texts[first] === text) return first;
    if (first === undefined) {
      const cure = `glyph ids run from 0 to ${this.#firstCodes.length - 1}`;
      throw new PdfError('missing-glyph', `the font has no glyph ${glyph}; ${cure}`);
    }
    const known = first && this.#furtherCodes.get(`${glyph} ${text}`);
    if (known) return known;
    const code = this.glyphs.length;
    if (code >= MAX_CODES) {
      throw new PdfError('limit-exceeded', `one font shows at most ${MAX_CODES} glyphs; add it again for the rest`);
    }
    this.glyphs.push(glyph);
    this.texts.push(text);
    if (first) this.#furtherCodes.set(`${glyph} ${text}`, code);
    else {
      const character = text.codePointAt(0) ?? 0;
      this.#firstCodes[glyph] = code;
      this.#firstCharacters[glyph] = text.length === (character > 0xffff ? 2 : 1) ? character : 0;
    }
    return code;
  }

  /** `codeOf` for a glyph that stands for one character. It makes no string once the glyph is known. */
  codeOfCharacter(glyph: number, codePoint: number): number {
    if (this.#firstCharacters[glyph] === codePoint && codePoint !== 0) return this.#firstCodes[glyph];
    return this.codeOf(glyph, String.fromCodePoint(codePoint));
  }

  /** Gives a function that forgets the codes handed out from now on. */
  checkpoint(): () => void {
    const count = this.glyphs.length;
    return () => {
      if (this.glyphs.length > count) this.asciiPairs.fill(0);
      while (this.glyphs.length > count) {
        const glyph = this.glyphs.pop() as number;
        if (this.#furtherCodes.delete(`${glyph} ${this.texts.pop()}`)) continue;
        this.#firstCodes[glyph] = 0;
        this.#firstCharacters[glyph] = 0;
      }
    };
  }
}
