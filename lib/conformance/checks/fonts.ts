import { latin1Text } from '../../base/bytes.js';
import { whenLoaded } from '../../base/lazy.js';
import { readOptionsOf } from '../../extract/content/page-content.js';
import { fontFileOf } from '../../extract/font/descriptor.js';
import { differencesOf } from '../../extract/font/encodings.js';
import type { Glyph } from '../../extract/font/font.js';
import { textOfName } from '../../extract/font/glyph-text.js';
import { WINDOWS_SYMBOL, WINDOWS_UNICODE } from '../../font/cmap.js';
import { STANDARD_FONT_NAMES } from '../../font/standard/names.js';
import type { PdfDict } from '../../object/dict.js';
import { FontFacts } from '../font-facts.js';
import type { Inspection } from '../inspection.js';
import { type Clauses, holds, type Rule, rule } from '../rule.js';
import { CMAP_RULES } from './cmaps.js';
import { isUtf8Name } from './color.js';

export interface ShownString {
  bytes: Uint8Array;
  /** False in the invisible text mode. */
  rendered: boolean;
  actualText: boolean;
  /** Of the operation in the page's content. */
  offset: number | undefined;
}

/** By font dictionary. */
export type ShownStrings = Map<PdfDict, ShownString[]>;

interface ShownGlyph extends Pick<ShownString, 'rendered' | 'actualText'> {
  facts: FontFacts;
  glyph: Glyph;
}

const DICTIONARY: Clauses = { a1: '6.3.2', a2: '6.2.11.2' };
const SUBSET: Clauses = { a1: '6.3.5', a2: '6.2.11.4.2', ua: '7.21.4.2' };
const ENCODING: Clauses = { a1: '6.3.7', a2: '6.2.11.6', ua: '7.21.6' };
const UNICODE: Clauses = { a2u: '6.2.11.7.2', ua: '7.21.7' };
const AGAIN = 'embed the font again';

function fontRule(id: string, clauses: Clauses, test: Rule<FontFacts>['test'], cure = AGAIN): Rule<FontFacts> {
  return rule(id, clauses, (facts, inspection) => {
    const fault = test(facts, inspection);
    return fault && `the font ${facts.font.name} ${fault}; ${cure}`;
  });
}

function dictionaryFault({ font, dict }: FontFacts): string | false {
  for (const one of new Set([font.dict, dict])) {
    if (one.name('Type') !== 'Font') return 'is not of the /Type Font';
    if (!/^(Type[013]|MMType1|TrueType|CIDFontType[02])$/.test(one.name('Subtype') ?? ''))
      return 'has no known /Subtype';
    if (font.kind !== 'type3' && one.name('BaseFont') === undefined) return 'has no /BaseFont';
  }
  const isStandard =
    dict.name('Subtype') === 'Type1' && STANDARD_FONT_NAMES.some((name) => name === dict.name('BaseFont'));
  if (font.kind === 'composite' || (isStandard && !fontFileOf(font.descriptor))) return false;
  const count = (dict.number('LastChar') ?? Number.NaN) - (dict.number('FirstChar') ?? Number.NaN) + 1;
  return dict.array('Widths')?.length !== count && 'lacks /Widths from /FirstChar to /LastChar';
}

function encodingFault(facts: FontFacts, { standard }: Inspection): string | false {
  const { dict, isSymbolic, program, characterMaps } = facts;
  const isFirstPart = standard.sets.includes('a1');
  if (isSymbolic) {
    if (holds(dict, 'Encoding')) return 'is symbolic, but has an /Encoding';
    const isClear = characterMaps.length === 1 || (!isFirstPart && characterMaps.includes(WINDOWS_SYMBOL));
    return program !== undefined && !isClear && "is symbolic, but has no one 'cmap' subtable to use";
  }
  const encoding = dict.dict('Encoding');
  if (!/^(MacRoman|WinAnsi)Encoding$/.test(dict.name('Encoding') ?? encoding?.name('BaseEncoding') ?? '')) {
    return 'uses neither MacRomanEncoding nor WinAnsiEncoding';
  }
  if (holds(encoding, 'Differences')) {
    const areListed = differencesOf(encoding).every((name) => name === '.notdef' || textOfName(name ?? ''));
    if (isFirstPart || !areListed || (program && !characterMaps.includes(WINDOWS_UNICODE)))
      return 'has /Differences that Unicode cannot follow';
  }
  return (
    !isFirstPart &&
    program !== undefined &&
    characterMaps.every((map) => map === WINDOWS_SYMBOL) &&
    "has no 'cmap' subtable for text"
  );
}

