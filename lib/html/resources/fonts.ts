import { NotLoaded } from '../../base/lazy.js';
import {
  type FamilyMember,
  type FontQuery,
  parseFontFamilies,
  parseFontWeight,
  selectFonts,
} from '../../css/font-family.js';
import type { Rule } from '../../css/sheet.js';
import { isNested, keywordOf, serialize, splitAt, type Value } from '../../css/value.js';
import type { FontFace } from '../../font/face.js';
import { faceAt, openFace } from '../../font/open.js';
import type { Typeface } from '../../font/typeface.js';
import type { Library } from '../../ops/library.js';
import { hasFeature } from '../../svg/font-feature.js';
import type { Resources } from '../../svg/resources.js';
import { covers } from '../../text/fallback.js';
import { hasDotlessI, hasOwnForms } from '../../text/languages.js';
import type { TextStyle } from '../../text/run.js';
import { neutralContext } from '../style/compute.js';
import { fontStretch } from '../style/properties.js';
import type { Style } from '../style/style.js';
import { featuresOf } from './font-features.js';

/** The fonts of a style at its size, with what layout needs of them. Lengths are CSS pixels. */
export interface Font {
  ids: string[];
  /** The first font, if it has all of ASCII. */
  asciiId: string | undefined;
  text: TextStyle;
  /** Whether the style asks for no spacing, features or language that would change how simple text is shaped. */
  isPlain: boolean;
  /** What is shown for each character that measuring has found in none of the fonts. */
  standIns: ReadonlyMap<string, string>;
  ascent: number;
  descent: number;
  /** The used `line-height`. */
  lineHeight: number;
  xHeight: number;
  zeroWidth: number;
  /** What the first font lacks, so that it must be made up. */
  fakesBold: boolean;
  fakesItalic: boolean;
  fakesSmallCaps: boolean;
}

interface Member extends FamilyMember {
  /** The addresses still to try. */
  sources: string[];
  face?: FontFace;
  /** The declared `unicode-range`. */
  ranges?: string;
}

interface Choice {
  ids: string[];
  faces: Typeface[];
  asciiId?: string;
  standIns: Map<string, string>;
  first?: Member;
}

const ASCII = String.fromCharCode(...Array.from({ length: 95 }, (_, i) => 0x20 + i));
/** Common signs, and what the built-in fonts have that is like them. */
const LOOK_ALIKES = new Map(
  '☐❑ □❑ ☑✔ ✅✔ ☒✘ ❌✘ ⭐★ ☆✩ ◦• ▪• ▸➤ ►➤ ▶➤ đd ĐD'.split(' ').map(([sign, like]) => [sign, like]),
);
const LAST_RESORT = ['symbol', 'zapf-dingbats'];

function rangeIsUsed(ranges: string, used: ReadonlySet<number>): boolean {
  return [...ranges.matchAll(/u\+([\da-f?]+)(?:-([\da-f]+))?/gi)].some(([, first, last]) => {
    const [low, high] = [first.replaceAll('?', '0'), last ?? first.replaceAll('?', 'f')].map((hex) =>
      Number(`0x${hex}`),
    );
    for (const codePoint of used) if (codePoint >= low && codePoint <= high) return true;
    return false;
  });
}

/** The fonts of one document. A web font is fetched when text first asks for it. */
export class Fonts {
  readonly #library: Library;
  readonly #resources: Resources;
  readonly #members: Member[] = [];
  /** The caller's fonts, which also serve for characters that a style's own fonts lack. */
  readonly #given: Member[] = [];
  readonly #choices: Map<string, Choice> = new Map();
  readonly #ids: Map<FontFace, string> = new Map();

  constructor(library: Library, resources: Resources) {
    this.#library = library;
    this.#resources = resources;
  }

  /** Adds one of the caller's fonts. It answers to `family`, and to its own name. */
  addGiven(family: string, face: FontFace): void {
    const { min = face.weight, max = face.weight } = face.axisRanges?.wght ?? {};
    for (const name of new Set([family.toLowerCase(), face.familyName.toLowerCase()])) {
      const member: Member = {
        family: name,
        weight: [min, max],
        italic: face.italic,
        stretch: face.stretch,
        sources: [],
        face,
      };
      this.#members.push(member);
      this.#given.push(member);
    }
  }

  /** Takes in `@font-face` rules. `documentText` tells which parts of a divided family are needed. */
  addRules(rules: Rule[], documentText: () => string): void {
    const members = rules.flatMap(({ declarations }): Member[] => {
      const descriptor = (name: string): Value[] => declarations.findLast((it) => it.name === name)?.values ?? [];
      const [family] = parseFontFamilies(descriptor('font-family')) ?? [];
      const [lightest = 400, boldest = lightest] = descriptor('font-weight').map((value) => parseFontWeight(value));
      const sources = splitAt(descriptor('src')).flatMap(([source, format]) => {
        const isOld = isNested(format) && /embedded-opentype|svg/.test(serialize(format.args));
        return source?.type === 'url' && !isOld ? [source.value] : [];
      });
      const italic = (keywordOf(descriptor('font-style')[0]) ?? 'normal') !== 'normal';
      const stretch = fontStretch(descriptor('font-stretch'), neutralContext());
      const ranges = serialize(descriptor('unicode-range'));
      if (!family) return [];
      const warn = (message: string): void =>
        this.#library.warn({ code: 'unsupported-css', message: `in the @font-face of ${family}, ${message}` });
      if (sources.length === 0) {
        warn('no src is usable; local(), EOT and SVG fonts are not supported');
        return [];
      }
      for (const { name } of declarations)
        if (/^size-adjust$|-override$/.test(name)) warn(`${name} is not supported, and is ignored`);
      return [{ family, weight: [lightest, boldest], italic, stretch, sources, ranges }];
    });
    const text = members.some(({ ranges }) => ranges) ? documentText() : '';
    const used = new Set<number>([0x20]);
    for (const character of text) used.add(character.codePointAt(0) as number);
    // Icons come from style sheets, so private-use ranges may be needed whatever the text is.
    const isNeeded = ({ ranges }: Member): boolean =>
      !ranges || /^u\+[ef][\da-f]{3}\b/i.test(ranges) || rangeIsUsed(ranges, used);
    this.#members.push(...members.filter(isNeeded));
  }

