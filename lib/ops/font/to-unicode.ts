import { ByteBuffer } from '../../base/byte-buffer.js';
import { PdfStream } from '../../object/dict.js';

/** A CMap's operators take at most 100 entries each, and the codes of a range differ in their last byte only. */
const BLOCK_CODES = 100 * 256;
/** A destination string holds at most 512 bytes. */
const MAX_TEXT_UNITS = 256;
/** Readers show junk for a glyph that maps to no text, so it maps to a zero-width space. */
const NO_TEXT = '\u200b';

const HEX_DIGITS = '0123456789abcdef';

function writeHex(out: ByteBuffer, code: number, bytes: number): void {
  for (let shift = bytes * 8 - 4; shift >= 0; shift -= 4) out.byte(HEX_DIGITS.charCodeAt((code >> shift) & 15));
}

function writeRange(out: ByteBuffer, texts: readonly string[], first: number, last: number, bytes: number): void {
  out.ascii('<');
  writeHex(out, first, bytes);
  out.ascii('><');
  writeHex(out, last, bytes);
  out.ascii('>[');
  for (let code = first; code <= last; code++) {
    const text = texts[code] || NO_TEXT;
    out.ascii('<');
    for (let i = 0; i < text.length && i < MAX_TEXT_UNITS; i++) writeHex(out, text.charCodeAt(i), 2);
    out.ascii('>');
  }
  out.ascii(']\n');
}

/** The ToUnicode map (ISO 32000 9.10.3) in which each code from `first` on copies as `texts[code]`. */
export function toUnicodeStream(texts: readonly string[], first: number, bytes: number): PdfStream {
  const out = new ByteBuffer(512 + texts.length * 7);
  out.ascii(`/CIDInit/ProcSet findresource begin
12 dict begin
begincmap
/CIDSystemInfo<</Registry(Adobe)/Ordering(UCS)/Supplement 0>>def
/CMapName/Adobe-Identity-UCS def
/CMapType 2 def
1 begincodespacerange
<${'00'.repeat(bytes)}><${'ff'.repeat(bytes)}>
endcodespacerange
`);
  for (let code = first; code < texts.length; ) {
    const end = Math.min((code & ~0xff) + BLOCK_CODES, texts.length);
    out.ascii(`${((end - 1) >> 8) - (code >> 8) + 1} beginbfrange\n`);
    for (; code < end; code = (code | 0xff) + 1) writeRange(out, texts, code, Math.min(code | 0xff, end - 1), bytes);
    out.ascii('endbfrange\n');
  }
  out.ascii('endcmap\nCMapName currentdict/CMap defineresource pop\nend\nend');
  return new PdfStream({}, out.view());
}
