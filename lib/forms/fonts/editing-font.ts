// The fonts that viewers use when someone types into a field.
import type { FontFace } from '../../font/face.js';
import { standardFace } from '../../font/standard/face.js';
import type { Typeface } from '../../font/typeface.js';
import { asDict, PdfDict } from '../../object/dict.js';
import type { PdfRef, PdfValue } from '../../object/value.js';
import { EmbeddedFont } from '../../ops/font/embedded-font.js';
import type { Library } from '../../ops/library.js';
import { isSimple } from '../../text/characters.js';
import type { Edit } from '../edit.js';

/** Acrobat's names for the built-in fonts, in the order of `STANDARD_FONT_NAMES`. Viewers know them without a /DR. */
export const ACROBAT_NAMES: readonly string[] =
  'TiRo TiBo TiIt TiBI Helv HeBo HeOb HeBO Cour CoBo CoOb CoBO Symb ZaDb'.split(' ');

/** Latin, Greek and Cyrillic letters, punctuation and the euro sign. */
const KEYBOARD_RANGES: readonly (readonly [number, number])[] = [
  [0x20, 0x17f],
  [0x218, 0x21b],
  [0x384, 0x3ce],
  [0x400, 0x45f],
  [0x490, 0x491],
  [0x2013, 0x2026],
  [0x20ac, 0x20ac],
];

/** It is apart from the subset that appearances use, so that it leaves the file when the form is flattened. */
function embedForEditing(library: Library, face: FontFace): PdfDict {
  const subset = library.fonts.isSubset(face);
  const font = new EmbeddedFont(library.store, face, { subset });
  for (const [first, last] of subset ? KEYBOARD_RANGES : [[0x20, 0xffff]]) {
    for (let unit = first; unit <= last; unit++) {
      const glyph = isSimple(unit) && face.glyphOf(unit);
      if (glyph) font.codeOfCharacter(glyph, unit);
    }
  }
  font.write();
  return asDict(font.ref) as PdfDict;
}

function editingFont(library: Library, id: string): [Typeface, PdfRef] {
  const wanted = library.fonts.face(id, 'font');
  // Viewers cannot type in the Type 3 fonts that colour glyphs become.
  const face = wanted.color ? (standardFace('helvetica') as Typeface) : wanted;
  if ('standard' in face) return [face, library.fonts.refOf(face)];
  return [face, library.memo(`editing font ${id}`, () => embedForEditing(library, face))];
}

/** Pages may share the dictionaries of the default resources, so they are copied. */
export function setFontResource(edit: Edit, acroForm: PdfDict, name: string, font: PdfValue): void {
  const resources = acroForm.dict('DR')?.clone() ?? new PdfDict();
  const fonts = resources.dict('Font')?.clone() ?? new PdfDict();
  edit.assign(acroForm, { DR: resources.set('Font', fonts.set(name, font)) });
}

/** Puts a font into the form's default resources, and gives its name there. `name` is taken only if it is free. */
export function addFontResource(edit: Edit, acroForm: PdfDict, id: string, name?: string): string {
  const [face, ref] = editingFont(edit.document.library, id);
  const fonts = acroForm.dict('DR')?.dict('Font');
  const isSame = (key: string): boolean =>
    fonts?.raw(key) === ref || ('standard' in face && fonts?.dict(key)?.name('BaseFont') === face.postScriptName);
  const base = name ?? ('standard' in face ? ACROBAT_NAMES[face.standard] : face.postScriptName.replace(/[^\w-]/g, ''));
  let key = base || 'Font';
  for (let number = 2; fonts?.dict(key) && !isSame(key); number++) key = `${base}${number}`;
  if (!fonts?.dict(key)) setFontResource(edit, acroForm, key, ref);
  return key;
}
