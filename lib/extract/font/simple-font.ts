import { type StandardFace, standardFace } from '../../font/standard/face.js';
import type { PdfDict } from '../../object/dict.js';
import { type PdfArray, resolve } from '../../object/value.js';
import type { ReadOptions } from '../content/page-content.js';
import type { CMap } from './cmap.js';
import { extentOf, fontFileOf, fontNameOf, isSymbolic, programOf, standInFor } from './descriptor.js';
import { differencesOf, type Encoding, predefinedEncoding, standardEncoding, winAnsiEncoding } from './encodings.js';
import type { Font, Glyph } from './font.js';
import { textOfDingbat, textOfName } from './glyph-text.js';
import { mappedText, toUnicodeOf } from './read-cmap.js';
import { type3Metrics } from './type3.js';

/** A font with one-byte codes: Type 1, TrueType or Type 3 (ISO 32000 9.6). */
export class SimpleFont implements Font {
  readonly kind: 'simple' | 'type3';
  readonly dict: PdfDict;
  readonly descendant: undefined;
  readonly descriptor: PdfDict | undefined;
  readonly name: string;
  readonly vertical: boolean = false;
  readonly ascent: number;
  readonly descent: number;
  readonly em: number = 1;
  readonly #options: ReadOptions;
  readonly #glyphs: (Glyph | undefined)[] = new Array(256).fill(undefined);
  readonly #toUnicode: CMap | undefined;
  readonly #differences: (string | undefined)[];
  readonly #base: Encoding | undefined;
  readonly #widths: PdfArray | undefined;
  readonly #widthUnit: number = 0.001;
  readonly #standIn: string;

  constructor(dict: PdfDict, options: ReadOptions) {
    this.kind = dict.name('Subtype') === 'Type3' ? 'type3' : 'simple';
    this.dict = dict;
    this.descriptor = dict.dict('FontDescriptor');
    this.name = fontNameOf(dict, this.descriptor);
    this.#options = options;
    this.#toUnicode = toUnicodeOf(dict, options);
    this.#differences = differencesOf(dict.dict('Encoding'));
    this.#standIn = standInFor(this.name, this.descriptor);
    // Viewers ignore a Latin encoding on their own Symbol and ZapfDingbats.
    if (!this.#isPictorial || fontFileOf(this.descriptor)) {
      this.#base = predefinedEncoding(dict.name('Encoding') ?? dict.dict('Encoding')?.name('BaseEncoding'));
    }
    this.#widths = dict.array('Widths');
    [this.ascent, this.descent] = extentOf(this.descriptor);
    if (this.kind === 'type3') [this.#widthUnit, this.em, this.ascent, this.descent] = type3Metrics(dict);
  }

  glyphAt(bytes: Uint8Array, at: number): Glyph {
    return this.#glyphs[bytes[at]] ?? this.#decode(bytes[at]);
  }

  glyphs(): Glyph[] {
    return this.#glyphs.map((glyph, code) => glyph ?? this.#decode(code));
  }

  get #isPictorial(): boolean {
    return this.#standIn === 'Symbol' || this.#standIn === 'ZapfDingbats';
  }

  get #face(): StandardFace {
    return standardFace(this.#standIn) as StandardFace;
  }

  #decode(code: number): Glyph {
    const mapped = mappedText(this.#toUnicode, code);
    const stated = this.#differences[code] ?? this.#base?.(code);
    // The font program is only opened if nothing else tells the text.
    const name = stated ?? (mapped && this.#widths ? undefined : this.#builtInName(code));
    const text = mapped || this.#textOf(code, name);
    const width = this.#widths ? this.#statedWidth(code) : this.#standardWidth(this.#textOf(code, name));
    const glyph = {
      code,
      length: 1,
      cid: code,
      name,
      text,
      mapped: mapped !== undefined,
      width,
      advance: width,
      originX: 0,
      originY: 0,
    };
    this.#glyphs[code] = glyph;
    return glyph;
  }

  #builtInName(code: number): string | undefined {
    if (this.kind === 'type3') return undefined;
    const isTrueType = this.dict.name('Subtype') === 'TrueType';
    const program = isTrueType ? undefined : programOf(this.descriptor, this.#options);
    if (program && program.format !== 'truetype') return program.nameOfCode(code);
    if (this.#isPictorial || (isSymbolic(this.descriptor) && fontFileOf(this.descriptor))) return undefined;
    return (isTrueType ? winAnsiEncoding : standardEncoding)(code);
  }

  #textOf(code: number, name: string | undefined): string {
    if (name === undefined && this.#isPictorial) return this.#face.characterOf(code) ?? '';
    const text = name && ((this.#standIn === 'ZapfDingbats' && textOfDingbat(name)) || textOfName(name));
    // Where names say nothing, as in fonts made from bitmaps, the codes are most often those of Windows.
    return text || (code === 127 ? '' : textOfName(winAnsiEncoding(code) ?? ''));
  }

  #statedWidth(code: number): number {
    const width = resolve(this.#widths?.[code - (this.dict.number('FirstChar') ?? 0)]);
    return (typeof width === 'number' ? width : (this.descriptor?.number('MissingWidth') ?? 0)) * this.#widthUnit;
  }

  #standardWidth(text: string): number {
    if (!text || this.kind === 'type3') return 0;
    const codePoint = text.codePointAt(0) as number;
    const face = this.#face.extensionFor(codePoint) ?? this.#face;
    // An accented letter outside the encoding is as wide as its base letter.
    return face.advanceOf(face.glyphOf(codePoint) || face.glyphOf(text.normalize('NFD').charCodeAt(0))) / 1000;
  }
}
