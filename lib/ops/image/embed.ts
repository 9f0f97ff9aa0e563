import { IDENTITY, type Matrix } from '../../base/geometry.js';
import { COMPONENTS, type Image, type Raster } from '../../image/image.js';
import { type DictEntries, PdfDict, PdfStream } from '../../object/dict.js';
import type { ObjectStore } from '../../object/store.js';
import { PdfString } from '../../object/string.js';
import type { PdfRef, PdfValue } from '../../object/value.js';

export interface EmbeddedImage {
  ref: PdfRef;
  /** In pixels, upright. */
  width: number;
  height: number;
  /** Maps the image's unit square to the upright unit square. */
  matrix: Matrix;
}

const DEVICE_SPACES = { gray: 'DeviceGray', rgb: 'DeviceRGB', cmyk: 'DeviceCMYK' } as const;

/** For the EXIF orientations 1 to 8. The last four swap the sides. */
const ORIENTATIONS: readonly Matrix[] = [
  IDENTITY,
  [-1, 0, 0, 1, 1, 0],
  [-1, 0, 0, -1, 1, 1],
  [1, 0, 0, -1, 0, 1],
  [0, -1, -1, 0, 1, 1],
  [0, -1, 1, 0, 0, 1],
  [0, 1, 1, 0, 0, 0],
  [0, 1, -1, 0, 1, 0],
];

/** An image XObject (ISO 32000 8.9.5). */
function imageStream(raster: Raster, entries: DictEntries): PdfStream {
  const dict = new PdfDict({
    Type: 'XObject',
    Subtype: 'Image',
    Width: raster.width,
    Height: raster.height,
    BitsPerComponent: raster.bitsPerComponent,
    Filter: raster.filter,
    DecodeParms: raster.decodeParms && new PdfDict(raster.decodeParms),
    Decode: raster.decode,
  });
  return new PdfStream(dict.assign(entries), raster.data);
}

function colorSpaceOf(store: ObjectStore, { colors, iccProfile, palette }: Image): PdfValue {
  const components = COMPONENTS[colors];
  const device = DEVICE_SPACES[colors];
  const base = iccProfile
    ? ['ICCBased', store.add(new PdfStream({ N: components, Alternate: device }, iccProfile))]
    : device;
  return palette ? ['Indexed', base, palette.length / components - 1, new PdfString(palette)] : base;
}

/** Adds an image, its soft mask and its colour profile to a document's objects. */
export function embedImage(store: ObjectStore, image: Image): EmbeddedImage {
  const { alpha, orientation = 1 } = image;
  const stream = imageStream(image, {
    ColorSpace: colorSpaceOf(store, image),
    SMask: alpha && store.add(imageStream(alpha, { ColorSpace: 'DeviceGray' })),
  });
  const [width, height] = orientation > 4 ? [image.height, image.width] : [image.width, image.height];
  return { ref: store.add(stream), width, height, matrix: ORIENTATIONS[orientation - 1] };
}
