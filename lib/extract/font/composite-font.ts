import { MAC_GLYPH_NAMES } from '../../font/outline/glyph-names.js';
import { asDict, PdfDict } from '../../object/dict.js';
import type { ReadOptions } from '../content/page-content.js';
import { cidMetrics } from './cid-metrics.js';
import { type CMap, codeAt } from './cmap.js';
import { collectionOf } from './collections.js';
import { extentOf, fontNameOf } from './descriptor.js';
import type { Font, Glyph } from './font.js';
import { type GlyphProgram, glyphProgramOf } from './glyph-program.js';
import { textOfName } from './glyph-text.js';
import { identityCMap, mappedText, readCMap, toUnicodeOf } from './read-cmap.js';

/** Files name these fonts' glyphs by id without embedding them. Their first glyphs are in the Macintosh order. */
const MAC_ORDERED: RegExp = /^(Arial|Times|Courier|Helvetica|Verdana|Tahoma|Georgia|Trebuchet)/;
const MAC_ORDERED_GLYPHS = 172;

/** A Type 0 font (ISO 32000 9.7). */
export class CompositeFont implements Font {
  readonly kind = 'composite' as const;
  readonly dict: PdfDict;
  readonly descendant: PdfDict;
  readonly descriptor: PdfDict | undefined;
  readonly name: string;
  readonly vertical: boolean;
  readonly ascent: number;
  readonly descent: number;
  readonly em: number = 1;
  readonly #options: ReadOptions;
  readonly #encoding: CMap;
  readonly #toUnicode: CMap | undefined;
  readonly #ordering: string | undefined;
  readonly #widths: Map<number, number>;
  readonly #verticals: Map<number, number>;
  /** By the length of the code, then by the code. */
  readonly #glyphs: Map<number, Glyph>[] = Array.from({ length: 5 }, () => new Map());
  #program: GlyphProgram | null | undefined;

  /** `source` is the dictionary in the file, if `dict` only stands in for it. */
  constructor(dict: PdfDict, options: ReadOptions, source: PdfDict = dict) {
    const descendant = asDict(dict.array('DescendantFonts')?.[0]) ?? dict.dict('DescendantFonts') ?? new PdfDict();
    this.dict = source;
    this.descendant = descendant;
    this.descriptor = descendant.dict('FontDescriptor');
    this.name = fontNameOf(descendant.has('BaseFont') ? descendant : dict, this.descriptor);
    const encoding = readCMap(dict.get('Encoding'), options);
    this.#options = options;
    this.#encoding = encoding ?? identityCMap();
    this.#toUnicode = toUnicodeOf(dict, options);
    this.#ordering = encoding?.ordering ?? descendant.dict('CIDSystemInfo')?.text('Ordering');
    this.vertical = this.#encoding.vertical;
    this.#widths = cidMetrics(descendant.array('W'), 1);
    this.#verticals = cidMetrics(this.vertical ? descendant.array('W2') : undefined, 3);
    [this.ascent, this.descent] = extentOf(this.descriptor);
    if (!encoding) {
      options.warn({
        code: 'unknown-encoding',
        message: `the encoding of ${this.name} is not known; Identity-H stands in`,
      });
    }
  }

  glyphAt(bytes: Uint8Array, at: number, end: number): Glyph {
    const length = Math.min(this.#encoding.codeLength(bytes, at), end - at);
    const code = codeAt(bytes, at, length);
    return this.#glyphs[length].get(code) ?? this.#decode(code, length);
  }

  *glyphs(): Iterable<Glyph> {
    const { spaces } = this.#encoding;
    for (const code of (this.#toUnicode ?? this.#encoding).codes()) {
      const length = spaces.find(({ low, high }) => code >= low && code <= high)?.length ?? 2;
      yield this.#glyphs[length].get(code) ?? this.#decode(code, length);
    }
  }

  #decode(code: number, length: number): Glyph {
    const target = this.#encoding.get(code) ?? 0;
    const cid = typeof target === 'number' ? target : target.charCodeAt(0) || 0;
    const mapped = mappedText(this.#toUnicode, code);
    const text = mapped ?? this.#textOf(code, cid);
    const width = this.#widths.get(cid) ?? (this.descendant.number('DW') ?? 1000) / 1000;
    const glyph = {
      code,
      length,
      cid,
      name: undefined,
      text,
      mapped: mapped !== undefined,
      width,
      advance: width,
      originX: 0,
      originY: 0,
    };
    if (this.vertical) {
      const [originY = 880, advance = -1000] = this.descendant.numbers('DW2') ?? [];
      glyph.advance = this.#verticals.get(cid * 3) ?? advance / 1000;
      glyph.originX = this.#verticals.get(cid * 3 + 1) ?? width / 2;
      glyph.originY = this.#verticals.get(cid * 3 + 2) ?? originY / 1000;
    }
    this.#glyphs[length].set(code, glyph);
    return glyph;
  }

  #textOf(code: number, cid: number): string {
    if (this.#encoding.isUnicode && code >= 32) {
      return code > 0xffff ? String.fromCharCode(code >>> 16, code & 0xffff) : String.fromCharCode(code);
    }
    const collection = collectionOf(this.#ordering);
    if (collection) return collection.texts[cid] ?? '';
    if (this.#program === undefined) this.#program = glyphProgramOf(this, this.#options) ?? null;
    if (this.#program) return this.#program.textOfCid(cid);
    return MAC_ORDERED.test(this.name) && cid < MAC_ORDERED_GLYPHS ? textOfName(MAC_GLYPH_NAMES[cid] ?? '') : '';
  }
}