function charSetFault({ font, program }: FontFacts, { standard }: Inspection): string | false {
  const listed = font.descriptor?.string('CharSet');
  if (!listed || !program) return !listed && standard.sets.includes('a1') && 'is a subset without /CharSet';
  const names = latin1Text(listed.bytes)
    .split(/[\s/]+/)
    .filter((name) => name && name !== '.notdef');
  const ids = new Set(
    names.map((name) =>
      program.outlines.glyphOfName(
        name.replace(/#([\da-f]{2})/gi, (_, hex) => String.fromCharCode(Number.parseInt(hex, 16))),
      ),
    ),
  );
  // PDF/A-1 lets it list more than there is.
  const hasExtra = ids.delete(0) && !standard.sets.includes('a1');
  return (hasExtra || ids.size < program.outlines.glyphCount - 1) && 'has a /CharSet that differs from its glyphs';
}

function cidSetFault(facts: FontFacts, inspection: Inspection): string | false {
  const stream = facts.font.descriptor?.stream('CIDSet');
  if (!stream) return inspection.standard.sets.includes('a1') && 'is a subset without /CIDSet';
  // PDF/A-1 is content with the glyphs that are shown, which the rules for glyphs check.
  if (inspection.standard.sets.includes('a1')) return false;
  const bits = inspection.bytesOf(stream);
  const cids = new Set(facts.cids);
  for (let cid = 1; cid <= 0xffff; cid++)
    if (cids.has(cid) !== hasBit(bits, cid)) return 'has a /CIDSet that differs from its glyphs';
  return false;
}

function hasBit(bits: Uint8Array, index: number): boolean {
  return (bits[index >> 3] & (0x80 >> (index & 7))) !== 0;
}

const FONT_RULES: Rule<FontFacts>[] = [
  fontRule('font-dictionary', DICTIONARY, dictionaryFault),
  fontRule('font-dictionary', DICTIONARY, ({ font }, { standard }) => {
    const format = fontFileOf(font.descriptor)?.dict.name('Subtype') ?? 'Type1C';
    const isKnown = /^(Type1C|CIDFontType0C)$/.test(format) || (format === 'OpenType' && standard.part > 1);
    return !isKnown && `is embedded as ${format}`;
  }),
  fontRule(
    'name-encoding',
    { a2: '6.1.8' },
    ({ font, dict }) =>
      ![font.dict, dict].every((one) => isUtf8Name(one.name('BaseFont'))) && 'has a name that is not UTF-8',
    'rename it',
  ),
  fontRule(
    'cid-to-gid',
    { a1: '6.3.3.2', a2: '6.2.11.3.2', ua: '7.21.3.2' },
    ({ dict, program }) =>
      dict.name('Subtype') === 'CIDFontType2' &&
      program &&
      !dict.stream('CIDToGIDMap') &&
      dict.name('CIDToGIDMap') !== 'Identity' &&
      'has no /CIDToGIDMap',
  ),
  fontRule(
    'font-subset',
    SUBSET,
    (facts, inspection) => {
      if (!facts.isSubset) return false;
      if (facts.font.kind === 'composite') return cidSetFault(facts, inspection);
      return /Type1$/.test(facts.dict.name('Subtype') ?? '') && charSetFault(facts, inspection);
    },
    'embed it again with a true list of its glyphs',
  ),
  fontRule(
    'font-encoding',
    ENCODING,
    (facts, inspection) => facts.dict.name('Subtype') === 'TrueType' && encodingFault(facts, inspection),
  ),
];

/** The keys and subtypes under which each type of font holds its program (ISO 32000-1 table 126). */
const PROGRAMS: ReadonlyMap<unknown, RegExp> = new Map([
  ['Type1', /^(FontFile type1|(Type1C|OpenType) cff)$/],
  ['MMType1', /^(FontFile type1|Type1C cff)$/],
  ['TrueType', /^(FontFile2|OpenType) truetype$/],
  ['CIDFontType0', /^(CIDFontType0C|OpenType) cff$/],
  ['CIDFontType2', /^(FontFile2|OpenType) truetype$/],
]);
const PFB_SEGMENT = 0x80;

function programFault({ font, dict, program }: FontFacts, inspection: Inspection): string | false {
  const file = fontFileOf(font.descriptor);
  if (font.kind === 'type3') return false;
  if (!file || !program) return file ? 'is damaged' : 'is not embedded';
  const place = ['FontFile', 'FontFile2'].find((key) => font.descriptor?.stream(key)) ?? file.dict.name('Subtype');
  const { format } = program.outlines;
  if (!PROGRAMS.get(dict.name('Subtype'))?.test(`${place} ${format}`)) return 'has a program of another type';
  return format === 'type1' && inspection.bytesOf(file)[0] === PFB_SEGMENT && 'is embedded as a PFB file';
}

const RENDERED_FONT_RULES: Rule<FontFacts>[] = [
  fontRule(
    'font-embedded',
    { a1: '6.3.4', a2: '6.2.11.4.1', ua: '7.21.4.1', x: true },
    programFault,
    'add a font file and draw the text with that',
  ),
];

function glyphRule(id: string, clauses: Clauses, cure: string, test: Rule<ShownGlyph>['test']): Rule<ShownGlyph> {
  return rule(id, clauses, (shown, inspection) => {
    const fault = test(shown, inspection);
    return fault && `a character in the font ${shown.facts.font.name} ${fault}; ${cure}`;
  });
}

const GLYPH_RULES: Rule<ShownGlyph>[] = [
  glyphRule(
    'notdef',
    { a2: '6.2.11.8', ua: '7.21.8', x4: true },
    'use a font that has it',
    ({ facts, glyph }) => facts.isNotdef(glyph) && 'shows as .notdef',
  ),
  glyphRule(
    'glyph-missing',
    { a1: '6.3.5', a2: '6.2.11.4.1', ua: '7.21.4.1', x: true },
    'use a font that has it',
    ({ facts, glyph, rendered }) => rendered && facts.isMissing(glyph) && 'has no glyph',
  ),
  glyphRule(
    'glyph-width',
    { a1: '6.3.6', a2: '6.2.11.5', ua: '7.21.5', x4: true },
    AGAIN,
    ({ facts, glyph, rendered }) =>
      rendered && facts.widthError(glyph) > 1 + 1e-6 && 'has one width in the dictionary and another in the font file',
  ),
  glyphRule('font-subset', { a1: '6.3.5' }, 'saveConforming corrects that', ({ facts, glyph }, inspection) => {
    const set = facts.isSubset && facts.font.descriptor?.stream('CIDSet');
    return set && glyph.cid > 0 && !hasBit(inspection.bytesOf(set), glyph.cid) && 'is not in its /CIDSet';
  }),
  glyphRule(
    'unicode',
    { ...UNICODE, a1a: '6.3.8' },
    'give the font a /ToUnicode map',
    ({ facts, glyph }) => facts.textOf(glyph) === undefined && 'stands for no Unicode text',
  ),
  glyphRule(
    'unicode',
    UNICODE,
    'remove it from the text',
    ({ facts, glyph }) => /[\0\ufeff\ufffe]/.test(facts.textOf(glyph) ?? '') && 'stands for U+0000, U+FEFF or U+FFFE',
  ),
  glyphRule(
    'private-use',
    { a2a: '6.2.11.7.3' },
    'tag it with actualText',
    ({ facts, glyph, actualText }) =>
      !actualText && /\p{Co}/u.test(facts.textOf(glyph) ?? '') && 'is from a private use area',
  ),
];

/** The fonts that were checked, with the glyphs that were, for each way to show one. */
function checkedFonts(): Map<PdfDict, { facts: FontFacts; glyphs: Set<Glyph>[] }> {
  return new Map();
}

function checkFont(inspection: Inspection, dict: PdfDict, strings: readonly ShownString[]): void {
  const { position } = inspection;
  let checked = inspection.state(checkedFonts).get(dict);
  if (!checked) {
    const facts = new FontFacts(dict, readOptionsOf(inspection.document));
    position.offset = strings[0]?.offset;
    inspection.apply(FONT_RULES, facts, dict);
    if (facts.font.kind === 'composite') inspection.apply(CMAP_RULES, facts.font, dict);
    checked = { facts, glyphs: Array.from({ length: 4 }, () => new Set()) };
    inspection.state(checkedFonts).set(dict, checked);
  }
  const { facts, glyphs } = checked;
  const visible = strings.find(({ rendered }) => rendered);
  position.offset = visible?.offset;
  if (visible) inspection.apply(RENDERED_FONT_RULES, facts, dict);
  for (const { bytes, rendered, actualText, offset } of strings) {
    const seen = glyphs[Number(rendered) * 2 + Number(actualText)];
    position.offset = offset;
    for (let at = 0; at < bytes.length; ) {
      const glyph = facts.font.glyphAt(bytes, at, bytes.length);
      if (!seen.has(glyph)) inspection.apply(GLYPH_RULES, { facts, glyph, rendered, actualText }, dict);
      seen.add(glyph);
      at += glyph.length;
    }
  }
}

export async function checkFonts(inspection: Inspection, shown: ShownStrings): Promise<void> {
  for (const [dict, strings] of shown) await whenLoaded(() => checkFont(inspection, dict, strings));
  inspection.position.offset = undefined;
}
