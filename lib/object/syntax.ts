import type { ByteBuffer } from '../base/byte-buffer.js';
import { PdfError } from '../base/error.js';
import { PdfDict, PdfStream } from './dict.js';
import { nameBytes } from './name.js';
import { PdfString } from './string.js';
import { isArray, PdfRef, type PdfValue } from './value.js';

export interface SyntaxOptions {
  /** Puts each dictionary entry on its own, indented line. */
  pretty?: boolean;
  /** Gives the reference to write in place of `ref`; null writes null. */
  mapRef?: (ref: PdfRef) => PdfRef | null;
  /** Like `mapRef`, for the numbers in unparsed objects; 0 writes null. */
  mapId?: (id: number) => number;
  /** Gives the string to write in place of `string`, for encryption. */
  mapString?: (string: PdfString) => PdfString;
  /** Makes a stream that sits inside another value indirect, as 7.3.8 demands. */
  hoistStream?: (stream: PdfStream) => PdfRef;
}

/** Above any `limits.depth` that the call stack allows; it stops a dictionary that holds itself. */
const MAX_DEPTH = 1500;
const HEX_DIGITS = '0123456789ABCDEF';
/** 1 for the regular characters of 7.2.3, which need space between them and no escape in a name. */
const REGULAR: Uint8Array = /* @__PURE__ */ Uint8Array.from({ length: 256 }, (_, code) =>
  Number(code > 32 && code < 127 && !'#%()/<>[]{}'.includes(String.fromCharCode(code))),
);

/** A number without an exponent (7.3.3), to ten significant digits. */
export function formatNumber(value: number): string {
  if (Number.isSafeInteger(value)) return String(value);
  if (!Number.isFinite(value))
    throw new PdfError('invalid-argument', `${value} cannot be written; use a finite number`);
  // The point keeps readers from overflowing an integer.
  if (Math.abs(value) >= 1e15) return `${BigInt(Math.round(Math.max(-3e38, Math.min(3e38, value))))}.0`;
  const text = String(Number(value.toPrecision(10)));
  return text.includes('e') ? value.toFixed(14).replace(/\.?0+$/, '') : text;
}

function writeHexByte(out: ByteBuffer, byte: number): void {
  out.ascii(HEX_DIGITS[byte >> 4] + HEX_DIGITS[byte & 15]);
}

function writeName(out: ByteBuffer, name: string): void {
  out.reserve(name.length + 1);
  const { bytes } = out;
  let end = out.length;
  bytes[end++] = 0x2f;
  let i = 0;
  for (; i < name.length && REGULAR[name.charCodeAt(i)] === 1; i++) bytes[end++] = name.charCodeAt(i);
  out.length = end;
  if (i === name.length) return;
  for (const byte of nameBytes(name.slice(i))) {
    out.byte(REGULAR[byte] ? byte : 0x23);
    if (!REGULAR[byte]) writeHexByte(out, byte);
  }
}

function writeString(out: ByteBuffer, { bytes, hex }: PdfString): void {
  out.reserve(bytes.length * 2 + 2);
  const target = out.bytes;
  let at = out.length;
  target[at++] = hex ? 0x3c : 0x28;
  for (let i = 0; i < bytes.length; i++) {
    const byte = bytes[i];
    if (hex) {
      target[at++] = HEX_DIGITS.charCodeAt(byte >> 4);
      target[at++] = HEX_DIGITS.charCodeAt(byte & 15);
      continue;
    }
    // A bare carriage return would be read back as a line feed (7.3.4.2).
    if (byte === 0x28 || byte === 0x29 || byte === 0x5c || byte === 0x0d) target[at++] = 0x5c;
    target[at++] = byte === 0x0d ? 0x72 : byte;
  }
  target[at++] = hex ? 0x3e : 0x29;
  out.length = at;
}

/** Most numbers have few decimals, and need no string made of them. */
function writeReal(out: ByteBuffer, value: number): void {
  const size = Math.abs(value);
  const thousandths = Math.round(size * 1000) | 0;
  if (thousandths / 1000 !== size) {
    out.ascii(formatNumber(value));
    return;
  }
  if (value < 0) out.byte(0x2d);
  out.integer((thousandths / 1000) | 0);
  let rest = thousandths % 1000;
  if (rest > 0) out.byte(0x2e);
  for (; rest > 0; rest = (rest % 100) * 10) out.byte(0x30 + ((rest / 100) | 0));
}

/** Whether a number or keyword would join the token before. */
function runsOn({ bytes, length }: ByteBuffer): boolean {
  const last = length > 0 ? bytes[length - 1] : 0;
  return REGULAR[last] === 1 || last === 0x2f;
}

/** Writes a number or keyword, after a space if it would otherwise join the token before. */
export function writeToken(out: ByteBuffer, token: string | number): void {
  if (runsOn(out)) out.byte(0x20);
  if (typeof token === 'string') out.ascii(token);
  else if (token === (token & 0x7fffffff)) out.integer(token);
  else writeReal(out, token);
}

/** An `id` of 0 writes null. */
export function writeReference(out: ByteBuffer, id: number, generation = 0): void {
  if (!id || generation) {
    writeToken(out, id ? `${id} ${generation} R` : 'null');
    return;
  }
  out.reserve(16);
  const { bytes } = out;
  if (runsOn(out)) bytes[out.length++] = 0x20;
  out.integer(id);
  const at = out.length;
  bytes[at] = bytes[at + 2] = 0x20;
  bytes[at + 1] = 0x30;
  bytes[at + 3] = 0x52;
  out.length = at + 4;
}

function writeRef(out: ByteBuffer, ref: PdfRef | null): void {
  writeReference(out, ref?.id ?? 0, ref?.generation);
}

/** Writes a direct value in PDF syntax. */
export function writeValue(out: ByteBuffer, value: PdfValue, options: SyntaxOptions = {}, depth = 0): void {
  if (depth > MAX_DEPTH) throw new PdfError('invalid-object', 'a value holds itself; link it by a reference instead');
  if (typeof value === 'string') writeName(out, value);
  else if (typeof value === 'number') writeToken(out, value);
  else if (value instanceof PdfRef) writeRef(out, options.mapRef ? options.mapRef(value) : value);
  else if (value instanceof PdfDict) writeDict(out, value, options, depth);
  else if (value instanceof PdfString) writeString(out, options.mapString?.(value) ?? value);
  else if (isArray(value)) {
    out.byte(0x5b);
    for (let i = 0; i < value.length; i++) {
      if (options.pretty && i > 0) out.byte(0x20);
      writeValue(out, value[i], options, depth + 1);
    }
    out.byte(0x5d);
  } else if (value === null || typeof value === 'boolean') writeToken(out, String(value));
  else if (!(value instanceof PdfStream)) {
    throw new PdfError('invalid-object', `${String(value)} is not a PDF value; use PdfDict, PdfString or an array`);
  } else if (options.hoistStream) writeRef(out, options.hoistStream(value));
  else throw new PdfError('invalid-object', 'a stream cannot sit inside another value; link it by a reference');
}

function writeDict(out: ByteBuffer, dict: PdfDict, options: SyntaxOptions, depth: number): void {
  const indent = options.pretty ? `\n${'  '.repeat(depth)}` : '';
  out.ascii('<<');
  const { pairs } = dict;
  for (let i = 0; i < pairs.length; i += 2) {
    if (indent) out.ascii(`${indent}  `);
    writeName(out, pairs[i] as string);
    if (indent) out.byte(0x20);
    writeValue(out, pairs[i + 1], options, depth + 1);
  }
  out.ascii(indent && pairs.length > 0 ? `${indent}>>` : '>>');
}
