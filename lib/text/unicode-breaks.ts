import { LineBreaker } from 'linebreak';
import type { CanBreak } from './breaks.js';

/** Thai, Lao, Myanmar and Khmer put no spaces between words, so only a dictionary finds them. */
const UNSPACED: RegExp = /[\u0e00-\u0eff\u1000-\u109f\u1780-\u17ff]+/g;
let segmenter: Intl.Segmenter | undefined;

export function unicodeBreaks(text: string): CanBreak {
  const allowed = new Uint8Array(text.length + 1);
  const breaker = new LineBreaker(text);
  for (let found = breaker.nextBreak(); found; found = breaker.nextBreak()) allowed[found.position] = 1;
  for (const { 0: words, index: start } of Intl.Segmenter ? text.matchAll(UNSPACED) : []) {
    segmenter ??= new Intl.Segmenter('th', { granularity: 'word' });
    for (const { index, isWordLike } of segmenter.segment(words)) if (index && isWordLike) allowed[start + index] = 1;
  }
  return (offset) => allowed[offset] === 1;
}
