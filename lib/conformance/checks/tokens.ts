// The rules for single tokens, in objects and in content streams alike.
import { latin1Text } from '../../base/bytes.js';
import { Token } from '../../kernel/syntax.js';
import type { Tokens } from '../../reader/tokens.js';
import type { Inspection } from '../inspection.js';
import type { Clauses } from '../rule.js';

export const LIMITS: Clauses = { a1: '6.1.12', a2: '6.1.13' };
const HEX: Clauses = { a1: '6.1.6', a2: '6.1.6' };
const SMALLEST_REAL = 1.175e-38;
const ZERO = 0x30;
const MAX_DIGITS = 400;
const MAX_NAME_BYTES = 127;

/** The tokenizer rounds long numbers, so those that may be out of range are read again. */
function numberFault(rounded: number, source: Uint8Array, start: number, isFirstPart: boolean): string | false {
  if (rounded === 0 && !/^[+-]?\.?\d/.test(latin1Text(source.subarray(start, start + 3)))) return 'has no digits';
  const mayBeTiny = rounded === 0 && source[start + 3] === ZERO && source[start + 20] === ZERO;
  if (Math.abs(rounded) <= 32767 && !mayBeTiny && !(rounded !== 0 && Math.abs(rounded) < SMALLEST_REAL)) return false;
  const [written] = /^[+-]?\d*\.?\d*/.exec(latin1Text(source.subarray(start, start + MAX_DIGITS))) as string[];
  const value = Number(written);
  const size = Math.abs(value);
  if (!written.includes('.')) return (value < -(2 ** 31) || value >= 2 ** 31) && `${value} is too large`;
  if (size > (isFirstPart ? 32767 : 3.403e38)) return `${value} is too large`;
  return !isFirstPart && size > 0 && size < SMALLEST_REAL && `${value} is too near to zero`;
}

function hexFault(source: Uint8Array, start: number): string | false {
  const digits = latin1Text(source.subarray(start + 1, source.indexOf(0x3e, start))).replace(/[\0\t\n\f\r ]/g, '');
  return /[^\da-f]/i.test(digits) ? 'a character that is no digit' : digits.length % 2 > 0 && 'an odd number of digits';
}

/** Checks the tokens from `first` up to `last`. */
export function checkTokens(
  inspection: Inspection,
  tokens: Tokens,
  first: number,
  last: number,
  holder: unknown,
): void {
  if (inspection.standard.family !== 'a') return;
  const { kinds, values, sizes, starts, source } = tokens;
  const isFirstPart = inspection.standard.part === 1;
  const maxString = isFirstPart ? 65535 : 32767;
  for (let i = first; i < last; i++) {
    const kind = kinds[i];
    if (kind === Token.Number) {
      const fault = numberFault(values[i], source, starts[i], isFirstPart);
      if (fault)
        inspection.fail('number-range', LIMITS, `the number ${fault}; correct it, or use another scale`, holder);
    } else if (kind === Token.Name && sizes[i] > MAX_NAME_BYTES) {
      inspection.fail('name-length', LIMITS, `a name has over ${MAX_NAME_BYTES} bytes; shorten it`, holder);
    } else if (kind === Token.String || kind === Token.HexString) {
      const fault = kind === Token.HexString && hexFault(source, starts[i]);
      if (fault) inspection.fail('hex-string', HEX, `a hexadecimal string has ${fault}; correct it`, holder);
      if (sizes[i] > maxString) {
        inspection.fail('string-length', LIMITS, `a string has over ${maxString} bytes; shorten it`, holder);
      }
    }
  }
}
