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
  /** The cluster's text, where the texts of its glyphs do not add up to it in every reader. */
  actualText?: string;
}

/** Deals the characters out in order, so that readers which ignore ActualText still copy them in order. */
function deal(text: string, glyphs: PlacedGlyph[]): void {
  const characters = [...text];
  const spacing = glyphs.filter(({ advance }) => advance !== 0);
  const takers = characters.length >= glyphs.length || spacing.length === 0 ? glyphs : spacing;
  for (const [i, character] of characters.entries()) takers[Math.min(i, takers.length - 1)].text += character;
}

/** The clusters of a run, from left to right. */
export function placeClusters(run: Run): PlacedCluster[] {
  const { glyphs, advances, offsets } = run.arrays;
  const rtl = run.level & 1;
  const clusters: PlacedCluster[] = [];
  for (let first = run.from, next: number; first < run.to; first = next) {
    next = nextCluster(run, first);
    const text = clusterText(run, first, next);
    const placed: PlacedGlyph[] = [];
    for (let i = first; i < next; i++) {
      const [x, y] = offsets ? [offsets[i * 2], offsets[i * 2 + 1]] : [0, 0];
      placed.push({ glyph: glyphs[i], text: '', advance: advances[i], x, y });
    }
    deal(text, placed);
    clusters.push({ glyphs: rtl ? placed.reverse() : placed, actualText: placed.length > 1 ? text : undefined });
  }
  return rtl ? clusters.reverse() : clusters;
}
