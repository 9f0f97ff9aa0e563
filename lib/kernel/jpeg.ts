import { allocate, runCodec, take } from './codec.js';
import { wasm } from './generated/jpeg.js';

type Name = 'tjInitDecompress' | 'tjDecompressHeader3' | 'tjDecompress2';

/** TurboJPEG's pixel formats, by the number of components. */
const PIXEL_FORMATS: Readonly<Record<number, number>> = { 1: 6, 3: 0, 4: 11 };
/** The last strip of a TIFF may be coded at full height, or rounded up to whole blocks. */
const SPARE_PIXELS = 16;

/**
 * Rows of `width` gray, RGB or CMYK pixels, or `undefined` if the file is damaged or much larger than stated.
 * CMYK comes as it is stored, inverted or not.
 */
export function decodeJpeg(
  file: Uint8Array,
  width: number,
  height: number,
  components: number,
): Uint8Array | undefined {
  return runCodec<Name>('jpeg', wasm, file, (codec, input) => {
    const decoder = codec.tjInitDecompress();
    const header = allocate(codec, 16);
    codec.tjDecompressHeader3(decoder, input, file.length, header, header + 4, header + 8, header + 12);
    const [columns, rows] = new Uint32Array(codec.memory.buffer, header, 2);
    const format = PIXEL_FORMATS[components];
    if (format === undefined || !(columns && rows) || columns > width || rows > height + SPARE_PIXELS) return undefined;
    const pitch = width * components;
    const pixels = allocate(codec, pitch * rows);
    // A fatal fault stops the instance. The result only tells of warnings, after which the picture is still there.
    codec.tjDecompress2(decoder, input, file.length, pixels, columns, pitch, rows, format, 0);
    return take(codec, pixels, pitch * Math.min(rows, height));
  });
}
