// Shaping for text in which a character is a glyph: Latin, Greek, Cyrillic and CJK. It allocates nothing per character.
import type { Typeface } from '../font/typeface.js';
import { type GlyphCache, glyphCache } from './glyph-cache.js';
import { hasDotlessI } from './languages.js';
import type { GlyphArrays, Run, TextStyle } from './run.js';

const SLAB_GLYPHS = 8192;
/** Runs take their glyphs' room from the end of this, since a typed array for each would cost more than shaping. */
let slab: GlyphArrays | undefined;
let used = 0;

export function glyphArrays(length: number): GlyphArrays {
  return {
    glyphs: new Uint16Array(length),
    clusters: new Uint32Array(length),
    advances: new Float32Array(length),
    offsets: undefined,
  };
}

/** An empty run with room for a glyph for each UTF-16 unit. Unless closed, it lasts only until the next is opened. */
export function openRun<Style extends TextStyle>(
  text: string,
  start: number,
  end: number,
  style: Style,
  face: Typeface,
  level: number,
): Run<Style> {
  if (!slab || used + end - start > slab.glyphs.length) {
    slab = glyphArrays(Math.max(SLAB_GLYPHS, end - start));
    used = 0;
  }
  return { style, face, level, text, start, end, arrays: slab, from: used, to: used, width: 0, standIn: undefined };
}

function formLigatures(run: Run, cache: GlyphCache): void {
  const { glyphs, clusters } = run.arrays;
  const { ligates } = cache;
  const { from, to } = run;
  let out = from;
  for (let at = from; at < to; out++) {
    if (out < at) clusters[out] = clusters[at];
    let glyph = glyphs[at++];
    while (ligates[glyph]) {
      const ligature = cache.ligature(glyph, glyphs, at, to);
      if (!ligature) break;
      glyph = cache.meet(ligature.glyph);
      at += ligature.rest.length;
    }
    glyphs[out] = glyph;
  }
  run.to = out;
}

/** Runs `work`, whose runs do not outlive it, and hands their room out again while it is in the CPU's cache. */
export function withPassingRuns(work: () => void): void {
  const before = slab;
  const mark = used;
  work();
  used = slab === before ? mark : 0;
}

/** Forms the ligatures of the run opened last, and gives its glyphs their advances. */
export function closeRun(run: Run, cache: GlyphCache = glyphCache(run.face)): void {
  const { style, from } = run;
  const { glyphs, advances } = run.arrays;
  const plainAdvances = cache.advances;
  const { features, language } = style;
  const kerned = !(run.level & 1) && Boolean(features?.kern ?? true);
  const ligated = Boolean(features?.liga ?? !(style.letterSpacing || hasDotlessI(language)));
  if (ligated) formLigatures(run, cache);
  const last = run.to - 1;
  let width = 0;
  for (let at = from; at <= last; at++) {
    const glyph = glyphs[at];
    const advance = plainAdvances[glyph] + (kerned && at < last ? cache.kerning(glyph, glyphs[at + 1]) : 0);
    advances[at] = advance;
    width += advance;
  }
  used = run.to;
  run.width = (width * style.size) / run.face.unitsPerEm;
  if (glyphs.length > SLAB_GLYPHS) slab = undefined;
}

/** The text as one left-to-right run, if it is all simple characters that the style's first font has. */
export function shapeSimple<Style extends TextStyle>(
  text: string,
  start: number,
  end: number,
  style: Style,
): Run<Style> | undefined {
  const run = openRun(text, start, end, style, style.fonts[0], 0);
  const cache = glyphCache(run.face);
  const known = cache.glyphs;
  const { glyphs, clusters } = run.arrays;
  let out = run.from;
  for (let at = start; at < end; at++) {
    const unit = text.charCodeAt(at);
    const glyph = known[unit] || cache.glyphOf(unit);
    if (glyph === 0) return undefined;
    glyphs[out] = glyph;
    clusters[out++] = at;
  }
  run.to = out;
  closeRun(run, cache);
  return run;
}
