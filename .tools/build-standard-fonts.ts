// Writes lib/font/standard/*-data.ts from Adobe's Core 14 metrics, as @pdf-lib/standard-fonts carries them.
import { execFileSync } from 'node:child_process';
import { writeFileSync } from 'node:fs';
import { Encodings, Font, type FontNames } from '@pdf-lib/standard-fonts';

interface Glyph {
  character: string;
  name: string;
}

/** What the Latin fonts have beyond WinAnsi. Their other accented letters are left out: PDFium draws them blank. */
const EXTRA: Glyph[] = Object.entries({
  Lslash: 'Ł',
  lslash: 'ł',
  dotlessi: 'ı',
  minus: '−',
  fraction: '⁄',
  fi: 'ﬁ',
  fl: 'ﬂ',
}).map(([name, character]) => ({ name, character }));

const load = (name: string): Font => Font.load(name as FontNames);

/** The glyph of each code from 32 on; a code without one repeats the space. */
function glyphsOf(encoding: typeof Encodings.WinAnsi): Glyph[] {
  const glyphs: Glyph[] = Array.from({ length: 224 }, () => ({ character: ' ', name: 'space' }));
  for (const codePoint of encoding.supportedCodePoints.toReversed()) {
    const { code, name } = encoding.encodeUnicodeCodePoint(codePoint);
    glyphs[code - 32] = { character: String.fromCodePoint(codePoint), name };
  }
  return glyphs;
}

/** Pairs of a character and the character whose code it shares. */
function aliasesOf(encoding: typeof Encodings.WinAnsi): string {
  const glyphs = glyphsOf(encoding);
  return encoding.supportedCodePoints
    .map(
      (codePoint) =>
        String.fromCodePoint(codePoint) + glyphs[encoding.encodeUnicodeCodePoint(codePoint).code - 32].character,
    )
    .filter((pair) => pair[0] !== pair[1] && pair[1] !== ' ')
    .join('');
}

const winAnsi: Glyph[] = glyphsOf(Encodings.WinAnsi);
// The package names this code after the small letter.
winAnsi[0x9f - 32].name = 'Ydieresis';

const charactersOf = (glyphs: Glyph[]): string => glyphs.map(({ character }) => character).join('');
const widthsOf = (font: Font, glyphs: Glyph[]): string =>
  glyphs.map(({ name }) => font.getWidthOfGlyph(name) ?? 0).join(' ');

function groupBy(keyOf: (glyph: Glyph) => string | number): Map<string | number, string> {
  const groups = new Map<string | number, string>();
  for (const glyph of winAnsi) {
    const key = keyOf(glyph);
    const group = groups.get(key) ?? '';
    if (key && !group.includes(glyph.character)) groups.set(key, group + glyph.character);
  }
  return groups;
}

function kerningOf(font: Font): string[] {
  const rowOf = (left: Glyph): string =>
    [...groupBy((right) => font.getXAxisKerningForPair(left.name, right.name) ?? 0)]
      .map(([amount, rights]) => `|${rights}|${-amount}`)
      .join('');
  return [...groupBy(rowOf)].map(([row, lefts]) => lefts + row);
}

function metricsOf(name: string, glyphs: Glyph[] = winAnsi): object {
  const font = load(name);
  return {
    capHeight: font.CapHeight ?? 700,
    xHeight: font.XHeight ?? 500,
    widths: widthsOf(font, glyphs),
    extraWidths: glyphs === winAnsi ? widthsOf(font, EXTRA) : undefined,
    kerning: kerningOf(font),
  };
}

function symbolic(name: string, encoding: typeof Encodings.WinAnsi): object {
  const glyphs = glyphsOf(encoding);
  return { ...metricsOf(name, glyphs), characters: charactersOf(glyphs), aliases: aliasesOf(encoding) };
}

function write(file: string, constants: [declaration: string, value: unknown][]): void {
  const path = `lib/font/standard/${file}.ts`;
  const lines = [
    "// Made by .tools/build-standard-fonts.ts from Adobe's Core 14 AFM files (copyright 1985-1997 Adobe Systems).",
    "import type { StandardMetrics } from './metrics.js';",
    ...constants.map(([declaration, value]) => `\nexport const ${declaration} = ${JSON.stringify(value)};`),
  ];
  writeFileSync(
    path,
    lines
      .join('\n')
      .replace(/[\xa0\xad\uf000-\uf8ff]/g, (unseen) => `\\u${unseen.charCodeAt(0).toString(16).padStart(4, '0')}`),
  );
  execFileSync('npx', ['biome', 'format', '--write', path]);
}

const TIMES: string[] = ['Times-Roman', 'Times-Bold', 'Times-Italic', 'Times-BoldItalic'];
const HELVETICA: string[] = ['Helvetica', 'Helvetica-Bold'];

write('common-data', [
  ['WIN_ANSI_FROM_128: string', charactersOf(winAnsi.slice(96, 128))],
  ['EXTRA_CHARACTERS: string', charactersOf(EXTRA)],
  ['EXTRA_NAMES: string[]', EXTRA.map(({ name }) => name)],
  ['HELVETICA: StandardMetrics[]', HELVETICA.map((name) => metricsOf(name))],
]);
write('rare-data', [
  ['TIMES: StandardMetrics[]', TIMES.map((name) => metricsOf(name))],
  ['SYMBOL: StandardMetrics', symbolic('Symbol', Encodings.Symbol)],
  ['ZAPF_DINGBATS: StandardMetrics', symbolic('ZapfDingbats', Encodings.ZapfDingbats)],
]);
