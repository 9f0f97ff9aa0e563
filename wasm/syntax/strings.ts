// Each reader starts after the opening delimiter, appends the decoded bytes to the pool and returns where it stopped.
import { classAt, DELIMITER, digitAt, hexDigitAt } from './characters';

export let poolEnd: usize = 0;

export function resetPool(pool: usize): void {
  poolEnd = pool;
}

/** 7.3.5. A `#` without two digits is itself, as in PDF 1.1. */
// @inline
export function readName(from: usize, end: usize): usize {
  let at = from;
  let out = poolEnd;
  while (at < end && classAt(at) < DELIMITER) {
    let byte: u32 = load<u8>(at++);
    if (byte === 0x23 && at + 1 < end && (hexDigitAt(at) | hexDigitAt(at + 1)) < 16) {
      byte = (hexDigitAt(at) << 4) | hexDigitAt(at + 1);
      at += 2;
    }
    store<u8>(out++, byte);
  }
  poolEnd = out;
  return at;
}

// @inline
function unescaped(letter: u32): u32 {
  if (letter === 0x6e) return 0x0a;
  if (letter === 0x72) return 0x0d;
  if (letter === 0x74) return 0x09;
  if (letter === 0x62) return 0x08;
  return letter === 0x66 ? 0x0c : letter;
}

/** 7.3.4.2. Bare line ends are kept as they are, as viewers do: producers leave them in binary strings. */
// @inline
export function readLiteralString(from: usize, end: usize): usize {
  let at = from;
  let out = poolEnd;
  let depth = 1;
  while (at < end) {
    let byte: u32 = load<u8>(at++);
    if (byte === 0x28) depth++;
    else if (byte === 0x29) {
      if (--depth === 0) break;
    } else if (byte === 0x5c && at < end) {
      byte = load<u8>(at++);
      if (byte === 0x0d && at < end && load<u8>(at) === 0x0a) at++;
      if (byte === 0x0d || byte === 0x0a) continue;
      if (byte - 0x30 < 8) {
        byte -= 0x30;
        for (let more = 2; more > 0 && at < end && digitAt(at) < 8; more--) byte = byte * 8 + digitAt(at++);
      } else byte = unescaped(byte);
    }
    store<u8>(out++, byte);
  }
  poolEnd = out;
  return depth > 0 ? end + 1 : at;
}

/** 7.3.4.3. Anything that is not a digit is skipped. */
export function readHexString(from: usize, end: usize): usize {
  let at = from;
  let out = poolEnd;
  let odd = false;
  for (; at < end && load<u8>(at) !== 0x3e; at++) {
    const digit = hexDigitAt(at);
    if (digit > 15) continue;
    if (odd) store<u8>(out - 1, load<u8>(out - 1) | digit);
    else store<u8>(out++, digit << 4);
    odd = !odd;
  }
  poolEnd = out;
  return at + 1;
}
