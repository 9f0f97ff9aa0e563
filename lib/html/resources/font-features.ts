import type { Style } from '../style/style.js';

/** The OpenType features behind the keywords of `font-variant` (CSS Fonts 4, 6). A minus turns one off. */
// biome-ignore format: a table
const VARIANTS = new Map(Object.entries({
  'small-caps': 'smcp', 'all-small-caps': 'smcp c2sc', 'petite-caps': 'pcap', 'all-petite-caps': 'pcap c2pc',
  unicase: 'unic', 'titling-caps': 'titl', 'lining-nums': 'lnum', 'oldstyle-nums': 'onum', 'proportional-nums': 'pnum',
  'tabular-nums': 'tnum', 'diagonal-fractions': 'frac', 'stacked-fractions': 'afrc', ordinal: 'ordn',
  'slashed-zero': 'zero', none: '-liga -clig -calt', 'no-common-ligatures': '-liga -clig',
  'discretionary-ligatures': 'dlig', 'historical-ligatures': 'hlig', 'no-contextual': '-calt', super: 'sups', sub: 'subs',
}));

/** Features that the font lacks are left out, as any of them would call for the full shaper. */
export function featuresOf(style: Style, fontHas: (tag: string) => boolean): Record<string, number> | undefined {
  const variants = [
    style.fontVariantCaps,
    style.fontVariantNumeric,
    style.fontVariantLigatures,
    style.fontVariantPosition,
  ];
  const tags = variants.flat().flatMap((name) => VARIANTS.get(name)?.split(' ') ?? []);
  if (style.fontKerning === 'none') tags.push('-kern');
  const settings = [
    ...tags.map((tag) => [tag.slice(-4), Number(tag[0] !== '-')] as const),
    ...style.fontFeatureSettings,
  ];
  const usable = settings.filter(([tag, value]) => value === 0 || (value > 0 && fontHas(tag)));
  return usable.length > 0 ? Object.fromEntries(usable) : undefined;
}
