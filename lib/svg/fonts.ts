import {
  type FamilyMember,
  type FontQuery,
  parseFontFamilies,
  parseFontWeight,
  selectFonts,
} from '../css/font-family.js';
import type { Rule } from '../css/sheet.js';
import { keywordOf, type Value } from '../css/value.js';
import { openFace } from '../font/open.js';
import type { Typeface } from '../font/typeface.js';
import type { Library } from '../ops/library.js';
import type { Resources } from './resources.js';

export interface FontMember extends FamilyMember {
  id: string;
}

/** A fallback list, as ops name it and as it is measured. */
export interface FontList {
  ids: string[];
  faces: Typeface[];
}

/** Chooses the fonts for a style. It may throw `NotLoaded`. */
export type FontChooser = (query: FontQuery) => FontList;

/** A font that was added to the document answers to its family's name and to its id. */
function documentMembers({ fonts }: Library): FontMember[] {
  return [...fonts.ids()].flatMap((id) => {
    const face = fonts.face(id);
    if ('standard' in face) return [];
    const { familyName, weight, italic, stretch } = face;
    return [familyName, id].map((name) => ({
      id,
      family: name.toLowerCase(),
      weight: [weight, weight] as const,
      italic,
      stretch,
    }));
  });
}

async function loadFontFace({ declarations }: Rule, library: Library, resources: Resources): Promise<FontMember[]> {
  const descriptor = (name: string): Value[] => declarations.findLast((it) => it.name === name)?.values ?? [];
  const [family] = parseFontFamilies(descriptor('font-family')) ?? [];
  const [lightest = 400, boldest = lightest] = descriptor('font-weight').map((value) => parseFontWeight(value));
  const italic = (keywordOf(descriptor('font-style')[0]) ?? 'normal') !== 'normal';
  for (const source of family ? descriptor('src') : []) {
    if (source.type !== 'url') continue;
    const face = await resources.open(source.value, (bytes) => openFace(bytes, { limits: library.limits }));
    if (face) return [{ id: library.fonts.add(face), family, weight: [lightest, boldest], italic }];
  }
  return [];
}

/** Chooses among the `@font-face` rules, the document's fonts and the built-in ones. */
export async function fontChooser(fontFaces: Rule[], library: Library, resources: Resources): Promise<FontChooser> {
  const members = documentMembers(library);
  for (const rule of fontFaces) members.push(...(await loadFontFace(rule, library, resources)));
  const chosen = new Map<string, FontList>();
  return (query) => {
    const key = JSON.stringify(query);
    let list = chosen.get(key);
    if (!list) {
      const ids = [
        ...new Set(selectFonts(query, members, members).map((font) => (typeof font === 'string' ? font : font.id))),
      ];
      list = { ids, faces: library.fonts.faces(ids) };
      chosen.set(key, list);
    }
    return list;
  };
}
