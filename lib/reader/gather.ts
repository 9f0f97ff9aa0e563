import { Entry } from './entries.js';
import type { PdfFile } from './file.js';

/** Of an object outside an object stream, only this much is taken, which leaves out the data of streams. */
const HEAD_BYTES = 512;

/** Object `id` starts at `ranges[2 * id]` in the joined `parts`, and ends by `ranges[2 * id + 1]`. */
export interface GatheredSyntax {
  parts: Uint8Array[];
  ranges: Int32Array;
}

/** The syntax of all objects that are not encrypted, for a kernel to read in one call; nothing if it passes `maxBytes`. */
export function gatherSyntax(file: PdfFile, maxBytes: number): GatheredSyntax | undefined {
  const { kinds, places, details, size } = file.entries;
  const parts: Uint8Array[] = [];
  const ranges = new Int32Array(size * 2);
  const containers = new Set<number>();
  let length = 0;
  const add = (part: Uint8Array): number => {
    parts.push(part);
    length += part.length;
    return length - part.length;
  };
  for (let id = 1; id < size && length <= maxBytes; id++) {
    if (kinds[id] === Entry.Plain && !file.security) {
      ranges[id * 2] = add(file.head(id, HEAD_BYTES));
      ranges[id * 2 + 1] = length;
    }
    if (kinds[id] !== Entry.Compressed || containers.has(places[id])) continue;
    const container = file.objectStream(places[id]);
    containers.add(places[id]);
    if (!container?.isOrdered) continue;
    const start = add(container.bytes);
    const { ids, offsets } = container;
    for (let index = 0; index < ids.length; index++) {
      const member = ids[index];
      if (kinds[member] !== Entry.Compressed || places[member] !== places[id] || details[member] !== index) continue;
      ranges[member * 2] = start + offsets[index];
      ranges[member * 2 + 1] = index + 1 < ids.length ? start + offsets[index + 1] : length;
    }
  }
  return length <= maxBytes ? { parts, ranges } : undefined;
}
