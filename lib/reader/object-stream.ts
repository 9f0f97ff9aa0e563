import { scan, Token } from '../kernel/syntax.js';
import type { PdfDict } from '../object/dict.js';
import { type ParsedValue, parseValue } from './object.js';
import { collectReferences } from './references.js';
import type { ValueOptions } from './values.js';

interface Survey {
  /** Where each member's value ends; -1 when its syntax is faulty. */
  ends: Int32Array;
  references: number[];
  /** Member `i` owns `references` from `bounds[i]` up to `bounds[i + 1]`. */
  bounds: Int32Array;
}

/** A decoded object stream (ISO 32000 7.5.7). */
export class ObjectStream {
  /** The object number of each member. */
  readonly ids: number[] = [];
  readonly #offsets: number[] = [];
  readonly #bytes: Uint8Array;
  #indexes: Map<number, number> | undefined;
  #survey: Survey | undefined;

  constructor(dict: PdfDict, bytes: Uint8Array) {
    this.#bytes = bytes;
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
          this.#offsets.push(Math.min(first + Math.max(values[i + 1] | 0, 0), bytes.length));
        }
      } while (scanner.readMore());
    });
  }

  /** The index of object `id`, or -1. The cross-reference's `hint` is sometimes wrong. */
  indexOf(id: number, hint: number): number {
    if (this.ids[hint] === id) return hint;
    this.#indexes ??= new Map(this.ids.map((member, index) => [member, index]));
    return this.#indexes.get(id) ?? -1;
  }

  parse(index: number, options: ValueOptions): ParsedValue {
    const parsed = parseValue(this.#bytes, this.#offsets[index], this.#limit(index), options);
    if (parsed.sound) return parsed;
    // The next member's offset may be the faulty part.
    const limit = Math.min(this.#limit(index) + 4096, this.#bytes.length);
    const longer = parseValue(this.#bytes, this.#offsets[index], limit, options);
    return longer.sound ? longer : parsed;
  }

  /** Says whether a member's syntax is faultless, and adds the object numbers in it, which are all below `size`. */
  references(index: number, size: number, found: number[]): boolean {
    this.#survey ??= this.#surveyAll(size);
    const { ends, references, bounds } = this.#survey;
    if (ends[index] < 0) return false;
    for (let i = bounds[index]; i < bounds[index + 1]; i++) found.push(references[i]);
    return true;
  }

  /** The bytes of a member that `references` has passed. */
  syntax(index: number): Uint8Array {
    return this.#bytes.subarray(this.#offsets[index], this.#survey?.ends[index]);
  }

  #limit(index: number): number {
    const next = this.#offsets[index + 1];
    return next > this.#offsets[index] ? next : this.#bytes.length;
  }

  #surveyAll(size: number): Survey {
    const count = this.ids.length;
    const survey: Survey = { ends: new Int32Array(count), references: [], bounds: new Int32Array(count + 1) };
    scan(this.#bytes, (scanner) => {
      for (let index = 0; index < count; index++) {
        const limit = this.#limit(index);
        scanner.readValue(this.#offsets[index], limit);
        const sound = collectReferences(scanner, size, survey.references) && scanner.position <= limit;
        survey.ends[index] = sound ? scanner.position : -1;
        survey.bounds[index + 1] = survey.references.length;
      }
    });
    return survey;
  }
}
