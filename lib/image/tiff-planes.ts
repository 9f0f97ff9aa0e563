// Joins the strips or tiles of a TIFF page into whole planes of big-endian samples.
import { checkSize, damagedImage, type ReadImageOptions, unsupportedImage, warnIncomplete } from './image.js';
import { decompressorOf, JPEG_COMPRESSION, type Segment } from './tiff-compression.js';
import type { TiffDirectory } from './tiff-directory.js';

export interface TiffPlanes {
  width: number;
  height: number;
  bits: number;
  /** For each pixel, in all planes together. */
  samples: number;
  /** One for all samples, or one for each. */
  planes: Uint8Array[];
  rowBytes: number;
}

const HORIZONTAL_PREDICTOR = 2;
const FLOAT_PREDICTOR = 3;
const MAX_SAMPLES = 64;

function reverseBits(byte: number): number {
  return ((((byte * 0x802) & 0x22110) | ((byte * 0x8020) & 0x88440)) * 0x10101) >> 16;
}

function swapBytes(data: Uint8Array, sampleBytes: number): void {
  for (let at = 0; at + sampleBytes <= data.length; at += sampleBytes) {
    for (let low = at, high = at + sampleBytes - 1; low < high; low++, high--) {
      const byte = data[low];
      data[low] = data[high];
      data[high] = byte;
    }
  }
}

/** Adds to each sample the one `step` bytes before it (section 14). */
function accumulate(row: Uint8Array, step: number, sampleBytes: number): void {
  for (let start = step; start < row.length; start += sampleBytes) {
    for (let at = start + sampleBytes - 1, sum = 0; at >= start; at--) {
      sum = (sum >> 8) + row[at] + row[at - step];
      row[at] = sum;
    }
  }
}

/** Technical Note 3: a row holds the differences of all first bytes, then of all second bytes, and so on. */
function gatherFloats(row: Uint8Array, samples: number, sampleBytes: number): void {
  accumulate(row, samples, 1);
  const count = row.length / sampleBytes;
  row.set(row.map((_, at) => row[(at % sampleBytes) * count + Math.floor(at / sampleBytes)]));
}

/** Section 21: each block holds its lumas and then one pair of chromas. */
function spreadChroma(data: Uint8Array, { width, height, size }: Segment, across: number, down: number): Uint8Array {
  const output = new Uint8Array(size);
  const lumas = across * down;
  let to = 0;
  for (let y = 0; y < height; y++) {
    for (let x = 0; x < width; x++) {
      const block = (Math.floor(y / down) * Math.ceil(width / across) + Math.floor(x / across)) * (lumas + 2);
      if (block + lumas + 2 > data.length) return output.subarray(0, to);
      output[to++] = data[block + (y % down) * across + (x % across)];
      output[to++] = data[block + lumas];
      output[to++] = data[block + lumas + 1];
    }
  }
  return output;
}

async function segmentReader(
  directory: TiffDirectory,
  bits: number,
  onFault: () => void,
): Promise<(data: Uint8Array, segment: Segment) => Uint8Array> {
  const decompress = await decompressorOf(directory, onFault);
  const compression = directory.number('Compression') ?? 1;
  const isJpeg = compression === JPEG_COMPRESSION;
  if (isJpeg && bits !== 8) throw unsupportedImage('TIFF', `${bits}-bit JPEG compression`);
  const isReversed = directory.number('FillOrder') === 2 && !isJpeg;
  const predictor = [5, 8, 32946].includes(compression) ? directory.number('Predictor') : undefined;
  const isYCbCr = directory.number('PhotometricInterpretation') === 6 && !isJpeg;
  const [across, down] = [0, 1].map((index) => (isYCbCr ? (directory.number('YCbCrSubSampling', index) ?? 2) : 1));
  if (![across, down].every((step) => [1, 2, 4].includes(step)))
    throw damagedImage('TIFF', 'its subsampling is not valid');
  const sampleBytes = bits / 8;

  return (stored, segment) => {
    const source = isReversed ? stored.map(reverseBits) : stored;
    if (across * down > 1 && (directory.number('SamplesPerPixel') ?? 1) > 1) {
      if (segment.samples !== 3 || bits !== 8) throw unsupportedImage('TIFF', 'subsampled planes');
      const size = Math.ceil(segment.width / across) * Math.ceil(segment.height / down) * (across * down + 2);
      return spreadChroma(decompress(source, { ...segment, size }), segment, across, down);
    }
    const data = decompress(source, segment);
    if (!Number.isInteger(sampleBytes)) return data;
    if (directory.isLittleEndian && bits > 8 && predictor !== FLOAT_PREDICTOR) swapBytes(data, sampleBytes);
    for (let at = 0, rowBytes = segment.size / segment.height; at < data.length; at += rowBytes) {
      const row = data.subarray(at, at + rowBytes);
      if (predictor === HORIZONTAL_PREDICTOR) accumulate(row, segment.samples * sampleBytes, sampleBytes);
      if (predictor === FLOAT_PREDICTOR) gatherFloats(row, segment.samples, sampleBytes);
    }
    return data;
  };
}

