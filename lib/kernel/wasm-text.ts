// Wasm is embedded as printable ASCII. Unlike base64, a byte is spelt the same wherever it stands, so gzip finds the
// repeats and the download is a fifth smaller. A small byte is one digit; a larger one has a prefix before it.
const FIRST_CHARACTER = 35;
const DIGITS = 90;

export function wasmToText(bytes: Uint8Array): string {
  const spell = (byte: number): string =>
    (byte < DIGITS ? '' : String.fromCharCode(FIRST_CHARACTER + DIGITS - 1 + Math.floor(byte / DIGITS))) +
    String.fromCharCode(FIRST_CHARACTER + (byte % DIGITS));
  return Array.from(bytes, spell).join('');
}

export function wasmFromText(text: string): Uint8Array<ArrayBuffer> {
  const bytes = new TextEncoder().encode(text);
  let length = 0;
  for (let at = 0; at < bytes.length; ) {
    const digit = bytes[at++] - FIRST_CHARACTER;
    bytes[length++] = digit < DIGITS ? digit : (digit - DIGITS + 1) * DIGITS + bytes[at++] - FIRST_CHARACTER;
  }
  return bytes.subarray(0, length);
}
