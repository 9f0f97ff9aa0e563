import { PNG } from 'pngjs';

/** 20 by 10 pixels: red on the left and blue on the right. */
export function samplePng() {
  const png = new PNG({ width: 20, height: 10 });
  for (let i = 0; i < 200; i++) png.data.set(i % 20 < 10 ? [255, 0, 0, 255] : [0, 0, 255, 255], i * 4);
  return new Uint8Array(PNG.sync.write(png));
}
