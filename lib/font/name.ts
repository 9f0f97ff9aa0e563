import { NO_BYTES, type Tables, u16 } from './sfnt.js';

const NAME_FAMILY = 1;
export const NAME_FULL = 4;
const NAME_POSTSCRIPT = 6;
const NAME_TYPOGRAPHIC_FAMILY = 16;

/** An entry of the 'name' table, in English where there is a choice. Empty when it is absent. */
export function readName(tables: Tables, id: number): string {
  const table = tables.get('name') ?? NO_BYTES;
  let best = 0;
  for (let record = 6; record < 6 + u16(table, 2) * 12; record += 12) {
    if (u16(table, record + 6) === id && (!best || u16(table, record + 4) === 0x409)) best = record;
  }
  const start = u16(table, 4) + u16(table, best + 10);
  const end = best && Math.min(start + u16(table, best + 8), table.length);
  // Only the Macintosh platform has one byte per character.
  const wide = u16(table, best) !== 1;
  let text = '';
  for (let at = start; at < end; at += wide ? 2 : 1) text += String.fromCharCode(wide ? u16(table, at) : table[at]);
  return text;
}

export function familyNameOf(tables: Tables): string {
  return readName(tables, NAME_TYPOGRAPHIC_FAMILY) || readName(tables, NAME_FAMILY);
}

/** Keeps what a PostScript name may hold, and leaves room for a subset tag within the 127 bytes of a PDF name. */
export function toPostScriptName(name: string): string {
  return name.replace(/[^!-~]|[[\](){}<>/%#]/g, '').slice(0, 100);
}

export function postScriptNameOf(tables: Tables): string {
  return toPostScriptName(readName(tables, NAME_POSTSCRIPT)) || toPostScriptName(familyNameOf(tables)) || 'Untitled';
}
