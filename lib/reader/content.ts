import { DEFAULT_LIMITS, type Limits } from '../base/limits.js';
import { keywordCode, Token } from '../kernel/syntax.js';
import { PdfStream } from '../object/dict.js';
import type { PdfValue } from '../object/value.js';
import { inlineImageDict } from './inline-image.js';
import { Op, operatorTable } from './operators.js';
import { Tokens } from './tokens.js';
import { nameAt, ValueReader } from './values.js';

const EI: number = /* @__PURE__ */ keywordCode('EI');

/**
 * Steps through a content stream or a CMap without making an object per operation:
 * `while (reader.next()) switch (reader.op) { case Op.Td: move(reader.number(0), reader.number(1)); }`.
 * Hot loops read tokens `first` up to `last` straight from `tokens`.
 */
export class ContentReader {
  readonly tokens: Tokens;
  op: Op = Op.Unknown;
  /** The token of the first operand. An array's brackets and items are tokens of their own. */
  first = 0;
  /** The token of the operator, which follows the last operand. */
  last = -1;
  readonly #limits: Limits;
  readonly #operators: ReadonlyMap<number, Op> = operatorTable();

  /** Pass another reader's `tokens` to read the same content again. */
  constructor(content: Uint8Array | Tokens, limits: Limits = DEFAULT_LIMITS) {
    this.tokens = content instanceof Tokens ? content : new Tokens(content);
    this.#limits = limits;
  }

  /** Moves to the next operation. Operands that no operator follows are dropped. */
  next(): boolean {
    const { kinds, values, count } = this.tokens;
    let at = this.last + 1;
    this.first = at;
    while (at < count && kinds[at] !== Token.Keyword) at++;
    if (at >= count) return false;
    this.op = this.#operators.get(values[at] | 0) ?? Op.Unknown;
    this.last = at;
    if (this.op === Op.BI) this.#takeInlineImage();
    return true;
  }

  /** The operator as it is written, which is how to tell unknown ones apart. */
  get operator(): string {
    return this.op === Op.Unknown ? this.tokens.keyword(this.last) : Op[this.op];
  }

  /** The offset of the operation's first byte. */
  get start(): number {
    return this.tokens.starts[this.first];
  }

  /** The offset after the operation's last byte. */
  get end(): number {
    return this.tokens.starts[this.last] + this.tokens.sizes[this.last];
  }

  /** The operand token at `index` as a number; 0 when it is absent or something else. */
  number(index: number): number {
    return this.#kind(index) === Token.Number ? this.tokens.values[this.first + index] : 0;
  }

  name(index: number): string | undefined {
    return this.#kind(index) === Token.Name ? nameAt(this.tokens, this.first + index) : undefined;
  }

  string(index: number): Uint8Array | undefined {
    const kind = this.#kind(index);
    return kind === Token.String || kind === Token.HexString ? this.tokens.bytes(this.first + index) : undefined;
  }

  /** The operands as values. `BI` has one: the image as a stream, with its keys as they are written. */
  operands(): PdfValue[] {
    const { tokens, first, last } = this;
    if (this.op !== Op.BI) return new ValueReader(tokens, { limits: this.#limits }, first, last).rest();
    const data = tokens.kinds[last] === Token.Data ? last : last - 1;
    return [new PdfStream(inlineImageDict(tokens, first + 1, data), tokens.bytes(data))];
  }

  #kind(index: number): Token | undefined {
    return this.first + index < this.last ? this.tokens.kinds[this.first + index] : undefined;
  }

  #takeInlineImage(): void {
    const { kinds, values, count } = this.tokens;
    let at = this.last + 1;
    while (at < count && kinds[at] !== Token.Data && kinds[at] !== Token.Keyword) at++;
    if (at === count || kinds[at] !== Token.Data) {
      this.op = Op.Unknown;
      return;
    }
    this.first = this.last;
    this.last = at + 1 < count && kinds[at + 1] === Token.Keyword && values[at + 1] === EI ? at + 1 : at;
  }
}

/** One operator with its operands. An inline image is the operator `BI` with one stream. */
export interface Operation {
  operator: string;
  operands: PdfValue[];
}

/** The operations of a decoded content stream (ISO 32000 7.8.2) or CMap. */
export function parseContent(content: Uint8Array, limits?: Limits): Operation[] {
  const reader = new ContentReader(content, limits);
  const operations: Operation[] = [];
  while (reader.next()) operations.push({ operator: reader.operator, operands: reader.operands() });
  return operations;
}
