import { PdfDict } from './dict.js';
import { isArray, type PdfValue } from './value.js';

/** Copies the arrays and dictionaries of `value`, and puts everything else in them through `map`. */
export function mapLeaves(
  value: PdfValue,
  map: (leaf: PdfValue, key?: string, holder?: PdfDict) => PdfValue,
  key?: string,
  holder?: PdfDict,
): PdfValue {
  if (isArray(value)) return value.map((item) => mapLeaves(item, map));
  if (!(value instanceof PdfDict)) return map(value, key, holder);
  const copy = new PdfDict();
  for (const [name, item] of value) copy.set(name, mapLeaves(item, map, name, value));
  return copy;
}
