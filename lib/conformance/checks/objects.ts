// How each indirect object is written, whether or not anything refers to it.
import { latin1Text } from '../../base/bytes.js';
import { PdfDict, PdfStream } from '../../object/dict.js';
import { filtersOf } from '../../object/filters.js';
import { PdfRef } from '../../object/value.js';
import { Entry } from '../../reader/entries.js';
import type { PdfFile } from '../../reader/file.js';
import { parseValue, streamKeywordAt } from '../../reader/object.js';
import { findWord, headerAt, skipBlank } from '../../reader/search.js';
import { Tokens } from '../../reader/tokens.js';
import type { Inspection } from '../inspection.js';
import { type Clauses, forbid, type Rule, rule } from '../rule.js';
import { REWRITE } from './file.js';
import { checkTokens } from './tokens.js';

const SPACING: Clauses = { a1: '6.1.8', a2: '6.1.9' };
const STREAMS: Clauses = { a1: '6.1.7', a2: '6.1.7.1' };
const FILTERS = /^((ASCIIHex|ASCII85|Flate|RunLength|CCITTFax|JBIG2|DCT|JPX)Decode|Crypt)$/;

const STREAM_RULES: Rule<PdfDict>[] = [
  forbid('external-stream', { ...STREAMS, x: true }, 'a stream', 'F', 'FFilter', 'FDecodeParms'),
  rule('filter', { a1: '6.1.10', a2: '6.1.7.2', x: true }, (dict, { standard }) => {
    const filter = filtersOf(dict).find(({ name, parameters }) => {
      if (standard.sets.includes('a1')) return name === 'LZWDecode';
      if (standard.sets.includes('xOld') && /^(JBIG2|JPX)/.test(name)) return true;
      return !FILTERS.test(name) || (name === 'Crypt' && (parameters?.name('Name') ?? 'Identity') !== 'Identity');
    });
    return filter && `a stream uses the filter ${filter.name}; encode it with Flate`;
  }),
];

const SIZE_RULES: Rule<unknown>[] = [
  rule('container-size', { a1: '6.1.12' }, (value) => {
    if (value instanceof PdfDict) return value.size > 4095 && 'a dictionary has over 4,095 entries; use PDF/A-2';
    return Array.isArray(value) && value.length > 8191 && 'an array has over 8,191 items; use PDF/A-2';
  }),
];

function textAt(bytes: Uint8Array, from: number, to: number): string {
  return latin1Text(bytes.subarray(Math.max(from, 0), to));
}

/** Checks what is written around a stream's data, and gives the offset after `endstream`. */
function checkStreamSyntax(
  inspection: Inspection,
  bytes: Uint8Array,
  keyword: number,
  length: number,
  id: number,
): number {
  const lineEnd = /^stream(\r?\n)?/.exec(textAt(bytes, keyword, keyword + 8)) as string[];
  if (!lineEnd[1]) inspection.fail('stream-syntax', STREAMS, `no line feed follows "stream"; ${REWRITE}`, id);
  const end = keyword + lineEnd[0].length + length;
  const tail = /^(\r\n?|\n)endstream/.exec(textAt(bytes, end, end + 11));
  if (tail) return end + tail[0].length;
  const fault = 'the /Length of a stream does not end at the line end before "endstream"';
  if (lineEnd[1]) inspection.fail('stream-syntax', STREAMS, `${fault}; ${REWRITE}`, id);
  return findWord(bytes, 'endstream', keyword) + 'endstream'.length;
}

function checkSyntax(inspection: Inspection, file: PdfFile, id: number): void {
  const { bytes, entries } = file;
  const start = skipBlank(bytes, entries.places[id]);
  const header = headerAt(bytes, start);
  if (!header) return;
  const { limits } = inspection.document.objects;
  const parsed = parseValue(bytes, header.end, bytes.length, { limits, reference: (to) => new PdfRef(to, 0, file) });
  const tokens = new Tokens(bytes.subarray(header.end, parsed.end));
  checkTokens(inspection, tokens, 0, tokens.count, id);
  const keyword = parsed.value instanceof PdfDict ? streamKeywordAt(bytes, parsed.end) : -1;
  const length = keyword < 0 ? 0 : ((parsed.value as PdfDict).number('Length') ?? 0);
  const end = skipBlank(bytes, keyword < 0 ? parsed.end : checkStreamSyntax(inspection, bytes, keyword, length, id));
  const opens = /^[\r\n]\d+[\0\s]\d+[\0\s]obj[\r\n]$/.test(textAt(bytes, start - 1, header.end + 1));
  if (!opens || !/^[\r\n]endobj[\r\n]/.test(textAt(bytes, end - 1, end + 7))) {
    inspection.fail('object-syntax', SPACING, `"obj" or "endobj" is not spaced as it must be; ${REWRITE}`, id);
  }
}

export function checkObjects(inspection: Inspection, file: PdfFile): void {
  const { objects } = inspection.document;
  const { family } = inspection.standard;
  for (let id = 1; id < file.entries.size && family !== 'ua'; id++) {
    if (file.entries.kind(id) !== Entry.Plain) continue;
    if (family === 'a') checkSyntax(inspection, file, id);
    const value = objects.get(objects.ref(id));
    if (!(value instanceof PdfStream)) continue;
    inspection.apply(STREAM_RULES, value.dict, id);
    if (value.dict.name('Type') !== 'ObjStm') continue;
    const tokens = new Tokens(inspection.bytesOf(value));
    checkTokens(inspection, tokens, 0, tokens.count, id);
  }
  if (inspection.demands(SIZE_RULES[0].clauses)) {
    for (const value of inspection.index.numbers.keys()) inspection.apply(SIZE_RULES, value);
  }
}
