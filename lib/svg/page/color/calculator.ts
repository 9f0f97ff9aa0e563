// PostScript calculator functions (ISO 32000 7.10.5). They have no loops, so a run is as long as the program.
import { PdfError } from '../../../base/error.js';

type Program = (number | string | Program)[];
/** Booleans are kept apart from numbers, as `not` treats them differently. */
type Operand = number | boolean;

const MAX_STACK = 256;
const MAX_NESTING = 100;
const RADIANS = Math.PI / 180;

const UNARY: Readonly<Record<string, (a: number) => number>> = {
  abs: Math.abs,
  neg: (a) => -a,
  ceiling: Math.ceil,
  floor: Math.floor,
  round: Math.round,
  truncate: Math.trunc,
  cvi: Math.trunc,
  cvr: Number,
  sqrt: Math.sqrt,
  sin: (a) => Math.sin(a * RADIANS),
  cos: (a) => Math.cos(a * RADIANS),
  ln: Math.log,
  log: Math.log10,
};

const BINARY: Readonly<Record<string, (a: number, b: number) => Operand>> = {
  add: (a, b) => a + b,
  sub: (a, b) => a - b,
  mul: (a, b) => a * b,
  div: (a, b) => a / b,
  idiv: (a, b) => Math.trunc(a / b),
  mod: (a, b) => a % b,
  exp: (a, b) => a ** b,
  atan: (a, b) => (Math.atan2(a, b) / RADIANS + 360) % 360,
  bitshift: (a, b) => (b > 0 ? a << b : a >> -b),
  and: (a, b) => a & b,
  or: (a, b) => a | b,
  xor: (a, b) => a ^ b,
  eq: (a, b) => a === b,
  ne: (a, b) => a !== b,
  gt: (a, b) => a > b,
  ge: (a, b) => a >= b,
  lt: (a, b) => a < b,
  le: (a, b) => a <= b,
};

function parse(source: string): Program {
  const open: Program[] = [[]];
  for (const token of source.replace(/%.*/g, '').match(/[{}]|[^\s{}]+/g) ?? []) {
    const program = open[open.length - 1];
    if (token === '{') {
      const block: Program = [];
      program.push(block);
      if (open.push(block) > MAX_NESTING) throw new PdfError('invalid-object', 'a function is nested too deeply');
    } else if (token !== '}') program.push(Number.isNaN(Number(token)) ? token : Number(token));
    else if (open.length > 1) open.pop();
  }
  return open[0].find(Array.isArray) ?? [];
}

function run(program: Program, stack: Operand[]): void {
  const pop = (): number => Number(stack.pop() ?? 0);
  for (let i = 0; i < program.length && stack.length <= MAX_STACK; i++) {
    const word = program[i];
    if (typeof word === 'number') stack.push(word);
    if (typeof word !== 'string') continue;
    const isBoolean = typeof stack.at(-1) === 'boolean';
    if (Object.hasOwn(UNARY, word)) stack.push(UNARY[word](pop()));
    else if (Object.hasOwn(BINARY, word)) {
      const b = pop();
      const result = BINARY[word](pop(), b);
      stack.push(isBoolean ? Boolean(result) : result);
    } else if (word === 'if' || word === 'ifelse') {
      const block = pop() ? program[i - (word === 'if' ? 1 : 2)] : word === 'ifelse' && program[i - 1];
      if (Array.isArray(block)) run(block, stack);
    } else if (word === 'true' || word === 'false') stack.push(word === 'true');
    else if (word === 'not') stack.push(isBoolean ? !pop() : ~pop());
    else if (word === 'pop') stack.pop();
    else if (word === 'dup') stack.push(stack.at(-1) ?? 0);
    else if (word === 'exch') stack.push(...stack.splice(-2).reverse());
    else if (word === 'index') stack.push(stack.at(-1 - pop()) ?? 0);
    else if (word === 'copy') {
      const count = pop();
      if (count > 0) stack.push(...stack.slice(-count));
    } else if (word === 'roll') {
      const [shift, count] = [pop(), pop()];
      const items = count > 0 ? stack.splice(-count) : [];
      stack.push(...items.splice(-(((shift % count) + count) % count)), ...items);
    }
  }
}

export function calculator(source: string, outputCount: number): (inputs: readonly number[]) => number[] {
  const program = parse(source);
  return (inputs) => {
    const stack: Operand[] = [...inputs];
    run(program, stack);
    return stack.slice(-outputCount).map(Number);
  };
}
