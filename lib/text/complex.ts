// Bidi, script runs and HarfBuzz.
import bidiFactory, { type Bidi } from 'bidi-js';
import type { FontFace } from '../font/face.js';
import { shape } from '../font/shaper.js';
import type { Typeface } from '../font/typeface.js';
import type { BidiLevels, Direction } from './bidi.js';
import { glyphCache } from './glyph-cache.js';
import { type Run, scaleOf, type TextStyle } from './run.js';
import { glyphArrays } from './simple.js';

const bidi: Bidi = bidiFactory();

/** ISO 15924 codes of the scripts that get runs of their own. HarfBuzz guesses any other. */
const SCRIPTS: [code: string, pattern: RegExp][] =
  'Latn Arab Hebr Deva Thai Cyrl Grek Hani Hira Kana Hang Beng Guru Gujr Orya Taml Telu Knda Mlym Sinh Laoo Tibt Mymr Khmr Mong Syrc Thaa Nkoo Ethi Armn Geor Java Bali Lana Adlm'
    .split(' ')
    .map((code) => [code, new RegExp(`\\p{sc=${code}}`, 'u')]);
const NEUTRAL: RegExp = /[\p{sc=Zyyy}\p{sc=Zinh}]/u;

export function embeddingLevels(text: string, direction: Direction): BidiLevels {
  // bidi-js reads UTF-16 units, so each half of a surrogate pair gets a stand-in of the pair's class.
  const units = text.replace(/[\u{10000}-\u{10ffff}]/gu, (character) =>
    /[\u{10800}-\u{10fff}\u{1e800}-\u{1efff}]/u.test(character) ? 'אא' : /\p{L}/u.test(character) ? 'aa' : '**',
  );
  const { levels, paragraphs } = bidi.getEmbeddingLevels(units, direction);
  return { levels, rtl: paragraphs.length > 0 ? paragraphs[0].level === 1 : direction === 'rtl' };
}

export function mirror(character: string): string {
  return bidi.getMirroredCharacter(character) ?? character;
}

interface ScriptRun {
  start: number;
  end: number;
  script?: string;
}

/** Splits where the script changes. Punctuation, digits and marks stay with what precedes them. */
function scriptRuns(text: string, start: number, end: number): ScriptRun[] {
  const runs: ScriptRun[] = [{ start, end }];
  let current: RegExp | undefined;
  let lettered = false;
  let at = start;
  for (const character of text.slice(start, end)) {
    if (!current?.test(character) && !NEUTRAL.test(character)) {
      const [script, pattern] = SCRIPTS.find(([, candidate]) => candidate.test(character)) ?? [];
      const last = runs[runs.length - 1];
      if (!lettered) last.script = script;
      else if (script !== last.script) {
        last.end = at;
        runs.push({ start: at, end, script });
      }
      current = pattern;
      lettered = true;
    }
    at += character.length;
  }
  return runs;
}

/**
 * Shapes the text of `item`, whatever glyphs it has so far, into a run for each script. Right-to-left spaces get the
 * width that they have in `spaceFace`.
 */
export function shapeComplex<Style extends TextStyle>(item: Run<Style>, spaceFace: Typeface = item.face): Run<Style>[] {
  const { text, style } = item;
  const face = item.face as FontFace;
  const cache = glyphCache(face);
  const rtl = (item.level & 1) === 1;
  const features = style.letterSpacing ? { liga: false, clig: false, ...style.features } : { ...style.features };
  if (features.liga !== undefined) features.clig ??= features.liga;
  const blank = face.glyphOf(0x20);
  const spaceAdvance = (spaceFace.advanceOf(spaceFace.glyphOf(0x20)) * face.unitsPerEm) / spaceFace.unitsPerEm;
  return scriptRuns(text, item.start, item.end).map(({ start, end, script }) => {
    const shaped = shape(face, text, { start, end, rtl, script, language: style.language, features });
    const count = shaped.glyphs.length;
    const arrays = { ...glyphArrays(count), offsets: new Float32Array(count * 2) };
    let width = 0;
    let to = 0;
    for (let i = 0; i < count; i++) {
      const source = rtl ? count - 1 - i : i;
      // HarfBuzz leaves an empty space for each invisible character; the cluster before it takes its text.
      if (shaped.glyphs[source] === blank && shaped.advances[source] === 0 && to > 0) continue;
      if (rtl && spaceFace !== face && text[shaped.clusters[source]] === ' ' && shaped.glyphs[source] === blank)
        shaped.advances[source] = spaceAdvance;
      arrays.glyphs[to] = cache.meet(shaped.glyphs[source]);
      arrays.clusters[to] = shaped.clusters[source];
      arrays.advances[to] = shaped.advances[source];
      arrays.offsets[to * 2] = shaped.xOffsets[source];
      arrays.offsets[to * 2 + 1] = shaped.yOffsets[source];
      width += shaped.advances[source];
      to++;
    }
    return { ...item, start, end, arrays, from: 0, to, width: width * scaleOf(item) };
  });
}
