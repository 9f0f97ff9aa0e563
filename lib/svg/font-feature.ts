import { latin1Text } from '../base/bytes.js';
import { u16 } from '../font/sfnt.js';
import type { Typeface } from '../font/typeface.js';

export function hasFeature(face: Typeface, tag: string): boolean {
  const table = 'standard' in face ? undefined : face.table('GSUB');
  if (!table) return false;
  const list = u16(table, 6);
  return latin1Text(table.subarray(list, list + 2 + 6 * u16(table, list))).includes(tag);
}
