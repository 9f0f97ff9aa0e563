import { PdfError } from './error.js';

/** Bounds on what input may ask for. docs/errors.md gives the reason for each default. */
export interface Limits {
  /** Bytes that one stream, font or image file may decode to. */
  streamBytes: number;
  /** Levels of arrays, dictionaries, groups, trees or elements inside one another. */
  depth: number;
  /** Indirect objects in one document. */
  objects: number;
  /** Pixels in one image. */
  imagePixels: number;
  /** Expansions of XObjects on one page, or of `use` in one SVG. */
  expansions: number;
}

export const DEFAULT_LIMITS: Readonly<Limits> = {
  streamBytes: 512 * 2 ** 20,
  depth: 256,
  objects: 8_388_607,
  imagePixels: 150_000_000,
  expansions: 200_000,
};

export function limitsFrom(overrides: Partial<Limits> | undefined): Limits {
  if (!overrides) return DEFAULT_LIMITS;
  const limits = { ...DEFAULT_LIMITS };
  for (const [name, value] of Object.entries(overrides)) {
    if (value === undefined) continue;
    if (!Object.hasOwn(limits, name) || !(value > 0)) {
      const names = Object.keys(limits).join(', ');
      throw new PdfError('invalid-argument', `limits.${name}: give a positive number for one of ${names}`);
    }
    limits[name as keyof Limits] = value;
  }
  return limits;
}

export function limitError(limits: Limits, name: keyof Limits, subject: string): PdfError {
  const cure = `raise limits.${name} if you trust the input`;
  return new PdfError('limit-exceeded', `${subject} exceeds the limit of ${limits[name]}; ${cure}`);
}

export function checkLimit(limits: Limits, name: keyof Limits, amount: number, subject: string): void {
  if (amount > limits[name]) throw limitError(limits, name, subject);
}
