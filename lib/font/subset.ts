import { type Lazy, lazy } from '../base/lazy.js';
import { subsetGlyphs } from '../kernel/subset.js';
import type { FontFace } from './face.js';
import { NO_BYTES, u16 } from './sfnt.js';
import { glyphRecords, writeTrueType } from './truetype.js';

const cffSubsetter: Lazy<typeof import('./cff/subset.js')> = /* @__PURE__ */ lazy(
  'CFF fonts',
  () => import('./cff/subset.js'),
);

/**
 * A font program whose glyph `i` is `glyphs[i]` of the face: a TrueType file, or a bare CID-keyed CFF font in which
 * CIDs equal glyph ids. It may throw `NotLoaded`.
 */
export function subsetFace(face: FontFace, glyphs: readonly number[]): Uint8Array {
  if (face.instantiate) return face.instantiate(glyphs);
  if (face.outlines === 'cff') return cffSubsetter.get().subsetCff(face, glyphs);
  const source = {
    glyphCount: face.glyphCount,
    recordOf: glyphRecords(face),
    hmtx: face.table('hmtx') ?? NO_BYTES,
    advances: u16(face.table('hhea') ?? NO_BYTES, 34),
  };
  return writeTrueType(face, subsetGlyphs(source, glyphs), true);
}
