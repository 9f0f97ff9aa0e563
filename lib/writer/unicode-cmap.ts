import { latin1Bytes } from '../base/bytes.js';
import { PdfError } from '../base/error.js';

/** The most entries that one section of a CMap may have. */
const SECTION_SIZE = 100;
/** A target takes at most 512 bytes (ISO 32000 9.10.3). */
const MAX_TEXT_LENGTH = 256;

function hex(value: number, digits: number): string {
  return value.toString(16).toUpperCase().padStart(digits, '0');
}

/** Builds a /ToUnicode CMap (9.10.3), which tells readers the text of each character code. */
export class UnicodeCmap {
  readonly #texts: Map<number, string> = new Map();
  readonly #codeBytes: 1 | 2;

  /** Composite fonts have two bytes to a code, the default; simple fonts have one. */
  constructor({ codeBytes = 2 }: { codeBytes?: 1 | 2 } = {}) {
    if (codeBytes !== 1 && codeBytes !== 2) throw new PdfError('invalid-argument', 'codeBytes must be 1 or 2');
    this.#codeBytes = codeBytes;
  }

  /** Maps a code to a character, or to several for a ligature. A later pair replaces an earlier one. */
  pair(code: number, text: string): this {
    if (!Number.isInteger(code) || code < 0 || code > this.#lastCode) {
      throw new PdfError('invalid-argument', `codes run from 0 to ${this.#lastCode}, not ${code}`);
    }
    if (typeof text !== 'string' || text.length === 0 || text.length > MAX_TEXT_LENGTH) {
      throw new PdfError('invalid-argument', `give code ${code} a text of 1 to ${MAX_TEXT_LENGTH} UTF-16 units`);
    }
    this.#texts.set(code, text);
    return this;
  }

  /** `pair`, with the characters one by one. */
  pairWithMultiple(code: number, characters: Iterable<string>): this {
    return this.pair(code, [...characters].join(''));
  }

  finish(): Uint8Array<ArrayBuffer> {
    const codeOf = (code: number): string => `<${hex(code, this.#codeBytes * 2)}>`;
    const pairs = [...this.#texts]
      .sort(([a], [b]) => a - b)
      .map(([code, text]) => `${codeOf(code)} <${text.replace(/./gs, (unit) => hex(unit.charCodeAt(0), 4))}>`);
    const lines = [
      '/CIDInit /ProcSet findresource begin',
      '12 dict begin',
      'begincmap',
      '/CIDSystemInfo << /Registry (Adobe) /Ordering (UCS) /Supplement 0 >> def',
      '/CMapName /Adobe-Identity-UCS def',
      '/CMapType 2 def',
      '1 begincodespacerange',
      `${codeOf(0)} ${codeOf(this.#lastCode)}`,
      'endcodespacerange',
    ];
    for (let first = 0; first < pairs.length; first += SECTION_SIZE) {
      const section = pairs.slice(first, first + SECTION_SIZE);
      lines.push(`${section.length} beginbfchar`, ...section, 'endbfchar');
    }
    lines.push('endcmap', 'CMapName currentdict /CMap defineresource pop', 'end', 'end', '');
    return latin1Bytes(lines.join('\n'));
  }

  get #lastCode(): number {
    return 256 ** this.#codeBytes - 1;
  }
}
