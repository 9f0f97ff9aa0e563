import type { PdfDict } from '../../object/dict.js';
import type { PdfArray } from '../../object/value.js';
import type { Device, Frame } from '../content/device.js';
import type { ShownText } from '../content/shown-text.js';
import type { GraphicsState } from '../content/state.js';
import { type Ruler, rulerOf, trackingOf } from './baseline.js';
import {
  areOnOneLine,
  areParallel,
  type Baseline,
  COLUMN_GAP,
  isWordGap,
  type Piece,
  SPACE_GAP,
  textOfUnits,
} from './piece.js';
import { asSeen, ligatureAsSeen, RIGHT_TO_LEFT } from './right-to-left.js';
import { soleOwner } from './structure.js';
import type { Tracer } from './tracer.js';

/** Accents that TeX and others print over a letter, and the marks they stand for. */
const ACCENTS = '`´ˆ˜¯˘˙¨˚˝ˇ¸˛';
const MARKS = '\u0300\u0301\u0302\u0303\u0304\u0306\u0307\u0308\u030a\u030b\u030c\u0327\u0328';
/** A step back by more ems than this starts a new piece. */
const OVERLAP = 0.5;
const ECHO_DISTANCE = 0.1;
const FIRST_RIGHT_TO_LEFT = 0x590;
const ZERO_WIDTH_SPACE = '\u200b';

/** Open marked content with /ActualText. */
interface Span {
  depth: number;
  text: string;
  /** The first unit that its glyphs gave, and the index of the piece that holds it. */
  first?: [at: number, piece: number];
}

function continues(a: Baseline, b: Baseline): boolean {
  const tolerance = a.size * 0.02;
  return (
    a.font === b.font &&
    Math.abs(a.across - b.across) <= tolerance &&
    Math.abs(a.size - b.size) <= tolerance &&
    areParallel(a, b)
  );
}

/** Spells out ligatures and the positional forms of Arabic. */
function readable(text: string): string {
  if (text.length === 1 && text.charCodeAt(0) < 0xfb00) return text;
  return ligatureAsSeen(text.replace(/[\ufb00-\ufdff\ufe70-\ufefc]/g, (form) => form.normalize('NFKC'))) || '\ufffd';
}

/** Gathers the text that a page draws into pieces, in the order it is drawn. */
export class Collector implements Device {
  readonly pieces: Piece[] = [];
  /** The UTF-16 units of all pieces. */
  units: Uint16Array = new Uint16Array(4096);
  length = 0;
  readonly tracer: Tracer | undefined;
  #piece: Piece | undefined;
  /** Where the last glyph started. */
  #last = 0;
  #marks = 0;
  #span: Span | undefined;
  readonly #elements: PdfArray;

  /** `elements` are the page's structure elements by MCID. */
  constructor(elements: PdfArray, tracer?: Tracer) {
    this.#elements = elements;
    this.tracer = tracer;
  }

