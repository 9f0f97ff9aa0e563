import { PdfError, type Warn } from '../../base/error.js';
import { DEFAULT_LIMITS } from '../../base/limits.js';
import { quote } from '../../base/spelling.js';
import { PdfDict, PdfStream } from '../dict.js';
import { PdfString } from '../string.js';
import { type PdfDirect, PdfRef, type PdfValue, resolve } from '../value.js';

export interface ReadOptions {
  /** With it, an optional entry that does not fit its schema is reported and read as absent. */
  warn?: Warn;
}

/** @internal The state of one `read`. */
export interface Reading extends ReadOptions {
  depth: number;
  /** What each schema made of each indirect object, so that a shared one is read once. `OPEN` marks a cycle. */
  seen: Map<PdfRef, Map<object, unknown>>;
}

/** @internal What one kind of schema does. `is` and `takes` look only at the outermost value. */
export interface Codec<In, Out> {
  /** For messages: "a name". */
  expected: string;
  /** Whether a reference is this schema's value, and so is not followed. */
  keepsRef?: boolean;
  is(value: PdfValue): boolean;
  /** A better error for a value that `is` refuses, where there is one. */
  fault?(value: PdfValue): PdfError | undefined;
  takes(input: unknown): boolean;
  decode(value: PdfValue, reading: Reading): Out;
  encode(input: In, depth: number): PdfValue;
}

const OPEN: object = {};

function describe(value: unknown): string {
  if (typeof value === 'string') return quote(value);
  if (Array.isArray(value)) return `an array of ${value.length}`;
  if (value instanceof PdfDict) return 'a dictionary';
  if (value instanceof PdfStream) return 'a stream';
  if (value instanceof PdfString) return 'a string';
  if (value instanceof Uint8Array) return 'bytes';
  return isLiteral(value) ? 'an object' : String(value);
}

export function mismatch(expected: string, found: PdfValue, path?: string): PdfError {
  return new PdfError('invalid-object', `expected ${expected}, found ${describe(found)}`, { path });
}

function checkDepth(depth: number): void {
  if (depth <= DEFAULT_LIMITS.depth) return;
  const cure = 'link them by references, and follow those one at a time';
  throw new PdfError('limit-exceeded', `values hold themselves or nest over ${DEFAULT_LIMITS.depth} deep; ${cure}`);
}

/** Whether `value` is an object literal, from any realm. */
export function isLiteral(value: unknown): value is Record<string, unknown> {
  if (typeof value !== 'object' || value === null) return false;
  const prototype: unknown = Object.getPrototypeOf(value);
  return prototype === null || Object.getPrototypeOf(prototype) === null;
}

/** How one kind of PDF value is written from `In` and read as `Out`. */
export class Schema<In, Out = In> {
  /** @internal */
  readonly codec: Codec<In, Out>;

  /** @internal */
  constructor(codec: Codec<In, Out>) {
    this.codec = codec;
  }

  /** Follows references, checks the value and converts it. An error's `path` names the key. */
  read(value: PdfValue | undefined, options?: ReadOptions): Out {
    return this.decode(value ?? null, { warn: options?.warn, depth: 0, seen: new Map() });
  }

  /** Checks `input` and makes the PDF value. A reference may stand for any value inside it. */
  write(input: In): PdfValue {
    return this.encode(input, 0);
  }

  /** Whether the value is of this kind, with the right /Type and /Subtype. What it holds is not checked. */
  is(value: PdfValue | undefined): boolean {
    return this.codec.is(this.codec.keepsRef ? (value ?? null) : resolve(value));
  }

  /** @internal */
  decode(value: PdfValue, reading: Reading): Out {
    if (!(value instanceof PdfRef) || this.codec.keepsRef) return this.#decodeDirect(value, reading);
    const seen = reading.seen.get(value) ?? new Map<object, unknown>();
    reading.seen.set(value, seen);
    if (seen.get(this) === OPEN) {
      const reason = `${value} leads back to itself; declare the entry as a reference to follow it by hand`;
      throw new PdfError('invalid-object', reason, { object: value.id });
    }
    if (seen.has(this)) return seen.get(this) as Out;
    seen.set(this, OPEN);
    try {
      const result = this.#decodeDirect(resolve(value), reading);
      seen.set(this, result);
      return result;
    } catch (error) {
      seen.delete(this);
      throw error instanceof PdfError ? Object.assign(error, { object: error.object ?? value.id }) : error;
    }
  }

  #decodeDirect(value: PdfDirect | PdfRef, reading: Reading): Out {
    const { codec } = this;
    if (!codec.is(value)) throw codec.fault?.(value) ?? mismatch(codec.expected, value);
    checkDepth(reading.depth + 1);
    reading.depth++;
    try {
      return codec.decode(value, reading);
    } finally {
      reading.depth--;
    }
  }

  /** @internal */
  encode(input: unknown, depth: number): PdfValue {
    if (input instanceof PdfRef) return input;
    const { codec } = this;
    if (!codec.takes(input))
      throw new PdfError('invalid-argument', `expected ${codec.expected}, got ${describe(input)}`);
    checkDepth(depth);
    return codec.encode(input as In, depth + 1);
  }
}

export type AnySchema = Schema<never, unknown>;

/** What a schema writes. */
export type Input<S> = S extends { write(input: infer In): PdfValue } ? In : never;

/** What a schema reads. */
export type Output<S> = S extends { read(value: PdfValue): infer Out } ? Out : never;
