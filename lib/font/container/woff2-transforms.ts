// Undoes the transforms of the 'glyf', 'loca' and 'hmtx' tables (WOFF2, section 5).
import { concatBytes } from '../../base/bytes.js';
import { componentSize, type GlyphPoint, MORE_COMPONENTS } from '../outline/glyf.js';
import { joinRecords, simpleRecord, wordBytes } from '../outline/write-glyf.js';
import { damagedFont, NO_BYTES, setU16, type Tables, u16, u32 } from '../sfnt.js';
import { glyphRecords } from '../truetype.js';
import { Cursor } from './cursor.js';

const HEADER_BYTES = 36;
const HAS_INSTRUCTIONS = 0x100;

/** The step to the next point, by the triplet encoding of section 5.2. */
function readStep(kind: number, data: Cursor): [number, number] {
  const signed = (bit: number, size: number): number => (kind & bit ? size : -size);
  if (kind < 10) return [0, signed(1, ((kind & 14) << 7) + data.u8())];
  if (kind < 20) return [signed(1, (((kind - 10) & 14) << 7) + data.u8()), 0];
  if (kind < 84) {
    const [high, low] = [kind - 20, data.u8()];
    return [signed(1, 1 + (high & 0x30) + (low >> 4)), signed(2, 1 + ((high & 0x0c) << 2) + (low & 15))];
  }
  if (kind < 120) {
    const high = kind - 84;
    const x = 1 + (Math.floor(high / 12) << 8) + data.u8();
    return [signed(1, x), signed(2, 1 + (((high % 12) >> 2) << 8) + data.u8())];
  }
  if (kind >= 124) return [signed(1, data.u16()), signed(2, data.u16())];
  const both = (data.u16() << 8) | data.u8();
  return [signed(1, both >> 12), signed(2, both & 0xfff)];
}

function hasBit(bitmap: Uint8Array, i: number): boolean {
  return Boolean(bitmap[i >> 3] & (0x80 >> (i & 7)));
}

export function restoreGlyphs(tables: Tables): void {
  const source = tables.get('glyf') ?? NO_BYTES;
  const count = u16(source, 4);
  const body = new Cursor(source, HEADER_BYTES);
  const [contourCounts, pointCounts, flags, data, composites, boxes, programs] = Array.from(
    { length: 7 },
    (_, i) => new Cursor(body.take(u32(source, 8 + i * 4))),
  );
  const hasBox = boxes.take(((count + 31) >> 5) * 4);
  const overlaps = u16(source, 2) & 1 ? body.take((count + 7) >> 3) : NO_BYTES;

  const composite = (): Uint8Array => {
    const parts = [wordBytes([-1, 0, 0, 0, 0])];
    let allFlags = 0;
    for (let own = MORE_COMPONENTS; own & MORE_COMPONENTS; allFlags |= own) {
      own = u16(composites.bytes, composites.at);
      parts.push(composites.take(componentSize(own)));
    }
    if (allFlags & HAS_INSTRUCTIONS) {
      const size = data.short();
      parts.push(wordBytes([size]), programs.take(size));
    }
    return concatBytes(parts);
  };
  const simple = (contours: number, glyph: number): Uint8Array => {
    const points: GlyphPoint[] = [];
    const ends: number[] = [];
    for (let x = 0, y = 0; ends.length < contours; ends.push(points.length - 1)) {
      for (const flag of flags.take(pointCounts.short())) {
        const step = readStep(flag & 0x7f, data);
        x += step[0];
        y += step[1];
        points.push({ x, y, onCurve: flag < 0x80 });
      }
      if (points.length > 0xffff) throw damagedFont('a glyph has too many points');
    }
    return simpleRecord({ points, ends }, programs.take(data.short()), hasBit(overlaps, glyph));
  };
  const records = Array.from({ length: count }, (_, glyph) => {
    const contours = contourCounts.u16();
    const record = contours === 0 ? NO_BYTES : contours >= 0x8000 ? composite() : simple(contours, glyph);
    const box = hasBit(hasBox, glyph) && boxes.take(8);
    if (box && record.length > 0) record.set(box, 2);
    return record;
  });

  const { glyf, loca } = joinRecords(records);
  const head = new Uint8Array(tables.get('head') ?? NO_BYTES);
  setU16(head, 50, 1);
  tables.set('glyf', glyf).set('loca', loca).set('head', head);
}

/** Puts back the left bearings that were left out because they equal the glyphs' left edges. */
export function restoreMetrics(tables: Tables): void {
  const [hmtx, hhea, maxp] = ['hmtx', 'hhea', 'maxp'].map((tag) => tables.get(tag) ?? NO_BYTES);
  const source = new Cursor(hmtx);
  const omitted = source.u8();
  const advances = Array.from({ length: u16(hhea, 34) }, () => source.u16());
  const recordOf = glyphRecords({ table: (tag) => tables.get(tag) });
  const words: number[] = [];
  for (let glyph = 0; glyph < u16(maxp, 4); glyph++) {
    const hasAdvance = glyph < advances.length;
    if (hasAdvance) words.push(advances[glyph]);
    words.push(omitted & (hasAdvance ? 1 : 2) ? u16(recordOf(glyph), 2) : source.u16());
  }
  tables.set('hmtx', wordBytes(words));
}
