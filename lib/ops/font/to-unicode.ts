import { latin1Bytes } from '../../base/bytes.js';
import { PdfStream } from '../../object/dict.js';

/** A CMap's operators take at most this many entries each. */
const BLOCK_ENTRIES = 100;
/** A destination string holds at most 512 bytes. */
const MAX_TEXT_UNITS = 256;
/** Readers show junk for a glyph that maps to no text, so it maps to a zero-width space. */
const NO_TEXT = '\u200b';

function hexCode(code: number, bytes = 2): string {
  return code.toString(16).padStart(bytes * 2, '0');
}

/** A CMap file (ISO 32000 9.7.5) for codes of `bytes` bytes. */
function cmapFile(bytes: number, ranges: readonly string[]): Uint8Array {
  let mappings = '';
  for (let i = 0; i < ranges.length; i += BLOCK_ENTRIES) {
    const block = ranges.slice(i, i + BLOCK_ENTRIES);
    mappings += `${block.length} beginbfrange\n${block.join('\n')}\nendbfrange\n`;
  }
  return latin1Bytes(`/CIDInit/ProcSet findresource begin
12 dict begin
begincmap
/CIDSystemInfo<</Registry(Adobe)/Ordering(UCS)/Supplement 0>>def
/CMapName/Adobe-Identity-UCS def
/CMapType 2 def
1 begincodespacerange
<${'00'.repeat(bytes)}><${'ff'.repeat(bytes)}>
endcodespacerange
${mappings}endcmap
CMapName currentdict/CMap defineresource pop
end
end`);
}

/** The ToUnicode map (9.10.3) in which each code from `first` on copies as `texts[code]`. */
export function toUnicodeStream(texts: readonly string[], first: number, bytes: number): PdfStream {
  const ranges: string[] = [];
  for (let code = first; code < texts.length; ) {
    // The codes of a range differ in their last byte only.
    const last = Math.min(code | 0xff, texts.length - 1);
    let range = `<${hexCode(code, bytes)}><${hexCode(last, bytes)}>[`;
    for (; code <= last; code++) {
      const text = texts[code] || NO_TEXT;
      range += '<';
      for (let i = 0; i < text.length && i < MAX_TEXT_UNITS; i++) range += hexCode(text.charCodeAt(i));
      range += '>';
    }
    ranges.push(`${range}]`);
  }
  return new PdfStream({}, cmapFile(bytes, ranges));
}
