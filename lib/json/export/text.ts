// The text operators (ISO 32000 9.3 and 9.4) as ops.
import type { Glyph } from '../../extract/font/font.js';
import { asDict } from '../../object/dict.js';
import { PdfString } from '../../object/string.js';
import { isArray, type PdfValue } from '../../object/value.js';
import type { Op } from '../../ops/schema/ops.js';
import { RENDERING_MODES } from '../../ops/schema/text-ops.js';
import { Op as Operator } from '../../reader/operators.js';
import { lengthOfCode } from '../carried-font.js';
import type { ContentExporter } from './content.js';
import { type ExportedFont, type Shown, textOf } from './fonts.js';
import { keyFor, tidy } from './values.js';

export interface TextState {
  font: ExportedFont | undefined;
  /** The font's name in the resources, for text that has to stay raw. */
  fontName: string | undefined;
  size: number;
  characterSpacing: number;
  wordSpacing: number;
  /** What `set-word-spacing` said last. Unlike `Tw`, it also acts on codes of two bytes, so it is given when needed. */
  statedWordSpacing: number;
  scaling: number;
}

export const INITIAL_TEXT: TextState = {
  font: undefined,
  fontName: undefined,
  size: 0,
  characterSpacing: 0,
  wordSpacing: 0,
  statedWordSpacing: 0,
  scaling: 100,
};

/** Text with more changes between characters and bare codes than this reads better as codes alone. */
const MAX_PIECES = 5;
/** Some readers round widths. Joined letters may drift by this many thousandths of an em in them. */
const MAX_DRIFT = 1;
/** A longer move is a new column, not kerning or a space. */
const MAX_KERNING = 600;

/** A `write-text` op that began at the start of its line, and that later letters may join. */
interface OpenRun {
  op: Op;
  font: ExportedFont;
  size: number;
  shown: Shown;
  /** In points. */
  advance: number;
  drift: number;
}

function isGlyph(entry: Glyph | number): entry is Glyph {
  return typeof entry !== 'number';
}

function decode({ font }: ExportedFont, operands: readonly PdfValue[]): Shown {
  const shown: Shown = [];
  for (const operand of operands) {
    if (typeof operand === 'number' && operand) shown.push(operand);
    if (!(operand instanceof PdfString)) continue;
    const { bytes } = operand;
    for (let at = 0; at < bytes.length; ) {
      const glyph = font.glyphAt(bytes, at, bytes.length);
      shown.push(glyph);
      at += glyph.length;
    }
  }
  return shown;
}

function builtinItems(shown: Shown): (string | number)[] {
  const items: (string | number)[] = [];
  for (const entry of shown) {
    if (isGlyph(entry) && typeof items.at(-1) === 'string') items[items.length - 1] += entry.text;
    else items.push(isGlyph(entry) ? entry.text : entry);
  }
  return items;
}

export class TextExporter {
  readonly #content: ContentExporter;
  #run: OpenRun | undefined;
  #isAtLineStart = true;
  /** How far the ops' line starts to the left of the file's, after moves were turned into kerning. */
  #owed = 0;

  constructor(content: ContentExporter) {
    this.#content = content;
  }

