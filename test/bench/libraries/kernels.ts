// Our kernels, through the functions that the library itself calls.
import { whenLoaded } from '../../../lib/base/lazy.js';
import { DEFAULT_LIMITS } from '../../../lib/base/limits.js';
import { openFace } from '../../../lib/font/open.js';
import { subsetFace } from '../../../lib/font/subset.js';
import * as flate from '../../../lib/kernel/flate.js';
import { XrefSection } from '../../../lib/kernel/xref.js';
import { Tokens } from '../../../lib/reader/tokens.js';
import { ValueReader } from '../../../lib/reader/values.js';
import type { Input } from '../workloads/workload.js';

export const deflate = ({ files }: Input) => flate.deflate(files[0]);
export const inflate = ({ files, data }) => flate.inflate(files[0], { maxBytes: 2 ** 30, sizeHint: data.size }).bytes;

export async function subset({ files, data: glyphs }: Input<number[]>) {
  const face = await openFace(files[0]);
  return whenLoaded(() => subsetFace(face, glyphs));
}

/** Goes on from tokens to values, since pdf-lib does both in one step. */
export function tokenize({ files }: Input) {
  const reader = new ValueReader(new Tokens(files[0]), { limits: DEFAULT_LIMITS, reference: (id) => id });
  return `${reader.value().length}`;
}

export function xref({ data: offsets }: Input<number[]>) {
  const section = new XrefSection();
  section.free(0, 65535);
  for (let index = 0; index < offsets.length; index++) section.inUse(index + 1, offsets[index]);
  return section.table();
}
