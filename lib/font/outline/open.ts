import { directoryOffset, readTables, tagAt } from '../sfnt.js';
import { cffOutlines } from './cff-font.js';
import type { OutlineFont } from './outline-font.js';
import { trueTypeOutlines } from './truetype-font.js';
import { type1Outlines } from './type1-font.js';

/** Opens a decoded /FontFile, /FontFile2 or /FontFile3. The bytes decide the format, as labels often lie. */
export function openOutlines(program: Uint8Array): OutlineFont {
  if (program[0] === 1 && program[2] >= 4) return cffOutlines(program);
  if (program[0] !== 0 && !['OTTO', 'true', 'ttcf'].includes(tagAt(program, 0))) return type1Outlines(program);
  const tables = readTables(program, directoryOffset(program, 0), false);
  const cff = tables.get('CFF ');
  return cff ? cffOutlines(cff, tables.get('cmap')) : trueTypeOutlines({ table: (tag) => tables.get(tag) });
}
