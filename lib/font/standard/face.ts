import { type Lazy, lazy } from '../../base/lazy.js';
import { EXTRA_CHARACTERS, EXTRA_NAMES, HELVETICA, WIN_ANSI_FROM_128 } from './common-data.js';
import type { StandardMetrics } from './metrics.js';
import { STANDARD_FONT_NAMES, standardFontIndex } from './names.js';

/** The metrics of Times, Symbol and ZapfDingbats. */
const rareMetrics: Lazy<typeof import('./rare-data.js')> = /* @__PURE__ */ lazy(
  'the built-in fonts',
  () => import('./rare-data.js'),
);

const FIRST_CODE = 32;
const COURIER: StandardMetrics = { capHeight: 562, xHeight: 426, kerning: [] };
/** Ascent, descent and line gap of Times New Roman, Arial and Courier New, which browsers and readers stand in. */
const LINE_METRICS: number[][] = [
  [891, -216, 42],
  [905, -212, 33],
  [833, -300, 0],
  [900, -250, 0],
];

function winAnsiCharacters(): string {
  const latin1 = String.fromCharCode(...Array(256).keys());
  return `${latin1.slice(FIRST_CODE, 127)} ${WIN_ANSI_FROM_128}${latin1.slice(160)}`;
}

/** A built-in font in one encoding. A glyph id is its one-byte character code. Lengths are thousandths of an em. */
export class StandardFace {
  /** Its place in `STANDARD_FONT_NAMES`. */
  readonly standard: number;
  readonly postScriptName: string;
  /** The name of a predefined encoding, the glyph names from code 32 on, or nothing for the font's own encoding. */
  readonly encoding: string | string[] | undefined;
  readonly unitsPerEm: number = 1000;
  readonly glyphCount: number = 256;
  readonly color: boolean = false;
  readonly ascent: number;
  readonly descent: number;
  readonly lineGap: number;
  readonly capHeight: number;
  readonly xHeight: number;
  readonly underlinePosition: number = -75;
  readonly underlineThickness: number = 50;
  readonly #metrics: StandardMetrics;
  readonly #characters: string;
  readonly #widths: string[] | undefined;
  #extension: StandardFace | undefined;

  constructor(index: number, metrics: StandardMetrics, glyphNames?: string[]) {
    this.standard = index;
    this.postScriptName = STANDARD_FONT_NAMES[index];
    this.encoding = metrics.characters ? glyphNames : 'WinAnsiEncoding';
    [this.ascent, this.descent, this.lineGap] = LINE_METRICS[index >> 2];
    this.capHeight = metrics.capHeight;
    this.xHeight = metrics.xHeight;
    this.#metrics = metrics;
    this.#characters = metrics.characters ?? winAnsiCharacters();
    this.#widths = metrics.widths?.split(' ');
  }

  /** 0 when the encoding lacks the character. */
  glyphOf(codePoint: number): number {
    const character = String.fromCodePoint(codePoint);
    const { aliases = '' } = this.#metrics;
    const alias = aliases.indexOf(character);
    const index = this.#characters.indexOf(alias % 2 === 0 ? aliases[alias + 1] : character);
    return index < 0 ? 0 : index + FIRST_CODE;
  }

  characterOf(glyph: number): string | undefined {
    return this.#characters[glyph - FIRST_CODE];
  }

  advanceOf(glyph: number): number {
    return this.#widths ? Number(this.#widths[glyph - FIRST_CODE] ?? 0) : 600;
  }

  /** What to add to the advance of `left` when `right` follows. */
  kerning(left: number, right: number): number {
    const first = this.characterOf(left) ?? '|';
    const second = this.characterOf(right) ?? '|';
    for (const row of this.#metrics.kerning) {
      const at = row.indexOf(first);
      if (at < 0 || at >= row.indexOf('|')) continue;
      const fields = row.split('|');
      for (let i = 1; i < fields.length; i += 2) if (fields[i].includes(second)) return -fields[i + 1];
    }
    return 0;
  }

  /** The same font in a second encoding, if that holds this character. */
  extensionFor(codePoint: number): StandardFace | undefined {
    const metrics = this.#metrics;
    if (metrics.characters || !EXTRA_CHARACTERS.includes(String.fromCodePoint(codePoint))) return undefined;
    this.#extension ??= new StandardFace(
      this.standard,
      { ...metrics, kerning: [], characters: EXTRA_CHARACTERS, widths: metrics.extraWidths },
      EXTRA_NAMES,
    );
    return this.#extension;
  }
}

function metricsOf(index: number): StandardMetrics {
  if (index < 4) return rareMetrics.get().TIMES[index];
  if (index < 8) return HELVETICA[index & 1];
  if (index < 12) return COURIER;
  return index === 12 ? rareMetrics.get().SYMBOL : rareMetrics.get().ZAPF_DINGBATS;
}

const faces: StandardFace[] = [];

/** The built-in font with this id or PDF name. It may throw `NotLoaded`, but never for Helvetica or Courier. */
export function standardFace(name: string): StandardFace | undefined {
  const index = standardFontIndex(name);
  if (index >= 0) faces[index] ??= new StandardFace(index, metricsOf(index));
  return faces[index];
}
