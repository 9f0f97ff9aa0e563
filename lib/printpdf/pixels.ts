// printpdf 0.12 holds images as decoded pixels.
import { encodeBase64 } from '../base/bytes.js';
import { at, PdfError } from '../base/error.js';
import { bytesOf } from '../ops/raw.js';
import { bytes, type DictItems, type RawStream } from '../ops/schema/raw.js';
import { array, number, range, validate } from '../ops/schema/schema.js';
import { type Loose, objectOf } from './loose.js';

/** Samples from 0 to 1, by their index. */
function samplesOf(pixels: Loose): { count: number; at(index: number): number } {
  const [key = '', value] = Object.entries(pixels)[0] ?? [];
  const size = key.startsWith('u8') ? 1 : key.startsWith('u16') ? 2 : 4;
  const top = size === 4 ? 1 : 256 ** size - 1;
  if (!key.endsWith('b64')) {
    const list = validate(array(number), value);
    return { count: list.length, at: (index) => list[index] / top };
  }
  const view = new DataView(bytesOf(validate(bytes, value)).buffer);
  const read = size === 1 ? view.getUint8 : size === 2 ? view.getUint16 : view.getFloat32;
  return { count: view.byteLength / size, at: (index) => read.call(view, index * size, true) / top };
}

/** The image as an external XObject of 8 bits for each component. */
export function pixelImage(image: Loose): Loose {
  const [width, height] = ['width', 'height'].map((key) =>
    at(key, () => validate(range(1, undefined, true), image[key])),
  );
  const order = /^(r|rg|rgba?|bgra?)(8|16|f32)$/.exec(String(image.data_format))?.[1];
  if (!order) throw new PdfError('invalid-json', 'expected a format such as "rgba8"', { path: 'data_format' });
  const samples = at('pixels', () => samplesOf(objectOf(image.pixels)));
  const needed = width * height * order.length;
  if (samples.count !== needed) {
    throw new PdfError('invalid-json', `found ${samples.count} samples, but the size needs ${needed}`, {
      path: 'pixels',
    });
  }
  const plane = (channels: string, more?: DictItems): RawStream => {
    const offsets = [...channels].map((channel) => order.indexOf(channel));
    const data = new Uint8ClampedArray(width * height * offsets.length);
    for (let from = 0, to = 0; from < needed; from += order.length) {
      for (const offset of offsets) data[to++] = samples.at(from + offset) * 255;
    }
    const dict: DictItems = {
      Subtype: { type: 'name', data: 'Image' },
      Width: { type: 'int', data: width },
      Height: { type: 'int', data: height },
      ColorSpace: { type: 'name', data: offsets.length === 3 ? 'DeviceRGB' : 'DeviceGray' },
      BitsPerComponent: { type: 'int', data: 8 },
      ...more,
    };
    return { dict, content: encodeBase64(new Uint8Array(data.buffer)) };
  };
  // Two channels are grey and alpha.
  const alpha = order.length % 2 === 0 ? plane(order[order.length - 1]) : undefined;
  const stream = plane(order.length > 2 ? 'rgb' : 'r', alpha && { SMask: { type: 'stream', data: { stream: alpha } } });
  return { type: 'external', data: { stream, width, height } };
}