  /** Says whether the operation was a text operation. */
  convert(): boolean {
    const content = this.#content;
    const { reader, state } = content;
    const a = reader.number(0);
    switch (reader.op) {
      case Operator.BT:
        this.#startLine({ type: 'start-text-section' });
        break;
      case Operator.ET:
        this.#startLine({ type: 'end-text-section' });
        break;
      case Operator.Tm:
        this.#startLine({ type: 'set-text-matrix', data: { matrix: content.matrix() } });
        break;
      case Operator.Td:
      case Operator.TD: {
        const type = reader.op === Operator.Td ? 'move-text-cursor' : 'move-text-cursor-and-set-leading';
        this.#startLine({ type, data: { tx: tidy(a + this.#owed), ty: reader.number(1) } });
        break;
      }
      case Operator['T*']:
        this.#nextLine();
        break;
      case Operator.Tf: {
        const dict = asDict(content.resource('Font'));
        state.font = dict && content.context.fonts.read(dict);
        // The glyphs of such a font may name the page's resources (9.6.4).
        if (dict?.name('Subtype') === 'Type3' && !dict.has('Resources')) content.keepAllResources();
        state.fontName = reader.name(0);
        state.size = reader.number(1);
        break;
      }
      case Operator.Tc:
        this.#setCharacterSpacing(a);
        break;
      case Operator.Tw:
        state.wordSpacing = a;
        break;
      case Operator.Tz:
        state.scaling = a;
        content.ops.push({ type: 'set-horizontal-scaling', data: { percent: a } });
        break;
      case Operator.TL:
        content.ops.push({ type: 'set-line-height', data: { lh: a } });
        break;
      case Operator.Ts:
        content.ops.push({ type: 'set-line-offset', data: { multiplier: a } });
        break;
      case Operator.Tr: {
        const mode = keyFor(RENDERING_MODES, a);
        if (mode) content.ops.push({ type: 'set-text-rendering-mode', data: { mode } });
        else content.keep();
        break;
      }
      case Operator['"']:
      case Operator["'"]:
        if (reader.op === Operator['"']) {
          state.wordSpacing = a;
          this.#setCharacterSpacing(reader.number(1));
        }
        this.#nextLine();
        this.#show(reader.operands().slice(-1));
        break;
      case Operator.Tj:
      case Operator.TJ:
        this.#show(
          reader
            .operands()
            .slice(-1)
            .flatMap((operand) => (isArray(operand) ? operand : [operand])),
        );
        break;
      default:
        return false;
    }
    return true;
  }

  #setCharacterSpacing(multiplier: number): void {
    this.#content.state.characterSpacing = multiplier;
    this.#content.ops.push({ type: 'set-character-spacing', data: { multiplier } });
  }

  #startLine(op: Op): void {
    this.#content.ops.push(op);
    this.#owed = 0;
    this.#isAtLineStart = true;
  }

  #nextLine(): void {
    if (this.#owed) this.#startLine({ type: 'move-text-cursor', data: { tx: this.#owed, ty: 0 } });
    this.#startLine({ type: 'add-line-break' });
  }

  #show(operands: readonly PdfValue[]): void {
    const { ops, state, context } = this.#content;
    const { font, size } = state;
    const shown = font ? decode(font, operands) : [];
    const glyphs = shown.filter(isGlyph);
    const isAtLineStart = this.#isAtLineStart;
    this.#isAtLineStart = false;
    if (!font || glyphs.some(({ code, length }) => length !== lengthOfCode(code, font.codeLength))) {
      this.#showRaw(operands);
      return;
    }
    if (shown.length === 0) return;
    const pt = font.codeLength === 1 ? state.wordSpacing : 0;
    if (pt !== state.statedWordSpacing) ops.push({ type: 'set-word-spacing', data: { pt } });
    state.statedWordSpacing = pt;
    // Platen spaces a built-in font's words by whole thousandths, which is not quite `Tw`.
    if (font.builtin && pt === 0 && glyphs.every(font.isBuiltin)) {
      ops.push({ type: 'write-text', data: { items: builtinItems(shown), size, font: font.builtin } });
      return;
    }
    const id = context.fonts.idOf(font);
    const pieces: { isText: boolean; shown: Shown }[] = [];
    for (const entry of shown) {
      const isText = isGlyph(entry) ? font.claim(entry) : (pieces.at(-1)?.isText ?? true);
      if (pieces.at(-1)?.isText !== isText) pieces.push({ isText, shown: [] });
      pieces[pieces.length - 1].shown.push(entry);
    }
    const isText = pieces.length === 1 && pieces[0].isText;
    if (isText && this.#join(font, shown)) return;
    for (const piece of pieces.length > MAX_PIECES ? [{ isText: false, shown }] : pieces) {
      if (piece.isText) ops.push({ type: 'write-text', data: { items: font.itemsFor(piece.shown), size, font: id } });
      else this.#showCodes(piece.shown, id);
    }
    this.#run = undefined;
    if (isText && isAtLineStart) {
      this.#run = { op: ops[ops.length - 1], font, size, shown: pieces[0].shown, advance: 0, drift: 0 };
      this.#measure(this.#run, shown);
    }
  }

  /** Some producers place each letter with `Td`. This turns such a move into kerning, so that words stay together. */
  #join(font: ExportedFont, shown: Shown): boolean {
    const { ops, state } = this.#content;
    const run = this.#run;
    const move = ops.at(-1);
    if (!run || run.op !== ops.at(-2) || move?.type !== 'move-text-cursor' || move.data.ty !== 0) return false;
    const { kind, vertical, dict, descendant } = font.font;
    const hasWidths = kind !== 'type3' && !vertical && (descendant?.has('W') || dict.has('Widths'));
    if (!hasWidths || run.font !== font || run.size !== state.size || state.scaling !== 100) return false;
    const kerning = Number((((run.advance - move.data.tx) * 1000) / run.size).toFixed(3));
    if (!(Math.abs(kerning) <= MAX_KERNING) || Math.abs(run.drift) > MAX_DRIFT) return false;
    ops.pop();
    this.#owed = move.data.tx;
    const added = kerning ? [kerning, ...shown] : shown;
    for (const entry of added) run.shown.push(entry);
    this.#measure(run, added);
    return true;
  }

  #measure(run: OpenRun, shown: Shown): void {
    const { characterSpacing, wordSpacing } = this.#content.state;
    for (const entry of shown) {
      if (!isGlyph(entry)) {
        run.advance -= (entry * run.size) / 1000;
        continue;
      }
      run.advance +=
        entry.width * run.size + characterSpacing + (entry.code === 32 && entry.length === 1 ? wordSpacing : 0);
      // Readers make up a width where the font gives none.
      run.drift += entry.width > 0 ? entry.width * 1000 - Math.round(entry.width * 1000) : Number.POSITIVE_INFINITY;
    }
  }

  #showCodes(shown: Shown, font: string): void {
    const { ops, state } = this.#content;
    const { size } = state;
    const cpk: [number, number, string][] = [];
    let kerning = 0;
    for (const entry of shown) {
      if (isGlyph(entry)) cpk.push([kerning, entry.code, textOf(entry)]);
      kerning = isGlyph(entry) ? 0 : tidy(kerning + entry);
    }
    if (cpk.some(([move]) => move)) ops.push({ type: 'write-codepoints-with-kerning', data: { cpk, size, font } });
    else ops.push({ type: 'write-codepoints', data: { cp: cpk.map(([, code, text]) => [code, text]), size, font } });
    if (kerning) ops.push({ type: 'write-text', data: { items: [kerning], size, font } });
  }

  #showRaw(operands: readonly PdfValue[]): void {
    const content = this.#content;
    const { fontName, size, wordSpacing } = content.state;
    if (fontName !== undefined) {
      content.keepResource('Font', fontName);
      content.keep('Tf', [fontName, size]);
    }
    if (wordSpacing) content.keep('Tw', [wordSpacing]);
    content.keep('TJ', [operands]);
    if (wordSpacing) content.keep('Tw', [0]);
  }
}
