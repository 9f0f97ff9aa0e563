// The filters that need no kernel: ISO 32000 7.4.2, 7.4.3 and 7.4.5.
import { ByteBuffer } from '../base/byte-buffer.js';

export interface FilterResult {
  /** Everything that could be decoded, whatever the status. */
  bytes: Uint8Array;
  status: 'ok' | 'truncated' | 'damaged' | 'too-large';
}

export function decodeAsciiHex(data: Uint8Array): FilterResult {
  const bytes = new Uint8Array(Math.ceil(data.length / 2));
  let status: FilterResult['status'] = 'ok';
  let digits = 0;
  for (const byte of data) {
    if (byte === 0x3e) break;
    if (byte <= 0x20) continue;
    const letter = (byte | 0x20) - 0x61;
    const digit = byte >= 0x30 && byte <= 0x39 ? byte - 0x30 : letter >= 0 && letter < 6 ? letter + 10 : -1;
    if (digit < 0) status = 'damaged';
    else bytes[digits >> 1] |= digits++ & 1 ? digit : digit << 4;
  }
  return { bytes: bytes.subarray(0, Math.ceil(digits / 2)), status };
}

export function decodeAscii85(data: Uint8Array, maxBytes: number): FilterResult {
  const out = new ByteBuffer(data.length);
  let status: FilterResult['status'] = 'ok';
  let group = 0;
  let digits = 0;
  const flush = (count: number): void => {
    for (let i = 0; i < count; i++) out.byte(group >>> (24 - 8 * i));
    group = digits = 0;
  };
  // PostScript's opening mark does not belong here, but producers write it.
  for (let at = data[0] === 0x3c && data[1] === 0x7e ? 2 : 0; at < data.length && data[at] !== 0x7e; at++) {
    const byte = data[at];
    if (byte >= 0x21 && byte <= 0x75) {
      group = group * 85 + byte - 0x21;
      if (++digits === 5) flush(4);
    } else if (byte === 0x7a && digits === 0) flush(4);
    else if (byte > 0x20) status = 'damaged';
    if (out.length > maxBytes) return { bytes: out.view(), status: 'too-large' };
  }
  for (let i = digits; i < 5; i++) group = group * 85 + 84;
  flush(digits - 1);
  return { bytes: out.view(), status };
}

export function decodeRunLength(data: Uint8Array, maxBytes: number): FilterResult {
  const out = new ByteBuffer(data.length * 2);
  let at = 0;
  while (at < data.length && data[at] !== 128) {
    const header = data[at++];
    if (header < 128) out.append(data.subarray(at, at + header + 1));
    else if (at < data.length) {
      out.reserve(257 - header);
      out.bytes.fill(data[at], out.length, out.length + 257 - header);
      out.length += 257 - header;
    }
    at += header < 128 ? header + 1 : 1;
    if (out.length > maxBytes) return { bytes: out.view(), status: 'too-large' };
  }
  return { bytes: out.view(), status: at > data.length ? 'truncated' : 'ok' };
}
