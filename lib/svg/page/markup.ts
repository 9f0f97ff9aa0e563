import { dataUrl } from '../../base/bytes.js';
import { type Box, isIdentity, type Matrix } from '../../base/geometry.js';
import type { PathSink } from '../../base/path.js';

/** Values are written as they are, so text from the file must be escaped first. `undefined` is left out. */
export type Attributes = Readonly<Record<string, string | number | undefined>>;

/** Seven significant digits, which is all that browsers keep. */
export function numeral(value: number): string {
  if (Number.isInteger(value)) return String(value);
  return Number.isFinite(value) ? String(Number(value.toPrecision(7))) : '0';
}

export function element(name: string, attributes: Attributes, content?: string): string {
  let tag = `<${name}`;
  for (const key in attributes) {
    const value = attributes[key];
    if (value !== undefined) tag += ` ${key}="${typeof value === 'number' ? numeral(value) : value}"`;
  }
  return content ? `${tag}>${content}</${name}>` : `${tag}/>`;
}

export function transformOf(matrix: Matrix): string | undefined {
  return isIdentity(matrix) ? undefined : `matrix(${matrix.map(numeral).join(' ')})`;
}

export function boxAttributes([left, bottom, right, top]: Box): Attributes {
  return { x: left, y: bottom, width: right - left, height: top - bottom };
}

/** An image with one unit for each pixel. */
export function imageElement(
  type: 'png' | 'jpeg',
  file: Uint8Array,
  width: number,
  height: number,
  more?: Attributes,
): string {
  const href = dataUrl(`image/${type}`, file);
  return element('image', { ...more, width, height, preserveAspectRatio: 'none', href });
}

/** How much a matrix enlarges lengths, on average. */
export function scaleOf([a, b, c, d]: Matrix): number {
  return Math.sqrt(Math.abs(a * d - b * c));
}

/** Collects SVG path data. */
export class PathData implements PathSink {
  /** Applies to the points as they come in. */
  matrix: Matrix | undefined;
  #data = '';

  moveTo(x: number, y: number): void {
    this.#data += `M${this.#point(x, y)}`;
  }

  lineTo(x: number, y: number): void {
    this.#data += `${this.#data ? 'L' : 'M'}${this.#point(x, y)}`;
  }

  curveTo(x1: number, y1: number, x2: number, y2: number, x: number, y: number): void {
    if (!this.#data) this.moveTo(x1, y1);
    this.#data += `C${this.#point(x1, y1)} ${this.#point(x2, y2)} ${this.#point(x, y)}`;
  }

  close(): void {
    if (this.#data) this.#data += 'Z';
  }

  /** The data so far. It is empty afterwards. */
  take(): string {
    const data = this.#data;
    this.#data = '';
    return data;
  }

  #point(x: number, y: number): string {
    const m = this.matrix;
    return m
      ? `${numeral(m[0] * x + m[2] * y + m[4])} ${numeral(m[1] * x + m[3] * y + m[5])}`
      : `${numeral(x)} ${numeral(y)}`;
  }
}

export function boxPath(box: Box): string {
  const [left, bottom, right, top] = box.map(numeral);
  return `M${left} ${bottom}H${right}V${top}H${left}Z`;
}
