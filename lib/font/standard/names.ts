/** PDF's names for the fonts that every reader has (ISO 32000 9.6.2.2). Families run regular, bold, italic, both. */
export const STANDARD_FONT_NAMES: readonly string[] = [
  'Times-Roman',
  'Times-Bold',
  'Times-Italic',
  'Times-BoldItalic',
  'Helvetica',
  'Helvetica-Bold',
  'Helvetica-Oblique',
  'Helvetica-BoldOblique',
  'Courier',
  'Courier-Bold',
  'Courier-Oblique',
  'Courier-BoldOblique',
  'Symbol',
  'ZapfDingbats',
];

/** The same fonts as op JSON spells them, such as `helvetica-bold-oblique`. */
export const STANDARD_FONT_IDS: readonly string[] = /* @__PURE__ */ STANDARD_FONT_NAMES.map((name) =>
  name.replace(/\B[A-Z]/g, '-$&').toLowerCase(),
);

/** The place of an id or a PDF name in those lists, or -1. */
export function standardFontIndex(name: string): number {
  return Math.max(STANDARD_FONT_IDS.indexOf(name), STANDARD_FONT_NAMES.indexOf(name));
}
