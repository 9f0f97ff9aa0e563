import { latin1Bytes, latin1Text } from '../base/bytes.js';
import { syntaxKernel } from './syntax.js';

/** The cells of an object's record. The next record's `Text` and `Gaps` are where this one's end. */
export enum Cell {
  /** Where its syntax starts in `text`. */
  Text,
  /** The number of its first gap. */
  Gaps,
  /** How many bytes of the input it took; 0 if it is absent, faulty or unusual, and the other cells then mean nothing. */
  Length,
  /** The traits of all its names. */
  Traits,
  /** Those of the names below its top level. */
  Nested,
  /** Those that it has more than once. */
  Repeated,
  /** Of its syntax, without what the gaps held. */
  Hash,
  Count,
}

/** The cells of a gap. */
export enum Gap {
  /** Its place in `text`. */
  Offset,
  /** A `GapKind`, with `NESTED_GAP`, and with the traits of its key and its top-level key from `KEY_SHIFT` up. */
  Role,
  /** The object number, the number, or where the text starts in `names`. */
  Value,
  /** Where the text ends in `names`. */
  End,
  Count,
}

export enum GapKind {
  Reference,
  /** A reference that is the first item of an array. */
  Leading,
  Text,
  Number,
}

export const KIND_MASK = 3;
export const NESTED_GAP = 4;
export const KEY_SHIFT = 3;

/** Objects as compact syntax, with a gap for each reference and for the values of some keys. */
interface Cut {
  records: Int32Array;
  text: Uint8Array;
  gaps: Int32Array;
  /** What the text gaps held, with one character per byte. */
  names: string;
}

/**
 * The traits that names give as keys and as values. They are the caller's bits, but below a key the lowest cuts out a
 * name or a string, the next a top-level whole number, and the third the strings of an array.
 */
export type Words = Record<'keys' | 'values', Readonly<Record<string, number>>>;

/** The kernel keeps a bit for each open level. */
const MAX_DEPTH = 31;

/** Object `i` runs from `ranges[2 * i]` to `ranges[2 * i + 1]` in the joined `parts`. No two ranges overlap. */
export function cutExcerpts(
  parts: readonly Uint8Array[],
  ranges: Int32Array,
  { keys, values }: Words,
  depth: number,
): Cut {
  return syntaxKernel.run((wasm, heap) => {
    for (const name of Object.keys({ ...keys, ...values })) {
      wasm.defineWord(heap.put(latin1Bytes(name)), name.length, keys[name] ?? 0, values[name] ?? 0);
    }
    const count = ranges.length / 2;
    const size = parts.reduce((sum, part) => sum + part.length, 0);
    const table = heap.put(ranges);
    // A space may be added to every other byte, and a gap takes two bytes or more.
    const sizes = [size, (count + 1) * Cell.Count * 4, size * 2, size * 8, size];
    const [input, records, text, gaps, names] = sizes.map((bytes) => heap.allocate(bytes));
    const { bytes } = heap;
    let at = input;
    for (const part of parts) {
      bytes.set(part, at);
      at += part.length;
    }
    const namesLength = wasm.cutExcerpts(input, table, count, Math.min(depth, MAX_DEPTH), records, text, gaps, names);
    const cells = new Int32Array(bytes.buffer, records, (count + 1) * Cell.Count).slice();
    const ends = count * Cell.Count;
    return {
      records: cells,
      // The slack lets whole words be read past the end.
      text: heap.take(text, cells[ends + Cell.Text] + 8),
      gaps: new Int32Array(bytes.buffer, gaps, cells[ends + Cell.Gaps] * Gap.Count).slice(),
      names: latin1Text(bytes.subarray(names, names + namesLength)),
    };
  });
}
