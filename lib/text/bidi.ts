import { complexShaping } from './parts.js';

/** The direction of a paragraph; `auto` takes that of its first letter. */
export type Direction = 'auto' | 'ltr' | 'rtl';

export interface BidiLevels {
  /** The embedding level of each UTF-16 unit; odd is right to left. */
  levels: Uint8Array;
  /** Whether the paragraph as a whole runs right to left. */
  rtl: boolean;
}

const RIGHT_TO_LEFT: RegExp =
  /[\u0590-\u08ff\u200f\u202b\u202e\u2067\ufb1d-\ufdff\ufe70-\ufefe\ud802\ud803\ud83a\ud83b]/;

/** The levels of a paragraph (UAX 9), or nothing when all of it runs left to right. It may throw `NotLoaded`. */
export function bidiLevels(text: string, direction: Direction = 'auto'): BidiLevels | undefined {
  if (direction !== 'rtl' && !RIGHT_TO_LEFT.test(text)) return undefined;
  return complexShaping.get().embeddingLevels(text, direction);
}
