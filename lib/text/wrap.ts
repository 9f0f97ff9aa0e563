import { breakOpportunities } from './breaks.js';
import { scaleOf, type TextStyle } from './run.js';
import { type Paragraph, type ShapedText, shapeLine } from './shape.js';

/** One line of a paragraph. The next starts at `end`; spaces before that have no glyphs. */
export interface WrappedLine<Style extends TextStyle = TextStyle> extends ShapedText<Style> {
  start: number;
  end: number;
}

/** Text that was measured to fit must fit, whatever the order of the sums. */
export const TOLERANCE = 1e-4;

/** The advance of the cluster that starts at each UTF-16 offset, in points; NaN inside a cluster. */
function clusterAdvances({ runs }: ShapedText, length: number): Float64Array {
  const result = new Float64Array(length).fill(Number.NaN);
  for (const run of runs) {
    const { clusters, advances } = run.arrays;
    const scale = scaleOf(run);
    for (let i = run.from; i < run.to; i++) result[clusters[i]] = (result[clusters[i]] || 0) + advances[i] * scale;
  }
  return result;
}

/** Fills lines of `width` points one after another. A word that is wider is cut between clusters. */
export function* wrap<Style extends TextStyle>(
  paragraph: Paragraph<Style>,
  whole: ShapedText<Style>,
  width: number,
): Generator<WrappedLine<Style>> {
  const { text } = paragraph;
  const canBreak = breakOpportunities(text);
  const advances = clusterAdvances(whole, text.length);
  const inCluster = (offset: number): boolean => Number.isNaN(advances[offset]);
  const room = width + TOLERANCE;

  /** The last place to break that is at most `limit`. */
  const breakBefore = (start: number, limit: number): number => {
    if (limit === text.length) return limit;
    for (let end = limit; end > start; end--) if (canBreak(end)) return end;
    let end = limit;
    while (end > start && inCluster(end)) end--;
    if (end > start) return end;
    // A line takes one cluster even if it is too wide.
    do end++;
    while (inCluster(end) || text[end] === ' ');
    return end;
  };

  for (let start = 0; start < text.length; ) {
    let limit = start;
    for (let x = 0; limit < text.length; limit++) {
      x += advances[limit] || 0;
      if (x > room && text[limit] !== ' ') break;
    }
    // Each line is shaped afresh: its hyphen, its tabs and the kerning at its ends can make it wider than its share.
    for (;;) {
      const end = breakBefore(start, limit);
      let visible = end;
      while (visible > start && text[visible - 1] === ' ') visible--;
      const line = shapeLine(paragraph, start, visible, end < text.length && text[end - 1] === '\xad');
      if (line.width <= room || end > limit) {
        yield { runs: line.runs, width: line.width, start, end };
        start = end;
        break;
      }
      limit = visible - 1;
    }
  }
}
