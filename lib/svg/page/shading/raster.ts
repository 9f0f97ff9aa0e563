// SVG has nothing like function-based and mesh shadings, so they become images.

import { PdfError } from '../../../base/error.js';
import { type Box, type Matrix, multiply, scaling, translation } from '../../../base/geometry.js';
import { matrixOf } from '../../../extract/content/interpreter.js';
import { decodeStream } from '../../../filter/decode.js';
import { rgbaPixels } from '../../../image/pixels.js';
import { encodePng } from '../../../image/png-encode.js';
import { dictOf, type PdfDict, PdfStream } from '../../../object/dict.js';
import { clamp, readFunction } from '../color/function.js';
import { readColorSpace } from '../color/space.js';
import { imageElement, transformOf } from '../markup.js';
import type { Scene } from '../scene.js';
import { readMesh, type Vertex } from './mesh.js';

const FUNCTION_SIDE = 256;
const PIXELS_PER_POINT = 2;
const MAX_MESH_SIDE = 2048;
/** Bounds the work for triangles that lie over each other, in pixels tested. */
const MAX_MESH_WORK = 2e8;

function imageOf(pixels: Uint8Array, width: number, height: number, matrix: Matrix): string {
  return imageElement('png', encodePng(rgbaPixels(width, height, pixels)), width, height, {
    transform: transformOf(matrix),
  });
}

function setPixel(pixels: Uint8Array, index: number, rgb: number): void {
  pixels[4 * index] = rgb >> 16;
  pixels[4 * index + 1] = rgb >> 8;
  pixels[4 * index + 2] = rgb;
  pixels[4 * index + 3] = 255;
}

function functionImage({ options }: Scene, dict: PdfDict, matrix: Matrix): string {
  const space = readColorSpace(dict.get('ColorSpace'), options);
  const colorAt = readFunction(dict.get('Function'), options);
  const [left = 0, right = 1, bottom = 0, top = 1] = dict.numbers('Domain') ?? [];
  const [stepX, stepY] = [(right - left) / FUNCTION_SIDE, (top - bottom) / FUNCTION_SIDE];
  const pixels = new Uint8Array(4 * FUNCTION_SIDE ** 2);
  for (let y = 0; y < FUNCTION_SIDE; y++) {
    for (let x = 0; x < FUNCTION_SIDE; x++) {
      setPixel(
        pixels,
        y * FUNCTION_SIDE + x,
        space.rgb(colorAt([left + (x + 0.5) * stepX, bottom + (y + 0.5) * stepY])),
      );
    }
  }
  const placed = multiply([stepX, 0, 0, stepY, left, bottom], multiply(matrixOf(dict), matrix));
  return imageOf(pixels, FUNCTION_SIDE, FUNCTION_SIDE, placed);
}

/** Calls `plot` for each pixel whose centre is in the triangle, with the shares of `a` and `b`. Gives the pixels tested. */
function fillTriangle(
  [a, b, c]: Vertex[],
  width: number,
  height: number,
  plot: (index: number, u: number, v: number) => void,
): number {
  const area = (a[0] - c[0]) * (b[1] - c[1]) - (b[0] - c[0]) * (a[1] - c[1]);
  const [left, right] = [
    Math.max(Math.floor(Math.min(a[0], b[0], c[0])), 0),
    Math.min(Math.max(a[0], b[0], c[0]), width),
  ];
  const [low, high] = [
    Math.max(Math.floor(Math.min(a[1], b[1], c[1])), 0),
    Math.min(Math.max(a[1], b[1], c[1]), height),
  ];
  let tested = 0;
  for (let y = low; y < high; y++) {
    for (let x = left; x < right; x++, tested++) {
      const dx = x + 0.5 - c[0];
      const dy = y + 0.5 - c[1];
      const u = (dx * (b[1] - c[1]) - dy * (b[0] - c[0])) / area;
      const v = (dy * (a[0] - c[0]) - dx * (a[1] - c[1])) / area;
      if (u >= -1e-9 && v >= -1e-9 && u + v <= 1 + 1e-9) plot(y * width + x, u, v);
    }
  }
  return tested;
}

function meshImage({ options, canvas }: Scene, stream: PdfStream, matrix: Matrix): string {
  const { dict } = stream;
  const data = decodeStream(stream, options);
  const space = readColorSpace(dict.get('ColorSpace'), options);
  const colorAt = dict.has('Function') ? readFunction(dict.get('Function'), options) : undefined;
  const [start = 0, end = 1] = dict.numbers('Decode')?.slice(4) ?? [];
  const ramp =
    colorAt && Array.from({ length: 256 }, (_, i) => space.rgb(colorAt([start + ((end - start) * i) / 255])));
  const componentCount = ramp ? 1 : space.initial.length;
  const valuesOf = (components: number[]): number[] => {
    if (ramp) return [clamp((components[0] - start) / (end - start)) * 255];
    const rgb = space.rgb(components);
    return [rgb >> 16, (rgb >> 8) & 0xff, rgb & 0xff];
  };

  let [left, bottom, right, top]: Box = [Infinity, Infinity, -Infinity, -Infinity];
  readMesh(dict, data, { matrix, componentCount, valuesOf: () => [] }, (...vertices) => {
    for (const [x, y] of vertices)
      [left, bottom, right, top] = [Math.min(left, x), Math.min(bottom, y), Math.max(right, x), Math.max(top, y)];
  });
  [left, bottom] = [Math.max(left, canvas.box[0]), Math.max(bottom, canvas.box[1])];
  [right, top] = [Math.min(right, canvas.box[2]), Math.min(top, canvas.box[3])];
  const scale = Math.min(PIXELS_PER_POINT * canvas.unit, MAX_MESH_SIDE / Math.max(right - left, top - bottom));
  const [width, height] = [Math.ceil((right - left) * scale), Math.ceil((top - bottom) * scale)];
  if (!(right > left && top > bottom && width > 0 && height > 0)) return '';

  const pixels = new Uint8Array(4 * width * height);
  const toPixels = multiply(matrix, multiply(translation(-left, -bottom), scaling(scale)));
  let work = 0;
  readMesh(dict, data, { matrix: toPixels, componentCount, valuesOf }, (a, b, c) => {
    work += fillTriangle([a, b, c], width, height, (index, u, v) => {
      const level = (i: number): number => Math.round(a[i] * u + b[i] * v + c[i] * (1 - u - v));
      setPixel(pixels, index, ramp ? ramp[level(2)] : (level(2) << 16) | (level(3) << 8) | level(4));
    });
    if (work > MAX_MESH_WORK) throw new PdfError('unsupported', 'its mesh covers itself too many times');
  });
  return imageOf(pixels, width, height, [1 / scale, 0, 0, 1 / scale, left, bottom]);
}

/** An image of the shading. `matrix` leads from its coordinates to the canvas's. */
export function shadingImage(scene: Scene, shading: PdfDict | PdfStream, matrix: Matrix): string {
  const dict = dictOf(shading);
  const type = dict.number('ShadingType') ?? 0;
  if (type === 1) return functionImage(scene, dict, matrix);
  if (type >= 4 && type <= 7 && shading instanceof PdfStream) return meshImage(scene, shading, matrix);
  throw new PdfError('invalid-object', 'it is of no known type');
}
