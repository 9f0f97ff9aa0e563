import { ByteBuffer } from '../../base/byte-buffer.js';
import type { PdfDict } from '../../object/dict.js';
import { PdfString } from '../../object/string.js';
import type { PdfRef, PdfValue } from '../../object/value.js';
import type { Fonts } from '../../ops/text/fonts.js';
import { writeOperation } from '../../writer/operations.js';
import { codeBytes, type Glyph } from '../font/font.js';
import type { Show } from '../text/piece.js';
import type { Letter } from './lettering.js';
import type { ShowPlan } from './plan.js';

/** The parts of the text state that new text may change. */
interface Setting {
  font: PdfDict | PdfRef;
  size: number;
  scale: number;
  rise: number;
}

type Code = Pick<Glyph, 'code' | 'length' | 'advance'>;

/** Writes glyphs at given offsets from where an operation starts. */
class ShowWriter {
  readonly out: ByteBuffer = new ByteBuffer(256);
  readonly #show: Show;
  readonly #nameOf: (font: PdfDict | PdfRef) => string;
  #setting: Setting;
  #items: (number | Code[])[] = [];
  #cursor = 0;

  constructor(show: Show, setting: Setting, nameOf: (font: PdfDict | PdfRef) => string) {
    this.#show = show;
    this.#setting = setting;
    this.#nameOf = nameOf;
  }

  get #scale(): number {
    return this.#show.font.vertical ? 1 : this.#setting.scale;
  }

  write(operator: string, ...operands: PdfValue[]): void {
    this.flush();
    writeOperation(this.out, operator, operands);
  }

  set(next: Setting): void {
    const { font, size, scale, rise } = this.#setting;
    if (next.font !== font || next.size !== size) this.write('Tf', this.#nameOf(next.font), next.size);
    if (next.scale !== scale) this.write('Tz', next.scale * 100);
    if (next.rise !== rise) this.write('Ts', next.rise);
    this.#setting = next;
  }

  moveTo(offset: number): void {
    const unit = (this.#setting.size * this.#scale) / 1000;
    const amount = Math.round(((this.#cursor - offset) / unit) * 1000) / 1000;
    if (amount === 0 || !Number.isFinite(amount)) return;
    this.#items.push(amount);
    this.#cursor -= amount * unit;
  }

  put(code: Code, offset: number): void {
    const { characterSpacing, wordSpacing } = this.#show.state;
    this.moveTo(offset);
    const last = this.#items.at(-1);
    if (Array.isArray(last)) last.push(code);
    else this.#items.push([code]);
    const spacing = characterSpacing + (code.code === 32 && code.length === 1 ? wordSpacing : 0);
    this.#cursor += (code.advance * this.#setting.size + spacing) * this.#scale;
  }

  flush(): void {
    const items = this.#items.map((item) => (typeof item === 'number' ? item : new PdfString(codeBytes(item))));
    if (items.length > 0) writeOperation(this.out, 'TJ', [items]);
    this.#items = [];
  }
}

function codeAndSetting(letter: Letter, { font }: Show, own: Setting, fonts: Fonts): [Code, Setting] {
  if ('glyph' in letter) return [letter.glyph, own];
  const { face, placed } = letter;
  const embedded = 'standard' in face ? undefined : fonts.embedded(face);
  const code = embedded?.codeOf(placed.glyph, placed.text) ?? placed.glyph;
  const length = embedded && !face.color ? 2 : 1;
  // A Type 3 font may be drawn upside down in a flipped space. Two negative factors flip the fallback with it.
  const flip = Math.sign(font.ascent);
  const size = own.size * font.em * flip;
  return [
    { code: length === 1 ? code & 0xff : code, length, advance: face.advanceOf(placed.glyph) / face.unitsPerEm },
    {
      font: embedded?.refOf(code) ?? fonts.refOf(face),
      size,
      scale: own.scale * flip,
      rise: own.rise + (placed.y * size) / face.unitsPerEm,
    },
  ];
}

/** The operations that take the place of `show`. They leave the cursor and the state exactly as it did. */
export function writeShow(
  show: Show,
  { removed, moves, insertions }: ShowPlan,
  fonts: Fonts,
  nameOf: (font: PdfDict | PdfRef) => string,
): Uint8Array {
  const { state, operator } = show;
  const own: Setting = { font: show.font.dict, size: state.fontSize, scale: state.horizontalScale, rise: state.rise };
  const writer = new ShowWriter(show, own, nameOf);
  if (operator === '"') {
    writer.write('Tw', state.wordSpacing);
    writer.write('Tc', state.characterSpacing);
  }
  if (operator === '"' || operator === "'") writer.write('T*');
  for (const [index, glyph] of show.glyphs.entries()) {
    for (const { letters, offset, squeeze } of insertions.get(index) ?? []) {
      for (const letter of letters) {
        const [code, setting] = codeAndSetting(letter, show, own, fonts);
        writer.set(show.font.vertical ? setting : { ...setting, scale: setting.scale * squeeze });
        writer.put(code, offset + letter.offset * squeeze);
      }
    }
    if (removed.has(index)) continue;
    writer.set(own);
    writer.put(glyph, show.offsets[index] + (moves.get(index) ?? 0));
  }
  writer.set(own);
  writer.moveTo(show.advance);
  writer.flush();
  return writer.out.view();
}
