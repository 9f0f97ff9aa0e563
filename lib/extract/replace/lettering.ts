import { PdfError } from '../../base/error.js';
import type { Typeface } from '../../font/typeface.js';
import type { Library } from '../../ops/library.js';
import { type PlacedGlyph, placeClusters } from '../../text/placed.js';
import { shapeText } from '../../text/shape.js';
import { GlyphEncoder } from '../font/encoder.js';
import type { Font, Glyph } from '../font/font.js';
import type { Show } from '../text/piece.js';
import { asSeen } from '../text/right-to-left.js';

/** A glyph of new text: one of the old font's, or one of a fallback font's. Lengths are in text space. */
export type Letter = { offset: number } & ({ glyph: Glyph } | { face: Typeface; placed: PlacedGlyph });

export interface Lettering {
  letters: Letter[];
  width: number;
}

/** Scripts whose glyphs depend on their neighbours. A PDF font keeps nothing of how. */
const NEEDS_SHAPING: RegExp = /(?!\p{N})[\u0600-\u0dff\u0f00-\u109f\u1780-\u18af]/u;
const LIGATURES = 'ﬀﬁﬂﬃﬄ';
const USUAL_SPACE = 0.3;

function covers(faces: readonly Typeface[], text: string): boolean {
  return [...text].every((character) => {
    const codePoint = character.codePointAt(0) as number;
    const has = (face: Typeface): unknown =>
      face.glyphOf(codePoint) || ('standard' in face && face.extensionFor(codePoint));
    return /\p{DI}/u.test(character) || faces.some(has);
  });
}

function missingGlyph(character: string, font: Font, hasFallback: boolean): PdfError {
  const codePoint = (character.codePointAt(0) as number).toString(16).toUpperCase().padStart(4, '0');
  const subject = `the font ${font.name || 'of the old text'}${hasFallback ? ' and the fallback fonts' : ''}`;
  const cure = font.vertical ? 'vertical text cannot take a fallback font' : 'name a font that has it in fallbackFonts';
  return new PdfError('missing-glyph', `${subject} cannot write "${character}" (U+${codePoint}); ${cure}`);
}

/** Sets new text in the font of the old, or else in the caller's fonts. Its methods may throw `NotLoaded`. */
export class Letterer {
  readonly #library: Library;
  readonly #fallbacks: readonly Typeface[];
  readonly #encoders: Map<Font, GlyphEncoder> = new Map();
  readonly #shown: Map<Font, Map<string, Glyph>> = new Map();

  constructor(library: Library, fallbacks: readonly Typeface[]) {
    this.#library = library;
    this.#fallbacks = fallbacks;
  }

  /** A glyph that a page shows can be shown again, whatever the font's tables say. A scan's text layer has no ink. */
  learn({ font, glyphs }: Show): void {
    const shown = this.#shown.get(font) ?? new Map<string, Glyph>();
    this.#shown.set(font, shown);
    for (const glyph of glyphs) if (glyph.width > 0) shown.set(glyph.text, glyph);
  }

  /** `show` gives the font, the size and the spacing. */
  letter(text: string, show: Show): Lettering {
    const { font } = show;
    const lettering: Lettering = { letters: [], width: 0 };
    const isOwn = (part: string): boolean =>
      this.#spell(font, part).every((unit) => unit === ' ' || this.#glyph(font, unit));
    const faces = font.vertical ? [] : [...this.#wholeFonts(font), ...this.#fallbacks];
    // One font for all of it looks better than a change of font inside a word.
    if (isOwn(text)) this.#addOwn(lettering, asSeen(text), show);
    else if (covers(faces, text)) this.#addFallback(lettering, text, show, faces);
    else {
      for (const part of text.match(/[\p{sc=Arab}\p{sc=Hebr}][\p{sc=Arab}\p{sc=Hebr}\p{M} ]*|.[\p{M}\u200d]*/gsu) ??
        []) {
        const lacking = [...part].find((character) => !covers(faces, character));
        if (isOwn(part)) this.#addOwn(lettering, asSeen(part), show);
        else if (lacking) throw missingGlyph(lacking, font, faces.length > 0);
        else this.#addFallback(lettering, part, show, faces);
      }
    }
    if (text) lettering.width -= show.tracking;
    return lettering;
  }

  /** The fonts added to the document of which this one is a subset. */
  #wholeFonts({ name }: Font): Typeface[] {
    const { fonts } = this.#library;
    return [...fonts.ids()].map((id) => fonts.face(id)).filter((face) => face.postScriptName === name);
  }

  /** Splits text into what glyphs say. A subset may have a letter only as part of a ligature. */
  #spell(font: Font, text: string): string[] {
    return (text.match(/ff[il]|f[fil]|./gsu) ?? []).flatMap((unit) => {
      const letters = [...unit];
      if (letters.length === 1 || letters.every((letter) => this.#glyph(font, letter))) return letters;
      const ligature = [unit, ...LIGATURES].find((form) => form.normalize('NFKC') === unit && this.#glyph(font, form));
      return ligature ?? [letters[0], ...this.#spell(font, unit.slice(1))];
    });
  }

  #glyph(font: Font, character: string): Glyph | undefined {
    const encoder = this.#encoders.get(font) ?? new GlyphEncoder(font, this.#library);
    this.#encoders.set(font, encoder);
    if (NEEDS_SHAPING.test(character)) return undefined;
    return encoder.glyphOf(character) ?? this.#shown.get(font)?.get(character);
  }

  /** TeX's fonts have no space. In a typewriter font it is as wide as any letter. */
  #spaceOf({ font, glyphs }: Show): number {
    if (font.vertical) return -USUAL_SPACE;
    const widths = [...'iltemn'].flatMap((letter) => this.#glyph(font, letter)?.width ?? []);
    const isFixed = widths.length > 2 && widths.every((width) => width === glyphs[0].width);
    return isFixed ? widths[0] : USUAL_SPACE * font.em;
  }

  #addOwn(lettering: Lettering, text: string, show: Show): void {
    const { font, state, tracking } = show;
    const scale = font.vertical ? 1 : state.horizontalScale;
    // A word spacing beyond this makes table columns, not word spaces.
    const wordSpacing = Math.abs(state.wordSpacing / state.fontSize) < font.em / 2 ? state.wordSpacing : 0;
    for (const character of this.#spell(font, text)) {
      const glyph = this.#glyph(font, character);
      if (glyph) lettering.letters.push({ offset: lettering.width, glyph });
      const advance = (glyph?.advance ?? this.#spaceOf(show)) * state.fontSize;
      lettering.width += (advance + (glyph?.code === 32 && glyph.length === 1 ? wordSpacing : 0)) * scale + tracking;
    }
  }

  #addFallback(lettering: Lettering, text: string, { font, state, tracking }: Show, faces: Typeface[]): void {
    for (const run of shapeText(text, { fonts: faces, size: 1 }).runs) {
      const { face } = run;
      const unit = (state.fontSize * font.em * state.horizontalScale) / face.unitsPerEm;
      for (const { glyphs } of placeClusters(run)) {
        for (const placed of glyphs) {
          lettering.letters.push({ offset: lettering.width + placed.x * unit, face, placed });
          lettering.width += placed.advance * unit;
        }
        lettering.width += tracking;
      }
    }
  }
}
