import type { Element } from 'domhandler';
import { type Box, type Matrix, type Rect, rectOf } from '../base/geometry.js';
import { type LengthPercentage, parseLengthPercentage, resolveLength } from '../css/length.js';
import { isDelim, parseValues } from '../css/value.js';
import { MAX_NUMBER, type Size } from './attributes.js';
import { basisOf, type Style } from './style.js';

const PLAIN_NUMBER = /^-?\d{1,9}(\.\d+)?$/;
const UNIT_SQUARE: Size = { width: 1, height: 1 };

export function diagonalOf({ width, height }: Size): number {
  return Math.hypot(width, height) / Math.SQRT2;
}

/** Maps the unit square to a bounding box, for `objectBoundingBox` units. */
export function unitsOf(box: Box): Matrix {
  const { x, y, width, height } = rectOf(box);
  return [width, 0, 0, height, x, y];
}

export function hasArea(box: Box | undefined): box is Box {
  return !!box && box[2] > box[0] && box[3] > box[1];
}

export function rectPath({ x, y, width, height }: Rect): string {
  return `M${x} ${y}h${width}v${height}h${-width}Z`;
}

/** Reads an element's length attributes in user units. */
export class Lengths {
  readonly #attributes: Element['attribs'];
  readonly #style: Style;
  readonly #viewport: Size;

  constructor(attributes: Element['attribs'], style: Style, viewport: Size) {
    this.#attributes = attributes;
    this.#style = style;
    this.#viewport = viewport;
  }

  /** Reads fractions of a bounding box. */
  static fractions(attributes: Element['attribs'], style: Style): Lengths {
    return new Lengths(attributes, style, UNIT_SQUARE);
  }

  /** Gives `undefined` for an attribute that is absent or invalid. */
  get(name: string): number | undefined {
    const text = this.#attributes[name];
    if (text === undefined) return undefined;
    if (PLAIN_NUMBER.test(text)) return +text;
    const list = this.list(name);
    return list.length === 1 ? list[0] : undefined;
  }

  /** With a default given as a share of the viewport. */
  orShare(name: string, share: number): number {
    return this.get(name) ?? share * this.#whole(name);
  }

  /** For an attribute that a geometry property overrides. */
  styled(name: 'x' | 'y' | 'cx' | 'cy' | 'r' | 'rx' | 'ry' | 'width' | 'height'): number | undefined {
    const length = this.#style[name];
    return length === null ? this.get(name) : resolveLength(length, this.#whole(name));
  }

  list(name: string): number[] {
    const text = this.#attributes[name];
    if (!text) return [];
    const basis = basisOf(this.#style, this.#viewport);
    const values = parseValues(text).filter((value) => !isDelim(value, ','));
    const lengths = values.map((value): LengthPercentage | undefined => parseLengthPercentage(value, basis, true));
    const numbers = lengths.map((it) => (it === undefined ? Number.NaN : resolveLength(it, this.#whole(name))));
    return numbers.every((number) => Math.abs(number) <= MAX_NUMBER) ? numbers : [];
  }

  #whole(name: string): number {
    if (/(x\d?|width)$/i.test(name)) return this.#viewport.width;
    return /(y\d?|height)$/i.test(name) ? this.#viewport.height : diagonalOf(this.#viewport);
  }
}
