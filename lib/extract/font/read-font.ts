import { latin1Text } from '../../base/bytes.js';
import { PdfDict } from '../../object/dict.js';
import { nameBytes } from '../../object/name.js';
import type { ReadOptions } from '../content/page-content.js';
import { CompositeFont } from './composite-font.js';
import { fontFileOf } from './descriptor.js';
import type { Font } from './font.js';
import { SimpleFont } from './simple-font.js';

const fonts: WeakMap<PdfDict, { font: Font; sources: unknown[] }> = /* @__PURE__ */ new WeakMap();

/** The names of Windows' Song, Hei, Kai, Fangsong and Lishu fonts, in GBK. */
const CHINESE_NAME: RegExp = /^(\xcb\xce\xcc\xe5|\xba\xda\xcc\xe5|\xbf\xac\xcc\xe5|\xb7\xc2\xcb\xce|\xc1\xa5\xca\xe9)/;
/** The CIDs of half-width ASCII in Adobe-GB1. */
const HALF_WIDTHS: number[] = [814, 907, 500, 7716, 7716, 500];

function decode(dict: PdfDict, options: ReadOptions): Font {
  if (dict.name('Subtype') === 'Type0') return new CompositeFont(dict, options);
  const [BaseFont = '', FontDescriptor] = [dict.name('BaseFont'), dict.dict('FontDescriptor')];
  if (dict.has('ToUnicode') || fontFileOf(FontDescriptor) || !CHINESE_NAME.test(latin1Text(nameBytes(BaseFont)))) {
    return new SimpleFont(dict, options);
  }
  // Some Chinese producers show GBK text in what they call a simple font, and viewers play along.
  const DescendantFonts = [new PdfDict({ BaseFont, FontDescriptor, W: HALF_WIDTHS })];
  return new CompositeFont(new PdfDict({ Encoding: 'GBK-EUC-H', DescendantFonts }), options, dict);
}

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
  const font = decode(dict, options);
  fonts.set(dict, { font, sources });
  return font;
}
