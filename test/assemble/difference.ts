import { isArray, PdfDict, PdfStream, PdfString, type PdfValue, resolve } from 'platen-pdf/objects';

const bytesOf = (value: PdfString | PdfStream) => Buffer.from(value instanceof PdfString ? value.bytes : value.data);

/** A destination may be wrapped in a dictionary, and a page's one stream in an array. */
function unwrapped(value: PdfValue | undefined) {
  const direct = resolve(value);
  if (direct instanceof PdfDict && direct.size === 1 && direct.array('D')) return direct.get('D');
  return isArray(direct) && direct.length === 1 && resolve(direct[0]) instanceof PdfStream
    ? resolve(direct[0])
    : direct;
}

/** The path of the first place where two graphs of objects differ. How they are cut into objects does not count. */
export function difference(first: PdfValue, second: PdfValue): string | undefined {
  const met = new Map<object, Set<unknown>>();
  const pending: [PdfValue | undefined, PdfValue | undefined, string][] = [[first, second, '']];
  for (const [left, right, path] of pending) {
    const [a, b] = [unwrapped(left), unwrapped(right)];
    if (a === b || (typeof a === 'number' && typeof b === 'number' && Math.abs(a - b) < 1e-6)) continue;
    if (!a || !b || typeof a !== 'object' || a.constructor !== b?.constructor) return `${path}: ${a} or ${b}`;
    if (met.get(a)?.has(b)) continue;
    met.set(a, (met.get(a) ?? new Set()).add(b));
    if ((a instanceof PdfString || a instanceof PdfStream) && !bytesOf(a).equals(bytesOf(b))) return `${path}: bytes`;
    if (a instanceof PdfStream) pending.push([a.dict, b.dict, path]);
    else if (a instanceof PdfDict) {
      for (const key of new Set([...a.keys(), ...b.keys()])) pending.push([a.raw(key), b.raw(key), `${path}/${key}`]);
    } else if (isArray(a)) {
      if (a.length !== b.length) return `${path}: ${a.length} or ${b.length} items`;
      for (const [i, item] of a.entries()) pending.push([item, b[i], `${path}[${i}]`]);
    }
  }
  return undefined;
}
