// Runs Type 2 charstrings (Adobe Technical Note 5177) and those of CFF2.
import type { PathSink } from '../../base/path.js';
import type { Cff, FontDict } from '../cff/read.js';
import { DEFAULT_WIDTH, type Index, NOMINAL_WIDTH, numberIn, VSINDEX } from '../cff/structure.js';
import { damagedFont, i16, i32 } from '../sfnt.js';
import { charsetOf } from './cff-names.js';
import { STANDARD_ENCODING } from './glyph-names.js';
import { Pen } from './pen.js';
import { ARITHMETIC, DRAWING } from './type2-operators.js';

/** The weight of each region in one set of a CFF2 font's variation data. */
export type RegionWeights = (set: number) => readonly number[];

const STEMS: number[] = [1, 3, 18, 23];
const MASKS: number[] = [19, 20];
const VMOVETO = 4;
const CALLSUBR = 10;
const RETURN = 11;
const ESCAPE = 12;
const ENDCHAR = 14;
const SET_VSINDEX = 15;
const BLEND = 16;
const RMOVETO = 21;
const HMOVETO = 22;
const SHORTINT = 28;
const CALLGSUBR = 29;

const MAX_DEPTH = 16;
const MAX_STEPS = 200_000;
const MAX_OPERANDS = 513;

class Interpreter {
  /** Undefined until the first operator that may carry it. */
  width: number | undefined;
  /** The operands of an `endchar` that builds an accented letter. */
  accent: number[] | undefined;
  readonly #cff: Cff;
  readonly #fontDict: FontDict;
  readonly #pen: Pen;
  readonly #weights: RegionWeights | undefined;
  readonly #stack: number[] = [];
  readonly #storage: number[] = [];
  #set: number;
  #stems = 0;
  #steps = 0;
  #ended = false;

  constructor(cff: Cff, glyph: number, pen: Pen, weights?: RegionWeights) {
    this.#cff = cff;
    this.#fontDict = cff.fontDictOf(glyph);
    this.#pen = pen;
    this.#weights = weights;
    this.#set = numberIn(this.#fontDict.privateDict, VSINDEX);
    if (cff.isCff2) this.width = 0;
    this.#run(cff.charstrings.item(glyph), 0);
    pen.close();
  }

  #run(code: Uint8Array, depth: number): void {
    const stack = this.#stack;
    for (let at = 0; at < code.length && !this.#ended; ) {
      if (++this.#steps > MAX_STEPS || depth > MAX_DEPTH || stack.length > MAX_OPERANDS) {
        throw damagedFont('the program of a glyph does not end');
      }
      const byte = code[at++];
      if (byte === 255 || byte === SHORTINT) {
        stack.push(byte === 255 ? i32(code, at) / 0x10000 : i16(code, at));
        at += byte === 255 ? 4 : 2;
      } else if (byte >= 251) stack.push((251 - byte) * 256 - (code[at++] ?? 0) - 108);
      else if (byte >= 247) stack.push((byte - 247) * 256 + (code[at++] ?? 0) + 108);
      else if (byte >= 32) stack.push(byte - 139);
      else if (byte === RETURN) return;
      else if (byte === CALLSUBR) this.#call(this.#fontDict.subrs, depth);
      else if (byte === CALLGSUBR) this.#call(this.#cff.globalSubrs, depth);
      else if (byte === BLEND) this.#blend();
      else {
        this.#operate(byte === ESCAPE ? 1200 + code[at++] : byte);
        if (MASKS.includes(byte)) at += (this.#stems + 7) >> 3;
      }
    }
  }

  #call(subrs: Index, depth: number): void {
    const bias = subrs.count < 1240 ? 107 : subrs.count < 33900 ? 1131 : 32768;
    this.#run(subrs.item(Math.trunc(this.#stack.pop() ?? NaN) + bias), depth + 1);
  }

  #blend(): void {
    const stack = this.#stack;
    const weights = this.#weights?.(this.#set) ?? [];
    const count = stack.pop() ?? 0;
    const first = stack.length - count * (weights.length + 1);
    if (!(first >= 0 && count >= 0 && Number.isInteger(count))) throw damagedFont('a glyph blends too few values');
    const deltas = stack.splice(first + count);
    for (const [i, delta] of deltas.entries()) {
      stack[first + Math.floor(i / weights.length)] += delta * weights[i % weights.length];
    }
  }

  #takeWidth(args: number[], isThere: boolean): void {
    if (this.width !== undefined) return;
    const { privateDict } = this.#fontDict;
    this.width = isThere
      ? (args.shift() as number) + numberIn(privateDict, NOMINAL_WIDTH)
      : numberIn(privateDict, DEFAULT_WIDTH);
  }

  #operate(operator: number): void {
    const compute = ARITHMETIC[operator];
    if (compute) {
      compute(this.#stack, this.#storage);
      return;
    }
    const args = this.#stack.splice(0);
    if (STEMS.includes(operator) || MASKS.includes(operator)) {
      this.#takeWidth(args, args.length % 2 === 1);
      this.#stems += args.length >> 1;
    } else if (operator === RMOVETO) {
      this.#takeWidth(args, args.length > 2);
      this.#pen.move(args.at(-2) ?? 0, args.at(-1) ?? 0);
    } else if (operator === HMOVETO || operator === VMOVETO) {
      this.#takeWidth(args, args.length > 1);
      const length = args.at(-1) ?? 0;
      this.#pen.move(operator === HMOVETO ? length : 0, operator === HMOVETO ? 0 : length);
    } else if (operator === ENDCHAR) {
      this.#takeWidth(args, args.length % 2 === 1);
      if (args.length >= 4) this.accent = args.slice(-4);
      this.#ended = true;
    } else if (operator === SET_VSINDEX) this.#set = args[0] ?? 0;
    else DRAWING[operator]?.(this.#pen, args);
  }
}

/** Draws a glyph in the units of its charstring, and gives its width. CFF2 has no widths. */
export function drawCharstring(cff: Cff, glyph: number, sink: PathSink, weights?: RegionWeights): number {
  const { width = 0, accent } = new Interpreter(cff, glyph, new Pen(sink), weights);
  if (accent) {
    const [x, y, ...codes] = accent;
    const [base, mark] = codes.map((code) => charsetOf(cff).indexOf(STANDARD_ENCODING[code]));
    if (base > 0) new Interpreter(cff, base, new Pen(sink));
    if (mark > 0) new Interpreter(cff, mark, new Pen(sink, x, y));
  }
  return width;
}
