import { PdfError } from '../base/error.js';
import { wasm as wasmText } from './generated/subset.js';
import { Kernel } from './kernel.js';

interface Exports {
  linkComposites(glyphs: number, bounds: number, first: number, count: number, newIds: number, total: number): number;
  writeLocations(bounds: number, count: number, long: boolean, out: number): void;
  writeMetrics(glyphs: number, count: number, hmtx: number, size: number, advances: number, out: number): void;
  inlineSubroutines(jobs: number, count: number, globals: number, target: number): number;
}

export interface TrueTypeSource {
  glyphCount: number;
  /** One glyph's part of 'glyf'. Only the records in use are copied into the kernel. */
  recordOf(glyph: number): Uint8Array;
  hmtx: Uint8Array;
  /** How many glyphs have an advance of their own in `hmtx`. */
  advances: number;
}

export interface TrueTypeSubset {
  count: number;
  longOffsets: boolean;
  glyf: Uint8Array;
  loca: Uint8Array;
  hmtx: Uint8Array;
}

export interface Charstring {
  code: Uint8Array;
  /** The INDEX of its local subroutines. Glyphs that share one pass the same view, which is copied once. */
  subrs: Uint8Array;
}

const MAX_OUTLINE_BYTES: number = 2 ** 28;
const kernel: Kernel<Exports> = /* @__PURE__ */ new Kernel('subset', wasmText, 'invalid-font');

function tooLarge(): PdfError {
  return new PdfError('limit-exceeded', 'the glyphs in use do not fit one font; add the font again for some of them');
}

/** The glyph tables for `glyphs` in this order, followed by the components that they need. */
export function subsetGlyphs(source: TrueTypeSource, glyphs: readonly number[]): TrueTypeSubset {
  return kernel.run((wasm, heap) => {
    const room = glyphs.length + source.glyphCount;
    const ids = heap.allocate(room * 2);
    const bounds = heap.allocate(room * 4);
    const newIds = heap.allocate(source.glyphCount * 2);
    const start = heap.allocate(0);
    heap.bytes.fill(0, newIds, start);
    new Uint16Array(heap.bytes.buffer, ids).set(glyphs);
    let end = start;
    let count = glyphs.length;
    // Each round brings in one more level of components.
    for (let first = 0; first < count; ) {
      const records = Array.from(new Uint16Array(heap.bytes.buffer, ids + first * 2, count - first), source.recordOf);
      const size = records.reduce((sum, record) => sum + record.length + 1, end - start);
      if (size > MAX_OUTLINE_BYTES) throw tooLarge();
      heap.top = start;
      heap.allocate(size);
      const { bytes } = heap;
      const starts = new Uint32Array(bytes.buffer, bounds, room + 1);
      for (const [i, record] of records.entries()) {
        starts[first + i] = end;
        bytes.set(record, end);
        end += record.length;
        if (end & 1) bytes[end++] = 0;
      }
      starts[count] = end;
      [first, count] = [count, wasm.linkComposites(ids, bounds, first, count, newIds, source.glyphCount)];
      if (count < 0) throw tooLarge();
    }
    const longOffsets = end - start > 0x1fffe;
    const [loca, hmtx] = [heap.allocate(count * 4), heap.allocate(count * 4)];
    wasm.writeLocations(bounds, count, longOffsets, loca);
    wasm.writeMetrics(ids, count, heap.put(source.hmtx), source.hmtx.length, source.advances, hmtx);
    return {
      count,
      longOffsets,
      glyf: heap.take(start, end - start),
      loca: heap.take(loca, (count + 1) * (longOffsets ? 4 : 2)),
      hmtx: heap.take(hmtx, count * 4),
    };
  });
}

/** An INDEX of these charstrings without subroutine calls. Those listed in `refused` are left empty. */
export function inlineCharstrings(
  charstrings: readonly Charstring[],
  globalSubrs: Uint8Array,
): { index: Uint8Array; refused: number[] } {
  return kernel.run((wasm, heap) => {
    const placed = new Map<Uint8Array, number>();
    let size = 0;
    for (const { code, subrs } of charstrings) {
      if (!placed.has(subrs)) placed.set(subrs, heap.put(subrs));
      size += code.length;
      if (size + heap.top > MAX_OUTLINE_BYTES) throw tooLarge();
    }
    let at = heap.allocate(size);
    const { bytes } = heap;
    const jobs = new Uint32Array(charstrings.length * 4);
    for (let i = 0; i < charstrings.length; i++) {
      const { code, subrs } = charstrings[i];
      bytes.set(code, at);
      jobs[i * 4] = at;
      at += code.length;
      jobs[i * 4 + 1] = at;
      jobs[i * 4 + 2] = placed.get(subrs) as number;
      jobs[i * 4 + 3] = jobs[i * 4 + 2] + subrs.length;
    }
    const globals = heap.put(globalSubrs);
    const globalBounds = heap.put(Uint32Array.of(globals, globals + globalSubrs.length));
    const jobsAt = heap.put(jobs);
    const target = heap.allocate(charstrings.length * 4 + size * 2);
    const length = wasm.inlineSubroutines(jobsAt, charstrings.length, globalBounds, target);
    if (!length) throw tooLarge();
    const results = new Uint32Array(heap.bytes.buffer, jobsAt, jobs.length);
    const refused = [...charstrings.keys()].filter((i) => results[i * 4] === 0);
    return { index: heap.take(target, length), refused };
  });
}
