import { asDict, type PdfDict } from './dict.js';
import { isArray, type PdfArray, type PdfDirect, resolve } from './value.js';

export interface Filter {
  /** The full name, even where the stream abbreviates it. */
  name: string;
  parameters?: PdfDict;
}

/** Meant for inline images (ISO 32000 table 92), but viewers take them anywhere. */
const ABBREVIATIONS: ReadonlyMap<string, string> = /* @__PURE__ */ new Map([
  ['AHx', 'ASCIIHexDecode'],
  ['A85', 'ASCII85Decode'],
  ['LZW', 'LZWDecode'],
  ['Fl', 'FlateDecode'],
  ['RL', 'RunLengthDecode'],
  ['CCF', 'CCITTFaxDecode'],
  ['DCT', 'DCTDecode'],
]);

function listOf(value: PdfDirect): PdfArray {
  return isArray(value) ? value : [value];
}

/** The filters of a stream or an inline image, in the order of decoding. */
export function filtersOf(dict: PdfDict): Filter[] {
  const parameters = listOf(dict.get('DecodeParms') ?? dict.get('DP'));
  const filters: Filter[] = [];
  for (const [index, item] of listOf(dict.get('Filter') ?? dict.get('F')).entries()) {
    const name = resolve(item);
    if (typeof name === 'string')
      filters.push({ name: ABBREVIATIONS.get(name) ?? name, parameters: asDict(parameters[index]) });
  }
  return filters;
}

/** The inverse of `filtersOf`. */
export function setFilters(dict: PdfDict, filters: readonly Filter[]): PdfDict {
  const oneOrMany = <T>(items: T[]): T | T[] | undefined => (items.length > 1 ? items : items[0]);
  const parameters = filters.map((filter) => filter.parameters ?? null);
  return dict.assign({
    Filter: oneOrMany(filters.map(({ name }) => name)),
    DecodeParms: parameters.some(Boolean) ? oneOrMany(parameters) : undefined,
  });
}
