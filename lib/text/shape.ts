import { type BidiLevels, bidiLevels, type Direction } from './bidi.js';
import { clusterEnd, isSimple } from './characters.js';
import { type Choice, choose } from './fallback.js';
import { glyphCache } from './glyph-cache.js';
import { hasOwnForms } from './languages.js';
import { complexShaping } from './parts.js';
import { isWordSeparator, type Run, reorder, scaleOf, type TextStyle, widen } from './run.js';
import { closeRun, openRun, shapeSimple } from './simple.js';

/** A style that lasts from the end of the span before it up to `end`. */
export interface Span<Style extends TextStyle = TextStyle> {
  end: number;
  style: Style;
}

/** Text without line ends, with its styles and its bidi levels. */
export interface Paragraph<Style extends TextStyle = TextStyle> {
  text: string;
  spans: readonly Span<Style>[];
  bidi: BidiLevels | undefined;
}

/** Runs in the order they are drawn in, left to right, and their width in points. */
export interface ShapedText<Style extends TextStyle = TextStyle> {
  runs: Run<Style>[];
  width: number;
}

const TAB_SPACES = 8;

/** Whether the style asks for more of a font than kerning and common ligatures. */
function needsFullShaper({ features, language }: TextStyle): boolean {
  for (const tag in features) if (tag !== 'kern' && tag !== 'liga' && features[tag]) return true;
  return hasOwnForms(language);
}

/** A run of the one glyph that stands in for the text from `start` up to `end`. */
function standInRun<Style extends TextStyle>(
  { text, start, end, style, level }: Pick<Run<Style>, 'text' | 'start' | 'end' | 'style' | 'level'>,
  { face, glyph = 0, standIn, ems }: Choice,
): Run<Style> {
  const run = openRun(text, start, end, style, face, level);
  run.arrays.glyphs[run.to] = glyphCache(face).meet(glyph);
  run.arrays.clusters[run.to++] = start;
  run.standIn = standIn;
  closeRun(run);
  if (ems) widen(run, () => ems * style.size - run.width);
  return run;
}

function simpleChoice({ fonts }: TextStyle, unit: number): Choice | undefined {
  for (const face of fonts) {
    const glyph = glyphCache(face).glyphOf(unit);
    if (glyph) return { face, glyph };
    if ('standard' in face && face.extensionFor(unit)) break;
  }
  return undefined;
}

/** Splits text of one style where its face or level changes, and shapes each piece. */
function shapeMixed<Style extends TextStyle>(
  { text, bidi }: Paragraph<Style>,
  start: number,
  end: number,
  style: Style,
  runs: Run<Style>[],
): void {
  const featured = needsFullShaper(style);
  let open: Run<Style> | undefined;
  let complex = false;
  const close = (at: number): void => {
    if (!open) return;
    open.end = at;
    if (complex) runs.push(...complexShaping.get().shapeComplex(open, simpleChoice(style, 0x20)?.face));
    else {
      closeRun(open);
      runs.push(open);
    }
    open = undefined;
    complex = false;
  };
  for (let at = start, next: number; at < end; at = next) {
    const level = bidi?.levels[at] ?? 0;
    next = at + 1;
    let choice = next === end || isSimple(text.charCodeAt(next)) ? simpleChoice(style, text.charCodeAt(at)) : undefined;
    if (!choice) {
      next = Math.min(clusterEnd(text, at), end);
      choice = choose(style, text.slice(at, next));
    }
    if (!choice || choice.standIn) {
      // A visible cluster that is left out ends the run, or it would be shaped and copied with it.
      if (choice || /\P{DI}/u.test(text.slice(at, next))) close(at);
      if (choice) runs.push(standInRun({ text, start: at, end: next, style, level }, choice));
      continue;
    }
    // A change of font at each space would make readers copy right-to-left words in the wrong order.
    if (level & 1 && complex && open?.level === level && text[at] === ' ' && open.face.glyphOf(0x20)) continue;
    const { face } = choice;
    let { glyph } = choice;
    if (open?.face !== face || open.level !== level) close(at);
    open ??= openRun(text, at, end, style, face, level);
    if (!('standard' in face)) complex ||= featured || glyph === undefined || (level & 1) === 1;
    else if (level & 1) glyph = face.glyphOf(complexShaping.get().mirror(text[at]).charCodeAt(0)) || glyph;
    open.arrays.glyphs[open.to] = glyphCache(face).meet(glyph ?? 0);
    open.arrays.clusters[open.to++] = at;
  }
  close(end);
}

/** Adds letter and word spacing, and takes a tab that starts at `x` to its stop. */
function space(run: Run, x: number): void {
  const { letterSpacing = 0, wordSpacing = 0 } = run.style;
  if (run.standIn && run.text[run.start] === '\t') {
    const stop = run.arrays.advances[run.from] * scaleOf(run) * TAB_SPACES;
    // As in CSS, a stop that is very near is skipped.
    if (stop) widen(run, () => (Math.floor(x / stop + 0.5 / TAB_SPACES) + 1) * stop - x - run.width);
  } else if (letterSpacing || wordSpacing) {
    // Spacing would tear Arabic and Syriac letters apart.
    widen(
      run,
      (unit) => (unit >= 0x600 && unit < 0x900 ? 0 : letterSpacing) + (isWordSeparator(unit) ? wordSpacing : 0),
    );
  }
}

/** The index of the span that holds `offset`, or of the last. */
export function spanAt(spans: readonly Span[], offset: number): number {
  let low = 0;
  for (let high = spans.length - 1; low < high; ) {
    const middle = (low + high) >> 1;
    if (spans[middle].end <= offset) low = middle + 1;
    else high = middle;
  }
  return low;
}

/** Shapes part of a paragraph as one line, with a hyphen after it if `hyphenated`. It may throw `NotLoaded`. */
export function shapeLine<Style extends TextStyle>(
  paragraph: Paragraph<Style>,
  start: number,
  end: number,
  hyphenated = false,
): ShapedText<Style> {
  const { text, spans, bidi } = paragraph;
  const runs: Run<Style>[] = [];
  for (let index = spanAt(spans, start), at = start; at < end; index++) {
    const { style } = spans[index];
    const next = Math.min(spans[index].end, end);
    if (next === at) continue;
    const run = bidi || needsFullShaper(style) ? undefined : shapeSimple(text, at, next, style);
    if (run) runs.push(run);
    else shapeMixed(paragraph, at, next, style, runs);
    at = next;
  }
  const last = runs[runs.length - 1];
  const hyphen = hyphenated && last && simpleChoice(last.style, 0x2d);
  if (hyphen) runs.push(standInRun({ ...last, start: end - 1, end }, { ...hyphen, standIn: '-' }));
  let width = 0;
  for (const run of runs) {
    space(run, width);
    width += run.width;
  }
  return { runs: bidi ? reorder(runs) : runs, width };
}

/** Shapes one line in one style. A line end in it shows as a space. It may throw `NotLoaded`. */
export function shapeText<Style extends TextStyle>(
  text: string,
  style: Style,
  direction?: Direction,
): ShapedText<Style> {
  return shapeLine({ text, spans: [{ end: text.length, style }], bidi: bidiLevels(text, direction) }, 0, text.length);
}

/** The width of one line in points. It may throw `NotLoaded`. */
export function measureText(text: string, style: TextStyle, direction?: Direction): number {
  return shapeText(text, style, direction).width;
}
