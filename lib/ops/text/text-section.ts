// The low-level text ops: sections, the cursor, the text state, and text or glyphs written at the cursor.
import { at, PdfError } from '../../base/error.js';
import { IDENTITY, isIdentity, type Matrix, multiply, translation } from '../../base/geometry.js';
import { shapeText } from '../../text/shape.js';
import type { Handlers, Painter } from '../painter.js';
import { matrixOf, type Transform } from '../schema/geometry.js';
import type { OpData } from '../schema/ops.js';
import { RENDERING_MODES, type TEXT_OPS } from '../schema/text-ops.js';
import { GlyphWriter } from './glyph-writer.js';

/** An item of `write-text` or of `write-codepoints-with-kerning`. */
export type CodedItem = string | number | OpData<'write-codepoints-with-kerning'>['cpk'][number];

/** Writes items at the cursor without shaping them, in the font that is set. */
export interface CodedWriter {
  write(painter: Painter, items: readonly CodedItem[], pathOf: (index: number) => string): void;
}

const PLAIN: Record<string, boolean> = { kern: false, liga: false };

export function beginText({ tape, state }: Painter): void {
  tape.op('BT');
  if (!isIdentity(state.lineMatrix)) tape.operands(state.lineMatrix, 'Tm');
  // A form starts with the state of what paints it, but not every reader hands the font on.
  state.shownFont = undefined;
}

function setLineMatrix(painter: Painter, matrix: Matrix): void {
  painter.state.lineMatrix = matrix;
  if (painter.sections.isOpen('text')) painter.exact(matrix, 'Tm');
}

function moveLine(painter: Painter, tx: number, ty: number): void {
  painter.state.lineMatrix = multiply(translation(tx, ty), painter.state.lineMatrix);
  if (painter.sections.isOpen('text')) painter.exact([tx, ty], 'Td');
}

function nextLine(painter: Painter): void {
  moveLine(painter, 0, -painter.state.leading);
}

function setLeading({ state, tape }: Painter, leading: number): void {
  state.leading = leading;
  tape.op('TL', leading);
}

function setCharacterSpacing({ state, tape }: Painter, spacing: number): void {
  state.characterSpacing = spacing;
  tape.op('Tc', spacing);
}

function setFont(painter: Painter, font: string, size: number): GlyphWriter {
  const writer = new GlyphWriter(painter);
  writer.setFont(painter.library.fonts.face(font, 'data.font'), size);
  painter.state.font = font;
  painter.state.fontSize = size;
  return writer;
}

function startWriting(painter: Painter, font: string | undefined, size: number): GlyphWriter {
  if (!painter.sections.isOpen('text')) {
    throw new PdfError(
      'unbalanced',
      'this op needs a text section; add start-text-section before it, or use draw-text',
    );
  }
  if (font === undefined) throw new PdfError('invalid-op', 'no font is set; add set-font-size before this op');
  return setFont(painter, font, size);
}

/** The points that word spacing adds to a space which is `width` points wide. */
export function spaceExtra({ state }: Painter, width: number): number {
  return state.wordSpacing + width * (state.spacePercent / 100 - 1);
}

export function writeItems(
  painter: Painter,
  { font, size, items }: Omit<OpData<'write-text'>, 'font'> & { font: string | undefined },
  pathOf = (index: number): string => `data.items[${index}]`,
): void {
  const writer = startWriting(painter, font, size);
  const { fonts, options } = painter.library;
  const coded = fonts.writers.get(font as string);
  if (coded) {
    coded.write(painter, items, pathOf);
    return;
  }
  const face = fonts.face(font as string);
  const wordSpacing = spaceExtra(painter, (face.advanceOf(face.glyphOf(0x20)) * size) / face.unitsPerEm);
  const style = { fonts: [face], size, wordSpacing, features: PLAIN, missingGlyph: options.missingGlyph };
  for (const [index, item] of items.entries()) {
    if (typeof item === 'number') {
      writer.move(item);
      continue;
    }
    for (const [i, line] of item.split(/\r\n?|\n/).entries()) {
      if (i > 0) {
        writer.endLine();
        moveLine(painter, 0, -(painter.state.leading || size * 1.2));
      }
      for (const run of at(pathOf(index), () => shapeText(line, style)).runs) writer.run(run);
    }
  }
  writer.end();
}

