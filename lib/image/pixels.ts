import { compressPixels, type Layout, type Planes } from '../kernel/pixels.js';
import { COMPONENTS, type Colors, type Image, type Raster } from './image.js';

/** How decoded samples are laid out and what they mean. */
export interface PixelFormat extends Omit<Layout, 'components'> {
  readonly colors: Colors;
  readonly palette?: Uint8Array;
}

/** What decoders give. */
export interface Pixels extends PixelFormat {
  readonly data: Uint8Array;
}

export function layoutOf({ width, height, bitsPerComponent, hasAlpha, colors, palette }: PixelFormat): Layout {
  return { width, height, bitsPerComponent, hasAlpha, components: palette ? 1 : COMPONENTS[colors] };
}

export function rgbaPixels(width: number, height: number, data: Uint8Array): Pixels {
  return { width, height, data, bitsPerComponent: 8, colors: 'rgb', hasAlpha: true };
}

function predictedRaster(data: Uint8Array, { width, height, bitsPerComponent, components }: Layout): Raster {
  const decodeParms = { Predictor: 15, Colors: components, BitsPerComponent: bitsPerComponent, Columns: width };
  return { width, height, bitsPerComponent, data, filter: 'FlateDecode', decodeParms };
}

export function imageOfPlanes({ color, alpha }: Planes, format: PixelFormat): Image {
  const layout = layoutOf(format);
  return {
    ...predictedRaster(color, layout),
    colors: format.colors,
    palette: format.palette,
    alpha: alpha && predictedRaster(alpha, { ...layout, components: 1, bitsPerComponent: 8 }),
  };
}

export function imageOfPixels(pixels: Pixels): Image {
  return imageOfPlanes(compressPixels(pixels.data, layoutOf(pixels)), pixels);
}

/** A soft mask from one byte for each pixel; none if all are opaque. */
export function alphaRaster(width: number, height: number, data: Uint8Array): Raster | undefined {
  if (data.every((opacity) => opacity === 255)) return undefined;
  return imageOfPixels({ width, height, data, bitsPerComponent: 8, colors: 'gray' });
}

/** Sample number `index` of the row that starts at byte `row`. Samples are big-endian and fill bytes from the top. */
export function sampleAt(data: Uint8Array, row: number, index: number, bits: number): number {
  if (bits === 16) return (data[row + 2 * index] << 8) | data[row + 2 * index + 1];
  const bit = index * bits;
  return (data[row + (bit >>> 3)] >> (8 - bits - (bit & 7))) & ((1 << bits) - 1);
}
