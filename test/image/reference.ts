// What decoders that we did not write make of an image file.
import { createCanvas, loadImage } from '@napi-rs/canvas';
import sharp from 'sharp';
import type { Picture } from '../judges/index.js';

function onWhite(width: number, height: number, rgba: ArrayLike<number>): Picture {
  const data = new Uint8Array(width * height * 4).fill(255);
  for (let at = 0; at < data.length; at += 4) {
    for (let k = 0; k < 3; k++) data[at + k] = Math.round(255 - ((255 - rgba[at + k]) * rgba[at + 3]) / 255);
  }
  return { width, height, scale: 1, data };
}

/** Upright and on white, by libvips; or by Skia for BMP, which libvips does not read. */
export async function referencePicture(file: Uint8Array, page = 1): Promise<Picture> {
  if (file[0] === 0x42 && file[1] === 0x4d) {
    const image = await loadImage(Buffer.from(file));
    const context = createCanvas(image.width, image.height).getContext('2d');
    context.drawImage(image, 0, 0);
    return onWhite(image.width, image.height, context.getImageData(0, 0, image.width, image.height).data);
  }
  const { data, info } = await sharp(file, { page: page - 1, autoOrient: true })
    .toColourspace('srgb')
    .ensureAlpha()
    .raw({ depth: 'uchar' })
    .toBuffer({ resolveWithObject: true });
  return onWhite(info.width, info.height, data);
}
