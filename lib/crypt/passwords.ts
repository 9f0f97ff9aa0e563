import { utf8Bytes } from '../base/bytes.js';
import { windows1252Text } from '../base/windows-1252.js';
import { PdfString } from '../object/string.js';

const MAX_UTF8_BYTES = 127;

/** SASLprep's mapping and normalization (RFC 4013), which revisions 5 and 6 ask for. */
export function preparedPassword(password: string): Uint8Array {
  const mapped = password
    .replace(/[\u00a0\u1680\u2000-\u200a\u202f\u205f\u3000]/g, ' ')
    .replace(/\u00ad|\u034f|\u1806|[\u180b-\u180d]|[\u200b-\u200d]|\u2060|[\ufe00-\ufe0f]|\ufeff/g, '');
  return utf8Bytes(mapped.normalize('NFKC')).subarray(0, MAX_UTF8_BYTES);
}

function singleBytes(password: string, alphabet: string): Uint8Array | undefined {
  const codes = Array.from(password, (char) => alphabet.indexOf(char));
  return codes.includes(-1) ? undefined : Uint8Array.from(codes);
}

function everyByte(): Uint8Array {
  return Uint8Array.from({ length: 256 }, (_, code) => code);
}

/** In PDFDocEncoding, which revisions 2 to 4 ask for; `undefined` when that lacks a character. */
export function legacyPassword(password: string): Uint8Array | undefined {
  return singleBytes(password.normalize('NFC'), new PdfString(everyByte()).text);
}

/** The encodings that producers have used for a password, whatever the revision asks for. */
export function passwordSpellings(password: string): Uint8Array[] {
  const spellings = [
    preparedPassword(password),
    legacyPassword(password),
    utf8Bytes(password).subarray(0, MAX_UTF8_BYTES),
    singleBytes(password, windows1252Text(everyByte())),
  ].filter((bytes) => bytes !== undefined);
  return [...new Map(spellings.map((bytes) => [bytes.join(), bytes])).values()];
}
