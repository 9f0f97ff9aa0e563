import type { PdfDict } from '../../object/dict.js';
import { hasWord, skipSpace } from '../../reader/search.js';
import { dictsIn } from '../graph.js';
import type { Inspection } from '../inspection.js';
import { forbid, type Rule, rule } from '../rule.js';
import { fieldsOf } from './catalog.js';

interface Signature {
  dict: PdfDict;
  file: Uint8Array;
}

/** A value in ASN.1's basic encoding (ITU-T X.690). */
interface Asn1 {
  tag: number;
  items: Asn1[];
}

const CONSTRUCTED = 0x20;
const CERTIFICATES = 0xa0;
const MAX_ASN1_DEPTH = 32;

function readAsn1(bytes: Uint8Array): Asn1 {
  let at = 0;
  const read = (depth: number): Asn1 => {
    const value: Asn1 = { tag: bytes[at++], items: [] };
    const first = bytes[at++] ?? 0;
    let length = first < 0x80 ? first : 0;
    for (let left = first - 0x80; left > 0; left--) length = length * 256 + (bytes[at++] ?? 0);
    // Without a length, two zero bytes end it.
    const end = first === 0x80 ? bytes.length : Math.min(at + length, bytes.length);
    while (value.tag & CONSTRUCTED && depth < MAX_ASN1_DEPTH && at < end && bytes[at])
      value.items.push(read(depth + 1));
    at = first === 0x80 ? at + 2 : Math.max(at, end);
    return value;
  };
  return read(0);
}

/** Whether the signed bytes are a whole revision of the file, less the signature's own string. */
function coversRevision({ dict, file }: Signature): boolean {
  const [start, gap, resume, length] = dict.numbers('ByteRange') ?? [];
  const end = resume + length;
  const isString = file[gap] === 0x3c && file.indexOf(0x3e, gap) === resume - 1;
  const endsRevision = [5, 6, 7].some(
    (back) => hasWord(file, '%%EOF', end - back) && skipSpace(file, end - back + 5) >= end,
  );
  return start === 0 && isString && endsRevision;
}

const SIGNATURE_RULES: Rule<Signature>[] = [
  rule(
    'signature-range',
    { a2: '6.4.3' },
    (signature) =>
      !coversRevision(signature) && 'a signature does not cover the whole file; sign after the last full save',
  ),
  rule('signature-data', { a2: '6.4.3' }, ({ dict }) => {
    const contents = dict.string('Contents');
    if (!contents || dict.name('SubFilter') === 'adbe.x509.rsa_sha1') return false;
    // SignedData (RFC 2315 9.1) ends with the signers.
    const fields = readAsn1(contents.bytes).items[1]?.items[0]?.items ?? [];
    if (!fields.find(({ tag }) => tag === CERTIFICATES)?.items.length)
      return 'a signature has no certificate; sign again';
    return fields.at(-1)?.items.length !== 1 && 'a signature does not have exactly one signer; sign again';
  }),
];

const REFERENCE_RULES: Rule<PdfDict>[] = [
  forbid('permissions', { a2: '6.1.12' }, 'a signature reference', 'DigestLocation', 'DigestMethod', 'DigestValue'),
];

export function checkSignatures(inspection: Inspection, file: Uint8Array): void {
  const { catalog } = inspection;
  const signed = [...fieldsOf(catalog)].flatMap((field) =>
    field.dict('V')?.has('ByteRange') ? (field.dict('V') ?? []) : [],
  );
  for (const dict of signed) inspection.apply(SIGNATURE_RULES, { dict, file }, dict);
  const certifying = catalog.dict('Perms')?.dict('DocMDP');
  for (const dict of certifying ? [certifying, ...signed] : []) {
    for (const reference of dictsIn(dict.raw('Reference'))) inspection.apply(REFERENCE_RULES, reference);
  }
}
