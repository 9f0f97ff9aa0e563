import { latin1Bytes, latin1Text } from '../base/bytes.js';

/** Where PDFDocEncoding differs from Latin-1 (ISO 32000 annex D): from 0x18, and from 0x80. */
const DOC_ACCENTS = '˘ˇˆ˙˝˛˚˜';
const DOC_SYMBOLS = '•†‡…—–ƒ⁄‹›−‰„“”‘’‚™ﬁﬂŁŒŠŸŽıłœšž\ufffd€';

/** A string (7.3.4): any bytes, which often hold text. */
export class PdfString {
  readonly bytes: Uint8Array;
  /** Whether it is written in hexadecimal. */
  readonly hex: boolean;

  constructor(bytes: Uint8Array, hex = false) {
    this.bytes = bytes;
    this.hex = hex;
  }

  /** A text string (7.9.2.2): ASCII where that is enough, else UTF-16. */
  static fromText(text: string): PdfString {
    if (/^[\t\n\r -~]*$/.test(text)) return new PdfString(latin1Bytes(text));
    const bytes = new Uint8Array(2 + text.length * 2);
    const view = new DataView(bytes.buffer);
    view.setUint16(0, 0xfeff);
    for (let i = 0; i < text.length; i++) view.setUint16(2 + i * 2, text.charCodeAt(i));
    return new PdfString(bytes);
  }

  /** The bytes read as a text string. */
  get text(): string {
    const [first, second, third] = this.bytes;
    // Little-endian UTF-16 is not allowed, but producers write it.
    const encoding =
      (first === 0xfe && second === 0xff && 'utf-16be') ||
      (first === 0xff && second === 0xfe && 'utf-16le') ||
      (first === 0xef && second === 0xbb && third === 0xbf && 'utf-8');
    if (encoding) return new TextDecoder(encoding).decode(this.bytes);
    return latin1Text(this.bytes).replace(/[^ -~]/g, (char) => {
      const code = char.charCodeAt(0);
      return DOC_ACCENTS[code - 0x18] ?? DOC_SYMBOLS[code - 0x80] ?? char;
    });
  }
}

/** A date string in UTC (7.9.4). */
export function dateString(date: Date): PdfString {
  return PdfString.fromText(`D:${date.toISOString().slice(0, 19).replace(/\D/g, '')}Z`);
}

/** Reads a date string; everything after the year is optional. */
export function parseDateString(text: string): Date | undefined {
  const match = /^(?:D:)?(\d{4})(\d\d)?(\d\d)?(\d\d)?(\d\d)?(\d\d)?(?:([+-])(\d\d)'?(\d\d)?)?/.exec(text.trim());
  if (!match) return undefined;
  const [, year, month = '01', day = '01', hour = '00', minute = '00', second = '00', sign, hours, minutes] = match;
  const zone = sign ? `${sign}${hours}:${minutes ?? '00'}` : 'Z';
  const date = new Date(`${year}-${month}-${day}T${hour}:${minute}:${second}${zone}`);
  return Number.isNaN(date.getTime()) ? undefined : date;
}