  beginMarkedContent(tag: string, properties: PdfDict | undefined, frame: Frame): void {
    this.#marks++;
    if (!properties || this.#span) return;
    const element = frame.parent ? undefined : soleOwner(this.#elements, properties);
    const text = properties.text('ActualText') ?? (element?.text('ActualText') || undefined);
    if (text === undefined) return;
    this.#span = { depth: this.#marks, text: asSeen(text.replace(/[\t-\r]/g, ' ').replace(/\p{Cc}/gu, '')) };
    this.tracer?.beginActualText(tag, properties, element, frame);
  }

  endMarkedContent(): void {
    const span = this.#span;
    if (span?.depth !== this.#marks--) return;
    // Without glyphs it stands for a picture, and has no place of its own.
    if (span.first) this.#putActualText(span.text, ...span.first);
    else if (span.text.trim() && this.#piece) this.#write(this.#piece, ` ${span.text} `);
    this.#span = undefined;
    this.tracer?.endActualText();
  }

  /** Makes one cluster of all from unit `at` on, unless its glyphs say the same and so give finer boxes. */
  #putActualText(text: string, at: number, pieceIndex: number): void {
    if (textOfUnits(this.units.subarray(at, this.length)).replace(/\s/g, '') === text.replace(/\s/g, '')) return;
    const piece = this.pieces[pieceIndex];
    for (const { baseline, start, end } of this.pieces.splice(pieceIndex + 1)) {
      if (!areOnOneLine(piece.baseline, baseline)) continue;
      piece.start = Math.min(piece.start, start);
      piece.end = Math.max(piece.end, end);
    }
    this.tracer?.merge(at, text.length);
    this.length = at;
    this.#piece = piece;
    this.#write(piece, text);
  }

  text(shown: ShownText, state: GraphicsState, frame: Frame): void {
    const { glyphs, offsets, count } = shown;
    const ruler = rulerOf(shown, state);
    const { origin, scale, em } = ruler;
    if (count === 0 || !Number.isFinite(origin + ruler.across + em + ruler.size + shown.advance)) return;
    const tracking = trackingOf(shown, state, ruler.unit);
    this.tracer?.beginShow(shown, state, frame, ruler, tracking);
    const unit = ruler.unit * scale;
    const slack = Math.max(tracking * scale, 0);
    const isPlain = !this.tracer && !this.#span;
    let follows = this.#piece !== undefined && continues(this.#piece.baseline, ruler);
    for (let i = 0; i < count; i++) {
      if (isPlain && follows) i = this.#extend(shown, i, ruler, slack);
      if (i === count) break;
      const { text, advance } = glyphs[i];
      const start = origin + offsets[i] * scale;
      const end = start + advance * unit;
      const piece = this.#piece;
      const isSilent = this.#span ? !this.#span.text : text === ZERO_WIDTH_SPACE || (!text && glyphs[i].mapped);
      if (isSilent) this.#placeSilent(i, ruler, start, end);
      else this.#place(readable(text), i, ruler, start, end, slack, follows);
      follows = this.#piece !== undefined && (this.#piece !== piece || follows);
    }
  }

  /** The hot path: takes in Latin letters with at most a space between them, and gives the index of the next glyph. */
  #extend({ glyphs, offsets, count }: ShownText, first: number, ruler: Ruler, slack: number): number {
    const { origin, scale, em } = ruler;
    const { units } = this;
    const unit = ruler.unit * scale;
    const piece = this.#piece as Piece;
    const last = Math.min(count, first + ((units.length - this.length) >> 1));
    let { length } = this;
    let reached = piece.end;
    let i = first;
    for (; i < last; i++) {
      const { text, advance } = glyphs[i];
      const code = text.length === 1 ? text.charCodeAt(0) : FIRST_RIGHT_TO_LEFT;
      const start = origin + offsets[i] * scale;
      const end = start + advance * unit;
      const gap = start - reached - slack;
      if (!(code < FIRST_RIGHT_TO_LEFT && gap > -SPACE_GAP * em && gap < COLUMN_GAP * em && end > reached)) break;
      if (gap > SPACE_GAP * em && isWordGap(gap / em, units[length - 1], code)) units[length++] = 0x20;
      units[length++] = code;
      reached = end;
    }
    if (i === first) return i;
    this.length = piece.to = length;
    piece.end = reached;
    this.#last = origin + offsets[i - 1] * scale;
    return i;
  }

  #place(text: string, index: number, ruler: Ruler, start: number, end: number, slack: number, follows: boolean): void {
    const { tracer } = this;
    const span = this.#span;
    let piece = this.#piece;
    if (piece && !span && this.#overprint(piece, text, index, ruler, start, end)) return;
    const gap = piece ? (start - piece.end - slack) / ruler.em : 0;
    const isMark =
      start === end && piece !== undefined && Math.abs(gap) < COLUMN_GAP && areOnOneLine(piece.baseline, ruler);
    if (!piece || !(isMark || (follows && !(gap < -OVERLAP || gap >= COLUMN_GAP)))) {
      piece = { baseline: ruler, start, end, from: this.length, to: this.length, hasRightToLeft: false };
      this.pieces.push(piece);
      this.#piece = piece;
    } else if (!isMark && isWordGap(gap, this.units[this.length - 1], text.charCodeAt(0))) {
      tracer?.addGap(this.length, piece.end, start);
      this.#write(piece, ' ');
    }
    if (span) span.first ??= [this.length, this.pieces.length - 1];
    tracer?.add(this.length, text.length, index, start, end);
    this.#write(piece, text);
    if (isMark) return;
    piece.end = Math.max(piece.end, end);
    this.#last = start;
  }

  /** A glyph that says nothing leaves no gap. */
  #placeSilent(index: number, ruler: Ruler, start: number, end: number): void {
    const piece = this.#piece;
    if (piece && Math.abs(start - piece.end) < SPACE_GAP * ruler.em && areOnOneLine(piece.baseline, ruler)) {
      piece.end = Math.max(piece.end, end);
    }
    this.tracer?.addSilent(index, start);
  }

  /** Takes in a glyph that lies on the last one: the same again, or a letter and its accent. Says whether it did. */
  #overprint(piece: Piece, text: string, index: number, ruler: Ruler, start: number, end: number): boolean {
    const overlap = Math.min(end, piece.end) - Math.max(start, this.#last);
    if (text.length > 1 || !(overlap > 0.6 * Math.min(end - start, piece.end - this.#last)) || start === end)
      return false;
    if (!areOnOneLine(piece.baseline, ruler)) return false;
    const at = this.length - 1;
    const before = String.fromCharCode(this.units[at]);
    if (before === text && Math.abs(start - this.#last) < Math.min(ECHO_DISTANCE * ruler.em, (end - start) / 4)) {
      if (text === '\ufffd' || Math.abs(piece.baseline.across - ruler.across) > ECHO_DISTANCE * ruler.size)
        return false;
      this.tracer?.addEcho(at, index, start, end);
      return true;
    }
    const [letter, accent] = ACCENTS.includes(before) ? [text, before] : [before, text];
    const accented = `${letter === 'ı' ? 'i' : letter}${MARKS[ACCENTS.indexOf(accent)]}`.normalize();
    if (accented.length > 1 || ACCENTS.includes(letter)) return false;
    this.units[at] = accented.charCodeAt(0);
    if (letter === text) [piece.end, this.#last] = [end, start];
    this.tracer?.combine(at, index, this.#last, piece.end, letter === text);
    return true;
  }

  #write(piece: Piece, text: string): void {
    if (this.length + text.length + 2 > this.units.length) {
      const larger = new Uint16Array((this.length + text.length) * 2 + 2);
      larger.set(this.units);
      this.units = larger;
    }
    for (let i = 0; i < text.length; i++) {
      const unit = text.charCodeAt(i);
      this.units[this.length++] = unit;
      if (unit >= FIRST_RIGHT_TO_LEFT) piece.hasRightToLeft ||= RIGHT_TO_LEFT.test(text.slice(i, i + 2));
    }
    piece.to = this.length;
  }
}
