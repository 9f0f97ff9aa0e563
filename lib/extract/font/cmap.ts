import { Token } from '../../kernel/syntax.js';
import { ContentReader } from '../../reader/content.js';
import { Op } from '../../reader/operators.js';
import { nameAt } from '../../reader/values.js';
import { textOfName } from './glyph-text.js';

/** A CID, or text. */
type Target = number | string;

interface Range {
  low: number;
  high: number;
  first: Target;
}

/** Codes of `length` bytes, each byte between those of `low` and `high`. */
export interface CodeSpace {
  length: number;
  low: number;
  high: number;
}

/** Ranges up to this length are spelled out, until the map is this full. Other ranges are searched one by one. */
const SHORT_RANGE = 256;
const MAX_CODES = 1 << 18;
const MAX_LONG_RANGES = 1024;
/** Technical Note 5014 allows 100 code spaces, and ISO 32000 9.10.3 allows 512 bytes of text for a code. */
const MAX_CODE_SPACES = 100;
const MAX_TEXT_BYTES = 512;

function offsetBy(first: Target, offset: number): Target {
  if (typeof first === 'number') return first + offset;
  if (offset === 0 || !first) return first;
  return first.slice(0, -1) + String.fromCharCode(first.charCodeAt(first.length - 1) + offset);
}

/** How many leading bytes of the code at `at` lie in the space. */
function matchedBytes({ length, low, high }: CodeSpace, bytes: Uint8Array, at: number): number {
  for (let i = 0; i < length; i++) {
    const shift = (length - 1 - i) * 8;
    if (!(bytes[at + i] >= ((low >>> shift) & 0xff) && bytes[at + i] <= ((high >>> shift) & 0xff))) return i;
  }
  return length;
}

export function codeAt(bytes: Uint8Array, at: number, length: number): number {
  let code = 0;
  for (let i = 0; i < length; i++) code = code * 256 + bytes[at + i];
  return code;
}

/** Maps character codes to CIDs (9.7.5) or to text (9.10.3). */
export class CMap {
  vertical = false;
  spaces: CodeSpace[] = [];
  /** The name before `usecmap`. */
  parentName: string | undefined;
  parent: CMap | undefined;
  /** The character collection of a predefined CMap, such as `Japan1`. */
  ordering: string | undefined;
  /** Whether the codes are UTF-16. */
  isUnicode = false;
  readonly #codes: Map<number, Target> = new Map();
  readonly #ranges: Range[] = [];
  #spelledOut = 0;

  add(low: number, high: number, first: Target): void {
    if (low === high) this.#codes.set(low, first);
    else if (high - low < SHORT_RANGE && this.#spelledOut < MAX_CODES) {
      for (let code = low; code <= high; code++, this.#spelledOut++) this.#codes.set(code, offsetBy(first, code - low));
    } else if (this.#ranges.length < MAX_LONG_RANGES) this.#ranges.unshift({ low, high, first });
  }

  inherit(parent: CMap): void {
    this.parent = parent;
    this.spaces = [...this.spaces, ...parent.spaces];
    this.ordering ??= parent.ordering;
    this.isUnicode ||= parent.isUnicode;
  }

  get(code: number): Target | undefined {
    const single = this.#codes.get(code);
    if (single !== undefined) return single;
    const range = this.#ranges.find(({ low, high }) => code >= low && code <= high);
    return range ? offsetBy(range.first, code - range.low) : this.parent?.get(code);
  }

  /** The mapped codes; of long ranges, as many as two bytes can tell apart. */
  *codes(): Iterable<number> {
    yield* this.#codes.keys();
    let left = 0x10000;
    for (const { low, high } of this.#ranges) for (let code = low; code <= high && left-- > 0; code++) yield code;
    if (this.parent) yield* this.parent.codes();
  }

  /** The length of the code at `at`. One outside all spaces takes that of the nearest (9.7.6.3). */
  codeLength(bytes: Uint8Array, at: number): number {
    const { spaces } = this;
    if (spaces.length < 2) return spaces[0]?.length ?? 2;
    let best = 0;
    let length = 4;
    for (const space of spaces) {
      const matched = matchedBytes(space, bytes, at);
      if (matched === space.length) return matched;
      if (matched > best || (matched === best && space.length < length)) [best, length] = [matched, space.length];
    }
    return length;
  }
}

function utf16Text(bytes: Uint8Array): string {
  // A lone byte is not UTF-16, but producers mean that character by it.
  let text = bytes.length % 2 ? String.fromCharCode(bytes[0]) : '';
  for (let i = bytes.length % 2; i < Math.min(bytes.length, MAX_TEXT_BYTES); i += 2) {
    text += String.fromCharCode(bytes[i] * 256 + bytes[i + 1]);
  }
  return text;
}

/** Reads the entries before one `end...` keyword. What does not fit the pattern is skipped. */
function readSection(cmap: CMap, { tokens, first, last }: ContentReader, keyword: string): void {
  const { kinds, values, sizes, pool } = tokens;
  const isString = (at: number): boolean => kinds[at] === Token.HexString || kinds[at] === Token.String;
  const isCode = (at: number): boolean => at < last && isString(at) && sizes[at] >= 1 && sizes[at] <= 4;
  const code = (at: number): number => codeAt(pool, values[at], sizes[at]);
  const add = (low: number, high: number, at: number): void => {
    if (isString(at)) cmap.add(low, high, utf16Text(tokens.bytes(at)));
    else if (kinds[at] === Token.Number) cmap.add(low, high, Math.trunc(values[at]));
    else if (kinds[at] === Token.Name) cmap.add(low, high, textOfName(nameAt(tokens, at)));
  };
  const step = keyword.endsWith('range') ? 1 : 0;
  for (let at = first; at < last; at++) {
    if (!isCode(at) || !isCode(at + step)) continue;
    const [low, high] = [code(at), code(at + step)];
    at += step;
    if (keyword === 'endcodespacerange') {
      if (cmap.spaces.length < MAX_CODE_SPACES) cmap.spaces.push({ length: sizes[at], low, high });
    } else if (kinds[++at] !== Token.ArrayStart) add(low, high, at);
    else
      for (let next = low; ++at < last && kinds[at] !== Token.ArrayEnd; next++) if (next <= high) add(next, next, at);
  }
}

/** Reads a CMap file, as far as it makes sense. It may throw `NotLoaded`. */
export function parseCMap(source: Uint8Array): CMap {
  const cmap = new CMap();
  const reader = new ContentReader(source);
  while (reader.next()) {
    if (reader.op !== Op.Unknown) continue;
    const keyword = reader.operator;
    if (/^end(codespacerange|(bf|cid)(char|range))$/.test(keyword)) readSection(cmap, reader, keyword);
    else if (keyword === 'usecmap') cmap.parentName = reader.name(reader.last - reader.first - 1);
    else if (keyword === 'def' && reader.name(0) === 'WMode') cmap.vertical = reader.number(1) === 1;
  }
  return cmap;
}
