// Turns an image's samples into a file that browsers show.
import { sampleAt } from '../../../image/pixels.js';
import { encodePng } from '../../../image/png-encode.js';
import { rowBytesOf } from '../../../kernel/pixels.js';
import { GRAY, RGB } from '../color/space.js';
import { type Attributes, imageElement } from '../markup.js';
import type { ImageSource } from './samples.js';

export interface Coloring {
  /** The image's /Decode. */
  decode?: readonly number[];
  /** The ranges of samples that are not painted (ISO 32000 8.9.6.4). */
  colorKey?: readonly number[];
  /** Whether a component after the colours is opacity. */
  hasAlpha?: boolean;
}

const CACHE_SLOTS = 1 << 16;

function defaultDecode({ space, bitsPerComponent }: ImageSource): readonly number[] {
  return space.isIndexed ? [0, 2 ** bitsPerComponent - 1] : space.ranges;
}

/** Gives the colour for the samples of one pixel. */
function converterOf(
  { space, bitsPerComponent }: ImageSource,
  decode: readonly number[],
): (samples: ArrayLike<number>) => number {
  const top = 2 ** bitsPerComponent - 1;
  const values = new Float64Array(space.initial.length);
  return (samples) => {
    for (let i = 0; i < values.length; i++)
      values[i] = decode[2 * i] + (samples[i] * (decode[2 * i + 1] - decode[2 * i])) / top;
    return space.rgb(values);
  };
}

function convertedPng(source: ImageSource, decode: readonly number[], { colorKey, hasAlpha }: Coloring): Uint8Array {
  const { width, height, components, bitsPerComponent, space } = source;
  const data = source.read();
  const convert = converterOf(source, decode);
  const colorCount = space.initial.length;
  const isClear = Boolean(colorKey || (hasAlpha && components > colorCount));
  const pixels = new Uint8Array(width * height * (isClear ? 4 : 3));
  const rowBytes = rowBytesOf(source);
  const samples = new Uint16Array(components);
  // Pictures repeat their colours, and a conversion may run a PostScript program.
  const isCached = colorCount * bitsPerComponent <= 52;
  const [keys, colors] = [new Float64Array(CACHE_SLOTS).fill(-1), new Int32Array(CACHE_SLOTS)];
  for (let y = 0, to = 0; y < height; y++) {
    for (let x = 0; x < width; x++) {
      let key = 0;
      let isKeyed = colorKey !== undefined;
      for (let i = 0; i < components; i++) {
        samples[i] = sampleAt(data, y * rowBytes, x * components + i, bitsPerComponent);
        if (i < colorCount) key = key * (1 << bitsPerComponent) + samples[i];
        if (colorKey && (samples[i] < colorKey[2 * i] || samples[i] > colorKey[2 * i + 1])) isKeyed = false;
      }
      const slot = Math.imul(key, 0x9e3779b1) >>> 16;
      if (!isCached || keys[slot] !== key) {
        keys[slot] = key;
        colors[slot] = convert(samples);
      }
      pixels[to++] = colors[slot] >> 16;
      pixels[to++] = colors[slot] >> 8;
      pixels[to++] = colors[slot];
      if (isClear) pixels[to++] = isKeyed ? 0 : colorKey ? 255 : samples[colorCount];
    }
  }
  return encodePng({ width, height, bitsPerComponent: 8, colors: 'rgb', hasAlpha: isClear, data: pixels });
}

/** An `<image>` with one unit for each pixel. */
export function pictureElement(source: ImageSource, coloring: Coloring, attributes?: Attributes): string {
  const { width, height, components, bitsPerComponent, space, jpeg } = source;
  const usual = defaultDecode(source);
  const decode = coloring.decode && coloring.decode.length >= usual.length ? coloring.decode : usual;
  const isOpaque = !coloring.colorKey && components === space.initial.length;
  const isPlain = isOpaque && (space === GRAY || space === RGB) && usual.every((value, i) => value === decode[i]);
  if (isPlain && jpeg) return imageElement('jpeg', jpeg, width, height, attributes);
  const format = { width, height, bitsPerComponent, hasAlpha: false };
  let file: Uint8Array;
  if (isPlain && (space === GRAY || bitsPerComponent >= 8)) {
    file = encodePng({ ...format, colors: space === GRAY ? 'gray' : 'rgb', data: source.read() });
  } else if (isOpaque && components === 1 && bitsPerComponent <= 8) {
    const convert = converterOf(source, decode);
    const entries = Array.from({ length: 1 << bitsPerComponent }, (_, sample) => convert([sample]));
    const palette = Uint8Array.from(entries.flatMap((rgb) => [rgb >> 16, rgb >> 8, rgb]));
    file = encodePng({ ...format, colors: 'rgb', palette, data: source.read() });
  } else file = convertedPng(source, decode, coloring);
  return imageElement('png', file, width, height, attributes);
}
