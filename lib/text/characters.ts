/** Characters that only a full shaper sets right: marks, joiners, scripts that join or reorder, and emoji parts. */
const COMPLEX: RegExp =
  /[\u0590-\u109f\u1100-\u11ff\u1700-\u1cff\ua800-\uabff\ud7b0-\ud7ff\ufb1d-\ufdff\ufe70-\ufefe\u{10000}-\u{1cfff}\u{1e000}-\u{1efff}\u{1f1e6}-\u{1f1ff}]|\p{M}|\p{EMod}|\p{Join_C}/u;

/** Characters that steer layout and have no glyph. */
export const INVISIBLE: RegExp = /\p{DI}/gu;

/** What must come from one font: a flag, or a character with its marks, modifiers and what is joined to it. */
const CLUSTER: RegExp =
  /\p{RI}{2}|.(?:\u200d\p{ExtPict}|\p{M}|\p{EMod}|\p{Join_C}|[\u1160-\u11ff\u{e0020}-\u{e007f}])*/suy;

const SIMPLE = 1;
const OTHER = 2;
let kinds: Uint8Array | undefined;

export function isComplex(text: string): boolean {
  return COMPLEX.test(text);
}

/** Whether a UTF-16 unit is a whole, visible character that maps to one glyph. */
export function isSimple(unit: number): boolean {
  if (unit < 0x300) return unit >= 0x20 && (unit < 0x7f || unit >= 0xa0) && unit !== 0xad;
  kinds ??= new Uint8Array(0x10000);
  if (!kinds[unit]) {
    const character = String.fromCharCode(unit);
    kinds[unit] = isComplex(character) || /[\p{DI}\p{Cs}\u2028\u2029]/u.test(character) ? OTHER : SIMPLE;
  }
  return kinds[unit] === SIMPLE;
}

/** Where the cluster that starts at `start` ends. */
export function clusterEnd(text: string, start: number): number {
  CLUSTER.lastIndex = start;
  return CLUSTER.test(text) ? Math.max(CLUSTER.lastIndex, start + 1) : start + 1;
}
