import { type Limits, limitError } from '../base/limits.js';
import { keywordCode, type Tape, Token } from '../kernel/syntax.js';
import { PdfDict } from '../object/dict.js';
import { nameFromBytes } from '../object/name.js';
import { PdfString } from '../object/string.js';
import type { PdfValue } from '../object/value.js';

export interface ValueOptions {
  limits: Limits;
  /** What a reference to object `id` becomes. */
  reference?: (id: number) => PdfValue;
}

const NAME_SLOTS = 4096;
const MAX_CACHED_NAME = 64;
/** Deeper than this overflows the call stack, whatever the limits allow. */
const MAX_DEPTH = 1400;
const OBJ: number = /* @__PURE__ */ keywordCode('obj');
const ENDOBJ: number = /* @__PURE__ */ keywordCode('endobj');
const STREAM: number = /* @__PURE__ */ keywordCode('stream');
const END = -1;

/** Recent ASCII names by hash. Files repeat a few names endlessly, and making a string costs more than checking one. */
const recentNames: string[] = /* @__PURE__ */ new Array(NAME_SLOTS).fill('');

/** The name that token `index` holds. */
export function nameAt({ pool, values, sizes }: Tape, index: number): string {
  const start = values[index] | 0;
  const size = sizes[index];
  let hash = 0;
  let bits = 0;
  for (let i = 0; i < size; i++) {
    hash = (hash * 31 + pool[start + i]) & 0xfffff;
    bits |= pool[start + i];
  }
  if (bits > 0x7f || size > MAX_CACHED_NAME) return nameFromBytes(pool.subarray(start, start + size));
  const known = recentNames[hash % NAME_SLOTS];
  let same = known.length === size;
  for (let i = 0; same && i < size; i++) same = known.charCodeAt(i) === pool[start + i];
  if (same) return known;
  // Engines keep one copy of each property key, which they then compare by address.
  const [name] = Object.keys({ [Reflect.apply(String.fromCharCode, null, pool.subarray(start, start + size))]: 0 });
  recentNames[hash % NAME_SLOTS] = name;
  return name;
}

/** A copy of the bytes of token `index`. */
export function stringAt({ pool, values, sizes }: Tape, index: number): Uint8Array {
  const start = values[index] | 0;
  const size = sizes[index];
  if (size > MAX_CACHED_NAME) return pool.slice(start, start + size);
  // For a few bytes, a loop is quicker than `slice`.
  const bytes = new Uint8Array(size);
  for (let i = 0; i < size; i++) bytes[i] = pool[start + i];
  return bytes;
}

/** Builds values from a tape, skipping what does not belong as viewers do. */
export class ValueReader {
  /** The next token. */
  index: number;
  /** Whether the syntax so far was faultless. */
  sound = true;
  /** Whether it has met a reference. */
  refers = false;
  /** Where the keyword starts that cut the value short, such as an early `endobj`. */
  cutAt: number | undefined;
  readonly #tape: Tape & { readMore?(): boolean };
  readonly #options: ValueOptions;
  readonly #end: number;
  #openDicts = 0;
  /** The items of the open arrays and dictionaries. Cut from here, a list has no room to spare. */
  readonly #stack: PdfValue[] = [null];
  #top = 0;

  constructor(tape: Tape, options: ValueOptions, from = 0, to: number = Infinity) {
    this.#tape = tape;
    this.#options = options;
    this.index = from;
    this.#end = to;
  }

  /** The kind of the next token, or `END`. */
  #peek(): Token | typeof END {
    const tape = this.#tape;
    if (this.index >= this.#end) return END;
    if (this.index >= tape.count) {
      if (!tape.readMore?.()) return END;
      this.index = 0;
    }
    const kind: Token = tape.kinds[this.index];
    if (kind !== Token.Keyword) return kind;
    const code = tape.values[this.index];
    if (code !== ENDOBJ && code !== STREAM && code !== OBJ) return kind;
    this.cutAt = tape.starts[this.index];
    return END;
  }

  /** All the values that are left. */
  rest(): PdfValue[] {
    const values: PdfValue[] = [];
    while (this.#peek() !== END) values.push(this.value());
    return values;
  }

  value(depth = 0): PdfValue {
    const kind = this.#peek();
    const tape = this.#tape;
    if (kind === END) return this.#fault();
    const index = this.index++;
    const value = tape.values[index];
    // The tape holds doubles, which engines box and hash slowly.
    const whole = value | 0;
    switch (kind) {
      case Token.Number:
        return whole === value ? whole : value;
      case Token.Name:
        return nameAt(tape, index);
      case Token.Reference:
        this.refers = true;
        return this.#options.reference?.(whole === value ? whole : value) ?? null;
      case Token.String:
      case Token.HexString:
        return new PdfString(stringAt(tape, index), kind === Token.HexString);
      case Token.ArrayStart:
      case Token.DictStart: {
        const { limits } = this.#options;
        if (depth >= limits.depth || depth >= MAX_DEPTH) throw limitError(limits, 'depth', 'the nesting of a value');
        return kind === Token.ArrayStart ? this.#array(depth + 1) : this.#dict(depth + 1);
      }
      case Token.Boolean:
        return value === 1;
      case Token.Null:
        return null;
      default:
        return this.#fault();
    }
  }

  #fault(): null {
    this.sound = false;
    return null;
  }

  #array(depth: number): PdfValue[] {
    const base = this.#top;
    let kind = this.#peek();
    for (
      ;
      kind !== Token.ArrayEnd && kind !== END && (kind !== Token.DictEnd || this.#openDicts === 0);
      kind = this.#peek()
    ) {
      this.#push(this.value(depth));
    }
    if (kind === Token.ArrayEnd) this.index++;
    else this.#fault();
    return this.#popTo(base);
  }

  #dict(depth: number): PdfDict {
    const base = this.#top;
    this.#openDicts++;
    let kind = this.#peek();
    for (; kind !== Token.DictEnd && kind !== END; kind = this.#peek()) {
      const key = this.value(depth);
      if (typeof key !== 'string' || this.#peek() === Token.DictEnd) this.#fault();
      else {
        this.#push(key);
        this.#push(this.value(depth));
      }
    }
    if (kind === END) this.#fault();
    else this.index++;
    this.#openDicts--;
    return PdfDict.of(this.#popTo(base));
  }

  #push(value: PdfValue): void {
    this.#stack[this.#top++] = value;
  }

  #popTo(base: number): PdfValue[] {
    const items = this.#stack.slice(base, this.#top);
    this.#top = base;
    return items;
  }
}
