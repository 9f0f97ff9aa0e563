// Reads versions 0 and 1 of the 'COLR' table, with the first palette of 'CPAL'. Variable paints keep their defaults.
import { type Box, type Matrix, multiply, rotation, scaling, translation } from '../../base/geometry.js';
import { damagedFont, i16, i32, NO_BYTES, u16, u32 } from '../sfnt.js';
import type { TableSource } from '../truetype.js';
import { f2dot14 } from '../variable/item-store.js';
import type { ColorLine, Gradient, Paint, PaintColor } from './paint.js';

// Paint formats. Most have a variable twin, numbered one higher.
const LAYERS = 1;
const SOLID = 2;
const LINEAR = 4;
const RADIAL = 6;
const SWEEP = 8;
const GLYPH = 10;
const COLOR_GLYPH = 11;
const TRANSFORM = 12;
const TRANSLATE = 14;
const SCALE = 16;
const SCALE_UNIFORM = 20;
const ROTATE = 24;
const SKEW = 28;
const COMPOSITE = 32;

const TEXT_COLOR = 0xffff;
const EXTENDS: ColorLine['extend'][] = ['pad', 'repeat', 'reflect'];
const MAX_DEPTH = 64;
/** Paints and colour stops in one glyph. */
const MAX_PARTS = 20_000;
const NOTHING: Paint = { kind: 'layers', paints: [] };

/** Finds the last of the sorted records that starts with `glyph` or a lower id. */
function recordFor(table: Uint8Array, start: number, count: number, size: number, glyph: number): number {
  let low = 0;
  for (let high = Math.min(count, table.length); high - low > 1; ) {
    const middle = (low + high) >> 1;
    if (u16(table, start + middle * size) <= glyph) low = middle;
    else high = middle;
  }
  return start + low * size;
}

class PaintReader {
  readonly #colr: Uint8Array;
  readonly #cpal: Uint8Array;
  #parts = 0;

  constructor(colr: Uint8Array, cpal: Uint8Array) {
    this.#colr = colr;
    this.#cpal = cpal;
  }

  glyph(glyph: number, depth: number): Paint | undefined {
    const colr = this.#colr;
    const list = u16(colr, 0) && u32(colr, 14);
    const record = recordFor(colr, list + 4, u32(colr, list), 6, glyph);
    if (list && u32(colr, list) && u16(colr, record) === glyph) return this.#paint(list + u32(colr, record + 2), depth);
    const base = recordFor(colr, u32(colr, 4), u16(colr, 2), 6, glyph);
    if (!u16(colr, 2) || u16(colr, base) !== glyph) return undefined;
    const paints = Array.from({ length: this.#spend(u16(colr, base + 4)) }, (_, i): Paint => {
      const layer = u32(colr, 8) + (u16(colr, base + 2) + i) * 4;
      const color = this.#color(u16(colr, layer + 2), 1);
      return { kind: 'glyph', glyph: u16(colr, layer), paint: { kind: 'solid', color } };
    });
    return { kind: 'layers', paints };
  }

  #spend(parts: number): number {
    this.#parts += parts;
    if (this.#parts > MAX_PARTS) throw damagedFont('a colour glyph has too many parts');
    return parts;
  }

  #color(entry: number, opacity: number): PaintColor {
    const alpha = Math.max(0, Math.min(1, opacity));
    if (entry === TEXT_COLOR) return { alpha };
    const at = u32(this.#cpal, 8) + (u16(this.#cpal, 12) + entry) * 4;
    const [blue = 0, green = 0, red = 0, own = 255] = this.#cpal.subarray(at, at + 4);
    return { rgb: [red / 255, green / 255, blue / 255], alpha: (alpha * own) / 255 };
  }

