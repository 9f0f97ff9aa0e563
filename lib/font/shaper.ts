import { type ShapedGlyphs, type ShapeOptions, type ShapingFont, shapeText } from '../kernel/harfbuzz.js';
import type { FontFace } from './face.js';
import { type Tables, writeSfnt } from './sfnt.js';

const LAYOUT_TABLES = 'head,hhea,hmtx,maxp,cmap,OS/2,GDEF,GSUB,GPOS,kern,kerx,morx,ankr,fvar,avar,HVAR';
const OUTLINE_TABLES = 'glyf,loca,gvar,CFF ,CFF2';
/** Outlines only serve to place marks that GPOS does not, which is not worth copying a CJK font for. */
const MAX_OUTLINE_BYTES = 2 ** 21;

function shapingFont(face: FontFace): ShapingFont {
  const outlines = face.table('glyf') ?? face.table('CFF ') ?? face.table('CFF2');
  const advancesNeedOutlines = face.axes && !face.table('HVAR');
  const withOutlines = advancesNeedOutlines || (outlines && outlines.length < MAX_OUTLINE_BYTES);
  const tables: Tables = new Map();
  for (const tag of (withOutlines ? `${LAYOUT_TABLES},${OUTLINE_TABLES}` : LAYOUT_TABLES).split(',')) {
    const table = face.table(tag);
    if (table) tables.set(tag, table);
  }
  return { file: writeSfnt(tables), axes: face.axes ?? {} };
}

/** Shapes one run of a single script and direction. */
export function shape(face: FontFace, text: string, options: ShapeOptions = {}): ShapedGlyphs {
  const shaped = shapeText(face, () => shapingFont(face), text, options);
  // A damaged GSUB can name any glyph.
  shaped.glyphs = shaped.glyphs.map((glyph) => (glyph >>> 0 < face.glyphCount ? glyph : 0));
  return shaped;
}
