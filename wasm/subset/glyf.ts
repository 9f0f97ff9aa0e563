// TrueType subsetting. `glyphs` holds the old id of each new glyph (u16), and `bounds` where each record starts (u32).
import { loadU16, storeU16 } from './big-endian';

const ARGS_ARE_WORDS: u32 = 0x01;
const HAS_SCALE: u32 = 0x08;
const MORE_COMPONENTS: u32 = 0x20;
const HAS_X_AND_Y_SCALE: u32 = 0x40;
const HAS_TWO_BY_TWO: u32 = 0x80;
const MAX_GLYPHS: u32 = 0xffff;

/**
 * Renumbers the components of the records from `first` up to `count`, and appends those not in the subset yet to
 * `glyphs`. `newIds` maps old ids to new ones, or to 0. Gives the new count, or -1 when the ids run out.
 */
export function linkComposites(
  glyphs: usize,
  bounds: usize,
  first: u32,
  count: u32,
  newIds: usize,
  glyphCount: u32,
): i32 {
  for (let id = first; id < count; id++) store<u16>(newIds + <usize>load<u16>(glyphs + id * 2) * 2, id);
  let total = count;
  for (let id = first; id < count; id++) {
    const record: usize = load<u32>(bounds + id * 4);
    const end: usize = load<u32>(bounds + id * 4, 4);
    // Only composites have a negative number of contours.
    if (load<i8>(record) >= 0) continue;
    let flags = MORE_COMPONENTS;
    for (let at = record + 10; flags & MORE_COMPONENTS && at + 4 <= end; ) {
      flags = loadU16(at);
      const component = loadU16(at + 2);
      let newId: u32 = 0;
      if (component > 0 && component < glyphCount) {
        newId = load<u16>(newIds + component * 2);
        if (!newId) {
          if (total === MAX_GLYPHS) return -1;
          newId = total++;
          store<u16>(glyphs + newId * 2, component);
          store<u16>(newIds + component * 2, newId);
        }
      }
      storeU16(at + 2, newId);
      at += flags & ARGS_ARE_WORDS ? 8 : 6;
      at += flags & HAS_SCALE ? 2 : flags & HAS_X_AND_Y_SCALE ? 4 : flags & HAS_TWO_BY_TWO ? 8 : 0;
    }
  }
  return total;
}

/** Writes 'loca'. Records have even lengths, so the short format serves whenever they are small enough. */
export function writeLocations(bounds: usize, count: u32, long: bool, out: usize): void {
  for (let id: u32 = 0; id <= count; id++) {
    const offset = load<u32>(bounds + id * 4) - load<u32>(bounds);
    if (long) store<u32>(out + id * 4, bswap<u32>(offset));
    else storeU16(out + id * 2, offset >> 1);
  }
}

/** Writes 'hmtx' with an advance for every glyph. The old table has `advances` of them, and then bearings alone. */
export function writeMetrics(glyphs: usize, count: u32, hmtx: usize, size: u32, advances: u32, out: usize): void {
  for (let id: u32 = 0; id < count; id++) {
    const glyph: u32 = load<u16>(glyphs + id * 2);
    const bearing = glyph < advances ? glyph * 4 + 2 : (advances + glyph) * 2;
    store<u16>(out + id * 4, load<u16>(hmtx + min(glyph, advances - 1) * 4));
    store<u16>(out + id * 4, bearing + 2 <= size ? load<u16>(hmtx + bearing) : 0, 2);
  }
}
