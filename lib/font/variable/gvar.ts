// Moves the points of TrueType glyphs by the 'gvar' table.
import type { Contours, GlyphPoint, Variation } from '../outline/glyf.js';
import { i16, i32, u16, u32 } from '../sfnt.js';
import { axisWeight, f2dot14 } from './item-store.js';

const SHARED_POINTS = 0x8000;
const EMBEDDED_PEAK = 0x8000;
const INTERMEDIATE_REGION = 0x4000;
const PRIVATE_POINTS = 0x2000;
const COUNT_MASK = 0x0fff;
/** The bytes of each delta in a run, by the top two bits of its control byte. */
const DELTA_SIZES: number[] = [1, 2, 0, 4];

/** Reads packed point numbers and deltas. */
class PackedData {
  readonly #bytes: Uint8Array;
  at: number;

  constructor(bytes: Uint8Array, at: number) {
    this.#bytes = bytes;
    this.at = at;
  }

  #byte(): number {
    return this.#bytes[this.at++] ?? 0;
  }

  /** Undefined stands for all points. */
  points(): number[] | undefined {
    const first = this.#byte();
    const count = first & 0x80 ? ((first & 0x7f) << 8) | this.#byte() : first;
    const points: number[] = [];
    for (let point = 0; points.length < count; ) {
      const control = this.#byte();
      for (let i = 0; i <= (control & 0x7f) && points.length < count; i++) {
        point += control & 0x80 ? (this.#byte() << 8) | this.#byte() : this.#byte();
        points.push(point);
      }
    }
    return count > 0 ? points : undefined;
  }

  deltas(count: number): number[] {
    const deltas: number[] = [];
    while (deltas.length < count) {
      const control = this.#byte();
      const size = DELTA_SIZES[control >> 6];
      for (let i = 0; i <= (control & 0x3f); i++, this.at += size) {
        deltas.push(size && i32(this.#bytes, this.at) >> (32 - size * 8));
      }
    }
    return deltas;
  }
}

/** Fills in the deltas that a contour's points lack, from the nearest points that have one. */
function inferDeltas({ points, ends }: Contours, axis: 'x' | 'y', deltas: number[]): void {
  for (const [contour, end] of ends.entries()) {
    const start = (ends[contour - 1] ?? -1) + 1;
    const next = (i: number): number => (i === end ? start : i + 1);
    const given: number[] = [];
    for (let i = start; i <= end; i++) if (deltas[i] !== undefined) given.push(i);
    for (const [k, before] of given.entries()) {
      const after = given[(k + 1) % given.length];
      const [from, to] = [points[before][axis], points[after][axis]];
      for (let i = next(before); i !== after; i = next(i)) {
        if (from === to) deltas[i] = deltas[before] === deltas[after] ? deltas[before] : 0;
        else {
          const share = Math.max(0, Math.min(1, (points[i][axis] - from) / (to - from)));
          deltas[i] = deltas[before] + (deltas[after] - deltas[before]) * share;
        }
      }
    }
  }
}

function addTuple(
  packed: PackedData,
  ids: number[] | undefined,
  weight: number,
  glyph: Contours,
  sums: GlyphPoint[],
): void {
  const count = ids?.length ?? sums.length;
  const values = packed.deltas(count * 2);
  for (const axis of ['x', 'y'] as const) {
    const deltas: number[] = new Array(sums.length);
    for (let i = 0; i < count; i++) deltas[ids?.[i] ?? i] = values[axis === 'x' ? i : count + i];
    if (ids) inferDeltas(glyph, axis, deltas);
    for (let i = 0; i < sums.length; i++) sums[i][axis] += weight * (deltas[i] ?? 0);
  }
}

export function glyphVariation(gvar: Uint8Array, coordinates: readonly number[]): Variation {
  const tupleSize = u16(gvar, 4) * 2;
  const offsetOf = (glyph: number): number =>
    u32(gvar, 16) + (i16(gvar, 14) & 1 ? u32(gvar, 20 + glyph * 4) : u16(gvar, 20 + glyph * 2) * 2);
  return (id, glyph) => {
    if (id >= u16(gvar, 12)) return;
    const data = gvar.subarray(offsetOf(id), offsetOf(id + 1));
    const packed = new PackedData(data, u16(data, 2));
    const sharedIds = u16(data, 0) & SHARED_POINTS ? packed.points() : undefined;
    const moved = glyph.points.map(({ x, y }) => ({ x, y }));
    for (let tuple = 0, at = 4; tuple < (u16(data, 0) & COUNT_MASK) && at < data.length; tuple++) {
      const end = packed.at + u16(data, at);
      const flags = u16(data, at + 2);
      const isEmbedded = flags & EMBEDDED_PEAK;
      const peaks = isEmbedded ? data.subarray(at + 4) : gvar.subarray(u32(gvar, 8) + (flags & COUNT_MASK) * tupleSize);
      at += 4 + (isEmbedded && tupleSize);
      const weight = coordinates.reduce((product, position, axis) => {
        const peak = f2dot14(peaks, axis * 2);
        const [start, stop] =
          flags & INTERMEDIATE_REGION
            ? [f2dot14(data, at + axis * 2), f2dot14(data, at + tupleSize + axis * 2)]
            : [Math.min(peak, 0), Math.max(peak, 0)];
        return product * axisWeight(position, start, peak, stop);
      }, 1);
      if (flags & INTERMEDIATE_REGION) at += tupleSize * 2;
      if (weight && packed.at < data.length) {
        addTuple(packed, flags & PRIVATE_POINTS ? packed.points() : sharedIds, weight, glyph, moved);
      }
      packed.at = end;
    }
    for (const [i, point] of glyph.points.entries()) Object.assign(point, moved[i]);
  };
}
