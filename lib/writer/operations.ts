import { ByteBuffer } from '../base/byte-buffer.js';
import { latin1Text } from '../base/bytes.js';
import { PdfError } from '../base/error.js';
import { quote } from '../base/spelling.js';
import { ContentTape } from '../kernel/content.js';
import { PdfStream } from '../object/dict.js';
import { name } from '../object/schema.js';
import { type SyntaxOptions, writeValue } from '../object/syntax.js';
import type { PdfValue } from '../object/value.js';

const OPERATOR = /^[A-Za-z'"][\w*'"]*$/;
const DIRECT_ONLY: SyntaxOptions = {
  mapRef: (ref) => {
    throw new PdfError('invalid-argument', `content cannot hold the reference ${ref}; name it in the resources`);
  },
};

export function nameOf(value: string): PdfValue {
  return name.write(value);
}

/** An inline image (ISO 32000 8.9.7). */
function writeInlineImage(out: ByteBuffer, { dict, data }: PdfStream): void {
  // Readers find the end of the data by looking for EI, unless the length is given.
  const isAmbiguous = /(^|[\0\s])EI([\0\s]|$)/.test(latin1Text(data));
  const entries = dict.clone().set('Length', undefined);
  if (isAmbiguous || dict.has('L') || dict.has('Length')) entries.set('L', data.length);
  out.ascii('BI');
  for (const value of [...entries].flat()) {
    out.byte(0x20);
    writeValue(out, value, DIRECT_ONLY);
  }
  out.ascii(' ID ');
  out.append(data);
  out.ascii('\nEI\n');
}

/** Writes one operation in PDF syntax. `BI` takes the image as its one operand, a stream. */
export function writeOperation(out: ByteBuffer, operator: string, operands: readonly PdfValue[]): void {
  if (operator === 'BI' && operands[0] instanceof PdfStream) {
    writeInlineImage(out, operands[0]);
    return;
  }
  for (const operand of operands) {
    writeValue(out, operand, DIRECT_ONLY);
    out.byte(0x20);
  }
  out.ascii(`${operator}\n`);
}

/** The operations of a content stream. A call that fails adds nothing. */
export class Operations {
  readonly #tape: ContentTape = new ContentTape();
  readonly #syntax: ByteBuffer = new ByteBuffer(64);

  /** Any operator with any operands. A JavaScript string is a name. */
  op(operator: string, ...operands: PdfValue[]): this {
    if (typeof operator !== 'string' || !OPERATOR.test(operator)) {
      throw new PdfError('invalid-argument', `${quote(String(operator))} is not an operator; give one such as "re"`);
    }
    this.#syntax.length = 0;
    writeOperation(this.#syntax, operator, operands);
    this.#tape.raw(this.#syntax.view());
    return this;
  }

  /** The bytes so far. More may be written afterwards. */
  finish(): Uint8Array<ArrayBuffer> {
    return this.#tape.encode();
  }

  /** @internal An operator of up to three characters whose operands are numbers, which the kernel formats. */
  protected numeric(operator: string, ...operands: number[]): this {
    for (const operand of operands) {
      if (Number.isFinite(operand)) continue;
      throw new PdfError('invalid-argument', `the operator ${operator} takes finite numbers, not ${String(operand)}`);
    }
    this.#tape.operands(operands, operator);
    return this;
  }
}
