import { decodeStream } from '../../filter/decode.js';
import { type PdfDict, PdfStream } from '../../object/dict.js';
import type { PdfDirect } from '../../object/value.js';
import type { ReadOptions } from '../content/page-content.js';
import { CMap, parseCMap } from './cmap.js';
import { predefinedCMap } from './collections.js';

/** Ends a loop of /UseCMap. Real chains have two links. */
const MAX_PARENTS = 8;

export function identityCMap(vertical = false): CMap {
  const cmap = new CMap();
  cmap.vertical = vertical;
  cmap.spaces = [{ length: 2, low: 0, high: 0xffff }];
  cmap.add(0, 0xffff, 0);
  return cmap;
}

/** The CMap that a name or a stream stands for. It may throw `NotLoaded`. */
export function readCMap(value: PdfDirect, options: ReadOptions, depth = 0): CMap | undefined {
  if (typeof value === 'string') {
    return value.startsWith('Identity') ? identityCMap(value.endsWith('V')) : predefinedCMap(value);
  }
  if (!(value instanceof PdfStream) || depth > MAX_PARENTS) return undefined;
  const cmap = parseCMap(decodeStream(value, options));
  const parent = readCMap(value.dict.get('UseCMap') ?? cmap.parentName ?? null, options, depth + 1);
  if (parent) cmap.inherit(parent);
  cmap.vertical ||= value.dict.number('WMode') === 1;
  return cmap;
}

export function toUnicodeOf(font: PdfDict, options: ReadOptions): CMap | undefined {
  return readCMap(font.get('ToUnicode'), options);
}

/** What a /ToUnicode map says for a code. Control characters and U+FFFD are producers' ways to say they do not know. */
export function mappedText(toUnicode: CMap | undefined, code: number): string | undefined {
  const target = toUnicode?.get(code);
  if (target === undefined || target === '') return target;
  const text =
    typeof target === 'string' ? target : String.fromCodePoint(target > 0 && target <= 0x10ffff ? target : 0);
  return text.replace(/[\t-\r]/g, ' ').replace(/[\p{Cc}\ufffd-\uffff]/gu, '') || undefined;
}
