// Writes the CJK collections in lib/extract/font/data. The argument is a folder of Adobe's CMap resources, with one
// folder for each collection, as in Debian's poppler-data.
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { deflateSync } from 'node:zlib';
import { type CMap, parseCMap } from '../lib/extract/font/cmap.js';
import { Collection, type PackedCMap, type PackedCollection } from '../lib/extract/font/collections.js';

const folder = process.argv[2] ?? '/usr/share/poppler/cMap';

/** ISO 32000 table 116. `?` stands for H and V. */
const NAMES: Record<string, string> = {
  Japan1:
    'UniJIS-UTF16-? UniJIS-UCS2-? UniJIS-UCS2-HW-? 90ms-RKSJ-? 90msp-RKSJ-? 83pv-RKSJ-H 90pv-RKSJ-? Add-RKSJ-? Ext-RKSJ-? RKSJ-? EUC-? ?',
  GB1: 'UniGB-UTF16-? UniGB-UCS2-? GB-EUC-? GBpc-EUC-? GBK-EUC-? GBKp-EUC-? GBK2K-?',
  CNS1: 'UniCNS-UTF16-? UniCNS-UCS2-? B5pc-? ETen-B5-? ETenms-B5-? HKscs-B5-? CNS-EUC-?',
  Korea1: 'UniKS-UTF16-? UniKS-UCS2-? KSC-EUC-? KSCms-UHC-? KSCms-UHC-HW-? KSCpc-EUC-H',
};

function read(ordering: string, name: string): CMap {
  const cmap = parseCMap(readFileSync(join(folder, `Adobe-${ordering}`, name)));
  if (cmap.parentName) cmap.inherit(read(ordering, cmap.parentName));
  return cmap;
}

function packTexts(map: CMap): PackedCollection['texts'] {
  let last = 0;
  return Array.from({ length: Math.max(...map.codes()) + 1 }, (_, cid) => {
    const text = String(map.get(cid) ?? '').replace(/\ufffd|\p{Variation_Selector}/gu, '');
    const step = (text.codePointAt(0) ?? 0) - last;
    if ([...text].length !== 1 || step === 0) return text || 0;
    last += step;
    return step;
  });
}

/** The ranges in which `cmap` differs from `parent`. Codes that only the parent maps do no harm. */
function packRanges(cmap: CMap, parent: CMap | undefined): number[] {
  const ranges: number[] = [];
  let [lastCode, lastCid] = [0, 0];
  for (const code of [...new Set(cmap.codes())].sort((a, b) => a - b)) {
    const cid = cmap.get(code) as number;
    if (parent?.get(code) === cid) continue;
    if (ranges.length > 0 && code === lastCode + 1 && cid === lastCid + 1) ranges[ranges.length - 2]++;
    else ranges.push(code - lastCode, 0, cid - lastCid);
    [lastCode, lastCid] = [code, cid];
  }
  return ranges;
}

for (const [ordering, list] of Object.entries(NAMES)) {
  const packed: PackedCollection = { texts: packTexts(read(ordering, `Adobe-${ordering}-UCS2`)), cmaps: {} };
  const collection = new Collection(ordering, packed);
  for (const name of new Set(list.split(' ').flatMap((name) => [name.replace('?', 'H'), name.replace('?', 'V')]))) {
    const cmap = read(ordering, name);
    const spaces = cmap.spaces.flatMap(({ length, low, high }) => [length, low, high]);
    packed.cmaps[name] = [undefined, '*', ...Object.keys(packed.cmaps)]
      .map((parent): PackedCMap => ({ spaces, parent, ranges: packRanges(cmap, collection.cmap(parent ?? '')) }))
      .reduce((best, next) => (next.ranges.length < best.ranges.length ? next : best));
  }
  writeFileSync(
    `lib/extract/font/data/${ordering.toLowerCase()}.ts`,
    `// Made by .tools/build-cmaps.ts from Adobe's CMap resources (copyright 1990-2019 Adobe).

/** A \`PackedCollection\` as JSON, deflated. */
export const PACKED: string =
  '${deflateSync(JSON.stringify(packed), { level: 9 }).toString('base64')}';
`,
  );
}
