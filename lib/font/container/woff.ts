import { checkLimit, type Limits } from '../../base/limits.js';
import { inflate } from '../../kernel/flate.js';
import { damagedFont, type Tables, tagAt, u16, u32 } from '../sfnt.js';

const HEADER_BYTES = 44;
const RECORD_BYTES = 20;

/** The tables of a WOFF 1.0 file. */
export function readWoff(file: Uint8Array, limits: Limits): Tables {
  const tables: Tables = new Map();
  let total = 0;
  for (let i = 0; i < u16(file, 12); i++) {
    const record = HEADER_BYTES + i * RECORD_BYTES;
    const [offset, storedSize, size] = [4, 8, 12].map((field) => u32(file, record + field));
    total += size;
    checkLimit(limits, 'streamBytes', total, 'the size of the unpacked font');
    const stored = file.subarray(offset, offset + storedSize);
    const unpacked = storedSize < size ? inflate(stored, { maxBytes: size + 1, sizeHint: size + 1 }) : undefined;
    const table = unpacked?.bytes ?? stored;
    if (table.length !== size || (unpacked && unpacked.status !== 'ok'))
      throw damagedFont('a table cannot be unpacked');
    tables.set(tagAt(file, record), table);
  }
  return tables;
}
