// The predefined encodings of simple fonts (ISO 32000 annex D).
import { STANDARD_ENCODING, STANDARD_STRINGS } from '../../font/outline/glyph-names.js';
import { WIN_ANSI_FROM_128 } from '../../font/standard/common-data.js';
import type { PdfDict } from '../../object/dict.js';
import { PdfString } from '../../object/string.js';
import { resolve } from '../../object/value.js';
import { MAC_ROMAN_FROM_128, nameOfCharacter } from './glyph-text.js';

/** Gives the glyph name of a code. */
export type Encoding = (code: number) => string | undefined;

export const standardEncoding: Encoding = (code) =>
  STANDARD_ENCODING[code] ? STANDARD_STRINGS[STANDARD_ENCODING[code]] : undefined;

export const winAnsiEncoding: Encoding = (code) => {
  if (code === 0xa0 || code === 0xad) return code === 0xa0 ? 'space' : 'hyphen';
  if (code < 127 || code > 159) return nameOfCharacter(String.fromCharCode(code));
  const character = WIN_ANSI_FROM_128[code - 128] ?? ' ';
  return character === ' ' ? 'bullet' : nameOfCharacter(character);
};

const macRomanEncoding: Encoding = (code) =>
  code === 0xca ? 'space' : nameOfCharacter(MAC_ROMAN_FROM_128[code - 128] ?? String.fromCharCode(code));

/** Rows of a first code and the CFF string ids from there on. */
const MAC_EXPERT: string =
  '32:1,229,230,323,231,232,233,234,235,236,237,238,13,14,15,99,239,240,241,242,243,244,245,246,247,248,27,28,0,250,0,252 ' +
  '68:363 71:158,155,163,320,321,322,323,324,325 86:266,109,110,267,268,269,0,270,271,272,273';

const macExpertEncoding: Encoding = (code) => {
  if (code >= 97 && code <= 122) return `${String.fromCharCode(code - 32)}small`;
  for (const row of MAC_EXPERT.split(' ')) {
    const [first, ...ids] = row.split(/[:,]/).map(Number);
    if (ids[code - first]) return STANDARD_STRINGS[ids[code - first]];
  }
  return undefined;
};

export function predefinedEncoding(name: string | undefined): Encoding | undefined {
  if (name === 'WinAnsiEncoding') return winAnsiEncoding;
  if (name === 'MacRomanEncoding') return macRomanEncoding;
  if (name === 'MacExpertEncoding') return macExpertEncoding;
  if (name === 'PDFDocEncoding') return (code) => nameOfCharacter(new PdfString(Uint8Array.of(code)).text);
  return name === 'StandardEncoding' ? standardEncoding : undefined;
}

/** The names that /Differences gives, by code. */
export function differencesOf(encoding: PdfDict | undefined): (string | undefined)[] {
  const names: (string | undefined)[] = [];
  let code = 0;
  for (const item of encoding?.array('Differences')?.map(resolve) ?? []) {
    if (typeof item === 'number') code = Math.trunc(item);
    else if (typeof item === 'string' && code >= 0 && code < 256) names[code++] = item;
  }
  return names;
}
