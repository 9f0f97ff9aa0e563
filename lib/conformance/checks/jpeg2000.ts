// The header boxes of JPEG 2000 images (ISO 15444-1 annex I).
import { tagAt, u16, u32 } from '../../font/sfnt.js';
import type { PdfStream } from '../../object/dict.js';
import type { Inspection } from '../inspection.js';
import { type Clauses, holds, type Rule, rule } from '../rule.js';

interface Header {
  /** The contents of the boxes of one type. */
  boxes(type: string): Uint8Array[];
  /** Whether /ColorSpace overrides the colour boxes. */
  hasColorSpace: boolean;
}

const CLAUSES: Clauses = { a2: '6.2.8.3', x4: true };
const CIE_JAB = 19;
const MAX_DEPTH = 38;
const CURE = 'encode it again';

function boxesIn(bytes: Uint8Array, type: string): Uint8Array[] {
  const found: Uint8Array[] = [];
  for (let at = 0; at + 8 <= bytes.length; ) {
    const isLong = u32(bytes, at) === 1;
    const length = (isLong ? u32(bytes, at + 12) : u32(bytes, at)) || bytes.length - at;
    if (tagAt(bytes, at + 4) === type) found.push(bytes.subarray(at + (isLong ? 16 : 8), at + length));
    at += Math.max(length, 8);
  }
  return found;
}

const RULES: Rule<Header>[] = [
  rule('jpeg-2000', CLAUSES, ({ boxes }) => {
    const channels = boxes('ihdr').map((box) => u16(box, 8))[0] ?? 0;
    return ![1, 3, 4].includes(channels) && `a JPEG 2000 image has ${channels} channels; ${CURE} with 1, 3 or 4`;
  }),
  rule(
    'jpeg-2000',
    CLAUSES,
    ({ boxes }) =>
      (boxes('bpcc').length > 0 || boxes('ihdr').some((box) => (box[10] & 0x7f) + 1 > MAX_DEPTH)) &&
      `the channels of a JPEG 2000 image do not share one depth of up to ${MAX_DEPTH} bits; ${CURE}`,
  ),
  rule('jpeg-2000', CLAUSES, ({ boxes, hasColorSpace }) => {
    if (hasColorSpace) return false;
    const all = boxes('colr');
    const [chosen, rival] = all.length === 1 ? all : all.filter((box) => box[2] === 1);
    if (!chosen || rival) return `a JPEG 2000 image does not single out one colour space; ${CURE}`;
    const isAllowed = chosen[0] === 1 ? u32(chosen, 3) !== CIE_JAB : chosen[0] === 2 || chosen[0] === 3;
    return !isAllowed && `the colour space of a JPEG 2000 image is not allowed; ${CURE}`;
  }),
];

export function checkJpeg2000(inspection: Inspection, image: PdfStream): void {
  const headers = boxesIn(inspection.bytesOf(image), 'jp2h');
  const boxes = (type: string): Uint8Array[] => headers.flatMap((header) => boxesIn(header, type));
  inspection.apply(RULES, { boxes, hasColorSpace: holds(image.dict, 'ColorSpace') }, image);
}
