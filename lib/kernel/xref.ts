import { PdfError } from '../base/error.js';
import { contentKernel } from './content.js';

/** The rows of a cross-reference stream, and the entries of its dictionary that describe them. */
export interface XrefRows {
  data: Uint8Array;
  /** /W */
  widths: [number, number, number];
  /** /Index */
  index: number[];
}

const FREE = 0;
const MAX_TABLE_OFFSET = 9_999_999_999;

function byteWidth(value: number): number {
  return Math.ceil(value.toString(2).length / 8);
}

/** One cross-reference section (ISO 32000 7.5.4 and 7.5.8). Entries may come in any order, each id once. */
export class XrefSection {
  /** Four cells an entry: id, type, and fields 2 and 3 of table 18. */
  #records: Float64Array = new Float64Array(256);
  #count = 0;
  #sorted = true;
  #largest2 = 0;
  #largest3 = 0;

  /** Free entries are linked into the free list. A whole file's section starts with `free(0, 65535)`. */
  free(id: number, generation: number): void {
    this.#add(id, FREE, 0, generation);
  }

  inUse(id: number, offset: number, generation = 0): void {
    this.#add(id, 1, offset, generation);
  }

  compressed(id: number, objectStream: number, index: number): void {
    this.#add(id, 2, objectStream, index);
  }

  /** The subsections of a classic table, without the `xref` line. */
  table(): Uint8Array {
    const records = this.#finish();
    if (this.#largest2 > MAX_TABLE_OFFSET) {
      throw new PdfError('limit-exceeded', 'a cross-reference table ends at 10 GB; turn object streams on');
    }
    return contentKernel.run((kernel, heap) => {
      const input = heap.put(records);
      const out = heap.allocate(this.#count * 44);
      return heap.take(out, kernel.writeXrefTable(input, this.#count, out));
    });
  }

  /** With `predict`, the rows suit /Predictor 12 and compress far better. */
  stream(predict: boolean): XrefRows {
    const records = this.#finish();
    const widths: XrefRows['widths'] = [1, byteWidth(this.#largest2), byteWidth(this.#largest3)];
    const index: number[] = [];
    for (let at = 0; at < records.length; at += 4) {
      if (records[at] === records[at - 4] + 1) index[index.length - 1]++;
      else index.push(records[at], 1);
    }
    const data = contentKernel.run((kernel, heap) => {
      const input = heap.put(records);
      const out = heap.allocate(this.#count * (2 + widths[1] + widths[2]));
      return heap.take(out, kernel.writeXrefStream(input, this.#count, widths[1], widths[2], predict, out));
    });
    return { data, widths, index };
  }

  #add(id: number, type: number, field2: number, field3: number): void {
    const at = this.#count++ * 4;
    if (at === this.#records.length) {
      const larger = new Float64Array(at * 2);
      larger.set(this.#records);
      this.#records = larger;
    }
    const records = this.#records;
    if (at > 0 && id < records[at - 4]) this.#sorted = false;
    records[at] = id;
    records[at + 1] = type;
    records[at + 2] = field2;
    records[at + 3] = field3;
    this.#largest2 = Math.max(this.#largest2, type === FREE ? id : field2);
    this.#largest3 = Math.max(this.#largest3, field3);
  }

  /** The records in order, with the free ones linked. */
  #finish(): Float64Array {
    const added = this.#records.subarray(0, this.#count * 4);
    const records = this.#sorted ? added : sortById(added);
    let nextFree = 0;
    for (let at = records.length - 4; at >= 0; at -= 4) {
      if (records[at + 1] !== FREE) continue;
      records[at + 2] = nextFree;
      nextFree = records[at];
    }
    return records;
  }
}

function sortById(records: Float64Array): Float64Array {
  const count = records.length / 4;
  const sorted = new Float64Array(records.length);
  let highest = 0;
  for (let at = 0; at < records.length; at += 4) highest = Math.max(highest, records[at]);
  // Without gaps, an id is its own rank. Otherwise one number holds both id and position, for the engine's numeric sort.
  const keys =
    highest === count - 1 ? undefined : new Float64Array(count).map((_, i) => records[i * 4] * count + i).sort();
  for (let i = 0; i < count; i++) {
    const from = (keys ? keys[i] % count : i) * 4;
    const to = (keys ? i : records[from]) * 4;
    for (let cell = 0; cell < 4; cell++) sorted[to + cell] = records[from + cell];
  }
  return sorted;
}
