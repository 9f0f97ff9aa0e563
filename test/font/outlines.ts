import * as fontkit from 'fontkit';
import { readTables, writeSfnt } from '../../lib/font/sfnt.js';

export function parse(bytes: Uint8Array) {
  return fontkit.create(Buffer.from(bytes));
}

/** A subset as fontkit can open it: bare CFF goes back into the tables of the font it came from. */
export function parseSubset(subset: Uint8Array, original: Uint8Array) {
  if (subset[0] !== 1) return parse(subset);
  const tables = readTables(original, 0, true);
  for (const tag of ['CFF2', 'fvar', 'HVAR']) tables.delete(tag);
  return parse(writeSfnt(tables.set('CFF ', subset)));
}

export function outlineOf(font, glyph: number): string {
  return font.getGlyph(glyph).path.toSVG();
}

/** Glyph 0, then every `step`th one from the last down. */
export function spread(glyphCount: number, step: number): number[] {
  return [0, ...Array.from({ length: Math.floor((glyphCount - 1) / step) }, (_, i) => glyphCount - 1 - i * step)];
}

/** The font with some tables replaced, or removed by `null`. */
export function withTables(font: Uint8Array, changes: Record<string, Uint8Array | null>): Uint8Array {
  const tables = readTables(font, 0, true);
  for (const [tag, table] of Object.entries(changes)) table ? tables.set(tag, table) : tables.delete(tag);
  return writeSfnt(tables);
}
