import { scan, Token } from '../kernel/syntax.js';
import type { PdfDict } from '../object/dict.js';
import { type ParsedValue, parseValue } from './object.js';
import { isSpace } from './search.js';
import type { ValueOptions } from './values.js';

/** A decoded object stream (ISO 32000 7.5.7). */
export class ObjectStream {
  /** The object number of each member. */
  readonly ids: number[] = [];
  readonly offsets: number[] = [];
  readonly bytes: Uint8Array;
  #indexes: Map<number, number> | undefined;
  /** Whether the offsets ascend. If not, the members' ends are unknown. */
  readonly isOrdered: boolean;

  constructor(dict: PdfDict, bytes: Uint8Array) {
    this.bytes = bytes;
    const first = Math.max(Math.trunc(dict.number('First') ?? 0), 0);
    const count = dict.number('N') ?? Infinity;
    const header = bytes.subarray(0, first);
    scan(header, (scanner) => {
      scanner.readAll(0, header.length, 0);
      do {
        const { kinds, values } = scanner;
        for (let i = 0; i + 1 < scanner.count && this.ids.length < count; i += 2) {
          if (kinds[i] !== Token.Number || kinds[i + 1] !== Token.Number) return;
          this.ids.push(values[i] | 0);
          this.offsets.push(Math.min(first + Math.max(values[i + 1] | 0, 0), bytes.length));
        }
      } while (scanner.readMore());
    });
    this.isOrdered = this.offsets.every((offset, i) => i === 0 || offset > this.offsets[i - 1]);
  }

  /** The index of object `id`, or -1. The cross-reference's `hint` is sometimes wrong. */
  indexOf(id: number, hint: number): number {
    if (this.ids[hint] === id) return hint;
    this.#indexes ??= new Map(this.ids.map((member, index) => [member, index]));
    return this.#indexes.get(id) ?? -1;
  }

  parse(index: number, options: ValueOptions): ParsedValue {
    const parsed = parseValue(this.bytes, this.offsets[index], this.#limit(index), options);
    if (parsed.sound) return parsed;
    // The next member's offset may be the faulty part.
    const limit = Math.min(this.#limit(index) + 4096, this.bytes.length);
    const longer = parseValue(this.bytes, this.offsets[index], limit, options);
    return longer.sound ? longer : parsed;
  }

  /** The bytes of a member that was found to be faultless. They are fit for another object stream only. */
  syntax(index: number): Uint8Array {
    const start = this.offsets[index];
    let end = this.#limit(index);
    while (end > start && isSpace(this.bytes[end - 1])) end--;
    return this.bytes.subarray(start, end);
  }

  #limit(index: number): number {
    const next = this.offsets[index + 1];
    return next > this.offsets[index] ? next : this.bytes.length;
  }
}
