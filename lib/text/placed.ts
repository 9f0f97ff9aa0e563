import { clusterText, nextCluster, type Run } from './run.js';

/** A glyph with all that showing it takes. Lengths are font units. */
export interface PlacedGlyph {
  glyph: number;
  /** What it copies as. */
  text: string;
  advance: number;
  x: number;
  y: number;
}

/** The glyphs of one cluster, from left to right. */
export interface PlacedCluster {
  glyphs: PlacedGlyph[];
  /** The cluster's text, when it has too few characters for its glyphs. */
  actualText?: string;
}

/**
 * Deals the characters out in order, whichever glyph shows which, so that even readers that ignore ActualText copy a
 * reordered cluster as it was typed. Glyphs with an advance are served first.
 */
function deal(text: string, glyphs: PlacedGlyph[], rtl: boolean): void {
  const characters = [...text];
  const spacing = glyphs.filter(({ advance }) => advance !== 0).length;
  // Right to left, marks get none: readers would take them for letters of their own and split the word.
  let spare = rtl && spacing > 0 ? 0 : characters.length - spacing;
  const takers = glyphs.filter(({ advance }) => advance !== 0 || spare-- > 0);
  for (const [i, character] of characters.entries()) {
    const glyph = takers[Math.min(i, takers.length - 1)];
    // Readers turn right-to-left text around character by character, inside ligatures too.
    glyph.text = rtl ? character + glyph.text : glyph.text + character;
  }
}

/** The clusters of a run, from left to right. */
export function placeClusters(run: Run): PlacedCluster[] {
  const { glyphs, advances, offsets } = run.arrays;
  const rtl = (run.level & 1) === 1;
  const clusters: PlacedCluster[] = [];
  for (let first = run.from, next: number; first < run.to; first = next) {
    next = nextCluster(run, first);
    const text = clusterText(run, first, next);
    const placed: PlacedGlyph[] = [];
    for (let i = first; i < next; i++) {
      const [x, y] = offsets ? [offsets[i * 2], offsets[i * 2 + 1]] : [0, 0];
      placed.push({ glyph: glyphs[i], text: '', advance: advances[i], x, y });
    }
    deal(text, placed, rtl);
    const short = !rtl && placed.some((glyph) => !glyph.text);
    clusters.push({ glyphs: rtl ? placed.reverse() : placed, actualText: short ? text : undefined });
  }
  return rtl ? clusters.reverse() : clusters;
}
