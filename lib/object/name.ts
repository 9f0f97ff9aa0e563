import { latin1Text, utf8Bytes } from '../base/bytes.js';

const STRAY_BYTE = 0xdc00;

/** A name from its bytes, with `#` escapes already undone. See `PdfValue` for bytes that are not UTF-8. */
export function nameFromBytes(bytes: Uint8Array): string {
  try {
    return new TextDecoder('utf-8', { fatal: true, ignoreBOM: true }).decode(bytes);
  } catch {
    return latin1Text(bytes).replace(/[\x80-\xff]/g, (char) => String.fromCharCode(STRAY_BYTE + char.charCodeAt(0)));
  }
}

export function nameBytes(name: string): Uint8Array {
  const bytes: number[] = [];
  for (const char of name) {
    const code = char.charCodeAt(0);
    if (code < 0x80 || (code >= 0xdc80 && code <= 0xdcff)) bytes.push(code & 0xff);
    else bytes.push(...utf8Bytes(char));
  }
  return Uint8Array.from(bytes);
}
