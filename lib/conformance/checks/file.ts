// The frame of the file: header, cross-reference and trailer.
import { latin1Text } from '../../base/bytes.js';
import { PdfDict } from '../../object/dict.js';
import { PdfString } from '../../object/string.js';
import { PdfRef, resolve } from '../../object/value.js';
import type { PdfFile } from '../../reader/file.js';
import { findLastWord, findWord, hasWord, skipBlank } from '../../reader/search.js';
import { XrefChain } from '../../reader/xref.js';
import type { Inspection } from '../inspection.js';
import { type Rule, rule } from '../rule.js';
import { LIMITS } from './tokens.js';

interface Frame {
  file: PdfFile;
  /** From the header on. */
  head: string;
  origin: number;
  chain: XrefChain;
  /** The text of each cross-reference table; `undefined` for a stream. */
  tables: (string | undefined)[];
  isLinearized: boolean;
}

export const REWRITE = 'saveConforming rewrites the file';
const EXTRACT_FOR_ACCESSIBILITY = 1 << 9;
const MAX_OBJECTS = 8_388_607;

function idOf(trailer: PdfDict | undefined, file: PdfFile): string {
  const entry = trailer?.raw('ID');
  const parts = new PdfDict({ ID: entry instanceof PdfRef ? file.get(entry) : entry }).array('ID') ?? [];
  return parts
    .map((part) => (resolve(part) instanceof PdfString ? latin1Text((resolve(part) as PdfString).bytes) : ''))
    .join('');
}

const RULES: Rule<Frame>[] = [
  rule('header', { a1: '6.1.2', a2: '6.1.2', ua: '6.1' }, ({ head, origin }, { standard }) => {
    if (origin > 0 && standard.family === 'a') return `there are bytes before the header; ${REWRITE}`;
    const pattern = standard.sets.includes('a1') ? /^%PDF-\d\.\d/ : /^%PDF-1\.[0-7][\r\n]/;
    return !pattern.test(head) && `the first line is not %PDF-1.0 to %PDF-1.7; ${REWRITE}`;
  }),
  rule(
    'binary-comment',
    { a1: '6.1.2', a2: '6.1.2' },
    ({ head }) =>
      !/^[^\r\n]*(\r\n?|\n)%[\x80-\xff]{4}/.test(head) &&
      `no comment of four high bytes follows the header; ${REWRITE}`,
  ),
  rule(
    'version',
    { x: true },
    (_, { document, standard }) =>
      document.version > standard.version &&
      `the file is PDF ${document.version}, above ${standard.version}; ${REWRITE}`,
  ),
  rule(
    'file-id',
    { a1: '6.1.3', a2: '6.1.3', x: true },
    ({ chain, file }) => !idOf(chain.trailers[0], file) && `the trailer has no /ID; ${REWRITE}`,
  ),
  rule('file-id', { a1: '6.1.3' }, ({ chain, file, isLinearized }) => {
    const [first, last] = [chain.trailers[0], chain.trailers[1]].map((trailer) => idOf(trailer, file));
    return isLinearized && last && first !== last && `the trailers of a linearized file differ in /ID; ${REWRITE}`;
  }),
  rule(
    'encryption',
    { a1: '6.1.3', a2: '6.1.3', x: true },
    ({ chain }) => chain.trailers[0]?.has('Encrypt') && 'the file is encrypted; save it without encryption',
  ),
  rule('accessible-encryption', { ua: '7.16' }, ({ chain, file }) => {
    const entry = chain.trailers[0]?.raw('Encrypt');
    const dict = entry instanceof PdfRef ? file.get(entry) : entry;
    const isBarred = dict instanceof PdfDict && !((dict.number('P') ?? 0) & EXTRACT_FOR_ACCESSIBILITY);
    return isBarred && 'the permissions keep screen readers out; allow extraction for accessibility';
  }),
  rule('end-of-file', { a1: '6.1.3', a2: '6.1.3' }, ({ file: { bytes } }) => {
    const mark = findLastWord(bytes, '%%EOF');
    const isLast = mark >= 0 && /^%%EOF\r?\n?$/.test(latin1Text(bytes.subarray(mark, mark + 8)));
    return !isLast && `the file does not end with %%EOF; ${REWRITE}`;
  }),
  rule(
    'xref-syntax',
    { a1: '6.1.4', a2: '6.1.4' },
    ({ tables }) =>
      tables.some((table) => table && !/^xref(\r\n?|\n)\d/.test(table)) &&
      `xref is not followed by a single line end; ${REWRITE}`,
  ),
  rule(
    'xref-syntax',
    { a1: '6.1.4' },
    ({ tables }) =>
      tables.some((table) => table && /^\d+(?! \d)[^\S\r\n]+\d+[^\S\r\n]*$/m.test(table)) &&
      `the numbers of a cross-reference subsection are not one space apart; ${REWRITE}`,
  ),
  rule(
    'xref-stream',
    { a1: '6.1.4', xOld: true },
    ({ tables, chain }) =>
      (tables.includes(undefined) || chain.trailers.some((trailer) => trailer.has('XRefStm'))) &&
      'the file has a cross-reference stream; save it with objectStreams: false',
  ),
  rule(
    'object-count',
    LIMITS,
    ({ file }) => file.entries.size > MAX_OBJECTS + 1 && `the file has over ${MAX_OBJECTS} objects; split it`,
  ),
];

export function checkFile(inspection: Inspection, file: PdfFile): void {
  const { bytes } = file;
  const origin = Math.max(findWord(bytes, '%PDF-', 0), 0);
  const head = latin1Text(bytes.subarray(origin, origin + 1024));
  const { limits } = inspection.document.objects;
  const chain = new XrefChain(bytes, origin, { limits, reference: (id) => new PdfRef(id) });
  if (chain.incomplete) inspection.damaged(`the cross-reference is faulty, as ${chain.fault}`);
  const offsets = [chain.start, ...chain.trailers.map((trailer) => trailer.number('Prev') ?? 0)];
  const tables = offsets.slice(0, chain.trailers.length).map((offset) => {
    const start = skipBlank(bytes, origin + offset);
    return hasWord(bytes, 'xref', start)
      ? latin1Text(bytes.subarray(start, findWord(bytes, 'trailer', start)))
      : undefined;
  });
  // An update ends linearization, and then the stated length is no longer the file's.
  const isLinearized = head.includes('/Linearized') && Number(/\/L\s+(\d+)/.exec(head)?.[1]) === bytes.length;
  inspection.apply(RULES, { file, head, origin, chain, tables, isLinearized });
}
