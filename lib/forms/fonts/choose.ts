// From the font that a field names to fonts that can draw its text.
import { quote } from '../../base/spelling.js';
import { fontFileOf, standInFor } from '../../extract/font/descriptor.js';
import { STANDARD_FONT_NAMES } from '../../font/standard/names.js';
import { asDict, type PdfDict } from '../../object/dict.js';
import type { Library } from '../../ops/library.js';
import { covers } from '../../text/fallback.js';
import type { Edit } from '../edit.js';
import { borrowFont } from './document-face.js';
import { ACROBAT_NAMES } from './editing-font.js';

/** Families that have the metrics of a built-in font. */
const BUILT_IN =
  /^(Helvetica|Arial|Times(NewRoman)?|Courier(New)?|Symbol|ZapfDingbats)(PS)?[-,]?(Roman|Bold)?(Italic|Oblique)?(MT)?$/;

/** The fonts that the user gave a widget or an annotation. Only the first has a place in the file. */
const givenFonts: WeakMap<PdfDict, readonly string[]> = new WeakMap();

export function rememberFonts({ document }: Edit, annotation: PdfDict, ids: readonly string[]): void {
  const before = givenFonts.get(annotation);
  givenFonts.set(annotation, ids);
  document.library.undo.onFailure(() => (before ? givenFonts.set(annotation, before) : givenFonts.delete(annotation)));
}

/** Checks a font id or a fallback list, and gives it as a list. */
export function fontIds(library: Library, font: string | readonly string[], path: string): readonly string[] {
  library.fonts.faces(font, path);
  return [font].flat();
}

/** The built-in font that looks most like one of this name. */
export function lookAlike(name: string, descriptor?: PdfDict): string {
  return STANDARD_FONT_NAMES[ACROBAT_NAMES.indexOf(name)] ?? standInFor(name, descriptor);
}

/** The /Font resources that define a name of /DA. Some producers keep them with the widget, not with the form. */
export function fontsDefining(annotation: PdfDict, acroForm: PdfDict | undefined, name: string): PdfDict | undefined {
  const defining = (resources: PdfDict | undefined): PdfDict | undefined =>
    resources?.dict('Font')?.dict(name) && resources.dict('Font');
  return (
    defining(annotation.dict('DR')) ??
    defining(acroForm?.dict('DR')) ??
    defining(annotation.dict('AP')?.stream('N')?.dict.dict('Resources'))
  );
}

export interface FontRequest {
  /** The widget or annotation. */
  annotation: PdfDict;
  /** The font's name in /DA. */
  name: string | undefined;
  text: string;
  /** The caller's fonts, for what the own font lacks. */
  fallbacks: readonly string[];
}

/** A fallback list for `draw-text`. */
export function chooseFonts({ document }: Edit, { annotation, name = 'Helv', text, fallbacks }: FontRequest): string[] {
  const { library, catalog } = document;
  const given = givenFonts.get(annotation);
  if (given) return [...given, ...fallbacks];
  const fonts = fontsDefining(annotation, catalog.dict('AcroForm'), name);
  const font = fonts?.dict(name);
  const baseFont = font?.name('BaseFont')?.replaceAll(' ', '') ?? name;
  const descriptor = (asDict(font?.array('DescendantFonts')?.[0]) ?? font)?.dict('FontDescriptor');
  const builtIn = lookAlike(baseFont, descriptor);
  if (!font || (!fontFileOf(descriptor) && BUILT_IN.test(baseFont))) return [builtIn, ...fallbacks];
  const own = borrowFont(document, font, fonts?.ref(name));
  const plain = text.replace(/\s+/g, ' ');
  const shows = (...ids: string[]): boolean => ids.length > 0 && covers(library.fonts.faces(ids), plain);
  if (shows(...own)) return own;
  if (!plain) return [builtIn];
  // Letters of two fonts within a word look worse than one other font, and a subset would give that.
  const isSubset = /^[A-Z]{6}\+/.test(baseFont);
  const whole = isSubset && [...fallbacks, builtIn].find((id) => shows(id));
  if (whole ? whole === builtIn : !shows(...own, ...fallbacks)) {
    const message = `the font ${quote(baseFont)} lacks characters of a value, so ${builtIn} stands in; pass fallbackFonts to choose another`;
    library.warn({ code: 'font-substituted', message });
  }
  return whole ? [whole] : [...own, ...fallbacks, builtIn];
}
