import type { PathSink } from '../../base/path.js';
import { drawCharstring } from '../outline/type2.js';
import type { Cff } from './read.js';
import { NOMINAL_WIDTH, numberIn } from './structure.js';

const RLINETO = 5;
const RRCURVETO = 8;
const ENDCHAR = 14;
const RMOVETO = 21;

function encodeNumber(value: number): number[] {
  if (!Number.isInteger(value)) return [255, ...[24, 16, 8, 0].map((shift) => Math.round(value * 0x10000) >> shift)];
  const size = Math.abs(value) - 108;
  if (size < 0) return [value + 139];
  return size < 1024 ? [(value > 0 ? 247 : 251) + (size >> 8), size] : [28, value >> 8, value];
}

/** A Type 2 charstring, without hints, of what `draw` draws. `draw` gives the width operand; `snap` rounds points. */
export function writeCharstring(draw: (sink: PathSink) => number, snap: (value: number) => number): Uint8Array {
  const bytes: number[] = [];
  const current = [0, 0];
  const segment =
    (operator: number) =>
    (...coordinates: number[]): void => {
      for (const [i, coordinate] of coordinates.map(snap).entries()) {
        bytes.push(...encodeNumber(coordinate - current[i % 2]));
        current[i % 2] = coordinate;
      }
      bytes.push(operator);
    };
  const width = draw({ moveTo: segment(RMOVETO), lineTo: segment(RLINETO), curveTo: segment(RRCURVETO), close() {} });
  return Uint8Array.from([...encodeNumber(width), ...bytes, ENDCHAR]);
}

/** A glyph that needs no other: for accented letters built by `endchar`, and for charstrings that compute. */
export function redrawGlyph(cff: Cff, glyph: number): Uint8Array {
  const nominalWidth = numberIn(cff.fontDictOf(glyph).privateDict, NOMINAL_WIDTH);
  return writeCharstring((sink) => drawCharstring(cff, glyph, sink) - nominalWidth, Number);
}
