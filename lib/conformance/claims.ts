// A plain save keeps a claim of conformance only where the saved file bears it out.
import { utf8Bytes } from '../base/bytes.js';
import { PdfError } from '../base/error.js';
import { Job } from '../base/job.js';
import { CLAIM_KEYS, CLAIM_NAMESPACES, CLAIM_PROPERTIES } from '../document/claims.js';
import type { PdfDocument } from '../document/document.js';
import { loadPdf } from '../document/load.js';
import type { SaveOptions } from '../document/save/options.js';
import { writeDocument } from '../document/save/save.js';
import { prefixesOf, updateXmp } from '../document/xmp.js';
import { readPacket } from '../document/xmp-stream.js';
import { PdfStream } from '../object/dict.js';
import type { PdfValue } from '../object/value.js';
import { describeViolation } from './error.js';
import { type Standard, standardOf } from './standards.js';

type Family = 'a' | 'ua' | 'x' | 'vt';

/** Reads a simple property without a parser, since readers find a claim in a faulty packet too. */
function stated(packet: string, usualPrefix: keyof typeof CLAIM_NAMESPACES, name: string): string | undefined {
  for (const prefix of prefixesOf(packet, CLAIM_NAMESPACES[usualPrefix])) {
    const pattern = new RegExp(`[<\\s]${prefix}:${name}(?:\\s*=\\s*["']|(?:\\s[^<>]*)?>)([^<"']*)`);
    const value = pattern.exec(packet)?.[1].trim();
    if (value) return value;
  }
  return undefined;
}

function claimsOf(document: PdfDocument, packet: string): [Family, string][] {
  const info = document.objects.trailer.dict('Info');
  const print = (key: string): string | undefined =>
    stated(packet, 'pdfxid', key) ?? info?.text(key) ?? stated(packet, 'pdfx', key);
  const [archive, access] = [stated(packet, 'pdfaid', 'part'), stated(packet, 'pdfuaid', 'part')];
  const claims: [Family, string | undefined][] = [
    ['a', archive && `PDF/A-${archive}${stated(packet, 'pdfaid', 'conformance')?.toLowerCase() ?? ''}`],
    ['ua', access && `PDF/UA-${access}`],
    ['x', print('GTS_PDFXConformance') ?? print('GTS_PDFXVersion')],
    ['vt', stated(packet, 'pdfvtid', 'GTS_PDFVTVersion') ?? info?.text('GTS_PDFVTVersion')],
  ];
  return claims.filter((claim): claim is [Family, string] => claim[1] !== undefined);
}

function supported(label: string): Standard | undefined {
  try {
    return standardOf(label);
  } catch (error) {
    if (error instanceof PdfError) return undefined;
    throw error;
  }
}

/** Whether the file says all that it said when it was loaded, in a form that its standards allow. */
function isUntouched(document: PdfDocument, options: SaveOptions, labels: string[]): boolean {
  const { version, objectStreams, imageDpi, encryption, readable, incremental } = options;
  if ([version, objectStreams, imageDpi, encryption, readable].some((option) => option !== undefined)) return false;
  const gainsObjectStreams =
    document.version >= '1.5' && labels.some((label) => (supported(label)?.version ?? '1.5') < '1.5');
  return (incremental || !(gainsObjectStreams || document.isSigned)) && document.origin?.isUnchanged(document) === true;
}

async function reopen(
  document: PdfDocument,
  bytes: Uint8Array,
  { encryption, signal }: SaveOptions,
): Promise<PdfDocument> {
  const { limits } = document.objects;
  try {
    return await loadPdf(bytes, { limits, password: encryption ? encryption.userPassword : undefined });
  } catch (error) {
    if (!(error instanceof PdfError) || error.code !== 'password-required') throw error;
    // The password that opened the document is not kept.
    return loadPdf(await writeDocument(document, { signal, encryption: false }), { limits });
  }
}

/** What to write in place of the metadata, so that it makes none of these claims. */
function withoutClaims(document: PdfDocument, packet: string, families: Family[]): Map<PdfValue, PdfValue> {
  const standIns = new Map<PdfValue, PdfValue>();
  const [stream, info] = [document.catalog.stream('Metadata'), document.objects.trailer.dict('Info')];
  const dropped = new RegExp(`^(pdf|GTS_PDF)(${families.join('|')})`, 'i');
  const properties = Object.fromEntries(
    CLAIM_PROPERTIES.filter((tag) => dropped.test(tag)).map((tag) => [tag, undefined]),
  );
  const stripped = new PdfStream(
    { Type: 'Metadata', Subtype: 'XML' },
    utf8Bytes(updateXmp(packet, properties, CLAIM_NAMESPACES)),
  );
  stripped.compressible = false;
  if (stream) standIns.set(stream, stripped);
  const keys = CLAIM_KEYS.filter((key) => dropped.test(key) && info?.has(key));
  if (info && keys.length > 0)
    standIns.set(info, info.clone().assign(Object.fromEntries(keys.map((key) => [key, undefined]))));
  return standIns;
}

/** Gives `bytes`, the saved document, or the document saved again without the claims that do not hold. */
export async function upholdClaims(
  document: PdfDocument,
  bytes: Uint8Array<ArrayBuffer>,
  options: SaveOptions,
): Promise<Uint8Array<ArrayBuffer>> {
  const stream = document.catalog.stream('Metadata');
  const packet = stream ? readPacket(stream, document.objects.limits) : '';
  const claims = claimsOf(document, packet);
  if (
    claims.length === 0 ||
    isUntouched(
      document,
      options,
      claims.map(([, label]) => label),
    )
  )
    return bytes;
  const { inspect } = await import('./check.js');
  const saved = await reopen(document, bytes, options);
  const job = new Job({ signal: options.signal });
  const dropped: Family[] = [];
  for (const [family, label] of claims) {
    const standard = supported(label);
    const [violation] = standard ? (await inspect(saved, standard, job)).violations : [];
    const isEncrypted = family !== 'ua' && (options.encryption ?? document.encryption);
    if (standard && !violation && !isEncrypted) continue;
    const reason = violation
      ? describeViolation(violation)
      : standard
        ? 'the file is encrypted'
        : 'it cannot be checked';
    document.library.warn({ code: 'conformance-dropped', message: `the claim of ${label} is dropped: ${reason}` });
    dropped.push(family);
  }
  if (dropped.length === 0) return bytes;
  return writeDocument(document, { ...options, onProgress: undefined }, withoutClaims(document, packet, dropped));
}
