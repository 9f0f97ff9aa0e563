// The item variation store and its index maps (OpenType, "Variations common table formats").
import { i16, i32, u16, u32 } from '../sfnt.js';

export function f2dot14(bytes: Uint8Array, at: number): number {
  return i16(bytes, at) / 0x4000;
}

/** How much a region applies along one axis, from 0 to 1. */
export function axisWeight(position: number, start: number, peak: number, end: number): number {
  if (peak === 0 || position === peak || start > peak || peak > end || (start < 0 && end > 0)) return 1;
  if (position <= start || position >= end) return 0;
  return position < peak ? (position - start) / (peak - start) : (end - position) / (end - peak);
}

/** A store at one position in the design space. */
export class ItemStore {
  readonly #data: Uint8Array;
  readonly #coordinates: readonly number[];
  readonly #weights: Map<number, number[]> = new Map();

  /** `coordinates` are normalised, from -1 to 1. */
  constructor(data: Uint8Array, coordinates: readonly number[]) {
    this.#data = data;
    this.#coordinates = coordinates;
  }

  /** The weight of each region of one set of items. */
  weights(set: number): readonly number[] {
    let weights = this.#weights.get(set);
    if (!weights) {
      const start = this.#setAt(set);
      const count = u16(this.#data, start + 4);
      weights = Array.from({ length: count }, (_, i) => this.#regionWeight(u16(this.#data, start + 6 + i * 2)));
      this.#weights.set(set, weights);
    }
    return weights;
  }

  delta(set: number, item: number): number {
    const data = this.#data;
    const start = this.#setAt(set);
    if (item >= u16(data, start)) return 0;
    const weights = this.weights(set);
    const wideCount = u16(data, start + 2) & 0x7fff;
    const narrow = data[start + 2] & 0x80 ? 2 : 1;
    let at = start + 6 + weights.length * 2 + item * (weights.length + wideCount) * narrow;
    return weights.reduce((sum, weight, i) => {
      const size = i < wideCount ? narrow * 2 : narrow;
      at += size;
      return sum + weight * (i32(data, at - size) >> (32 - size * 8));
    }, 0);
  }

  /** The delta of an index, through a DeltaSetIndexMap if there is one. */
  mappedDelta(map: Uint8Array | undefined, index: number): number {
    if (!map) return this.delta(index >>> 16, index & 0xffff);
    const [count, entries] = map[0] === 0 ? [u16(map, 2), 4] : [u32(map, 2), 6];
    const size = ((map[1] >> 4) & 3) + 1;
    const itemBits = (map[1] & 15) + 1;
    const entry = u32(map, entries + Math.min(index, count - 1) * size) >>> (32 - size * 8);
    return this.delta(entry >>> itemBits, entry & ((1 << itemBits) - 1));
  }

  #setAt(set: number): number {
    return set < u16(this.#data, 6) ? u32(this.#data, 8 + set * 4) : this.#data.length;
  }

  #regionWeight(region: number): number {
    const data = this.#data;
    const list = u32(data, 2);
    return this.#coordinates.reduce((weight, position, axis) => {
      const at = list + 4 + (region * u16(data, list) + axis) * 6;
      return weight * axisWeight(position, f2dot14(data, at), f2dot14(data, at + 2), f2dot14(data, at + 4));
    }, 1);
  }
}

/** What the 32-bit offset at `at` points to, if anything. */
export function linked(table: Uint8Array, at: number): Uint8Array | undefined {
  return u32(table, at) ? table.subarray(u32(table, at)) : undefined;
}
