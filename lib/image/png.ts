import { concatBytes, viewOf } from '../base/bytes.js';
import { inflate } from '../kernel/flate.js';
import { crc32, pixelBytesOf, planesOfPng } from '../kernel/pixels.js';
import { checkSize, damagedImage, type Image, type ReadImageOptions } from './image.js';
import { exifOrientation, textAt, usableProfile } from './metadata.js';
import { imageOfPixels, imageOfPlanes, layoutOf, type PixelFormat } from './pixels.js';
import { decodePngRows, transparencyOf } from './png-rows.js';

/** The bit depths that each colour type allows (ISO 15948 table 11.1), as a sum of them. */
const DEPTHS: Readonly<Record<number, number>> = { 0: 31, 2: 24, 3: 15, 4: 24, 6: 24 };
const INDEXED = 3;
const MAX_PROFILE_BYTES = 2 ** 24;

/** The body of the first chunk of each type, with all of IDAT joined. */
function readChunks(bytes: Uint8Array, { warn }: ReadImageOptions): Map<string, Uint8Array> {
  const view = viewOf(bytes);
  const chunks: Map<string, Uint8Array> = new Map();
  const data: Uint8Array[] = [];
  if (textAt(bytes, 4, 4) !== '\r\n\x1a\n')
    throw damagedImage('PNG', 'its signature was changed, as by a text transfer');
  for (let at = 8; at + 12 <= bytes.length; ) {
    const end = at + 8 + view.getUint32(at);
    const type = textAt(bytes, at + 4, 4);
    if (type === 'IEND' || end + 4 > bytes.length) break;
    if (crc32(bytes.subarray(at + 4, end)) !== view.getUint32(end)) {
      const fault = `the chunk at byte ${at} fails its checksum`;
      // A chunk whose name starts with a capital is needed to show the image.
      if (type < 'a') throw damagedImage('PNG', fault);
      warn({ code: 'image-damaged', message: `in the PNG image, ${fault} and was left out` });
    } else if (type === 'IDAT') data.push(bytes.subarray(at + 8, end));
    else if (!chunks.has(type)) chunks.set(type, bytes.subarray(at + 8, end));
    at = end + 4;
  }
  if (data.length > 0) chunks.set('IDAT', concatBytes(data));
  return chunks;
}

function formatOf(header: Uint8Array, palette: Uint8Array | undefined): PixelFormat {
  const [depth, type, compression, filter, interlace] = header.subarray(8);
  if (!(DEPTHS[type] & depth) || depth & (depth - 1) || compression || filter || interlace > 1) {
    throw damagedImage('PNG', `its header is not valid (colour type ${type}, depth ${depth})`);
  }
  const entries = Math.min(Math.floor((palette?.length ?? 0) / 3), 1 << depth);
  if (type === INDEXED && entries === 0) throw damagedImage('PNG', 'it has no palette');
  return {
    width: viewOf(header).getUint32(0),
    height: viewOf(header).getUint32(4),
    bitsPerComponent: depth,
    colors: type & 2 ? 'rgb' : 'gray',
    hasAlpha: type >= 4,
    palette: type === INDEXED ? palette?.slice(0, entries * 3) : undefined,
  };
}

export function readPng(bytes: Uint8Array, options: ReadImageOptions): Image {
  const chunks = readChunks(bytes, options);
  const [header, data, transparency, profile, exif] = ['IHDR', 'IDAT', 'tRNS', 'iCCP', 'eXIf'].map((type) =>
    chunks.get(type),
  );
  if (header?.length !== 13) throw damagedImage('PNG', 'it has no header');
  if (!data) throw damagedImage('PNG', 'it is cut short or has no image data');
  const format = formatOf(header, chunks.get('PLTE'));
  const layout = layoutOf(format);
  checkSize('PNG', format.width, format.height, pixelBytesOf(layout), options.limits);

  const isInterlaced = header[12] === 1;
  let rows: Uint8Array | undefined;
  const decode = (): Uint8Array => {
    rows ??= decodePngRows(data, layout, isInterlaced, options.warn);
    return rows;
  };
  const planes = isInterlaced ? undefined : planesOfPng(data, layout);
  const image = planes ? imageOfPlanes(planes, format) : imageOfPixels({ ...format, data: decode() });
  const iccProfile =
    profile && inflate(profile.subarray(profile.indexOf(0) + 2), { maxBytes: MAX_PROFILE_BYTES }).bytes;
  return {
    ...image,
    alpha: transparency && !format.hasAlpha ? transparencyOf(decode(), format, transparency) : image.alpha,
    iccProfile: usableProfile(iccProfile, format.colors, options.warn),
    orientation: exif && exifOrientation(exif),
  };
}
