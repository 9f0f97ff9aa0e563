import type { PdfDict } from '../../object/dict.js';
import type { ReadOptions } from '../content/page-content.js';
import { CompositeFont } from './composite-font.js';
import type { Font } from './font.js';
import { SimpleFont } from './simple-font.js';

const fonts: WeakMap<PdfDict, { font: Font; sources: unknown[] }> = /* @__PURE__ */ new WeakMap();

/** Decodes a font dictionary, once for as long as its entries stay the same. It may throw `NotLoaded`. */
export function readFont(dict: PdfDict, options: ReadOptions): Font {
  const sources = [
    dict.stream('ToUnicode')?.data,
    dict.get('Encoding'),
    dict.get('Widths'),
    dict.get('DescendantFonts'),
  ];
  const known = fonts.get(dict);
  if (known?.sources.every((source, i) => source === sources[i])) return known.font;
  const font = dict.name('Subtype') === 'Type0' ? new CompositeFont(dict, options) : new SimpleFont(dict, options);
  fonts.set(dict, { font, sources });
  return font;
}
