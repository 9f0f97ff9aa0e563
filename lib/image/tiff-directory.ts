// The directories of TIFF 6.0 and BigTIFF files: one for each page.
import { PdfError } from '../base/error.js';
import { damagedImage } from './image.js';

const TAGS = {
  NewSubfileType: 254,
  ImageWidth: 256,
  ImageLength: 257,
  BitsPerSample: 258,
  Compression: 259,
  PhotometricInterpretation: 262,
  FillOrder: 266,
  StripOffsets: 273,
  Orientation: 274,
  SamplesPerPixel: 277,
  RowsPerStrip: 278,
  StripByteCounts: 279,
  PlanarConfiguration: 284,
  T4Options: 292,
  Predictor: 317,
  ColorMap: 320,
  TileWidth: 322,
  TileLength: 323,
  TileOffsets: 324,
  TileByteCounts: 325,
  ExtraSamples: 338,
  SampleFormat: 339,
  JPEGTables: 347,
  JPEGInterchangeFormat: 513,
  YCbCrSubSampling: 530,
  ICCProfile: 34675,
} as const;

type Tag = keyof typeof TAGS;

/** The bytes of one value, by field type. */
const TYPE_BYTES: readonly number[] = [0, 1, 1, 2, 4, 8, 1, 1, 2, 4, 8, 4, 8, 4, 0, 0, 8, 8, 8];
/** Directories may overlap, so the length of a file does not bound the work of walking them. */
const MAX_ENTRIES = 2 ** 22;

export class TiffDirectory {
  readonly file: Uint8Array;
  readonly isLittleEndian: boolean;
  readonly entryCount: number;
  /** The offset of the next directory; 0 after the last. */
  readonly next: number;
  readonly #fields: Map<number, { at: number; count: number; size: number }> = new Map();

  /** Reads the directory at `offset`, or the first. */
  constructor(file: Uint8Array, offset?: number) {
    this.file = file;
    this.isLittleEndian = file[0] === 0x49;
    const word = this.#uint(2, 2) === 42 ? 4 : 8;
    const [countBytes, entryBytes] = [word === 4 ? 2 : 8, 4 + 2 * word];
    let at = (offset ?? this.#uint(word, word)) + countBytes;
    this.entryCount = this.#uint(at - countBytes, countBytes);
    if (!(at + this.entryCount * entryBytes <= file.length)) throw damagedImage('TIFF', 'its directory is cut short');
    for (let left = this.entryCount; left > 0; left--, at += entryBytes) {
      const [size, count, value] = [TYPE_BYTES[this.#uint(at + 2, 2)], this.#uint(at + 4, word), at + 4 + word];
      const start = size * count > word ? this.#uint(value, word) : value;
      if (size * count > 0 && start + size * count <= file.length)
        this.#fields.set(this.#uint(at, 2), { at: start, count, size });
    }
    this.next = this.#uint(at, word) || 0;
  }

  /** NaN outside the file. */
  #uint(at: number, size: number): number {
    let value = 0;
    for (let i = 0; i < size; i++) value = value * 256 + this.file[at + (this.isLittleEndian ? size - 1 - i : i)];
    return value;
  }

  count(tag: Tag): number {
    return this.#fields.get(TAGS[tag])?.count ?? 0;
  }

  number(tag: Tag, index = 0): number | undefined {
    const field = this.#fields.get(TAGS[tag]);
    return field && index < field.count ? this.#uint(field.at + index * field.size, field.size) : undefined;
  }

  bytes(tag: Tag): Uint8Array | undefined {
    const field = this.#fields.get(TAGS[tag]);
    return field && this.file.subarray(field.at, field.at + field.count * field.size);
  }
}

/** Thumbnails and masks are not pages, unless the file has nothing else. */
export function findPage(file: Uint8Array, page: number): TiffDirectory {
  const first = new TiffDirectory(file);
  const seen: Set<number> = new Set();
  let [pages, entries] = [0, 0];
  for (let directory = first; entries < MAX_ENTRIES; directory = new TiffDirectory(file, directory.next)) {
    const start = directory.number('StripOffsets') ?? directory.number('TileOffsets') ?? 0;
    if (seen.has(start)) break;
    seen.add(start);
    if (!((directory.number('NewSubfileType') ?? 0) & 5) && ++pages === page) return directory;
    if (directory.next === 0) break;
    entries += directory.entryCount + 1;
  }
  if (page === 1) return first;
  throw new PdfError('invalid-argument', `the TIFF image has no page ${page}; its last is page ${Math.max(pages, 1)}`);
}
