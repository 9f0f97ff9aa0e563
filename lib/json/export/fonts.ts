import { PdfError } from '../../base/error.js';
import type { ReadOptions } from '../../extract/content/page-content.js';
import { fontFileOf, standInFor } from '../../extract/font/descriptor.js';
import { GlyphEncoder } from '../../extract/font/encoder.js';
import type { Font, Glyph } from '../../extract/font/font.js';
import { readFont } from '../../extract/font/read-font.js';
import { WIN_ANSI_FROM_128 } from '../../font/standard/common-data.js';
import { STANDARD_FONT_IDS, STANDARD_FONT_NAMES } from '../../font/standard/names.js';
import type { PdfDict } from '../../object/dict.js';
import { longestMatch } from '../carried-font.js';
import type { CarriedFontJson } from '../schema.js';
import { hasOnly, type RawObjects } from './raw-objects.js';
import { ResourceTable, stemOf } from './resource-table.js';

/** Glyphs, and moves to the left in thousandths of an em. */
export type Shown = (Glyph | number)[];

const FIRST_PICTORIAL = 12;
const UNPRINTABLE = /[\p{Cc}\p{Cs}\ufffd]/u;
/** What a built-in font shows as it is: no spaces but the plain one, and no soft hyphen. */
const PLAIN = /^[^\p{C}\p{Z}]$|^ $/u;

export function textOf({ text }: Glyph): string {
  return UNPRINTABLE.test(text) ? '' : text.replace(/[\ufb00-\ufb06]/g, (ligature) => ligature.normalize('NFKC'));
}

/** The id of the built-in font that is the same as this dictionary. */
function builtinOf(dict: PdfDict): string | undefined {
  const index = STANDARD_FONT_NAMES.indexOf(dict.name('BaseFont') ?? '');
  const isPlain =
    hasOnly(dict, ['Type', 'Subtype', 'BaseFont', 'Encoding', 'Name']) && dict.name('Subtype') === 'Type1';
  return isPlain && index < FIRST_PICTORIAL && dict.name('Encoding') === 'WinAnsiEncoding'
    ? STANDARD_FONT_IDS[index]
    : undefined;
}

/** Some producers put GBK text into a simple font whose name is in GBK too. Readers that notice need whole strings. */
function hidesItsEncoding(dict: PdfDict): boolean {
  const isSimple = dict.name('Subtype') === 'TrueType' && !fontFileOf(dict.dict('FontDescriptor'));
  return isSimple && /[^ -~]/.test(dict.name('BaseFont') ?? '');
}

/** One font of the file, and the table that leads from text back to its codes. */
export class ExportedFont {
  readonly font: Font;
  readonly builtin: string | undefined;
  readonly codeLength: number;
  readonly #codes: Map<string, number> = new Map();
  /** The items of each `write-text` op, which are filled in once the table is whole. */
  readonly #pending: [items: (string | number)[], shown: Shown][] = [];

  constructor(font: Font) {
    this.font = font;
    this.builtin = builtinOf(font.dict);
    this.codeLength = font.kind === 'composite' ? Math.min(font.glyphAt(Uint8Array.of(0x20, 0x20), 0, 2).length, 2) : 1;
  }

  /** Whether the built-in font writes the glyph's text with the glyph's code. */
  isBuiltin({ code, text }: Glyph): boolean {
    return PLAIN.test(text) && text === (WIN_ANSI_FROM_128[code - 128] ?? String.fromCharCode(code)) && code !== 127;
  }

