import { decodeJpeg } from '../kernel/jpeg.js';
import { COMPONENTS, damagedImage, type Image } from './image.js';
import { imageOfPixels } from './pixels.js';

/** The samples of a JPEG image, before its `decode` array. */
export function jpegSamples({ data, width, height, colors }: Image): Uint8Array {
  const samples = decodeJpeg(data, width, height, COMPONENTS[colors]);
  if (samples?.length !== width * height * COMPONENTS[colors]) throw damagedImage('JPEG', 'it cannot be decoded');
  return samples;
}

/** The same picture, stored without loss in a form that every viewer reads. */
export function withoutJpegCoding(image: Image): Image {
  return { ...image, ...imageOfPixels({ ...image, data: jpegSamples(image) }) };
}
