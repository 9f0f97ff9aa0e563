import { PdfError } from './error.js';

/** Bytes as callers have them. They are never changed. */
export type BytesInput = Uint8Array | ArrayBuffer | ArrayBufferView | Blob;

const FIRST_STEPS: Readonly<Record<string, string>> = {
  Promise: 'await it, and ',
  Response: 'await its arrayBuffer(), and ',
  String: 'read, fetch or decode it yourself, and ',
  URL: 'fetch it yourself, and ',
};

function tagOf(value: unknown): string {
  return Object.prototype.toString.call(value).slice(8, -1);
}

/** Goes by tag, since `instanceof` fails for values from another frame or realm. */
export function isBytesInput(value: unknown): value is BytesInput {
  return ArrayBuffer.isView(value) || /^((Shared)?ArrayBuffer|Blob|File)$/.test(tagOf(value));
}

/** A plain view of the caller's bytes, not a copy. `subject` names the argument in the error. */
export async function readBytes(input: BytesInput, subject: string): Promise<Uint8Array> {
  if (!isBytesInput(input)) {
    const tag = tagOf(input);
    const cure = `${FIRST_STEPS[tag] ?? ''}pass a Uint8Array, an ArrayBuffer or a Blob`;
    throw new PdfError('invalid-argument', `${subject} must be bytes but is of type ${tag}; ${cure}`);
  }
  if (ArrayBuffer.isView(input)) return new Uint8Array(input.buffer, input.byteOffset, input.byteLength);
  return new Uint8Array('arrayBuffer' in input ? await input.arrayBuffer() : input);
}

/** Like `readBytes`, for bytes that are kept. They are copied at once, as callers reuse or transfer their buffers. */
export async function copyBytes(input: BytesInput, subject: string): Promise<Uint8Array> {
  if (ArrayBuffer.isView(input)) return new Uint8Array(input.buffer, input.byteOffset, input.byteLength).slice();
  return readBytes(tagOf(input).endsWith('ArrayBuffer') ? (input as ArrayBuffer).slice(0) : input, subject);
}

export function concatBytes(parts: readonly Uint8Array[]): Uint8Array<ArrayBuffer> {
  const whole = new Uint8Array(parts.reduce((sum, part) => sum + part.length, 0));
  let offset = 0;
  for (const part of parts) {
    whole.set(part, offset);
    offset += part.length;
  }
  return whole;
}

export function equalBytes(a: Uint8Array, b: Uint8Array): boolean {
  if (a.length !== b.length) return false;
  let i = 0;
  if (a.length > 256) {
    const [first, second] = [viewOf(a), viewOf(b)];
    while (i + 4 <= a.length && first.getInt32(i, true) === second.getInt32(i, true)) i += 4;
  }
  for (; i < a.length; i++) if (a[i] !== b[i]) return false;
  return true;
}

/** One byte per character. */
export function latin1Bytes(text: string): Uint8Array<ArrayBuffer> {
  const bytes = new Uint8Array(text.length);
  for (let i = 0; i < text.length; i++) bytes[i] = text.charCodeAt(i);
  return bytes;
}

/** One character per byte. `TextDecoder('latin1')` would apply Windows-1252. */
export function latin1Text(bytes: Uint8Array): string {
  // Taking a view of a short array moves it off the heap, which costs more than the conversion.
  if (bytes.length <= 8192) return Reflect.apply(String.fromCharCode, null, bytes);
  let text = '';
  for (let i = 0; i < bytes.length; i += 8192) {
    text += Reflect.apply(String.fromCharCode, null, bytes.subarray(i, i + 8192));
  }
  return text;
}

export function utf8Bytes(text: string): Uint8Array {
  return new TextEncoder().encode(text);
}

/** Takes standard and URL-safe base64, wrapped or unpadded. Gives `undefined` for anything else. */
export function decodeBase64(text: string): Uint8Array<ArrayBuffer> | undefined {
  try {
    return latin1Bytes(atob(/[-_]/.test(text) ? text.replaceAll('-', '+').replaceAll('_', '/') : text));
  } catch {
    return undefined;
  }
}

export function encodeBase64(bytes: Uint8Array): string {
  return btoa(latin1Text(bytes));
}

export function viewOf(bytes: Uint8Array): DataView {
  return new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
}

export function dataUrl(type: string, bytes: Uint8Array): string {
  return `data:${type};base64,${encodeBase64(bytes)}`;
}

export function encodeHex(bytes: Iterable<number>): string {
  return Array.from(bytes, (byte) => byte.toString(16).padStart(2, '0')).join('');
}