  /** Whether the glyph can be given as its text. Of glyphs that say the same, the first can. */
  claim(glyph: Glyph): boolean {
    const text = textOf(glyph);
    if (text && !this.#codes.has(text)) this.#codes.set(text, glyph.code);
    return this.#codes.get(text) === glyph.code;
  }

  /** The items for glyphs that were claimed. `shown` may grow until `finish`. */
  itemsFor(shown: Shown): (string | number)[] {
    const items: (string | number)[] = [];
    this.#pending.push([items, shown]);
    return items;
  }

  /** Fills in the items, and gives the value of `characters`. */
  finish(options: ReadOptions): CarriedFontJson['characters'] {
    const longest = [...this.#codes.keys()].reduce((most, text) => Math.max(most, text.length), 1);
    for (const [items, shown] of this.#pending) {
      let texts: string[] = [];
      for (const entry of [...shown, 0]) {
        if (typeof entry !== 'number') {
          texts.push(textOf(entry));
          continue;
        }
        for (const text of this.#join(texts, longest)) items.push(text);
        if (entry) items.push(entry);
        texts = [];
      }
    }
    this.#claimUnused(options);
    return runsOf(this.#codes);
  }

  /** Letters that would be taken for a ligature go into strings of their own. */
  #join(texts: readonly string[], longest: number): string[] {
    const whole = texts.join('');
    const strings: string[] = [];
    let start = 0;
    let at = 0;
    for (const text of texts) {
      const isMistaken = longest > 1 && longestMatch(this.#codes, longest, whole, at) !== text;
      at += text.length;
      if (!isMistaken && at < whole.length) continue;
      strings.push(whole.slice(start, at));
      start = at;
    }
    return strings;
  }

  /** Adds the characters that the font can draw though the pages do not use them, for edits. */
  #claimUnused(options: ReadOptions): void {
    const { font } = this;
    // Without a ToUnicode map, a composite font's list would be a whole character collection.
    if (font.kind === 'composite' && !font.dict.stream('ToUnicode')) return;
    const used = new Set(this.#codes.values());
    const encoder = new GlyphEncoder(font, options);
    for (const { text } of font.glyphs()) {
      const isLatin = /^[ -~\xa1-\u017f\u2010-\u20ac]$/.test(text);
      const glyph = isLatin && !this.#codes.has(text) && encoder.glyphOf(text);
      if (glyph && glyph.length === this.codeLength && !used.has(glyph.code)) this.claim(glyph);
    }
  }
}

/** Consecutive codes share an entry. */
function runsOf(codes: ReadonlyMap<string, number>): Record<string, string | string[]> {
  const runs: [first: number, texts: string[]][] = [];
  for (const [text, code] of [...codes].sort((a, b) => a[1] - b[1])) {
    const run = runs.at(-1);
    if (run && run[0] + run[1].length === code) run[1].push(text);
    else runs.push([code, [text]]);
  }
  return Object.fromEntries(
    runs.map(([first, texts]) => [first, texts.every((text) => [...text].length === 1) ? texts.join('') : texts]),
  );
}

/** The value of `resources.fonts`. */
export class FontTable {
  readonly #raw: RawObjects;
  readonly #options: ReadOptions;
  readonly #fonts: Map<PdfDict, ExportedFont | undefined> = new Map();
  readonly #table: ResourceTable<ExportedFont> = new ResourceTable([...STANDARD_FONT_IDS]);

  constructor(raw: RawObjects, options: ReadOptions) {
    this.#raw = raw;
    this.#options = options;
  }

  /** Gives `undefined` for a font that cannot be read. */
  read(dict: PdfDict): ExportedFont | undefined {
    if (!this.#fonts.has(dict)) {
      try {
        this.#fonts.set(dict, hidesItsEncoding(dict) ? undefined : new ExportedFont(readFont(dict, this.#options)));
      } catch (error) {
        if (!(error instanceof PdfError)) throw error;
        this.#fonts.set(dict, undefined);
      }
    }
    return this.#fonts.get(dict);
  }

  idOf(font: ExportedFont): string {
    return this.#table.idOf(font, stemOf(font.font.name, 'font'), () => font);
  }

  finish(): Record<string, CarriedFontJson> | undefined {
    const entries = Object.entries(this.#table.toJson() ?? {}).map(([id, exported]): [string, CarriedFontJson] => {
      const { font, codeLength } = exported;
      return [
        id,
        {
          dict: { type: 'ref', data: { obj: this.#raw.numberOf(font.dict) } },
          ...(codeLength > 1 && { codeLength: 2 }),
          characters: exported.finish(this.#options),
          fallback: STANDARD_FONT_IDS[STANDARD_FONT_NAMES.indexOf(standInFor(font.name, font.descriptor))],
        },
      ];
    });
    return entries.length > 0 ? Object.fromEntries(entries) : undefined;
  }
}
