import { viewOf } from '../base/bytes.js';
import { unfilterRows } from '../kernel/pixels.js';
import type { PdfDict } from '../object/dict.js';

const TIFF = 2;
const FIRST_PNG = 10;

/** Undoes the predictor that `parameters` name (ISO 32000 7.4.4.4). It may change `data` in place. */
export function undoPredictor(data: Uint8Array, parameters: PdfDict): { bytes: Uint8Array; damaged: boolean } {
  const positive = (key: string, fallback: number): number => {
    const value = Math.trunc(parameters.number(key) ?? 0);
    return value > 0 ? value : fallback;
  };
  const predictor = positive('Predictor', 1);
  if (predictor === 1) return { bytes: data, damaged: false };
  const colors = positive('Colors', 1);
  const bits = positive('BitsPerComponent', positive('BPC', 8));
  const samples = positive('Columns', 1) * colors;
  if (predictor >= FIRST_PNG)
    return unfilterRows(data, Math.ceil((samples * bits) / 8), Math.ceil((colors * bits) / 8));
  const damaged = predictor !== TIFF || ![1, 2, 4, 8, 16].includes(bits);
  if (damaged) return { bytes: data, damaged };
  const rowBytes = Math.ceil((samples * bits) / 8);
  for (let at = 0; at < data.length; at += rowBytes)
    addLeftSamples(data.subarray(at, at + rowBytes), samples, colors, bits);
  return { bytes: data, damaged };
}

function addLeftSamples(row: Uint8Array, samples: number, colors: number, bits: number): void {
  const count = Math.min(samples, Math.floor((row.length * 8) / bits));
  if (bits === 8) {
    for (let i = colors; i < count; i++) row[i] += row[i - colors];
  } else if (bits === 16) {
    const view = viewOf(row);
    for (let i = colors; i < count; i++)
      view.setUint16(i * 2, view.getUint16(i * 2) + view.getUint16((i - colors) * 2));
  } else {
    const mask = (1 << bits) - 1;
    const shiftOf = (i: number): number => 8 - bits - ((i * bits) & 7);
    const sample = (i: number): number => (row[(i * bits) >>> 3] >> shiftOf(i)) & mask;
    for (let i = colors; i < count; i++) {
      const sum = (sample(i) + sample(i - colors)) & mask;
      row[(i * bits) >>> 3] ^= (sample(i) ^ sum) << shiftOf(i);
    }
  }
}
