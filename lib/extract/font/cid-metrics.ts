import { isArray, type PdfArray, resolve } from '../../object/value.js';

const MAX_CID = 0xffff;
/** Overlapping ranges could otherwise ask for endless work. */
const MAX_WRITES = 1 << 20;

/** Reads /W (`size` 1) or /W2 (`size` 3) into ems (ISO 32000 9.7.4.3). Number `i` of a CID is at `cid * size + i`. */
export function cidMetrics(array: PdfArray | undefined, size: number): Map<number, number> {
  const metrics = new Map<number, number>();
  const items = array?.map(resolve) ?? [];
  let writes = 0;
  const set = (index: number, value: unknown): void => {
    writes++;
    if (typeof value === 'number' && !metrics.has(index)) metrics.set(index, value / 1000);
  };
  for (let at = 0; at + 1 < items.length && writes < MAX_WRITES; ) {
    const [first, next] = [items[at], items[at + 1]];
    if (typeof first !== 'number' || first < 0) at++;
    else if (isArray(next)) {
      for (let i = 0; i < next.length; i++) set(first * size + i, resolve(next[i]));
      at += 2;
    } else {
      const last = typeof next === 'number' ? Math.min(next, MAX_CID) : -1;
      for (let cid = first; cid <= last; cid++) for (let i = 0; i < size; i++) set(cid * size + i, items[at + 2 + i]);
      at += 2 + size;
    }
  }
  return metrics;
}
