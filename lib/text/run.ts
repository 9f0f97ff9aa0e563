import type { Typeface } from '../font/typeface.js';
import { INVISIBLE } from './characters.js';

/** One character to show in place of a character that no font has, `''` for none, or a function that chooses. */
export type MissingGlyph = string | ((character: string) => string);

/** All that decides glyphs and their places. Lengths are points. */
export interface TextStyle {
  /** Each cluster takes the first of these that has it. Never empty. */
  fonts: readonly Typeface[];
  size: number;
  /** Added after each cluster. Any but 0 turns ligatures off, as in CSS. */
  letterSpacing?: number;
  /** Added to each space. */
  wordSpacing?: number;
  /** OpenType features by tag. `kern` and `liga` are on unless turned off. */
  features?: Readonly<Record<string, number | boolean>>;
  /** A BCP 47 tag. */
  language?: string;
  /** Without it, such a character is an error. */
  missingGlyph?: MissingGlyph;
}

/** Parallel arrays with an entry for each glyph. Many runs share them. */
export interface GlyphArrays {
  glyphs: Uint16Array;
  /** The offset in the text of the first character that the glyph stands for. */
  clusters: Uint32Array;
  /** In font units, with kerning and spacing. */
  advances: Float32Array;
  /** In font units, x then y for each glyph. Only runs from the full shaper have them. */
  offsets?: Float32Array;
}

/** Glyphs of one face, style and direction, in logical order: a right-to-left run is drawn from its last glyph. */
export interface Run<Style extends TextStyle = TextStyle> {
  style: Style;
  face: Typeface;
  /** The bidi embedding level; odd is right to left. */
  level: number;
  /** The run stands for `text` from `start` up to `end`. */
  text: string;
  start: number;
  end: number;
  /** Its glyphs are those of `arrays` from `from` up to `to`. */
  arrays: GlyphArrays;
  from: number;
  to: number;
  /** In points. */
  width: number;
  /** What the run's one glyph copies as, when it stands in for its text: a hyphen, a tab or a replacement. */
  standIn: string | undefined;
}

/** Points per font unit. */
export function scaleOf({ style, face }: Run): number {
  return style.size / face.unitsPerEm;
}

/** The index after the last glyph of the cluster that starts at glyph `first`. */
export function nextCluster({ arrays: { clusters }, to }: Run, first: number): number {
  let next = first + 1;
  while (next < to && clusters[next] === clusters[first]) next++;
  return next;
}

/** What the glyphs from `first` up to `next` copy as. Joiners and selectors are spelling; other invisibles are not. */
export function clusterText(run: Run, first: number, next: number): string {
  const { clusters } = run.arrays;
  const text = run.standIn ?? run.text.slice(clusters[first], next < run.to ? clusters[next] : run.end);
  return text.replace(INVISIBLE, (character) =>
    /[\xad\u200b\u2060\ufeff\p{Bidi_C}]/u.test(character) ? '' : character,
  );
}

/** Widens each cluster by the points that `amountOf` gives for its first UTF-16 unit. */
export function widen(run: Run, amountOf: (unit: number) => number): void {
  const { clusters, advances } = run.arrays;
  const scale = scaleOf(run);
  for (let first = run.from, next: number; scale && first < run.to; first = next) {
    next = nextCluster(run, first);
    const amount = amountOf(run.text.charCodeAt(clusters[first]));
    // The glyph that is drawn last takes it, so that marks stay on their base.
    advances[run.level & 1 ? first : next - 1] += amount / scale;
    run.width += amount;
  }
}

export function isWordSeparator(unit: number): boolean {
  return unit === 0x20 || unit === 0xa0;
}

/** Puts items that are in logical order into the order they are drawn in, left to right (UAX 9, L2). */
export function reorder<Item extends { level: number }>(items: Item[]): Item[] {
  const highest = items.reduce((level, item) => Math.max(level, item.level), 0);
  for (let level = highest; level > 0; level--) {
    for (let start = 0, end = 0; start < items.length; start = ++end) {
      while (end < items.length && items[end].level >= level) end++;
      for (let a = start, b = end - 1; a < b; a++, b--) [items[a], items[b]] = [items[b], items[a]];
    }
  }
  return items;
}
