import { decompress } from 'brotli/decompress';
import { checkLimit, type Limits } from '../../base/limits.js';
import { damagedFont, type Tables, tagAt, u16, u32 } from '../sfnt.js';
import type { Member } from './choose.js';
import { Cursor } from './cursor.js';
import { restoreGlyphs, restoreMetrics } from './woff2-transforms.js';

interface Entry {
  tag: string;
  start: number;
  size: number;
  isTransformed: boolean;
}

const HEADER_BYTES = 48;
/** Four characters each, in the order of WOFF2 section 4.1. */
const KNOWN_TAGS: string = [
  'cmapheadhheahmtxmaxpnameOS/2postcvt fpgmglyflocaprepCFF VORGEBDTEBLCgasphdmxkernLTSH',
  'PCLTVDMXvheavmtxBASEGDEFGPOSGSUBEBSCJSTFMATHCBDTCBLCCOLRCPALSVG sbixacntavarbdatbloc',
  'bslncvarfdscfeatfmtxfvargvarhstyjustlcarmortmorxopbdproptrakZapfSilfGlatGlocFeatSill',
].join('');

function readEntry(cursor: Cursor, start: number): Entry {
  const flags = cursor.u8();
  const known = (flags & 0x3f) * 4;
  const tag = KNOWN_TAGS.slice(known, known + 4) || tagAt(cursor.take(4), 0);
  const isTransformed = flags >> 6 !== (tag === 'glyf' || tag === 'loca' ? 3 : 0);
  const size = cursor.base128();
  return { tag, start, size: isTransformed ? cursor.base128() : size, isTransformed };
}

function readCollection(cursor: Cursor, entries: Entry[]): Entry[][] {
  cursor.u32();
  return Array.from({ length: cursor.short() }, () => {
    const length = cursor.short();
    cursor.u32();
    return Array.from({ length }, () => entries[cursor.short()]).filter(Boolean);
  });
}

function unpack(stream: Uint8Array, size: number): Uint8Array {
  try {
    const data = decompress(stream, size);
    if (data.length === size) return data;
  } catch {
    // The decoder's own messages mean nothing to a user.
  }
  throw damagedFont('its tables cannot be unpacked');
}

/** The faces of a WOFF2 file. */
export function readWoff2(file: Uint8Array, limits: Limits): Member[] {
  const cursor = new Cursor(file, HEADER_BYTES);
  const entries: Entry[] = [];
  let size = 0;
  while (entries.length < u16(file, 12)) {
    entries.push(readEntry(cursor, size));
    size += entries[entries.length - 1].size;
  }
  checkLimit(limits, 'streamBytes', size, 'the size of the unpacked font');
  const faces = tagAt(file, 4) === 'ttcf' ? readCollection(cursor, entries) : [entries];
  const data = unpack(cursor.take(u32(file, 20)), size);
  return faces.map((own) => {
    const tables: Tables = new Map(own.map(({ tag, start, size }) => [tag, data.subarray(start, start + size)]));
    const isTransformed = (tag: string): boolean => own.some((entry) => entry.tag === tag && entry.isTransformed);
    const restore = (): void => {
      if (isTransformed('glyf')) restoreGlyphs(tables);
      if (isTransformed('hmtx')) restoreMetrics(tables);
    };
    return { tables, restore };
  });
}
