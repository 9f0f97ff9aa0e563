import { unicodeBreaking } from './parts.js';

/** Whether a line may start at this UTF-16 offset. */
export type CanBreak = (offset: number) => boolean;

/** Anything but Latin, Greek, Cyrillic, Armenian, their punctuation and common signs. */
const BEYOND_EUROPEAN: RegExp = /[^\0-\u058f\u1d00-\u22ff\u25a0-\u25ff\ufb00-\ufb06\ufeff]/;
const OPENING = '([{¡¿„‚«‹“‘';
const CLOSING = ')]}!?,.:;/»›';
const BREAK_AFTER: RegExp = /[-\t|\xad\u2000-\u2006\u2008-\u200a‐‒–]/;
const GLUE: RegExp = /[\xa0\u2007‑\u202f\u2060\ufeff"'«»‘’“”‹›]|\p{M}/u;
const DIGIT: RegExp = /\d/;

/** The rules of UAX 14 that European text meets, without its tables. */
function canBreakEuropean(text: string, offset: number): boolean {
  const before = text[offset - 1];
  const after = text[offset];
  if (after === ' ' || after === '\u200b') return false;
  if (before === '\u200b') return true;
  if (before === ' ') {
    let last = offset - 1;
    while (text[last] === ' ') last--;
    // A quotation mark opens only where a word starts; German closes with the marks that others open with.
    if (OPENING.includes(text[last]) && (text[last] < '«' || !/\S/.test(text[last - 1] ?? ''))) return false;
    // "-.5" and "»Wort" start a word.
    return !CLOSING.includes(after) || /[.,:;]\d|[»›]\p{L}/u.test(text.slice(offset, offset + 2));
  }
  if (after !== '—' && !BREAK_AFTER.test(before) && !'—/!?}…'.includes(before)) return false;
  if (CLOSING.includes(after) || BREAK_AFTER.test(after) || GLUE.test(after) || after === '…') return false;
  if (after === '—') return before !== '—' && !OPENING.includes(before) && !GLUE.test(before);
  if ('-/'.includes(before) && DIGIT.test(after)) return false;
  // A hyphen that starts a word stays with it.
  return !('-‐‒–'.includes(before) && /^\s?$/.test(text[offset - 2] ?? '') && /\p{L}/u.test(after));
}

/** Where a paragraph may break (UAX 14), for offsets from 1 to its last unit. It may throw `NotLoaded`. */
export function breakOpportunities(text: string): CanBreak {
  if (BEYOND_EUROPEAN.test(text)) return unicodeBreaking.get().unicodeBreaks(text);
  return (offset) => canBreakEuropean(text, offset);
}
