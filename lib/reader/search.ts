// Looks for the keywords that frame objects, in bytes that may be anything.

export function isSpace(byte: number): boolean {
  return byte === 0x20 || byte === 0x0a || byte === 0x0d || byte === 0x09 || byte === 0x0c || byte === 0;
}

function isDigit(byte: number): boolean {
  return byte >= 0x30 && byte <= 0x39;
}

export function skipSpace(bytes: Uint8Array, from: number): number {
  let at = from;
  while (at < bytes.length && isSpace(bytes[at])) at++;
  return at;
}

/** Skips white space and comments. */
export function skipBlank(bytes: Uint8Array, from: number): number {
  let at = skipSpace(bytes, from);
  while (bytes[at] === 0x25) {
    while (at < bytes.length && bytes[at] !== 0x0a && bytes[at] !== 0x0d) at++;
    at = skipSpace(bytes, at);
  }
  return at;
}

export function hasWord(bytes: Uint8Array, word: string, at: number): boolean {
  for (let i = 0; i < word.length; i++) if (bytes[at + i] !== word.charCodeAt(i)) return false;
  return true;
}

/** The first offset of `word` that starts from `from` and before `to`, or -1. */
export function findWord(bytes: Uint8Array, word: string, from: number, to: number = bytes.length): number {
  const first = word.charCodeAt(0);
  for (let at = from; at < to; at++) if (bytes[at] === first && hasWord(bytes, word, at)) return at;
  return -1;
}

export function findLastWord(bytes: Uint8Array, word: string): number {
  let at = bytes.length - word.length;
  while (at >= 0 && !hasWord(bytes, word, at)) at--;
  return Math.max(at, -1);
}

/** The unsigned integer that follows any blanks at `from`. */
export function integerAt(bytes: Uint8Array, from: number): { value: number; end: number } | undefined {
  const start = skipBlank(bytes, from);
  let value = 0;
  let end = start;
  for (; isDigit(bytes[end]); end++) value = value * 10 + bytes[end] - 0x30;
  return end > start ? { value, end } : undefined;
}

/** `12 0 obj` */
export interface ObjectHeader {
  id: number;
  generation: number;
  /** The offset after `obj`. */
  end: number;
}

export function headerAt(bytes: Uint8Array, offset: number): ObjectHeader | undefined {
  const id = integerAt(bytes, offset);
  const generation = id && integerAt(bytes, id.end);
  if (!generation) return undefined;
  const keyword = skipBlank(bytes, generation.end);
  return hasWord(bytes, 'obj', keyword) ? { id: id.value, generation: generation.value, end: keyword + 3 } : undefined;
}

/** The offset of the first object header whose `obj` lies at or after `from`, or the length of `bytes`. */
export function findHeader(bytes: Uint8Array, from: number): number {
  for (let word = findWord(bytes, 'obj', from); word >= 0; word = findWord(bytes, 'obj', word + 3)) {
    let at = word;
    let numbers = 0;
    for (; numbers < 2; numbers++) {
      while (isSpace(bytes[at - 1])) at--;
      if (!isDigit(bytes[at - 1])) break;
      while (isDigit(bytes[at - 1])) at--;
    }
    if (numbers === 2) return at;
  }
  return bytes.length;
}
