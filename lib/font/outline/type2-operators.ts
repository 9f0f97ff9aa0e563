// The operators of Type 2 charstrings (Adobe Technical Note 5177) that only draw or compute. Two-byte ones count
// from 1200.
import type { Pen } from './pen.js';

type Draw = (pen: Pen, args: number[]) => void;
type Compute = (stack: number[], storage: number[]) => void;

function lines(pen: Pen, args: number[]): void {
  for (let i = 0; i + 2 <= args.length; i += 2) pen.line(args[i], args[i + 1]);
}

function curves(pen: Pen, args: number[]): void {
  for (let i = 0; i + 6 <= args.length; i += 6) pen.curve(...args.slice(i, i + 6));
}

function alternatingLines(startsLevel: boolean): Draw {
  return (pen, args) => {
    for (const [i, length] of args.entries()) {
      if ((i % 2 === 0) === startsLevel) pen.line(length, 0);
      else pen.line(0, length);
    }
  };
}

function alternatingCurves(startsLevel: boolean): Draw {
  return (pen, args) => {
    for (let i = 0; i + 4 <= args.length; i += 4) {
      const [a, b, c, d] = args.slice(i, i + 4);
      const last = args.length - i === 5 ? args[i + 4] : 0;
      if ((i % 8 === 0) === startsLevel) pen.curve(a, 0, b, c, last, d);
      else pen.curve(0, a, b, c, d, last);
    }
  };
}

function parallelCurves(level: boolean): Draw {
  return (pen, args) => {
    for (let i = args.length % 2; i + 4 <= args.length; i += 4) {
      const [a, b, c, d] = args.slice(i, i + 4);
      const across = i === 1 ? args[0] : 0;
      if (level) pen.curve(a, across, b, c, d, 0);
      else pen.curve(across, a, b, c, 0, d);
    }
  };
}

function curvesThenLine(pen: Pen, args: number[]): void {
  curves(pen, args.slice(0, -2));
  lines(pen, args.slice(-2));
}

function linesThenCurve(pen: Pen, args: number[]): void {
  lines(pen, args.slice(0, -6));
  curves(pen, args.slice(-6));
}

function hflex(pen: Pen, [a, b, rise = 0, c, d, e, f]: number[]): void {
  pen.curve(a, 0, b, rise, c, 0);
  pen.curve(d, 0, e, -rise, f, 0);
}

function hflex1(pen: Pen, [x1, y1 = 0, x2, y2 = 0, x3, x4, x5, y5 = 0, x6]: number[]): void {
  pen.curve(x1, y1, x2, y2, x3, 0);
  pen.curve(x4, 0, x5, y5, x6, -(y1 + y2 + y5));
}

function flex1(pen: Pen, args: number[]): void {
  const [dx, dy] = [0, 1].map((axis) => [0, 2, 4, 6, 8].reduce((sum, i) => sum + (args[i + axis] ?? 0), 0));
  curves(pen, [...args.slice(0, 10), ...(Math.abs(dx) > Math.abs(dy) ? [args[10], -dy] : [-dx, args[10]])]);
}

export const DRAWING: Readonly<Record<number, Draw | undefined>> = {
  5: lines,
  6: alternatingLines(true),
  7: alternatingLines(false),
  8: curves,
  24: curvesThenLine,
  25: linesThenCurve,
  26: parallelCurves(false),
  27: parallelCurves(true),
  30: alternatingCurves(false),
  31: alternatingCurves(true),
  1234: hflex,
  1235: curves,
  1236: hflex1,
  1237: flex1,
};

/** An operator that replaces as many operands as `results` takes. */
function replacing(results: (...operands: number[]) => (number | boolean)[]): Compute {
  return (stack) => {
    const operands = stack.splice(-results.length);
    stack.push(...results(...operands).map((value) => (Number.isFinite(Number(value)) ? Number(value) : 0)));
  };
}

function roll(stack: number[]): void {
  const [count, shift] = stack.splice(-2);
  if (!(count > 0)) return;
  const rolled = stack.splice(-count);
  stack.push(...rolled.splice(count - (((shift % count) + count) % count)), ...rolled);
}

export const ARITHMETIC: Readonly<Record<number, Compute | undefined>> = {
  1203: replacing((a, b) => [a !== 0 && b !== 0]),
  1204: replacing((a, b) => [a !== 0 || b !== 0]),
  1205: replacing((a) => [a === 0]),
  1209: replacing((a) => [Math.abs(a)]),
  1210: replacing((a, b) => [a + b]),
  1211: replacing((a, b) => [a - b]),
  1212: replacing((a, b) => [a / b]),
  1214: replacing((a) => [-a]),
  1215: replacing((a, b) => [a === b]),
  1218: (stack) => stack.pop(),
  1220: (stack, storage) => {
    const [value, slot] = stack.splice(-2);
    storage[slot & 31] = value;
  },
  1221: (stack, storage) => stack.push(storage[(stack.pop() ?? 0) & 31] ?? 0),
  1222: replacing((a, b, left, right) => [left <= right ? a : b]),
  // `random`, which is fixed so that output is repeatable.
  1223: (stack) => stack.push(0.5),
  1224: replacing((a, b) => [a * b]),
  1226: replacing((a) => [Math.sqrt(a)]),
  1227: replacing((a) => [a, a]),
  1228: replacing((a, b) => [b, a]),
  1229: (stack) => stack.push(stack.at(-1 - Math.max(stack.pop() ?? 0, 0)) ?? 0),
  1230: roll,
};
