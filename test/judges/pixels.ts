import { mkdirSync, writeFileSync } from 'node:fs';
import { dirname } from 'node:path';
import { fileURLToPath } from 'node:url';
import { PNG } from 'pngjs';
import type { Picture } from './judge.js';

const OUTPUT = fileURLToPath(new URL('../output/', import.meta.url));

/** Red, green and blue from 0 to 255 at a point measured from the page's lower left corner. */
export function colorAt({ width, height, scale, data }: Picture, x: number, y: number): number[] {
  const [column, row] = [Math.floor(x * scale), height - 1 - Math.floor(y * scale)];
  if (column < 0 || column >= width || row < 0 || row >= height) throw new Error(`${x}, ${y} is off the page`);
  const at = (row * width + column) * 4;
  return [...data.subarray(at, at + 3)];
}

/** The largest difference in any channel. */
export function colorDistance(a: number[], b: number[]): number {
  return Math.max(...a.map((value, channel) => Math.abs(value - b[channel])));
}

function differs(a: Uint8Array, i: number, b: Uint8Array, j: number, tolerance: number): boolean {
  return Math.max(Math.abs(a[i] - b[j]), Math.abs(a[i + 1] - b[j + 1]), Math.abs(a[i + 2] - b[j + 2])) > tolerance;
}

/**
 * The share of pixels, 0 to 1, that differ by more than `tolerance` in a channel. Readers round page sizes
 * differently, so a pixel's difference in size is forgiven; any more counts as wholly different.
 */
export function differingShare(a: Picture, b: Picture, tolerance = 32): number {
  if (Math.abs(a.width - b.width) > 1 || Math.abs(a.height - b.height) > 1) return 1;
  const [width, height] = [Math.min(a.width, b.width), Math.min(a.height, b.height)];
  let count = 0;
  for (let row = 0; row < height; row++) {
    for (let column = 0; column < width; column++) {
      if (differs(a.data, (row * a.width + column) * 4, b.data, (row * b.width + column) * 4, tolerance)) count++;
    }
  }
  return count / (width * height);
}

function* inkedPixels({ data }: Picture) {
  const white = Uint8Array.of(255, 255, 255);
  for (let at = 0; at < data.length; at += 4) if (differs(data, at, white, 0, 32)) yield at / 4;
}

/** The share of pixels that are not white. */
export function inkShare(picture: Picture): number {
  let count = 0;
  for (const _ of inkedPixels(picture)) count++;
  return count / (picture.width * picture.height);
}

/** Left, bottom, right and top of all that is not white, in points; undefined on a blank page. */
export function inkBox(picture: Picture): number[] | undefined {
  const { width, height, scale } = picture;
  let [left, bottom, right, top] = [width, height, 0, 0];
  for (const pixel of inkedPixels(picture)) {
    const [x, y] = [pixel % width, height - 1 - Math.floor(pixel / width)];
    [left, bottom, right, top] = [Math.min(left, x), Math.min(bottom, y), Math.max(right, x + 1), Math.max(top, y + 1)];
  }
  return right > 0 ? [left, bottom, right, top].map((value) => value / scale) : undefined;
}

export function decodePng(bytes: Uint8Array, scale = 1): Picture {
  const { width, height, data } = PNG.sync.read(Buffer.from(bytes));
  return { width, height, scale, data };
}

/** Writes a file to test/output, for a look by eye, and gives its path. */
export function writeOutput(name: string, content: Uint8Array | string): string {
  mkdirSync(dirname(OUTPUT + name), { recursive: true });
  writeFileSync(OUTPUT + name, content);
  return OUTPUT + name;
}

/** Writes test/output/`name`.png. */
export function writePng(name: string, { width, height, data }: Picture): string {
  return writeOutput(`${name}.png`, PNG.sync.write({ width, height, data: Buffer.from(data) } as PNG));
}
