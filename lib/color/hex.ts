import { encodeHex } from '../base/bytes.js';

/** The CSS form of red, green, blue and perhaps alpha, each from 0 to 1. */
export function hexColor(parts: readonly number[]): string {
  return `#${encodeHex(parts.map((part) => Math.round(Math.min(1, Math.max(0, part || 0)) * 255)))}`;
}
