import type { PdfPage } from '../../document/page.js';
import { Interpreter } from '../content/interpreter.js';
import { readOptionsOf, viewMatrixOf } from '../content/page-content.js';
import { Collector } from './collector.js';
import { addEcho, type Cluster, COLUMN_GAP, isWordGap, type Piece, type TracedText, textOfUnits } from './piece.js';
import { type Line, readingOrder } from './reading-order.js';
import { readsFromRight, turned } from './right-to-left.js';
import { elementsOf } from './structure.js';
import { Tracer } from './tracer.js';

/** Text that is printed twice lies within this many ems of itself. */
const ECHO_DISTANCE = 0.15;

/** The text of one page in reading order, and the clusters behind it if `traced`. It may throw `NotLoaded`. */
export class PageText implements TracedText {
  text = '';
  readonly clusters: (Cluster | undefined)[] = [];
  /** In reading order. */
  readonly pieces: Piece[] = [];
  /** The clusters of the lines that read from the right. */
  readonly fromRight: Set<Cluster | undefined> = new Set();
  readonly #drawn: string;
  readonly #sources: (Cluster | undefined)[] | undefined;

  constructor(page: PdfPage, traced = false) {
    const collector = new Collector(elementsOf(page.document.catalog, page.dict), traced ? new Tracer() : undefined);
    new Interpreter(collector, readOptionsOf(page.document)).runPage(page.dict, viewMatrixOf(page.dict));
    this.#drawn = textOfUnits(collector.units.subarray(0, collector.length));
    this.#sources = collector.tracer?.clusters;
    for (const line of readingOrder(collector.pieces)) this.#addLine(line);
  }

  textOf({ from, to, hasRightToLeft }: Piece): string {
    const text = this.#drawn.slice(from, to);
    return hasRightToLeft ? turned({ text, clusters: [] }).text : text;
  }

  #addLine(line: Line): void {
    const pieces = line.pieces.length > 1 ? this.#withoutEchoes(line.pieces) : line.pieces;
    const seen = this.#join(pieces);
    if (!seen.text.trim()) return;
    const isMixed = pieces.some((piece) => piece.hasRightToLeft);
    const { text, clusters } = isMixed ? turned(seen) : seen;
    if (isMixed && readsFromRight(text)) {
      pieces.reverse();
      for (const cluster of clusters) this.fromRight.add(cluster);
    }
    if (this.text && this.#sources) this.clusters.push(undefined);
    this.text += this.text ? `\n${text}` : text;
    for (const cluster of clusters) this.clusters.push(cluster);
    for (const piece of pieces) this.pieces.push(piece);
  }

  #join(pieces: readonly Piece[]): TracedText {
    const drawn = this.#drawn;
    const sources = this.#sources;
    const clusters: (Cluster | undefined)[] = [];
    let text = '';
    let previous: Piece | undefined;
    let reached = -Infinity;
    for (const piece of pieces) {
      const { baseline, start, from, to } = piece;
      if (previous) {
        const gap = (start - reached) / Math.max(baseline.em, previous.baseline.em);
        // Text that runs far into other text is not part of the same word.
        if (isWordGap(gap < -COLUMN_GAP ? -gap : gap, drawn.charCodeAt(previous.to - 1), drawn.charCodeAt(from))) {
          text += ' ';
          if (sources)
            clusters.push(
              gap > 0 && gap < COLUMN_GAP ? { baseline, start: reached, end: start, glyphs: [] } : undefined,
            );
        }
      }
      text += drawn.slice(from, to);
      for (let at = from; sources && at < to; at++) clusters.push(sources[at]);
      reached = piece.end;
      previous = piece;
    }
    return { text, clusters };
  }

  #withoutEchoes(pieces: readonly Piece[]): Piece[] {
    const kept: Piece[] = [];
    for (const piece of pieces) {
      const last = kept.at(-1);
      if (!last || !this.#isEcho(last, piece)) kept.push(piece);
      else if (this.#sources) {
        for (let i = 0; i < piece.to - piece.from; i++) {
          const [cluster, echo] = [this.#sources[last.from + i], this.#sources[piece.from + i]];
          if (cluster && echo) addEcho(cluster, echo);
        }
      }
    }
    return kept;
  }

  #isEcho(a: Piece, b: Piece): boolean {
    const reach = a.baseline.em * ECHO_DISTANCE;
    if (!(b.start - a.start < Math.min(reach, (a.end - a.start) / 4))) return false;
    if (Math.abs(a.baseline.across - b.baseline.across) > reach) return false;
    return this.#drawn.slice(a.from, a.to) === this.#drawn.slice(b.from, b.to);
  }
}
