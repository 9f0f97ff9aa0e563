// Where a line may end, by the style of the text (CSS Text 3, 5).
import type { CanBreak } from '../../../text/breaks.js';
import type { Style } from '../../style/style.js';

function isAlphanumeric(unit: number): boolean {
  return (unit >= 0x30 && unit <= 0x39) || ((unit | 0x20) >= 0x61 && (unit | 0x20) <= 0x7a);
}

/** The answer under `word-break: normal` for the places that need no tables, as most of those in ASCII do not. */
export function quickBreak(text: string, at: number): boolean | undefined {
  const before = text.charCodeAt(at - 1);
  const after = text.charCodeAt(at);
  // Browsers keep to older rules than UAX 14 here: no break after a slash, but one between a hyphen and a digit.
  if (before === 0x2f || (before >= 0x30 && before <= 0x7c && before !== 0x3f && after < 0x80)) return false;
  if (!isAlphanumeric(after)) return undefined;
  if (before === 0x2e || before === 0x2c) return false;
  const startsWord = before === 0x20 || (before === 0x2d && after <= 0x39);
  return startsWord && at > 1 && isAlphanumeric(text.charCodeAt(at - 2)) ? true : undefined;
}

export function breakTest(text: string, canBreak: CanBreak, style: Style): CanBreak {
  if (style.textWrapMode === 'nowrap') return () => false;
  if (style.wordBreak === 'break-all')
    return (at) => canBreak(at) || (/[\p{L}\p{N}]/u.test(text[at]) && text[at - 1] !== '\xa0');
  if (style.wordBreak === 'keep-all') return (at) => canBreak(at) && !/\p{L}{2}/u.test(text.slice(at - 1, at + 1));
  return (at) => quickBreak(text, at) ?? (text[at - 1] === '\xad' ? style.hyphens !== 'none' : canBreak(at));
}
