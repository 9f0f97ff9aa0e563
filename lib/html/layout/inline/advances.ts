// The width of each character of a text.
import { glyphCache } from '../../../text/glyph-cache.js';
import { scaleOf, type TextStyle } from '../../../text/run.js';
import { shapeLine } from '../../../text/shape.js';
import { withPassingRuns } from '../../../text/simple.js';
import { fontOf, type Style } from '../../style/style.js';
import type { InlineContent } from './pieces.js';

type Measured = Pick<InlineContent, 'text' | 'bidi'>;

let advances = new Float64Array(1024);

/** Says whether the text needs no shaping but kerning: each character is a glyph of the first font. */
function measureKerned(text: string, start: number, end: number, { fonts, size }: TextStyle): boolean {
  const cache = glyphCache(fonts[0]);
  const scale = size / fonts[0].unitsPerEm;
  let glyph = cache.glyphOf(text.charCodeAt(start));
  for (let at = start + 1; at <= end; at++) {
    if (!glyph || (cache.ligates[glyph] && cache.ligature(glyph, text, at, end))) return false;
    const next = at < end ? cache.glyphOf(text.charCodeAt(at)) : 0;
    advances[at - 1 - start] = (cache.advances[glyph] + (next && cache.kerning(glyph, next))) * scale;
    glyph = next;
  }
  return true;
}

function measureShaped({ text, bidi }: Measured, start: number, end: number, style: TextStyle): void {
  advances.fill(0, 0, end - start);
  withPassingRuns(() => {
    for (const run of shapeLine({ text, bidi, spans: [{ end, style }] }, start, end).runs) {
      const scale = scaleOf(run);
      const { clusters, advances: units } = run.arrays;
      for (let i = run.from; i < run.to; i++) advances[clusters[i] - start] += units[i] * scale;
    }
  });
}

/** The width of each UTF-16 unit from `start` on. The array is good until the next call. It may throw `NotLoaded`. */
export function measureUnits(content: Measured, style: Style, start: number, end: number): Float64Array {
  if (advances.length < end - start) advances = new Float64Array(2 * (end - start));
  const font = fontOf(style);
  const isKerned = font.isPlain && !content.bidi && measureKerned(content.text, start, end, font.text);
  if (!isKerned) measureShaped(content, start, end, font.text);
  return advances;
}
