// A font dictionary that `toJson` took over from a file. Text is written in it by a table of its character codes.
import { at, PdfError } from '../base/error.js';
import { quote } from '../base/spelling.js';
import type { Font } from '../extract/font/font.js';
import { readFont } from '../extract/font/read-font.js';
import { StandardFace } from '../font/standard/face.js';
import { asDict, type PdfDict } from '../object/dict.js';
import { PdfString } from '../object/string.js';
import type { PdfRef, PdfValue } from '../object/value.js';
import type { Library } from '../ops/library.js';
import type { Painter } from '../ops/painter.js';
import { rawValue } from '../ops/raw.js';
import { type CodedItem, type CodedWriter, spaceExtra, writeItems } from '../ops/text/text-section.js';
import type { CarriedFontJson } from './schema.js';

const HELVETICA = 4;

/** A code takes as many bytes as it needs, and at least `codeLength`. */
export function lengthOfCode(code: number, codeLength: number): number {
  return Math.max(codeLength, Math.ceil(code.toString(16).length / 2));
}

/** The longest key of `codes` that `text` has at `start`. A ligature's key has several characters. */
export function longestMatch(codes: ReadonlyMap<string, number>, longest: number, text: string, start: number): string {
  let end = Math.min(start + longest, text.length);
  while (end > start && !codes.has(text.slice(start, end))) end--;
  return text.slice(start, end);
}

/** As a face, it serves `draw-text`. Like a built-in one, it has codes for glyph ids. */
class CarriedFont extends StandardFace implements CodedWriter {
  override readonly postScriptName: string;
  override readonly glyphCount: number;
  readonly #library: Library;
  readonly #dict: PdfDict;
  readonly #codeLength: number;
  readonly #fallback: string | undefined;
  readonly #codes: Map<string, number> = new Map();
  readonly #longest: number = 1;
  #font: Font | undefined;

  constructor(library: Library, id: string, dict: PdfDict, { characters, codeLength, fallback }: CarriedFontJson) {
    super(HELVETICA, { capHeight: 700, xHeight: 500, kerning: [], characters: ' ' });
    this.postScriptName = id;
    this.#library = library;
    this.#dict = dict;
    this.#codeLength = codeLength ?? 1;
    this.glyphCount = this.#codeLength === 1 ? 0x100 : 0x10000;
    this.#fallback = fallback ?? undefined;
    for (const [first, texts] of Object.entries(characters ?? {})) {
      if (!/^\d+$/.test(first) || Number(first) >= 2 ** 32) {
        throw new PdfError('invalid-json', `${quote(first)} is not a character code`, { path: 'characters' });
      }
      for (const [i, text] of [...texts].entries()) {
        if (!this.#codes.has(text)) this.#codes.set(text, Number(first) + i);
        this.#longest = Math.max(this.#longest, text.length);
      }
    }
  }

  override glyphOf(codePoint: number): number {
    const code = this.#codes.get(String.fromCodePoint(codePoint)) ?? 0;
    return code < this.glyphCount ? code : 0;
  }

  override advanceOf(code: number): number {
    const bytes = Uint8Array.from(this.#bytesOf(code));
    this.#font ??= readFont(this.#dict, this.#library);
    return Math.round(this.#font.glyphAt(bytes, 0, bytes.length).width * 1000);
  }

  write(painter: Painter, items: readonly CodedItem[], pathOf: (index: number) => string): void {
    const { font, fontSize: size } = painter.state;
    const space = this.#codes.get(' ');
    const isPlain = painter.state.spacePercent === 100 || space === undefined;
    const extra = spaceExtra(painter, isPlain ? 0 : (this.advanceOf(space) * size) / 1000);
    let operands: PdfValue[] = [];
    let bytes: number[] = [];
    const move = (amount: number): void => {
      if (bytes.length > 0) operands.push(new PdfString(Uint8Array.from(bytes)));
      if (amount) operands.push(amount);
      bytes = [];
    };
    const add = (code: number): void => {
      bytes.push(...this.#bytesOf(code));
      // Tw skips codes of several bytes (ISO 32000 9.3.3).
      if (code === space && this.#codeLength > 1 && extra && size) move((-1000 * extra) / size);
    };
    const flush = (): void => {
      move(0);
      if (operands.length === 0) return;
      if (extra) painter.tape.op('Tw', extra);
      painter.write([operands], 'TJ');
      if (extra) painter.tape.op('Tw', 0);
      operands = [];
    };
    const addText = (text: string, path: string): void => {
      for (let start = 0; start < text.length; ) {
        const known = longestMatch(this.#codes, this.#longest, text, start);
        const piece =
          known || (text.startsWith('\r\n', start) ? '\r\n' : String.fromCodePoint(text.codePointAt(start) as number));
        start += piece.length;
        if (known) {
          add(this.#codes.get(known) as number);
          continue;
        }
        flush();
        const standIn = /[\r\n]/.test(piece) ? 'helvetica' : at(path, () => this.#standInFor(painter, piece));
        writeItems(painter, { font: standIn, size, items: [piece] }, () => path);
        // This selects the font again.
        writeItems(painter, { font, size, items: [] });
      }
    };
    for (const [index, item] of items.entries()) {
      if (typeof item === 'number') move(item);
      else if (typeof item === 'string') addText(item, pathOf(index));
      else {
        const [kerning, code, , rise] = item;
        if (kerning) move(kerning);
        if (rise) {
          flush();
          painter.tape.op('Ts', painter.state.rise + (rise * size) / 1000);
        }
        add(code);
        if (rise) {
          flush();
          painter.tape.op('Ts', painter.state.rise);
        }
      }
    }
    flush();
  }

  #standInFor(painter: Painter, character: string): string {
    const fault = `the font ${quote(this.postScriptName)} came from a PDF and has no ${quote(character)}`;
    const fallback = this.#fallback;
    if (fallback === undefined || this.#library.fonts.writers.has(fallback)) {
      throw new PdfError('missing-glyph', `${fault}; set its fallback to a built-in font or a font file`);
    }
    painter.warn('font-substituted', `${fault}; ${quote(fallback)} stands in`);
    return fallback;
  }

  #bytesOf(code: number): number[] {
    const length = Math.min(lengthOfCode(code, this.#codeLength), 4);
    return Array.from({ length }, (_, i) => (code >>> (8 * (length - 1 - i))) & 0xff);
  }
}

export function addCarriedFont(library: Library, id: string, json: CarriedFontJson): void {
  const value = rawValue(library, json.dict);
  const dict = asDict(value);
  if (!dict) throw new PdfError('invalid-json', 'expected a font dictionary, or a ref to one', { path: 'dict' });
  const ref = json.dict.type === 'ref' ? (value as PdfRef) : library.store.add(dict);
  library.fonts.addCarried(id, new CarriedFont(library, id, dict, json), ref);
}
