import type { Typeface } from '../font/typeface.js';
import { isSimple } from './characters.js';
import { type Kerning, type Ligature, readKerning, readLigatures } from './open-type.js';

/** Pairs of the first 128 glyphs, where most fonts keep ASCII, never share a slot. */
const PAIR_SLOTS = 128 * 128;
const NO_LIGATURES: Ligature[] = [];

/** What a face says about the glyphs met so far, in tables fit for hot loops. It holds nothing of any document. */
export class GlyphCache {
  /** By UTF-16 unit: the glyph of a simple character that `glyphOf` has met, or 0. */
  readonly glyphs: Uint16Array = new Uint16Array(0x10000);
  /** By glyph, once `meet` has seen it: its advance, and whether a ligature starts with it. */
  readonly advances: Int32Array;
  readonly ligates: Uint8Array;
  readonly #face: Typeface;
  readonly #ligatures: Map<number, Ligature[]> = new Map();
  readonly #ligaturesOf: (first: number) => Ligature[];
  readonly #kerning: Kerning;
  /** A direct-mapped cache: a pair of glyphs, then its kerning. */
  readonly #pairs: Int32Array = new Int32Array(PAIR_SLOTS * 2);
  #asciiPairs: Int32Array | undefined;

  constructor(face: Typeface) {
    this.#face = face;
    this.advances = new Int32Array(face.glyphCount);
    this.ligates = new Uint8Array(face.glyphCount);
    this.#kerning = 'standard' in face ? face.kerning.bind(face) : readKerning(face);
    this.#ligaturesOf = 'standard' in face ? () => NO_LIGATURES : readLigatures(face);
  }

  /** As `CodeTable.asciiPairs`, for a built-in font, whose glyphs are their own codes. */
  get asciiPairs(): Int32Array {
    this.#asciiPairs ??= new Int32Array(128 * 128);
    return this.#asciiPairs;
  }

  /** The glyph of a simple character; 0 for any other, and for one the face lacks. */
  glyphOf(unit: number): number {
    if (!this.glyphs[unit] && isSimple(unit)) {
      const glyph = this.#face.glyphOf(unit);
      if (glyph) this.glyphs[unit] = this.meet(glyph);
    }
    return this.glyphs[unit];
  }

  /** Fills the tables for `glyph`, and gives it back. */
  meet(glyph: number): number {
    if (this.advances[glyph]) return glyph;
    this.advances[glyph] = this.#face.advanceOf(glyph);
    const ligatures = this.#ligaturesOf(glyph);
    if (ligatures.length > 0) {
      this.#ligatures.set(glyph, ligatures);
      this.ligates[glyph] = 1;
    }
    return glyph;
  }

  /** The ligature of `first` and the glyphs or simple characters from `at` on, short of `end`. */
  ligature(first: number, next: Uint16Array | string, at: number, end: number): Ligature | undefined {
    for (const ligature of this.#ligatures.get(first) ?? NO_LIGATURES) {
      const { rest } = ligature;
      let i = 0;
      for (; i < rest.length && at + i < end; i++) {
        if ((typeof next === 'string' ? this.glyphOf(next.charCodeAt(at + i)) : next[at + i]) !== rest[i]) break;
      }
      if (i === rest.length) return ligature;
    }
    return undefined;
  }

  kerning(left: number, right: number): number {
    const pair = (left << 16) | right;
    const slot = (((left << 7) + right + (left >> 7) * 37) & (PAIR_SLOTS - 1)) << 1;
    const pairs = this.#pairs;
    if (pairs[slot] !== pair) {
      pairs[slot] = pair;
      pairs[slot + 1] = this.#kerning(left, right);
    }
    return pairs[slot + 1];
  }
}

const caches: WeakMap<Typeface, GlyphCache> = /* @__PURE__ */ new WeakMap();

export function glyphCache(face: Typeface): GlyphCache {
  let cache = caches.get(face);
  if (!cache) {
    cache = new GlyphCache(face);
    caches.set(face, cache);
  }
  return cache;
}
