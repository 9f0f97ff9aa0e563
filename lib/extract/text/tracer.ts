import type { PdfDict } from '../../object/dict.js';
import type { Frame } from '../content/device.js';
import type { ShownText } from '../content/shown-text.js';
import type { GraphicsState } from '../content/state.js';
import type { Ruler } from './baseline.js';
import { type ActualText, addEcho, areOnOneLine, type Cluster, type Show } from './piece.js';

/** How many units back a glyph without text looks for the letter it belongs to. */
const SILENT_REACH = 400;

/** Records which glyphs each UTF-16 unit of a page came from. Plain extraction does without it. */
export class Tracer {
  readonly clusters: (Cluster | undefined)[] = [];
  #show!: Show;
  #ruler!: Ruler;
  #actualText: ActualText | undefined;

  beginShow(text: ShownText, state: GraphicsState, frame: Frame, ruler: Ruler, tracking: number): void {
    const { start, end, operator } = frame.reader;
    const { font, count, advance } = text;
    const glyphs = text.glyphs.slice(0, count);
    const offsets = text.offsets.slice(0, count);
    const { origin, scale } = ruler;
    this.#ruler = ruler;
    this.#show = {
      frame,
      start,
      end,
      operator,
      font,
      state: { ...state },
      glyphs,
      offsets,
      advance,
      origin,
      scale,
      tracking,
    };
  }

  beginActualText(tag: string, properties: PdfDict, element: PdfDict | undefined, frame: Frame): void {
    this.#actualText = { frame, start: frame.reader.start, end: frame.reader.end, tag, properties, element };
  }

  endActualText(): void {
    this.#actualText = undefined;
  }

  /** Glyph `index` of the current operation gives `length` units from `at` on. */
  add(at: number, length: number, index: number, start: number, end: number): void {
    const cluster = this.#cluster(index, start, end);
    for (let i = 0; i < length; i++) this.clusters[at + i] = cluster;
  }

  addGap(at: number, start: number, end: number): void {
    this.clusters[at] = { baseline: this.#ruler, start, end, glyphs: [] };
  }

  addEcho(at: number, index: number, start: number, end: number): void {
    const cluster = this.clusters[at];
    if (cluster) addEcho(cluster, this.#cluster(index, start, end));
  }

  /** Makes one cluster, of `length` units, of all from `at` on. */
  merge(at: number, length: number): void {
    const [whole, ...rest] = new Set(this.clusters.splice(at) as Cluster[]);
    for (const { baseline, glyphs, start, end } of rest) {
      for (const glyph of glyphs) whole.glyphs.push(glyph);
      if (!areOnOneLine(whole.baseline, baseline)) continue;
      whole.start = Math.min(whole.start, start);
      whole.end = Math.max(whole.end, end);
    }
    for (let i = 0; i < length; i++) this.clusters[at + i] = whole;
  }

  /** Joins a letter and its accent. The letter leads, and gives the extent. */
  combine(at: number, index: number, start: number, end: number, isLetter: boolean): void {
    const cluster = this.clusters[at];
    if (!cluster) return;
    cluster.glyphs[isLetter ? 'unshift' : 'push']({ show: this.#show, index });
    Object.assign(cluster, { start, end });
  }

  /** A glyph that says nothing, such as the dots of an Arabic letter, goes with the nearest one that does. */
  addSilent(index: number, position: number): void {
    const distance = ({ start, end }: Cluster): number => Math.max(start - position, position - end);
    let nearest: Cluster | undefined;
    for (const cluster of this.clusters.slice(-SILENT_REACH)) {
      if (!cluster?.glyphs.length || Math.abs(cluster.baseline.across - this.#ruler.across) > this.#ruler.size)
        continue;
      if (!nearest || distance(cluster) <= distance(nearest)) nearest = cluster;
    }
    nearest?.glyphs.push({ show: this.#show, index });
  }

  #cluster(index: number, start: number, end: number): Cluster {
    return { baseline: this.#ruler, start, end, glyphs: [{ show: this.#show, index }], actualText: this.#actualText };
  }
}
