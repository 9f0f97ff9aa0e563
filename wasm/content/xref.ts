// Writes cross-references from records of four f64, sorted by id: id, type, and fields 2 and 3 of ISO 32000 table 18.
import { writeDigits, writeInteger } from './number';

const RECORD: usize = 32;

// @inline
function field(record: usize, index: usize): u64 {
  return u64(load<f64>(record + index * 8));
}

/** Writes the subsections of a table (7.5.4) in at most 44 bytes a record, and gives their length. */
export function writeXrefTable(records: usize, count: u32, out: usize): usize {
  const end = records + count * RECORD;
  let at = out;
  for (let record = records; record < end; ) {
    let next = record + RECORD;
    while (next < end && field(next, 0) === field(next - RECORD, 0) + 1) next += RECORD;
    at = writeInteger(at, u32(field(record, 0)));
    store<u8>(at++, 0x20);
    at = writeInteger(at, u32((next - record) / RECORD));
    store<u8>(at++, 0x0a);
    for (; record < next; record += RECORD) {
      const offset = field(record, 2);
      writeDigits(at, u32(offset / 10000), 6);
      writeDigits(at + 6, u32(offset % 10000), 4);
      store<u8>(at + 10, 0x20);
      writeDigits(at + 11, u32(field(record, 3)), 5);
      store<u32>(at + 16, field(record, 1) === 0 ? 0x0a206620 : 0x0a206e20); // " f \n" or " n \n"
      at += 20;
    }
  }
  return at - out;
}

/** Writes `value` big-endian, each byte less the one of `above`. */
// @inline
function writeField(out: usize, value: u64, above: u64, width: u32): usize {
  for (let i: u32 = 0; i < width; i++) {
    const shift = u64((width - 1 - i) * 8);
    store<u8>(out + i, u32((value >> shift) - (above >> shift)));
  }
  return out + width;
}

/** Writes the rows of a stream (7.5.8) and gives their length. `predict` applies PNG's Up filter. */
export function writeXrefStream(
  records: usize,
  count: u32,
  width2: u32,
  width3: u32,
  predict: bool,
  out: usize,
): usize {
  let at = out;
  for (let record = records; record < records + count * RECORD; record += RECORD) {
    const hasAbove = predict && record > records;
    if (predict) store<u8>(at++, 2);
    at = writeField(at, field(record, 1), hasAbove ? field(record - RECORD, 1) : 0, 1);
    at = writeField(at, field(record, 2), hasAbove ? field(record - RECORD, 2) : 0, width2);
    at = writeField(at, field(record, 3), hasAbove ? field(record - RECORD, 3) : 0, width3);
  }
  return at - out;
}