export async function readPlanes(directory: TiffDirectory, { limits, warn }: ReadImageOptions): Promise<TiffPlanes> {
  const [width, height] = [directory.number('ImageWidth') ?? 0, directory.number('ImageLength') ?? 0];
  const [bits, samples] = [directory.number('BitsPerSample') ?? 1, directory.number('SamplesPerPixel') || 1];
  if (bits < 1 || bits > 64 || samples > MAX_SAMPLES)
    throw damagedImage('TIFF', `it has ${samples} samples of ${bits} bits`);
  if ((directory.number('BitsPerSample', 1) ?? bits) !== bits && samples > 1)
    throw unsupportedImage('TIFF', 'channels of different depths');
  const tileWidth = directory.number('TileWidth');
  const across = tileWidth || width;
  const down = tileWidth
    ? directory.number('TileLength') || height
    : Math.min(directory.number('RowsPerStrip') || height, height);
  const [columns, rows] = [Math.ceil(width / across), Math.ceil(height / down)];
  checkSize('TIFF', width, height, samples * Math.ceil(bits / 8), limits);
  if (tileWidth) checkSize('TIFF', columns * across, rows * down, samples * Math.ceil(bits / 8), limits);

  const planeCount = directory.number('PlanarConfiguration') === 2 ? samples : 1;
  const bytesOf = (pixels: number): number => Math.ceil((pixels * bits * samples) / planeCount / 8);
  const [rowBytes, segmentRowBytes] = [bytesOf(width), bytesOf(across)];
  const [offsets, counts] = directory.count('TileOffsets')
    ? (['TileOffsets', 'TileByteCounts'] as const)
    : (['StripOffsets', 'StripByteCounts'] as const);
  const perPlane = columns * rows;
  let [isWhole, isEmpty] = [directory.count(offsets) >= perPlane * planeCount, true];
  const readSegment = await segmentReader(directory, bits, () => {
    isWhole = false;
  });
  const planes = Array.from({ length: planeCount }, () => new Uint8Array(rowBytes * height));
  // Segments may share bytes, which must not multiply the work without bound.
  let budget = directory.file.length + 4 * planeCount * rows * down * columns * segmentRowBytes;
  for (let index = 0; index < Math.min(perPlane * planeCount, directory.count(offsets)); index++) {
    const [left, top] = [(index % columns) * segmentRowBytes, Math.floor((index % perPlane) / columns) * down];
    const start = directory.number(offsets, index) ?? 0;
    const count = directory.number(counts, index) || (start && directory.file.length);
    const stored = directory.file.subarray(start, start + count);
    budget -= directory.count(counts) ? stored.length : 0;
    if (budget < 0) throw damagedImage('TIFF', 'its strips overlap');
    const data = readSegment(stored, {
      width: across,
      height: down,
      samples: samples / planeCount,
      size: segmentRowBytes * down,
    });
    const plane = planes[Math.floor(index / perPlane)];
    const [shownRows, shownBytes] = [Math.min(down, height - top), Math.min(segmentRowBytes, rowBytes - left)];
    for (let y = 0; y < shownRows && shownBytes > 0; y++) {
      plane.set(data.subarray(y * segmentRowBytes, y * segmentRowBytes + shownBytes), (top + y) * rowBytes + left);
    }
    isWhole &&= data.length >= shownRows * segmentRowBytes;
    isEmpty &&= data.length === 0;
  }
  if (isEmpty) throw damagedImage('TIFF', 'its picture is missing or cannot be decoded');
  if (!isWhole) warnIncomplete('TIFF', warn);
  return { width, height, bits, samples, planes, rowBytes };
}