  /** Follows the 24-bit offset in a field of the paint at `at`. */
  #target(at: number, field: number): number {
    return at + (u32(this.#colr, at + field) >>> 8);
  }

  #paint(at: number, depth: number): Paint {
    this.#spend(1);
    if (depth > MAX_DEPTH) throw damagedFont('a colour glyph contains itself');
    const colr = this.#colr;
    const format = colr[at];
    const child = (field: number): Paint => this.#paint(this.#target(at, field), depth + 1);
    if (format === LAYERS) {
      const list = u32(colr, 18);
      const layer = (i: number): number => list + u32(colr, list + 4 + (u32(colr, at + 2) + i) * 4);
      return {
        kind: 'layers',
        paints: Array.from({ length: colr[at + 1] }, (_, i) => this.#paint(layer(i), depth + 1)),
      };
    }
    if (!(format >= SOLID && format <= COMPOSITE)) return NOTHING;
    if (format < LINEAR) return { kind: 'solid', color: this.#color(u16(colr, at + 1), f2dot14(colr, at + 3)) };
    if (format < GLYPH) return this.#gradient(at);
    if (format === GLYPH) return { kind: 'glyph', glyph: u16(colr, at + 4), paint: child(1) };
    if (format === COLOR_GLYPH) return this.glyph(u16(colr, at + 1), depth + 1) ?? NOTHING;
    if (format < COMPOSITE) return { kind: 'transform', matrix: this.#matrix(at), paint: child(1) };
    return { kind: 'composite', mode: colr[at + 4], source: child(1), backdrop: child(5) };
  }

  #gradient(at: number): Gradient {
    const colr = this.#colr;
    const format = colr[at] & ~1;
    const start = this.#target(at, 1);
    const stops = Array.from({ length: this.#spend(u16(colr, start + 1)) }, (_, i) => {
      const stop = start + 3 + i * (colr[at] & 1 ? 10 : 6);
      return { offset: f2dot14(colr, stop), ...this.#color(u16(colr, stop + 2), f2dot14(colr, stop + 4)) };
    });
    const line = { extend: EXTENDS[colr[start]] ?? 'pad', stops: stops.sort((a, b) => a.offset - b.offset) };
    const [x, y, a, b, c, d] = [4, 6, 8, 10, 12, 14].map((field) => i16(colr, at + field));
    if (format === RADIAL) return { kind: 'radial', line, from: [x, y, a & 0xffff], to: [b, c, d & 0xffff] };
    if (format === SWEEP) {
      const [startDegrees, endDegrees] = [a, b].map((angle) => (angle / 0x4000 + 1) * 180);
      return { kind: 'sweep', line, center: [x, y], startDegrees, endDegrees };
    }
    // Colours are constant towards the third point, so the axis is the normal of that direction.
    const [nx, ny] = [d - y, x - c];
    const reach = ((a - x) * nx + (b - y) * ny) / (nx * nx + ny * ny) || 0;
    return { kind: 'linear', line, from: [x, y], to: [x + nx * reach, y + ny * reach] };
  }

  #matrix(at: number): Matrix {
    const colr = this.#colr;
    const format = colr[at] & ~1;
    if (format === TRANSFORM) {
      const field = (i: number): number => i32(colr, this.#target(at, 4) + i * 4) / 0x10000;
      return [field(0), field(1), field(2), field(3), field(4), field(5)];
    }
    if (format === TRANSLATE) return translation(i16(colr, at + 4), i16(colr, at + 6));
    // The rest come in pairs: about the origin, and about a centre that follows their values.
    const kind = format & ~3;
    const [first, second] = [f2dot14(colr, at + 4), f2dot14(colr, at + 6)];
    let matrix = scaling(first, kind === SCALE_UNIFORM ? first : second);
    if (kind === ROTATE) matrix = rotation(first * 180);
    if (kind === SKEW) matrix = [1, Math.tan(second * Math.PI), -Math.tan(first * Math.PI), 1, 0, 0];
    if (format === kind) return matrix;
    const center = at + (kind === SCALE || kind === SKEW ? 8 : 6);
    const [x, y] = [i16(colr, center), i16(colr, center + 2)];
    return multiply(multiply(translation(-x, -y), matrix), translation(x, y));
  }
}

/** Undefined for a glyph that has no colour. */
export function paintOf(font: TableSource, glyph: number): Paint | undefined {
  return new PaintReader(font.table('COLR') ?? NO_BYTES, font.table('CPAL') ?? NO_BYTES).glyph(glyph, 0);
}

export function clipBoxOf(font: TableSource, glyph: number): Box | undefined {
  const colr = font.table('COLR') ?? NO_BYTES;
  const list = u16(colr, 0) && u32(colr, 22);
  const record = recordFor(colr, list + 5, u32(colr, list + 1), 7, glyph);
  if (!list || glyph < u16(colr, record) || glyph > u16(colr, record + 2)) return undefined;
  const at = list + (u32(colr, record + 4) >>> 8);
  return [i16(colr, at + 1), i16(colr, at + 3), i16(colr, at + 5), i16(colr, at + 7)];
}
