import { latin1Text } from '../../base/bytes.js';
import { scaling } from '../../base/geometry.js';
import { subtableMap } from '../cmap.js';
import { damagedFont, NO_BYTES, u16, u32 } from '../sfnt.js';
import type { TableSource } from '../truetype.js';
import { drawGlyph, glyphReader } from './glyf.js';
import { MAC_GLYPH_NAMES } from './glyph-names.js';
import { type OutlineFont, positionLookup } from './outline-font.js';
import { transformedSink } from './pen.js';

function glyphNames(post: Uint8Array): readonly string[] {
  const version = u32(post, 0);
  if (version !== 0x20000) return version === 0x10000 ? MAC_GLYPH_NAMES : [];
  const count = u16(post, 32);
  const names = [...MAC_GLYPH_NAMES];
  for (let at = 34 + count * 2; at < post.length && names.length <= 0xffff; at += post[at] + 1) {
    names.push(latin1Text(post.subarray(at + 1, at + 1 + post[at])));
  }
  return Array.from({ length: count }, (_, glyph) => names[u16(post, 34 + glyph * 2)]);
}

export function trueTypeOutlines(font: TableSource): OutlineFont {
  const [head, loca, post, cmap] = ['head', 'loca', 'post', 'cmap'].map((tag) => font.table(tag) ?? NO_BYTES);
  if (!head.length || !loca.length) throw damagedFont(`its 'head' or 'loca' table is missing`);
  const scale = 1 / (u16(head, 18) || 1000);
  const glyphCount = u16(font.table('maxp') ?? NO_BYTES, 4) || (loca.length >> (u16(head, 50) ? 2 : 1)) - 1;
  const read = glyphReader(font);
  return {
    format: 'truetype',
    glyphCount,
    glyphOfName: positionLookup(() => glyphNames(post)),
    nameOfCode: () => undefined,
    glyphOfCid: (cid) => (cid < glyphCount ? cid : 0),
    characterMap: (encoding) => subtableMap(cmap, encoding),
    draw(id, sink) {
      const glyph = read(id);
      drawGlyph(glyph, transformedSink(sink, scaling(scale)));
      return (glyph.right - glyph.left) * scale;
    },
  };
}
