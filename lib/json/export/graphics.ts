// The operators for paths, line styles and colours (ISO 32000 8.4 to 8.6) as ops.
import type { Colors } from '../../image/image.js';
import { isArray } from '../../object/value.js';
import { LINE_CAPS, LINE_JOINS } from '../../ops/schema/geometry.js';
import type { Op } from '../../ops/schema/ops.js';
import type { Target } from '../../ops/state.js';
import { Op as Operator } from '../../reader/operators.js';
import { type NamedSpace, namedSpace, processSpace } from './colors.js';
import type { ContentExporter } from './content.js';
import { keyFor } from './values.js';

const PROCESS_COLORS: Readonly<Record<string, Colors>> = { g: 'gray', rg: 'rgb', k: 'cmyk' };

const INTENTS = {
  'absolute-colorimetric': 'AbsoluteColorimetric',
  'relative-colorimetric': 'RelativeColorimetric',
  saturation: 'Saturation',
  perceptual: 'Perceptual',
} as const;

/** Says whether the operation built or painted a path. */
export function convertPath({ reader, path, ops }: ContentExporter): boolean {
  const [a, b, c, d] = [reader.number(0), reader.number(1), reader.number(2), reader.number(3)];
  const { op, operator } = reader;
  if (op === Operator.m) path.moveTo(a, b);
  else if (op === Operator.l) path.lineTo(a, b);
  else if (op === Operator.c) path.curveTo([a, b], [c, d], reader.number(4), reader.number(5));
  else if (op === Operator.v) path.curveTo(undefined, [a, b], c, d);
  else if (op === Operator.y) path.curveTo([a, b], [c, d], c, d);
  else if (op === Operator.re) path.rect(a, b, c, d);
  else if (op === Operator.h) path.close();
  else if (op !== Operator.Unknown && /^[WfFbBsSn]\*?$/.test(operator)) {
    const rule = operator.endsWith('*') ? 'even-odd' : 'non-zero';
    if (/[bs]/.test(operator)) path.close();
    if (operator[0] === 'W') path.clip = rule;
    else ops.push(...path.paint(/[fb]/i.test(operator) ? rule : undefined, /[bs]/i.test(operator)));
  } else return false;
  return true;
}

/** Gives `undefined` for another operator, and for a value that the op does not take. */
export function lineStyleOp({ reader }: ContentExporter): Op | undefined {
  const value = reader.number(0);
  const cap = reader.op === Operator.J && keyFor(LINE_CAPS, value);
  const join = reader.op === Operator.j && keyFor(LINE_JOINS, value);
  const intent = reader.op === Operator.ri && keyFor(INTENTS, reader.name(0));
  if (cap) return { type: 'set-line-cap-style', data: { cap } };
  if (join) return { type: 'set-line-join-style', data: { join } };
  if (intent) return { type: 'set-rendering-intent', data: { intent } };
  if (reader.op === Operator.w && value >= 0) return { type: 'set-outline-thickness', data: { pt: value } };
  if (reader.op === Operator.M && value >= 1) return { type: 'set-miter-limit', data: { limit: value } };
  const [array, phase] = reader.op === Operator.d ? reader.operands() : [];
  if (!isArray(array) || typeof phase !== 'number' || phase < 0) return undefined;
  const lengths = array.filter((length): length is number => typeof length === 'number' && length >= 0);
  if (lengths.length < array.length || (lengths.length > 0 && !lengths.some(Boolean))) return undefined;
  return { type: 'set-line-dash-pattern', data: { dash: phase ? { array: lengths, phase } : lengths } };
}

function setColor({ ops, state }: ContentExporter, target: Target, space: NamedSpace, values: readonly number[]): void {
  const type = target === 'fill' ? 'set-fill-color' : 'set-outline-color';
  state[target] = space;
  // `cs` sets a colour that `sc` replaces at once.
  if (ops.at(-1)?.type === type) ops.pop();
  ops.push({ type, data: { col: space.colorOf(values.map((value) => Math.min(Math.max(value, 0), 1))) } });
}

/** Says whether the operation set a colour or a colour space. */
export function convertColor(content: ContentExporter): boolean {
  const { reader, state, context } = content;
  const operator = reader.operator.toLowerCase();
  if (reader.op === Operator.Unknown || !/^(g|rg|k|cs|scn?)$/.test(operator)) return false;
  const target = operator === reader.operator ? 'fill' : 'stroke';
  if (operator === 'cs') {
    const name = reader.name(0) ?? '';
    const value = name.startsWith('Device') ? name : content.resource('ColorSpace');
    if (!context.spaces.has(value))
      context.spaces.set(value, namedSpace(value, context.profiles, context.options.limits));
    const space = context.spaces.get(value);
    state[target] = space;
    if (space) setColor(content, target, space, space.initial);
    else content.keepWithResource('ColorSpace', name);
    return true;
  }
  const space = operator in PROCESS_COLORS ? processSpace(PROCESS_COLORS[operator]) : state[target];
  const pattern = reader.name(reader.last - reader.first - 1);
  if (pattern !== undefined) content.keepWithResource('Pattern', pattern);
  else if (space)
    setColor(
      content,
      target,
      space,
      space.initial.map((_, i) => reader.number(i)),
    );
  else content.keep();
  return true;
}