  /** It may throw `NotLoaded`. */
  choose(style: Style): Font {
    const { ids, asciiId, faces, first, standIns } = this.list(
      {
        families: style.fontFamily,
        weight: style.fontWeight,
        italic: style.fontStyle !== 'normal',
        stretch: style.fontStretch,
      },
      style.fontVariationSettings,
    );
    const { fontSize: size, lineHeight } = style;
    const face = faces.find((candidate) => candidate.glyphOf(0x20)) ?? faces[0];
    const scale = size / face.unitsPerEm;
    // Browsers round each of these to whole pixels, and the number of lines on a page follows from that.
    const [ascent, descent, gap] = [face.ascent, -face.descent, face.lineGap].map((part) => Math.round(part * scale));
    const features = featuresOf(style, (tag) => hasFeature(face, tag));
    return {
      ids,
      asciiId,
      standIns,
      isPlain:
        !style.letterSpacing && !style.wordSpacing && !features && !hasOwnForms(style.lang) && !hasDotlessI(style.lang),
      text: {
        fonts: faces,
        size,
        letterSpacing: style.letterSpacing,
        wordSpacing: style.wordSpacing,
        features,
        language: style.lang || undefined,
        missingGlyph: this.#library.options.missingGlyph ?? ((character) => this.#standIn(character, standIns)),
      },
      ascent,
      descent,
      lineHeight:
        lineHeight === 'normal'
          ? ascent + descent + gap
          : typeof lineHeight === 'number'
            ? lineHeight
            : lineHeight.times * size,
      xHeight: face.xHeight * scale,
      zeroWidth: face.glyphOf(0x30) ? face.advanceOf(face.glyphOf(0x30)) * scale : size / 2,
      fakesBold: !!first && style.fontWeight >= 600 && first.weight[1] < 600 && (first.face?.weight ?? 0) < 600,
      fakesItalic: !!first && style.fontStyle !== 'normal' && !first.italic && !first.face?.italic,
      fakesSmallCaps: style.fontVariantCaps.some((name) => name.endsWith('small-caps')) && !features?.smcp,
    };
  }

  #standIn(character: string, standIns: Map<string, string>): string {
    let standIn = standIns.get(character);
    if (standIn !== undefined) return standIn;
    const code = (character.codePointAt(0) as number).toString(16).toUpperCase().padStart(4, '0');
    const message = `no font has the character ${character} (U+${code}); add one that does to the fonts option`;
    this.#library.warn({ code: 'missing-glyph', message });
    // A question mark would be no help in place of an icon.
    standIn =
      LOOK_ALIKES.get([...character][0]) ??
      /^[!-~]/.exec(character.normalize('NFKD'))?.[0] ??
      (/[\p{Co}\p{ExtPict}\p{RI}\p{Cc}]/u.test(character) ? '' : '?');
    standIns.set(character, standIn);
    return standIn;
  }

  /** The fallback list for a query. It may throw `NotLoaded`. */
  list({ families, weight, italic, stretch = 100 }: FontQuery, axes: Style['fontVariationSettings'] = []): Choice {
    const key = `${weight} ${italic} ${stretch} ${axes} ${families}`;
    let choice = this.#choices.get(key);
    if (choice) return choice;
    const usable = this.#members.filter(({ face, sources }) => face || sources.length > 0);
    const selected = selectFonts({ families, weight, italic, stretch }, usable, this.#given);
    const unloaded = selected.find((font) => typeof font !== 'string' && !font.face);
    if (unloaded) throw new NotLoaded(() => this.#load(unloaded as Member));
    const ids = selected.map((font) => {
      if (typeof font === 'string') return font;
      const wght = Math.min(font.weight[1], Math.max(font.weight[0], weight));
      const face = faceAt(font.face as FontFace, { wght, wdth: stretch, ...Object.fromEntries(axes) });
      if (!this.#ids.has(face)) this.#ids.set(face, this.#library.fonts.add(face));
      return this.#ids.get(face) as string;
    });
    const all = [...new Set([...ids, ...LAST_RESORT])];
    choice = {
      ids: all,
      standIns: new Map(),
      faces: this.#library.fonts.faces(all),
      first: typeof selected[0] === 'string' ? undefined : selected[0],
    };
    if (covers(choice.faces.slice(0, 1), ASCII)) choice.asciiId = all[0];
    this.#choices.set(key, choice);
    return choice;
  }

  async #load(member: Member): Promise<void> {
    const { limits } = this.#library;
    for (const url of member.sources.splice(0)) {
      member.face ??= await this.#resources.open(url, (bytes) => openFace(bytes, { limits }));
    }
  }
}
