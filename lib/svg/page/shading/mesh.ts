// Reads the triangle and patch meshes of shading types 4 to 7 (ISO 32000 8.7.4.5.5 to 8.7.4.5.8).
import { PdfError } from '../../../base/error.js';
import { type Matrix, transformPoint } from '../../../base/geometry.js';
import type { PdfDict } from '../../../object/dict.js';
import { BitReader } from '../bits.js';

/** x, y, then the values that are interpolated between vertices. */
export type Vertex = readonly number[];
export type AddTriangle = (a: Vertex, b: Vertex, c: Vertex) => void;

/** Where the points of a patch lie in its 4 x 4 grid, in the order of the stream. */
const PATCH_PLACES = [0, 1, 2, 3, 7, 11, 15, 14, 13, 12, 8, 4, 5, 6, 10, 9];
/** For each inner point of a Coons patch: its corner, that corner's neighbours, the two corners beside, the points across, and the far corner. */
const COONS_TERMS = [
  [5, 0, 1, 4, 3, 12, 13, 7, 15],
  [6, 3, 2, 7, 0, 15, 14, 4, 12],
  [9, 12, 13, 8, 15, 0, 1, 11, 3],
  [10, 15, 14, 11, 12, 3, 2, 8, 0],
];
const COONS_WEIGHTS = [-4, 6, 6, -2, -2, 3, 3, -1].map((weight) => weight / 9);
const PIXELS_PER_CELL = 6;
const MAX_CELLS = 32;

function weighted(vectors: readonly Vertex[], weights: readonly number[]): number[] {
  return vectors[0].map((_, i) => vectors.reduce((sum, vector, j) => sum + vector[i] * weights[j], 0));
}

function bernstein(t: number): number[] {
  return [(1 - t) ** 3, 3 * t * (1 - t) ** 2, 3 * t * t * (1 - t), t ** 3];
}

function addStrip(above: readonly Vertex[], below: readonly Vertex[], add: AddTriangle): void {
  for (let i = 1; i < above.length; i++) {
    add(above[i - 1], above[i], below[i - 1]);
    add(above[i], below[i - 1], below[i]);
  }
}

function addPatch(points: readonly Vertex[], colors: readonly Vertex[], add: AddTriangle): void {
  const grid: Vertex[] = [];
  for (const [i, point] of points.entries()) grid[PATCH_PLACES[i]] = point;
  for (const [inner, ...terms] of COONS_TERMS)
    grid[inner] ??= weighted(
      terms.map((place) => grid[place]),
      COONS_WEIGHTS,
    );
  const extent = Math.max(...grid.map(([x, y]) => Math.hypot(x - grid[0][0], y - grid[0][1])));
  const cells = Math.min(Math.ceil(extent / PIXELS_PER_CELL) || 1, MAX_CELLS);
  let previous: Vertex[] = [];
  for (let row = 0; row <= cells; row++) {
    const u = row / cells;
    const curve = [0, 1, 2, 3].map((j) => weighted([grid[j], grid[4 + j], grid[8 + j], grid[12 + j]], bernstein(u)));
    const vertices = Array.from({ length: cells + 1 }, (_, column) => {
      const v = column / cells;
      return [
        ...weighted(curve, bernstein(v)),
        ...weighted(colors, [(1 - u) * (1 - v), (1 - u) * v, u * v, u * (1 - v)]),
      ];
    });
    addStrip(previous, vertices, add);
    previous = vertices;
  }
}

export interface MeshOptions {
  /** From the shading's coordinates to pixels. */
  matrix: Matrix;
  componentCount: number;
  /** Turns a vertex's components into the values to interpolate. */
  valuesOf(components: number[]): number[];
}

export function readMesh(dict: PdfDict, data: Uint8Array, options: MeshOptions, add: AddTriangle): void {
  const { matrix, componentCount, valuesOf } = options;
  const type = dict.number('ShadingType');
  const decode = dict.numbers('Decode') ?? [];
  const bits = ['BitsPerCoordinate', 'BitsPerComponent', 'BitsPerFlag'].map((key) => dict.number(key) ?? 8);
  if (
    decode.length < 4 + 2 * componentCount ||
    !bits.every((count) => Number.isInteger(count) && count >= 1 && count <= 32)
  ) {
    throw new PdfError('invalid-object', 'it does not say how to read its mesh');
  }
  const reader = new BitReader(data);
  const point = (): Vertex => {
    const { x, y } = transformPoint(
      matrix,
      reader.scaled(bits[0], decode[0], decode[1]),
      reader.scaled(bits[0], decode[2], decode[3]),
    );
    return [x, y];
  };
  const color = (): Vertex =>
    valuesOf(
      Array.from({ length: componentCount }, (_, i) => reader.scaled(bits[1], decode[4 + 2 * i], decode[5 + 2 * i])),
    );
  const rowLength = Math.max(dict.number('VerticesPerRow') ?? 2, 2);
  let [vertices, colors, rowAbove]: Vertex[][] = [[], [], []];
  for (;;) {
    const flag = type === 5 ? 0 : reader.read(bits[2]) & 3;
    if (type === 6 || type === 7) {
      const continues = flag > 0 && colors.length > 0;
      vertices = continues ? [0, 1, 2, 3].map((i) => vertices[(3 * flag + i) % 12]) : [];
      colors = continues ? [colors[flag], colors[(flag + 1) % 4]] : [];
      while (vertices.length < (type === 6 ? 12 : 16)) vertices.push(point());
      while (colors.length < 4) colors.push(color());
    } else {
      if (type === 4 && vertices.length === 3) vertices = flag ? [vertices[flag === 1 ? 1 : 0], vertices[2]] : [];
      vertices.push([...point(), ...color()]);
    }
    if (reader.isPastEnd) return;
    reader.align();
    if (colors.length > 0) addPatch(vertices, colors, add);
    else if (type === 4 && vertices.length === 3) add(vertices[0], vertices[1], vertices[2]);
    else if (type === 5 && vertices.length >= rowLength) {
      addStrip(rowAbove, vertices, add);
      [rowAbove, vertices] = [vertices, []];
    }
  }
}
