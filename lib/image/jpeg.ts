import { concatBytes, viewOf } from '../base/bytes.js';
import {
  type Colors,
  checkSize,
  damagedImage,
  type Image,
  type ReadImageOptions,
  unsupportedImage,
  warnIncomplete,
} from './image.js';
import { exifOrientation, textAt, usableProfile } from './metadata.js';

// Markers (ITU T.81 table B.1).
const PROGRESSIVE_FRAME = 0xc2;
const END_OF_IMAGE = 0xd9;
const START_OF_SCAN = 0xda;
const QUANTIZATION_TABLES = 0xdb;
const NUMBER_OF_LINES = 0xdc;
const EXIF = 0xe1;
const ICC = 0xe2;
const ADOBE = 0xee;

const COLORS: Readonly<Record<number, Colors>> = { 1: 'gray', 3: 'rgb', 4: 'cmyk' };

interface Segment {
  marker: number;
  body: Uint8Array;
}

/** The segments up to the header of the first scan, and where its data starts. */
function readSegments(bytes: Uint8Array): { segments: Segment[]; scan: number } {
  const segments: Segment[] = [];
  for (let at = 2; at + 4 <= bytes.length; ) {
    const marker = bytes[at + 1];
    // Padding, stray bytes and markers without a body are skipped, as decoders do.
    if (bytes[at] !== 0xff || marker < 0xc0 || marker === 0xff || (marker >= 0xd0 && marker <= END_OF_IMAGE)) at++;
    else {
      const end = at + 2 + bytes[at + 2] * 256 + bytes[at + 3];
      if (marker === START_OF_SCAN && end < bytes.length) return { segments, scan: end };
      segments.push({ marker, body: bytes.subarray(at + 4, end) });
      at = end;
    }
  }
  throw damagedImage('JPEG', 'it ends before its picture starts');
}

function isFrame({ marker }: Segment): boolean {
  return marker < 0xd0 && marker !== 0xc4 && marker !== 0xc8 && marker !== 0xcc;
}

/** The offset of the last such marker after `start`, or -1. */
function lastMarker(bytes: Uint8Array, marker: number, start: number): number {
  for (let at = bytes.length - 2; at >= start; at--) if (bytes[at] === 0xff && bytes[at + 1] === marker) return at;
  return -1;
}

/** Reads the headers only: PDF holds the file as it is. */
export function readJpeg(bytes: Uint8Array, { limits, warn }: ReadImageOptions): Image {
  const data = bytes.slice();
  const { segments, scan } = readSegments(data);
  const bodies = (marker: number, signature = ''): Uint8Array[] =>
    segments
      .filter((segment) => segment.marker === marker && textAt(segment.body, 0, signature.length) === signature)
      .map(({ body }) => body);

  const frame = segments.find(isFrame);
  if (!frame || frame.body.length < 9) throw damagedImage('JPEG', 'it has no frame header');
  const [bits, , , , , components] = frame.body;
  const colors = COLORS[components];
  const coding = frame.marker > 0xc8 ? 'arithmetic' : frame.marker & 4 ? 'hierarchical' : 'lossless';
  const oddity =
    (frame.marker > PROGRESSIVE_FRAME && `${coding} coding`) ||
    (bits !== 8 && `${bits}-bit samples`) ||
    (!colors && `${components} channels`);
  if (oddity) throw unsupportedImage('JPEG', oddity);
  if (bodies(QUANTIZATION_TABLES).length === 0) throw damagedImage('JPEG', 'it has no quantization table');

  const header = viewOf(frame.body);
  // Scanners may give the height after the scan (B.2.5). Few viewers look there, so it goes into the header too.
  const lines = header.getUint16(1) === 0 ? lastMarker(data, NUMBER_OF_LINES, scan) : -1;
  if (lines >= 0) frame.body.set(data.subarray(lines + 4, lines + 6), 1);
  const [height, width] = [header.getUint16(1), header.getUint16(3)];
  checkSize('JPEG', width, height, 0, limits);
  if (lastMarker(data, END_OF_IMAGE, scan) < 0) warnIncomplete('JPEG', warn);

  const [exif] = bodies(EXIF, 'Exif\0');
  const profile = bodies(ICC, 'ICC_PROFILE\0').sort((a, b) => a[12] - b[12]);
  const isAdobe = bodies(ADOBE, 'Adobe').length > 0;
  const channelNames = String.fromCharCode(frame.body[6], frame.body[9], frame.body[12]);
  return {
    width,
    height,
    bitsPerComponent: 8,
    data,
    filter: 'DCTDecode',
    decodeParms: channelNames === 'RGB' && !isAdobe ? { ColorTransform: 0 } : undefined,
    // Adobe's programs store CMYK and YCCK inverted, and mark the file.
    decode: colors === 'cmyk' && isAdobe ? [1, 0, 1, 0, 1, 0, 1, 0] : undefined,
    colors,
    iccProfile: usableProfile(profile[0] && concatBytes(profile.map((part) => part.subarray(14))), colors, warn),
    orientation: exif && exifOrientation(exif),
  };
}