function writeGlyphs(
  painter: Painter,
  { font, size, cpk }: OpData<'write-codepoints-with-kerning'>,
  key: string,
): void {
  const writer = startWriting(painter, font, size);
  const coded = painter.library.fonts.writers.get(font);
  if (coded) {
    coded.write(painter, cpk, String);
    return;
  }
  const face = painter.library.fonts.face(font);
  const scale = size / face.unitsPerEm;
  const baseRise = painter.state.rise;
  for (const [index, [kerning, glyph, text, rise = 0]] of cpk.entries()) {
    let advance = face.advanceOf(glyph);
    if (text === ' ' && scale) advance += spaceExtra(painter, advance * scale) / scale;
    writer.move(kerning);
    const placed = { glyph, text, advance, x: 0, y: (rise * face.unitsPerEm) / 1000 };
    at(`data.${key}[${index}]`, () => writer.glyph(placed, baseRise));
  }
  writer.setRise(baseRise);
  writer.end();
}

function writeOnNextLine(painter: Painter, text: string): void {
  nextLine(painter);
  writeItems(painter, { font: painter.state.font, size: painter.state.fontSize, items: [text] }, () => 'data.text');
}

export const TEXT_SECTION_HANDLERS: Handlers<Exclude<keyof typeof TEXT_OPS, 'draw-text'>> = {
  'start-text-section'(painter) {
    if (painter.sections.isOpen('text')) {
      throw new PdfError('unbalanced', 'a text section is open already; add end-text-section before this');
    }
    painter.sections.open('text', painter.index);
    beginText(painter);
  },
  'end-text-section'({ sections, tape, state }) {
    sections.close('text');
    tape.op('ET');
    state.lineMatrix = IDENTITY;
  },
  'write-text': writeItems,
  'write-text-builtin-font': writeItems,
  'write-codepoints': (painter, { font, size, cp }) =>
    writeGlyphs(painter, { font, size, cpk: cp.map(([glyph, text]) => [0, glyph, text]) }, 'cp'),
  'write-codepoints-with-kerning': (painter, data) => writeGlyphs(painter, data, 'cpk'),
  'add-line-break': nextLine,
  'set-line-height': (painter, { lh }) => setLeading(painter, lh),
  'set-word-spacing'({ state }, { percent, pt }) {
    state.spacePercent = percent ?? 100;
    state.wordSpacing = pt ?? 0;
  },
  'set-character-spacing': (painter, { multiplier }) => setCharacterSpacing(painter, multiplier),
  'set-line-offset': (painter, { multiplier }) => new GlyphWriter(painter).setRise(multiplier),
  'set-horizontal-scaling'({ state, tape }, { percent }) {
    state.horizontalScaling = percent;
    tape.op('Tz', percent);
  },
  'set-font-size': (painter, { font, size }) => void setFont(painter, font, size),
  'set-text-rendering-mode': ({ tape }, { mode }) => tape.op('Tr', RENDERING_MODES[mode]),
  'set-text-cursor'(painter, { pos }) {
    const [a, b, c, d] = painter.state.lineMatrix;
    setLineMatrix(painter, [a, b, c, d, pos.x, pos.y]);
  },
  'move-text-cursor': (painter, { tx, ty }) => moveLine(painter, tx, ty),
  'move-text-cursor-and-set-leading'(painter, { tx, ty }) {
    setLeading(painter, -ty);
    moveLine(painter, tx, ty);
  },
  'set-text-matrix'(painter, { matrix }) {
    const [[type, data]] = Object.entries(matrix);
    setLineMatrix(painter, matrixOf(('type' in matrix || 'length' in matrix ? matrix : { type, data }) as Transform));
  },
  'move-to-next-line-show-text': (painter, { text }) => writeOnNextLine(painter, text),
  'set-spacing-move-and-show-text'(painter, { wordSpacing, charSpacing, text }) {
    Object.assign(painter.state, { wordSpacing, spacePercent: 100 });
    setCharacterSpacing(painter, charSpacing);
    writeOnNextLine(painter, text);
  },
};
