// Opens a file: by its cross-reference where that holds, and by a scan where it does not.
import { latin1Text } from '../base/bytes.js';
import { PdfError, type PdfWarning, type Warn } from '../base/error.js';
import { describeFile } from '../base/file-kind.js';
import type { Limits } from '../base/limits.js';
import { securityHandler } from '../crypt/lazy.js';
import { asDict, PdfDict } from '../object/dict.js';
import { mapLeaves } from '../object/map.js';
import { PdfString } from '../object/string.js';
import { PdfRef, type PdfValue, resolve } from '../object/value.js';
import { type Entries, Entry } from './entries.js';
import { PdfFile } from './file.js';
import { FileScan } from './rebuild.js';
import { findHeader, findLastWord, findWord, skipSpace } from './search.js';
import { XrefChain } from './xref.js';

export interface OpenOptions {
  password?: string;
  limits: Limits;
  warn: Warn;
}

export interface OpenedFile {
  file: PdfFile;
  /** /Root, /Info, /ID and /Encrypt, with references into `file`. /Root is absent when no catalog was found. */
  trailer: PdfDict;
  /** From the header. */
  version: string;
  /** The offset that an update's offsets count from. */
  origin: number;
  /** The newest cross-reference section, unless it had to be repaired. */
  lastSection?: { start: number; isStream: boolean };
}

/** Viewers look this far for the header, and count offsets from it. */
const HEADER_WINDOW = 1024;
/** A /Size further than this above the last object is not believed. */
const MAX_UNUSED_NUMBERS = 100_000;
/** Entries that describe one section, not the document. */
const SECTION_KEYS = 'Size Prev XRefStm Type W Index Length Filter DecodeParms DL F DP DocChecksum'.split(' ');

export async function openFile(bytes: Uint8Array, options: OpenOptions): Promise<OpenedFile> {
  const { limits, warn } = options;
  const header = findWord(bytes, '%PDF-', 0);
  checkFrame(bytes, header, warn);
  const version = /^\d\.\d/.exec(latin1Text(bytes.subarray(header + 5, header + 8)))?.[0] ?? '1.4';
  const origin = header > 0 && header < HEADER_WINDOW ? header : 0;
  const chain = readChain(bytes, Math.max(header, 0), limits);
  let { fault } = chain;
  if (chain.origin !== origin) fault ??= 'offsets do not count from where viewers expect';

  let opened = chain.trailers.length > 0 ? await attempt(bytes, chain, options) : undefined;
  if (!opened?.hasPages) {
    fault ??= 'the trailer leads to no pages';
    opened = await attempt(bytes, undefined, options);
  } else if (opened.trailer.ref('Root')?.id !== chain.trailers[0].ref('Root')?.id)
    fault ??= 'the trailer has no catalog';
  if (fault) warn({ code: 'xref-repaired', message: `the cross-reference was repaired, as ${fault}` });
  opened.release();
  const { file, trailer } = opened;
  return {
    file,
    trailer,
    version,
    origin,
    lastSection: fault ? undefined : { start: chain.start, isStream: chain.isStream },
  };
}

function checkFrame(bytes: Uint8Array, header: number, warn: Warn): void {
  if (findHeader(bytes, 0) === bytes.length || (header < 0 && findHeader(bytes, 0) > HEADER_WINDOW)) {
    const reason =
      header === 0
        ? 'the PDF holds no objects; it is cut short or damaged beyond repair'
        : `the input is not a PDF but ${describeFile(bytes)}; pass the bytes of a PDF file`;
    throw new PdfError('invalid-pdf', reason);
  }
  if (header < 0) warn({ code: 'missing-header', message: 'the file has no %PDF header' });
  if (header > 0) warn({ code: 'leading-bytes', message: `${header} bytes before the %PDF header are ignored` });
  const mark = findLastWord(bytes, '%%EOF');
  const end = mark + '%%EOF'.length;
  if (mark < 0) warn({ code: 'missing-end', message: 'the file has no %%EOF mark; it may be cut short' });
  else if (skipSpace(bytes, end) < bytes.length || bytes.length - end > HEADER_WINDOW) {
    warn({ code: 'trailing-bytes', message: `${bytes.length - end} bytes follow the last %%EOF mark`, offset: end });
  }
}

/** Offsets should count from the header, but some count from the first byte. */
function readChain(bytes: Uint8Array, header: number, limits: Limits): XrefChain {
  const options = { limits, reference: (id: number): PdfRef => new PdfRef(id) };
  const chain = new XrefChain(bytes, header, options);
  if (!chain.incomplete || header === 0) return chain;
  const absolute = new XrefChain(bytes, 0, options);
  return absolute.incomplete ? chain : absolute;
}

interface Attempt {
  file: PdfFile;
  trailer: PdfDict;
  hasPages: boolean;
  /** Passes on the warnings, which are held back in case the attempt is given up. */
  release(): void;
}

