// From glyph names to text, by the rules of the Adobe Glyph List Specification.
import { type Lazy, lazy } from '../../base/lazy.js';
import { MAC_GLYPH_NAMES } from '../../font/outline/glyph-names.js';

/** Mac OS Roman from code 128 on. */
export const MAC_ROMAN_FROM_128: string =
  'ÄÅÇÉÑÖÜáàâäãåçéèêëíìîïñóòôöõúùûü†°¢£§•¶ß®©™´¨≠ÆØ∞±≤≥¥µ∂∑∏π∫ªºΩæø¿¡¬√ƒ≈∆«»…\xa0ÀÃÕŒœ–—“”‘’÷◊ÿŸ⁄¤‹›ﬁﬂ‡·‚„‰ÂÊÁËÈÍÎÏÌÓÔ\uf8ffÒÚÛÙıˆ˜¯˘˙˚¸˝˛ˇ';
const AFTER_MAC_ROMAN = 'ŁłŠšŽž¦ÐðÝýÞþ−×¹²³½¼¾₣ĞğİŞşĆćČčđ';
const FIRST_PRINTED_NAME = 3;

/** The whole list is large, and most fonts never go beyond the common names. */
const glyphList: Lazy<Map<string, string>> = /* @__PURE__ */ lazy('glyph names', async () => {
  const { GLYPH_LIST } = await import('./data/glyph-list.js');
  return new Map(GLYPH_LIST.split(' ').map((entry) => entry.split(':') as [string, string]));
});

let common: { texts: Map<string, string>; names: Map<string, string> } | undefined;

function commonNames(): NonNullable<typeof common> {
  if (!common) {
    const ascii = String.fromCharCode(...Array.from({ length: 95 }, (_, i) => 32 + i));
    const names = [...MAC_GLYPH_NAMES.slice(FIRST_PRINTED_NAME), 'Euro', 'ff', 'ffi', 'ffl'];
    const characters = [...`${ascii}${MAC_ROMAN_FROM_128}${AFTER_MAC_ROMAN}€ﬀﬃﬄ`];
    common = {
      texts: new Map(names.map((name, i) => [name, characters[i]])),
      names: new Map(characters.map((character, i) => [character, names[i]])),
    };
  }
  return common;
}

/** The glyph name of a character of the Latin encodings. */
export function nameOfCharacter(character: string): string | undefined {
  return commonNames().names.get(character);
}

function textOfComponent(name: string): string {
  const known = commonNames().texts.get(name);
  if (known || !name) return known ?? '';
  if (/^uni([\dA-F]{4})+$/i.test(name)) {
    return name.slice(3).replace(/..../g, (unit) => String.fromCharCode(Number.parseInt(unit, 16)));
  }
  if (/^u(0?[\dA-F]{4,5}|10[\dA-F]{4})$/.test(name)) return String.fromCodePoint(Number.parseInt(name.slice(1), 16));
  const list = glyphList.get();
  // TeX's mathematics fonts name the sizes of one sign `summationtext`, `parenleftBigg` and so on.
  const stem = name.replace(/(text|display|[bB]igg?|wide|wider|widest)$/, '');
  return list.get(name) ?? commonNames().texts.get(stem) ?? list.get(stem) ?? '';
}

/** Empty for a name that says nothing. It may throw `NotLoaded`. */
export function textOfName(name: string): string {
  return commonNames().texts.get(name) ?? name.split('.')[0].split('_').map(textOfComponent).join('');
}

/** The character for one of ZapfDingbats' names, which mean nothing in other fonts. It may throw `NotLoaded`. */
export function textOfDingbat(name: string): string {
  return glyphList.get().get(`*${name}`) ?? '';
}
