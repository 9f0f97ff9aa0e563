// The encodings of composite fonts.
import { latin1Text } from '../../base/bytes.js';
import { parseCMap } from '../../extract/font/cmap.js';
import type { Font } from '../../extract/font/font.js';
import type { PdfStream } from '../../object/dict.js';
import { type Clauses, type Rule, rule } from '../rule.js';
import type { Standard } from '../standards.js';
import { LIMITS } from './tokens.js';

/** The predefined CMaps of ISO 32000-1 table 118 by ordering, with the supplement that PDF 1.5 gave each. */
const PREDEFINED: [ordering: string, supplement: number, names: RegExp][] = [
  ['GB1', 0, /^GB(pc)?-EUC-[HV]$/],
  ['GB1', 2, /^GBKp?-EUC-[HV]$/],
  ['GB1', 5, /^(GBK2K|UniGB-(UCS2|UTF16))-[HV]$/],
  ['CNS1', 0, /^(B5pc|ETen(ms)?-B5|CNS-EUC)-[HV]$/],
  ['CNS1', 7, /^(HKscs-B5|UniCNS-(UCS2|UTF16))-[HV]$/],
  ['Japan1', 1, /^((83|90)pv-RKSJ-H|(Add-RKSJ-|EUC-)?[HV])$/],
  ['Japan1', 2, /^(90msp?|Ext)-RKSJ-[HV]$/],
  ['Japan1', 7, /^UniJIS-(UCS2(-HW)?|UTF16)-[HV]$/],
  ['Korea1', 0, /^(KSC-EUC-[HV]|KSCpc-EUC-H)$/],
  ['Korea1', 2, /^(KSCms-UHC(-HW)?|UniKS-(UCS2|UTF16))-[HV]$/],
];
const IDENTITY = /^Identity-[HV]$/;
const EMBEDDING: Clauses = { a1: '6.3.3.3', a2: '6.2.11.3.3', ua: '7.21.3.3' };

/** PDF/A-1 trusts viewers with the Identity CMaps alone. */
function needsNoFile(name: string, { sets }: Standard): boolean {
  return IDENTITY.test(name) || (!sets.includes('a1') && PREDEFINED.some(([, , names]) => names.test(name)));
}

function embedded({ dict }: Font): PdfStream | undefined {
  return dict.stream('Encoding');
}

function highestCid(cmap: string): number {
  let highest = 0;
  for (const [, low, high = low, first] of cmap.matchAll(
    /<([\da-f]{1,8})>\s*(?:<([\da-f]{1,8})>\s*)?(\d+)\b(?!\s*begin)/gi,
  )) {
    highest = Math.max(highest, Number(first) + Number.parseInt(high, 16) - Number.parseInt(low, 16));
  }
  return highest;
}

export const CMAP_RULES: Rule<Font>[] = [
  rule('cid-system', { a1: '6.3.3.1', a2: '6.2.11.3.1', ua: '7.21.3.1' }, (font, { standard }) => {
    const name = font.dict.name('Encoding') ?? embedded(font)?.dict.name('CMapName') ?? '';
    if (IDENTITY.test(name)) return false;
    const stated = embedded(font)?.dict.dict('CIDSystemInfo');
    const known = PREDEFINED.find(([, , names]) => names.test(name));
    const [registry, ordering, supplement] = stated
      ? [stated.text('Registry'), stated.text('Ordering'), stated.number('Supplement')]
      : ['Adobe', known?.[0], known?.[1]];
    const own = font.descendant?.dict('CIDSystemInfo');
    const isCovered =
      standard.sets.includes('a1') || (own?.number('Supplement') ?? Number.NaN) <= (supplement ?? Number.NaN);
    const agree = ordering && registry && own?.text('Ordering') === ordering && own.text('Registry') === registry;
    return !(agree && isCovered) && `the font ${font.name} and its CMap differ in /CIDSystemInfo; embed it again`;
  }),
  rule('cmap', EMBEDDING, (font, { standard }) => {
    const isLacking = !embedded(font) && !needsNoFile(font.dict.name('Encoding') ?? '', standard);
    return isLacking && `the CMap of the font ${font.name} is not embedded; embed it`;
  }),
  rule('cmap', EMBEDDING, (font, inspection) => {
    const cmap = embedded(font);
    const mapsToText = cmap && /beginbf(char|range)/.test(latin1Text(inspection.bytesOf(cmap)));
    return mapsToText && `the CMap of the font ${font.name} maps to text instead of CIDs; embed the font again`;
  }),
  rule('cmap', EMBEDDING, (font, inspection) => {
    const cmap = embedded(font);
    const differs = cmap && Number(parseCMap(inspection.bytesOf(cmap)).vertical) !== (cmap.dict.number('WMode') ?? 0);
    return differs && `the CMap of the font ${font.name} and its dictionary differ in /WMode; correct one`;
  }),
  rule('cmap', EMBEDDING, (font, inspection) => {
    const { standard } = inspection;
    const cmap = embedded(font);
    const stream = cmap?.dict.stream('UseCMap');
    // PDF/A-1 lets it build on any that is embedded.
    if (!cmap || (stream && standard.sets.includes('a1'))) return false;
    const parents = [
      stream ? (stream.dict.name('CMapName') ?? '') : cmap.dict.name('UseCMap'),
      parseCMap(inspection.bytesOf(cmap)).parentName,
    ];
    return (
      parents.some((name) => name !== undefined && !needsNoFile(name, standard)) &&
      `the CMap of the font ${font.name} builds on one that viewers may lack; merge the two`
    );
  }),
  rule('cid-range', LIMITS, (font, inspection) => {
    const cmap = embedded(font);
    return (
      cmap &&
      highestCid(latin1Text(inspection.bytesOf(cmap))) > 0xffff &&
      `the font ${font.name} has a CID over 65,535; embed it again`
    );
  }),
];
