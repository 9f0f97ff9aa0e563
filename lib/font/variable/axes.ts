// The design space of a variable font: the 'fvar' and 'avar' tables.
import type { AxisRange } from '../face.js';
import { readName } from '../name.js';
import { damagedFont, i32, NO_BYTES, type Tables, tagAt, u16 } from '../sfnt.js';
import { f2dot14, ItemStore, linked } from './item-store.js';

export type Axes = Readonly<Record<string, number>>;

export interface Axis extends AxisRange {
  readonly tag: string;
}

export interface NamedInstance {
  name: string;
  /** Empty when the font gives none. */
  postScriptName: string;
  axes: Axes;
}

const MAX_AXES = 256;
const MAX_INSTANCES = 1024;

export function readAxes(tables: Tables): Axis[] {
  const fvar = tables.get('fvar') ?? NO_BYTES;
  if (u16(fvar, 8) > MAX_AXES) throw damagedFont(`it has more than ${MAX_AXES} axes`);
  return Array.from({ length: u16(fvar, 8) }, (_, i) => {
    const at = u16(fvar, 4) + i * u16(fvar, 10);
    const [min, normal, max] = [4, 8, 12].map((field) => i32(fvar, at + field) / 0x10000);
    return { tag: tagAt(fvar, at), min: Math.min(min, normal), default: normal, max: Math.max(max, normal) };
  });
}

export function namedInstances(tables: Tables): NamedInstance[] {
  const fvar = tables.get('fvar') ?? NO_BYTES;
  const axes = readAxes(tables);
  const size = u16(fvar, 14);
  return Array.from({ length: Math.min(u16(fvar, 12), MAX_INSTANCES) }, (_, i) => {
    const at = u16(fvar, 4) + axes.length * u16(fvar, 10) + i * size;
    const nameField = 4 + axes.length * 4;
    return {
      name: readName(tables, u16(fvar, at)),
      postScriptName: size > nameField ? readName(tables, u16(fvar, at + nameField)) : '',
      axes: Object.fromEntries(axes.map(({ tag }, k) => [tag, i32(fvar, at + 4 + k * 4) / 0x10000])),
    };
  });
}

function mapSegments(avar: Uint8Array, start: number, position: number): number {
  for (let i = 0; i < u16(avar, start); i++) {
    const at = start + 2 + i * 4;
    const [from, to] = [f2dot14(avar, at), f2dot14(avar, at + 2)];
    if (position > from) continue;
    if (i === 0) return position - from + to;
    const [lastFrom, lastTo] = [f2dot14(avar, at - 4), f2dot14(avar, at - 2)];
    return lastTo + ((to - lastTo) * (position - lastFrom)) / (from - lastFrom);
  }
  return position;
}

/** Positions within the axes' ranges, as coordinates from -1 to 1. */
export function normalize(axes: readonly Axis[], positions: Axes, avar: Uint8Array = NO_BYTES): number[] {
  const quantize = (value: number): number => Math.max(-1, Math.min(1, Math.round(value * 0x4000) / 0x4000));
  let at = 8;
  const coordinates = axes.map((axis) => {
    const offset = positions[axis.tag] - axis.default;
    const position = offset && offset / (offset < 0 ? axis.default - axis.min : axis.max - axis.default);
    const mapped = mapSegments(avar, at, position);
    at += 2 + u16(avar, at) * 4;
    return quantize(mapped);
  });
  if (u16(avar, 0) < 2) return coordinates;
  const store = new ItemStore(linked(avar, at + 4) ?? NO_BYTES, coordinates);
  return coordinates.map((value, i) => quantize(value + store.mappedDelta(linked(avar, at), i) / 0x4000));
}
