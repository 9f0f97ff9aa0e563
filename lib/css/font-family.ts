import { parseNumber } from './length.js';
import { keywordOf, splitAt, type Value } from './value.js';

/** What a style asks for. */
export interface FontQuery {
  /** In lower case. */
  families: readonly string[];
  weight: number;
  italic: boolean;
  /** A percentage of the normal width; 100 if absent. */
  stretch?: number;
}

/** One font of a family, as `@font-face` or the font file describes it. */
export interface FamilyMember {
  /** In lower case. */
  family: string;
  weight: readonly [min: number, max: number];
  italic: boolean;
  stretch?: number;
}

export type GenericFamily = 'serif' | 'sans-serif' | 'monospace';

/** Generic families, and the fonts that authors count on a system to have. */
const COMMON_FAMILIES: [RegExp, GenericFamily][] = [
  [
    /^((ui-)?monospace|courier.*|consolas|menlo|monaco|sfmono-regular|lucida console|(liberation|dejavu sans|andale) mono)$/,
    'monospace',
  ],
  [
    /^((ui-)?sans-serif|system-ui|ui-rounded|-apple-system|blinkmacsystemfont|helvetica.*|arial.*|segoe ui|verdana|tahoma|trebuchet ms|calibri|geneva|lucida (grande|sans.*)|(liberation|dejavu) sans)$/,
    'sans-serif',
  ],
  [
    /^((ui-)?serif|cursive|fantasy|math|times.*|georgia|cambria|garamond|palatino.*|book antiqua|(liberation|dejavu) serif)$/,
    'serif',
  ],
];

const BUILT_IN_FONTS: Record<GenericFamily, [regular: string, bold: string, italic: string, boldItalic: string]> = {
  serif: ['times-roman', 'times-bold', 'times-italic', 'times-bold-italic'],
  'sans-serif': ['helvetica', 'helvetica-bold', 'helvetica-oblique', 'helvetica-bold-oblique'],
  monospace: ['courier', 'courier-bold', 'courier-oblique', 'courier-bold-oblique'],
};

/** The value of `font-family`, in lower case. */
export function parseFontFamilies(values: readonly Value[]): string[] | undefined {
  const families = splitAt(values).map((part) => {
    if (part.length === 1 && part[0].type === 'string') return part[0].value.toLowerCase();
    return part.length > 0 && part.every(keywordOf) ? part.map(keywordOf).join(' ') : undefined;
  });
  return families.every((family) => family !== undefined) ? families : undefined;
}

/** CSS Fonts 4, 2.2. */
export function parseFontWeight(value: Value | undefined, inherited = 400): number | undefined {
  const keyword = keywordOf(value);
  if (keyword === 'normal') return 400;
  if (keyword === 'bold') return 700;
  if (keyword === 'bolder') return inherited < 350 ? 400 : inherited < 550 ? 700 : Math.max(900, inherited);
  if (keyword === 'lighter') return inherited < 550 ? Math.min(100, inherited) : inherited < 750 ? 400 : 700;
  const weight = parseNumber(value);
  return weight !== undefined && weight >= 1 && weight <= 1000 ? weight : undefined;
}

function commonFamily(family: string): GenericFamily | undefined {
  return COMMON_FAMILIES.find(([names]) => names.test(family))?.[1];
}

/** The kind of built-in font that stands in for a list of families. An unknown family is judged by its name. */
function genericFamily(families: readonly string[]): GenericFamily {
  const known = families.map(commonFamily).find(Boolean);
  const names = families.join();
  return known ?? (/mono|code/.test(names) ? 'monospace' : /sans|grotesk|gothic/.test(names) ? 'sans-serif' : 'serif');
}

/** CSS Fonts 4, 5.2: width counts before slant, and slant before weight. Less is better. */
function mismatch(member: FamilyMember, { weight, italic, stretch = 100 }: FontQuery): number {
  const nearest = Math.min(member.weight[1], Math.max(member.weight[0], weight));
  const isNormal = weight >= 400 && weight <= 500;
  const detour = nearest > weight ? (weight > 500 || (isNormal && nearest <= 500) ? 0 : 2) : weight > 500 ? 1 : 0.5;
  const weightGap = nearest === weight ? 0 : Math.abs(nearest - weight) + detour * 2000;
  return Math.abs((member.stretch ?? 100) - stretch) * 1e5 + (member.italic === italic ? 0 : 1e4) + weightGap;
}

/** The best members of a family, last defined first. Several are equally good when they divide Unicode among them. */
function matchFamily<T extends FamilyMember>(family: string, query: FontQuery, members: readonly T[]): T[] {
  const candidates = members.filter((member) => member.family === family);
  const best = candidates.reduce((least, member) => Math.min(least, mismatch(member, query)), Infinity);
  return candidates.filter((member) => mismatch(member, query) === best).reverse();
}

/**
 * A fallback list for a style: members, and the name of one built-in font. Members of a generic family such as
 * `sans-serif` come before the built-in font of that kind. The best of each family in `lastResort` end the list.
 */
export function selectFonts<T extends FamilyMember>(
  query: FontQuery,
  members: readonly T[],
  lastResort: readonly T[] = [],
): (T | string)[] {
  const fonts = new Set<T | string>();
  const generic = genericFamily(query.families);
  const builtIn = BUILT_IN_FONTS[generic][(query.weight >= 600 ? 1 : 0) + (query.italic ? 2 : 0)];
  const add = (family: string, from: readonly T[]): boolean => {
    const matches = matchFamily(family, query, from);
    for (const member of matches) fonts.add(member);
    return matches.length > 0;
  };
  const addGeneric = (): void => {
    add(generic, members);
    fonts.add(builtIn);
  };
  for (const family of query.families) if (!add(family, members) && commonFamily(family)) addGeneric();
  addGeneric();
  for (const family of new Set(lastResort.map((member) => member.family))) add(family, lastResort);
  return [...fonts];
}
