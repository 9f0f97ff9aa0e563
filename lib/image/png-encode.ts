import { concatBytes, latin1Bytes } from '../base/bytes.js';
import { deflate } from '../kernel/flate.js';
import { compressPixels, crc32 } from '../kernel/pixels.js';
import { layoutOf, type PixelFormat, type Pixels } from './pixels.js';

const SIGNATURE = '\x89PNG\r\n\x1a\n';

function words(...values: number[]): Uint8Array {
  const view = new DataView(new ArrayBuffer(values.length * 4));
  for (const [i, value] of values.entries()) view.setUint32(i * 4, value);
  return new Uint8Array(view.buffer);
}

function chunk(type: string, ...body: Uint8Array[]): Uint8Array[] {
  const content = concatBytes([latin1Bytes(type), ...body]);
  return [words(content.length - 4), content, words(crc32(content))];
}

/** A PNG file (ISO 15948) around grey, RGB or indexed rows that are filtered and deflated already. */
export function pngFile(format: PixelFormat, compressed: Uint8Array, iccProfile?: Uint8Array): Uint8Array {
  const { width, height, bitsPerComponent, colors, hasAlpha, palette } = format;
  const type = palette ? 3 : (colors === 'rgb' ? 2 : 0) + (hasAlpha ? 4 : 0);
  return concatBytes([
    latin1Bytes(SIGNATURE),
    ...chunk('IHDR', words(width, height), Uint8Array.of(bitsPerComponent, type, 0, 0, 0)),
    ...(iccProfile ? chunk('iCCP', latin1Bytes('ICC\0\0'), deflate(iccProfile)) : []),
    ...(palette ? chunk('PLTE', palette) : []),
    ...chunk('IDAT', compressed),
    ...chunk('IEND'),
  ]);
}

export function encodePng(pixels: Pixels, iccProfile?: Uint8Array): Uint8Array {
  const layout = layoutOf(pixels);
  // PDF keeps alpha in a plane of its own; here it is one more component.
  const components = layout.components + (pixels.hasAlpha ? 1 : 0);
  return pngFile(pixels, compressPixels(pixels.data, { ...layout, components, hasAlpha: false }).color, iccProfile);
}
