// Runs Type 1 charstrings (Adobe Type 1 Font Format, chapters 6 and 8).
import type { PathSink } from '../../base/path.js';
import { damagedFont, i32, NO_BYTES } from '../sfnt.js';
import { STANDARD_ENCODING, STANDARD_STRINGS } from './glyph-names.js';
import { Pen } from './pen.js';
import { DRAWING } from './type2-operators.js';

export interface Type1Program {
  charstrings: Map<string, Uint8Array>;
  subrs: Map<number, Uint8Array>;
  /** The weights of a multiple master font's designs. */
  weights: number[];
}

const VMOVETO = 4;
const CLOSEPATH = 9;
const CALLSUBR = 10;
const RETURN = 11;
const ESCAPE = 12;
const HSBW = 13;
const ENDCHAR = 14;
const RMOVETO = 21;
const HMOVETO = 22;
const SEAC = 1206;
const SBW = 1207;
const DIV = 1212;
const CALLOTHERSUBR = 1216;
const POP = 1217;
/** The line and curve operators that Type 2 kept. */
const SEGMENTS: number[] = [5, 6, 7, 8, 30, 31];

const END_FLEX = 0;
const START_FLEX = 1;
/** How many values each of the blending OtherSubrs gives. */
const BLENDS: Readonly<Record<number, number | undefined>> = { 14: 1, 15: 2, 16: 3, 17: 4, 18: 6 };

const MAX_DEPTH = 16;
const MAX_STEPS = 200_000;
const MAX_OPERANDS = 256;

class Interpreter {
  width = 0;
  bearing = 0;
  /** The operands of `seac`. */
  accent: number[] | undefined;
  readonly #program: Type1Program;
  readonly #pen: Pen;
  readonly #stack: number[] = [];
  /** What an OtherSubr left for `pop`, first value first. */
  #results: number[] = [];
  /** The moves since a flex began. */
  #flex: number[] | undefined;
  #steps = 0;
  #ended = false;

  constructor(program: Type1Program, name: string, pen: Pen) {
    this.#program = program;
    this.#pen = pen;
    this.#run(program.charstrings.get(name) ?? NO_BYTES, 0);
    pen.close();
  }

  #run(code: Uint8Array, depth: number): void {
    const stack = this.#stack;
    for (let at = 0; at < code.length && !this.#ended; ) {
      if (++this.#steps > MAX_STEPS || depth > MAX_DEPTH || stack.length > MAX_OPERANDS) {
        throw damagedFont('the program of a glyph does not end');
      }
      const byte = code[at++];
      if (byte === 255) {
        stack.push(i32(code, at));
        at += 4;
      } else if (byte >= 251) stack.push((251 - byte) * 256 - (code[at++] ?? 0) - 108);
      else if (byte >= 247) stack.push((byte - 247) * 256 + (code[at++] ?? 0) + 108);
      else if (byte >= 32) stack.push(byte - 139);
      else if (byte === RETURN) return;
      else if (byte === CALLSUBR) this.#run(this.#program.subrs.get(stack.pop() ?? -1) ?? NO_BYTES, depth + 1);
      else this.#compute(byte === ESCAPE ? 1200 + code[at++] : byte);
    }
  }

  #compute(operator: number): void {
    const stack = this.#stack;
    if (operator === DIV) {
      const [dividend, divisor] = stack.splice(-2);
      stack.push(divisor ? dividend / divisor : 0);
    } else if (operator === POP) stack.push(this.#results.shift() ?? 0);
    else if (operator === CALLOTHERSUBR) {
      const [count, subr] = stack.splice(-2);
      this.#results = this.#otherSubr(subr, count > 0 ? stack.splice(-count) : []);
    } else this.#draw(operator, stack.splice(0));
  }

  #otherSubr(subr: number, args: number[]): number[] {
    if (subr === START_FLEX) this.#flex = [];
    if (subr === END_FLEX) {
      // The first move goes to a reference point, which is not drawn.
      const [x = 0, y = 0, dx = 0, dy = 0, ...rest] = this.#flex ?? [];
      DRAWING[8]?.(this.#pen, [x + dx, y + dy, ...rest]);
      this.#flex = undefined;
      return args.slice(1);
    }
    const count = BLENDS[subr];
    if (!count) return args.reverse();
    const weights = this.#program.weights.slice(1);
    const blend = (value: number, i: number): number =>
      weights.reduce((sum, weight, k) => sum + weight * (args[count + i * weights.length + k] ?? 0), value);
    return args.slice(0, count).map(blend);
  }

  #move(dx = 0, dy = 0): void {
    if (this.#flex) this.#flex.push(dx, dy);
    else this.#pen.move(dx, dy);
  }

  #draw(operator: number, args: number[]): void {
    if (operator === HSBW || operator === SBW) {
      this.bearing = args[0] ?? 0;
      this.width = args[operator === SBW ? 2 : 1] ?? 0;
      this.#move(args[0], operator === SBW ? args[1] : 0);
    } else if (operator === RMOVETO) this.#move(args.at(-2), args.at(-1));
    else if (operator === HMOVETO) this.#move(args.at(-1), 0);
    else if (operator === VMOVETO) this.#move(0, args.at(-1));
    else if (operator === CLOSEPATH) this.#pen.close();
    else if (SEGMENTS.includes(operator)) DRAWING[operator]?.(this.#pen, args);
    else if (operator === SEAC && args.length >= 5) this.accent = args;
    this.#ended = operator === ENDCHAR || operator === SEAC;
  }
}

/** Draws a glyph in the units of its charstring, and gives its width. */
export function drawType1Glyph(program: Type1Program, name: string, sink: PathSink): number {
  const { width, bearing, accent } = new Interpreter(program, name, new Pen(sink));
  if (accent) {
    const [markBearing, x, y, ...codes] = accent;
    const [base, mark] = codes.map((code) => STANDARD_STRINGS[STANDARD_ENCODING[code]]);
    new Interpreter(program, base, new Pen(sink));
    new Interpreter(program, mark, new Pen(sink, bearing + x - markBearing, y));
  }
  return width;
}
