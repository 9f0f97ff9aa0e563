import { type Scanner, scan, Token } from '../kernel/syntax.js';
import type { PdfDict } from '../object/dict.js';
import { type ParsedValue, parseValue } from './object.js';
import { isSpace } from './search.js';
import type { ValueOptions } from './values.js';

/** Puts up to `room` object numbers into `table`, and their offsets from index `room` on. Gives how many there are. */
function readHeader(scanner: Scanner, length: number, table: Int32Array, room: number): number {
  const { kinds, values } = scanner;
  let count = 0;
  scanner.readAll(0, length, 0);
  do {
    for (let i = 0; i + 1 < scanner.count && count < room; i += 2) {
      if (kinds[i] !== Token.Number || kinds[i + 1] !== Token.Number) return count;
      table[count] = values[i];
      table[room + count++] = values[i + 1];
    }
  } while (scanner.readMore());
  return count;
}

/** A decoded object stream (ISO 32000 7.5.7). */
export class ObjectStream {
  /** The object number of each member. */
  readonly ids: Int32Array;
  readonly offsets: Int32Array;
  readonly bytes: Uint8Array;
  #indexes: Map<number, number> | undefined;
  /** Whether the offsets ascend. If not, the members' ends are unknown. */
  readonly isOrdered: boolean;

  constructor(dict: PdfDict, bytes: Uint8Array) {
    this.bytes = bytes;
    const first = Math.max(Math.trunc(dict.number('First') ?? 0), 0);
    const header = bytes.subarray(0, first);
    // A member takes two digits and two spaces.
    const room = Math.max(Math.min(Math.ceil(dict.number('N') ?? Infinity), (header.length + 1) >> 2), 0);
    const table = new Int32Array(room * 2);
    const count = scan(header, (scanner) => readHeader(scanner, header.length, table, room));
    this.ids = table.subarray(0, count);
    this.offsets = table.subarray(room, room + count);
    let isOrdered = true;
    for (let i = 0; i < count; i++) {
      this.offsets[i] = Math.min(first + Math.max(this.offsets[i], 0), bytes.length);
      isOrdered &&= i === 0 || this.offsets[i] > this.offsets[i - 1];
    }
    this.isOrdered = isOrdered;
  }

  /** The index of object `id`, or -1. The cross-reference's `hint` is sometimes wrong. */
  indexOf(id: number, hint: number): number {
    if (this.ids[hint] === id) return hint;
    this.#indexes ??= new Map(Array.from(this.ids, (member, index) => [member, index]));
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
