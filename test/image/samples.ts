// One small file of each kind that we read.
import { seededRandom } from '../fixtures/index.js';
import { bmpOf, photo, tiffOf } from './files.js';

const random = seededRandom(5);
export const noise = (length: number, below = 256) => Array.from({ length }, () => Math.floor(random() * below));

const opaque = () => photo().removeAlpha();
const gray = () => opaque().toColourspace('b-w');
const palette = (size: number) => noise(size, 2 ** 24);
const size = { 256: [6], 257: [4] };
const rgb = { ...size, 258: [8, 8, 8], 262: [2], 277: [3] };

type Samples = Record<string, () => Uint8Array | Promise<Uint8Array>>;

export const LOSSLESS: Samples = {
  'PNG with alpha': () => photo().png().toBuffer(),
  'interlaced PNG with a palette': () => photo().png({ palette: true, progressive: true }).toBuffer(),
  GIF: () => photo().gif().toBuffer(),
  'interlaced GIF that fills its code table': () => photo().resize(200).gif({ progressive: true }).toBuffer(),
  'lossless WebP': () => photo().webp({ lossless: true }).toBuffer(),
  'lossy WebP with alpha': () => photo().webp().toBuffer(),
  'turned WebP': () => photo().withMetadata({ orientation: 6 }).webp().toBuffer(),
  'BMP of 1 bit': () => bmpOf(9, 3, 1, 0, palette(2), noise(12)),
  'top-down BMP of 4 bits': () => bmpOf(5, -3, 4, 0, palette(16), noise(12)),
  'BMP of 24 bits with padded rows': () => bmpOf(3, 2, 24, 0, [], noise(24)),
  'BMP with 5-6-5 masks': () => bmpOf(4, 2, 16, 3, [0xf800, 0x7e0, 0x1f], noise(16)),
  'BMP with alpha': () => bmpOf(3, 2, 32, 3, [0xff00, 0xff0000, 0xff000000, 0xff], noise(24), 124),
  'BMP with 8-bit runs and a skip': () =>
    bmpOf(5, 3, 8, 1, palette(4), [2, 1, 0, 3, 0, 2, 3, 0, 0, 0, 0, 2, 2, 1, 3, 2, 0, 1]),
  'BMP with 4-bit runs': () => bmpOf(8, 1, 4, 2, palette(4), [5, 0x12, 0, 3, 0x30, 0x10, 0, 1]),
  'TIFF with LZW and a predictor': () => opaque().resize(200).tiff({ compression: 'lzw' }).toBuffer(),
  'TIFF with PackBits and alpha': () => photo().tiff({ compression: 'packbits' }).toBuffer(),
  'tiled BigTIFF with Deflate': () =>
    opaque().tiff({ compression: 'deflate', bigtiff: true, tile: true, tileWidth: 16, tileHeight: 16 }).toBuffer(),
  'TIFF of 16 bits': () => opaque().toColourspace('rgb16').tiff({ compression: 'lzw' }).toBuffer(),
  'TIFF of floats': () =>
    opaque().toColourspace('scrgb').tiff({ compression: 'deflate', predictor: 'float' }).toBuffer(),
  'TIFF of 2 bits, white at zero': () => gray().tiff({ compression: 'none', bitdepth: 2, miniswhite: true }).toBuffer(),
  'TIFF with CCITT Group 4': () => gray().tiff({ compression: 'ccittfax4', bitdepth: 1 }).toBuffer(),
  'TIFF with CCITT Group 3': () =>
    tiffOf({ tags: { 256: [8], 257: [2], 259: [3], 262: [0] }, data: [0, 0x17, 0xa0, 0, 0x4d, 0x45] }),
  'TIFF with a palette': () =>
    tiffOf({ tags: { ...size, 258: [4], 262: [3], 320: noise(48, 65536) }, data: noise(12) }),
  'turned TIFF': () => tiffOf({ tags: { ...rgb, 274: [8] }, data: noise(72) }),
  'TIFF with subsampled YCbCr': () => tiffOf({ tags: { ...rgb, 262: [6], 530: [2, 2] }, data: noise(36) }),
};

/** Decoders and colour engines differ a little on these. */
export const LOSSY: Samples = {
  'baseline JPEG': () => opaque().jpeg({ chromaSubsampling: '4:4:4' }).toBuffer(),
  'progressive gray JPEG': () => gray().jpeg({ progressive: true }).toBuffer(),
  'TIFF with YCbCr JPEG tiles': () => opaque().tiff({ tile: true, tileWidth: 32, tileHeight: 16 }).toBuffer(),
  'TIFF with RGB JPEG strips': () => opaque().tiff({ quality: 95, tileHeight: 16 }).toBuffer(),
  // libvips takes Lab to be under D65 light, where libtiff and we take D50. They agree on pale colours.
  'TIFF in Lab floats': () => opaque().linear(0.3, 120).toColourspace('lab').tiff({ compression: 'none' }).toBuffer(),
};