/** Reads the file by `chain`, with a scan for whatever that lacks. */
async function attempt(bytes: Uint8Array, chain: XrefChain | undefined, options: OpenOptions): Promise<Attempt> {
  let held: PdfWarning[] | undefined = [];
  const warn: Warn = (warning) => (held ? held.push(warning) : options.warn(warning));
  const release = (): void => {
    for (const warning of held ?? []) options.warn(warning);
    held = undefined;
  };
  const scan = !chain || chain.incomplete ? new FileScan(bytes, options.limits) : undefined;
  const { entries } = chain ?? (scan as FileScan);
  const trusted = chain && scan ? entries.kinds.slice() : undefined;
  if (chain && scan) addMissing(entries, scan.entries);
  const file = new PdfFile(bytes, entries, options.limits, warn);
  const adopt = (leaf: PdfValue): PdfValue => (leaf instanceof PdfRef ? new PdfRef(leaf.id, 0, file) : leaf);
  const trailers = [...(chain?.trailers ?? []), ...(scan?.trailers ?? [])].map(
    (dict) => mapLeaves(dict, adopt) as PdfDict,
  );

  const trailer = trailers[0]?.clone() ?? new PdfDict();
  for (const key of SECTION_KEYS) trailer.delete(key);
  for (const key of scan ? ['Encrypt', 'ID', 'Info'] : ['ID']) {
    trailer.set(key, trailers.find((dict) => dict.has(key))?.raw(key));
  }
  if (scan?.encryption && trailers.length === 0) trailer.set('Encrypt', new PdfRef(scan.encryption, 0, file));
  // The identifier is never encrypted, so it is read before there is a key.
  const id = trailer.array('ID')?.map(resolve);
  trailer.set('ID', id?.[0] instanceof PdfString ? id.filter((part) => part instanceof PdfString) : undefined);
  await unlock(file, trailer, options.password, warn);
  if (scan) addMembers(file, scan.objectStreams, trusted);

  const stated = Math.max(0, ...trailers.slice(0, 100).map((dict) => Math.trunc(dict.number('Size') ?? 0)));
  file.size = Math.max(entries.size, stated <= entries.size + MAX_UNUSED_NUMBERS ? stated : 0);
  const roots = trailers.map((dict) => dict.raw('Root'));
  const root = roots.find(leadsToPages) ?? (chain ? undefined : (findCatalog(file) ?? roots.find(asDict)));
  trailer.set('Root', root);
  return { file, trailer, hasPages: leadsToPages(root), release };
}

function addMissing(entries: Entries, found: Entries): void {
  for (let id = 1; id < found.size; id++) {
    if (found.kinds[id] === Entry.Plain && entries.kind(id) < Entry.Plain) {
      entries.set(id, Entry.Plain, found.places[id], found.details[id]);
    }
  }
}

/** Indexes the members of object streams, which takes decryption. One replaces what comes earlier in the file. */
function addMembers(file: PdfFile, objectStreams: number[], trusted: Uint8Array | undefined): void {
  const { entries } = file;
  const containers = new Set(objectStreams);
  for (const container of objectStreams) {
    for (const [index, id] of file.objectStream(container)?.ids.entries() ?? []) {
      const isNewer = entries.kind(id) !== Entry.Plain || entries.places[id] < entries.places[container];
      if (isNewer && !containers.has(id) && (trusted?.[id] ?? Entry.Absent) < Entry.Plain) {
        entries.set(id, Entry.Compressed, container, index);
      }
    }
  }
}

async function unlock(file: PdfFile, trailer: PdfDict, password: string | undefined, warn: Warn): Promise<void> {
  const dict = trailer.dict('Encrypt');
  if (!dict) {
    if (trailer.ref('Encrypt')) warn({ code: 'missing-object', message: '/Encrypt leads nowhere and is ignored' });
    trailer.delete('Encrypt');
    return;
  }
  const { openSecurity } = await securityHandler.load();
  file.encryptionId = trailer.ref('Encrypt')?.id;
  file.security = openSecurity(dict, resolve(trailer.array('ID')?.[0]), password);
}

function leadsToPages(root: PdfValue | undefined): boolean {
  const pages = asDict(root)?.dict('Pages');
  return pages !== undefined && (pages.has('Kids') || pages.has('Count') || pages.name('Type') === 'Page');
}

/** The catalog that comes last in the file, for want of a trailer that names one. */
function findCatalog(file: PdfFile): PdfRef | undefined {
  const { kinds, places, size } = file.entries;
  const offsetOf = (id: number): number => (kinds[id] === Entry.Plain ? places[id] : places[places[id]]);
  let best: PdfRef | undefined;
  for (let id = 1; id < size; id++) {
    if (!file.has(id) || (best && offsetOf(id) < offsetOf(best.id))) continue;
    const ref = new PdfRef(id, 0, file);
    if ((asDict(ref)?.name('Type') ?? 'Catalog') === 'Catalog' && leadsToPages(ref)) best = ref;
  }
  return best;
}
