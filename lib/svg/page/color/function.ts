// Functions (ISO 32000 7.10).
import { latin1Text } from '../../../base/bytes.js';
import { PdfError } from '../../../base/error.js';
import type { ReadOptions } from '../../../extract/content/page-content.js';
import { decodeStream } from '../../../filter/decode.js';
import { asDict, asStream, type PdfDict } from '../../../object/dict.js';
import { isArray, type PdfValue, resolve } from '../../../object/value.js';
import { BitReader } from '../bits.js';
import { calculator } from './calculator.js';

export type PdfFunction = (inputs: readonly number[]) => number[];

const MAX_NESTING = 16;
/** A table is interpolated between 2 ^ n corners. Further inputs take the nearest sample. */
const MAX_INTERPOLATED_INPUTS = 6;

const functions: WeakMap<PdfDict, PdfFunction> = /* @__PURE__ */ new WeakMap();

/** NaN gives `low`. */
export function clamp(value: number, low = 0, high = 1): number {
  return value > low ? Math.min(value, high) : low;
}

function clampAll(values: readonly number[], ranges: readonly number[]): number[] {
  return values.map((value, i) => (2 * i < ranges.length ? clamp(value, ranges[2 * i], ranges[2 * i + 1]) : value));
}

function rescale(value: number, low: number, high: number, toLow: number, toHigh: number): number {
  return high === low ? toLow : toLow + ((value - low) * (toHigh - toLow)) / (high - low);
}

function sampled(dict: PdfDict, data: Uint8Array, domain: number[], range: number[]): PdfFunction {
  const sizes = dict.numbers('Size') ?? [dict.number('Size') ?? 1];
  const bits = clamp(dict.number('BitsPerSample') ?? 8, 1, 32);
  const encode = dict.numbers('Encode') ?? sizes.flatMap((size) => [0, size - 1]);
  const decode = dict.numbers('Decode') ?? range;
  const outputCount = range.length >> 1;
  const reader = new BitReader(data);
  return (inputs) => {
    let corners = [{ index: 0, weight: 1 }];
    let stride = 1;
    for (const [i, size] of sizes.entries()) {
      const place = clamp(
        rescale(inputs[i], domain[2 * i], domain[2 * i + 1], encode[2 * i], encode[2 * i + 1]),
        0,
        size - 1,
      );
      const below = i < MAX_INTERPOLATED_INPUTS ? Math.floor(place) : Math.round(place);
      const share = i < MAX_INTERPOLATED_INPUTS ? place - below : 0;
      corners = corners.flatMap(({ index, weight }) => [
        { index: index + below * stride, weight: weight * (1 - share) },
        ...(share ? [{ index: index + (below + 1) * stride, weight: weight * share }] : []),
      ]);
      stride *= size;
    }
    const outputs: number[] = Array(outputCount).fill(0);
    for (const { index, weight } of corners) {
      reader.position = clamp(index * outputCount * bits, 0, data.length * 8);
      for (let i = 0; i < outputCount; i++)
        outputs[i] += weight * reader.scaled(bits, decode[2 * i], decode[2 * i + 1]);
    }
    return outputs;
  };
}

function exponential(dict: PdfDict): PdfFunction {
  const [from, to, exponent] = [dict.numbers('C0') ?? [0], dict.numbers('C1') ?? [1], dict.number('N') ?? 1];
  return ([x]) => from.map((start, i) => start + x ** exponent * ((to[i] ?? 1) - start));
}

function stitched(dict: PdfDict, parts: PdfFunction[], domain: number[]): PdfFunction {
  const bounds = [domain[0], ...(dict.numbers('Bounds') ?? []).slice(0, parts.length - 1), domain[1]];
  const encode = dict.numbers('Encode') ?? [];
  return ([x]) => {
    let i = 0;
    while (i < bounds.length - 2 && x >= bounds[i + 1]) i++;
    return parts[i]([rescale(x, bounds[i], bounds[i + 1], encode[2 * i] ?? 0, encode[2 * i + 1] ?? 1)]);
  };
}

function readOne(value: PdfValue | undefined, options: ReadOptions, depth: number): PdfFunction {
  const stream = asStream(value);
  const dict = stream?.dict ?? asDict(value);
  if (!dict || depth > MAX_NESTING) throw new PdfError('invalid-object', 'a function is missing, or holds itself');
  const known = functions.get(dict);
  if (known) return known;
  const type = dict.number('FunctionType');
  const [domain, range] = [dict.numbers('Domain') ?? [0, 1], dict.numbers('Range') ?? []];
  const parts = type === 3 ? dict.array('Functions')?.map((part) => readOne(part, options, depth + 1)) : undefined;
  let inner: PdfFunction;
  if (type === 2) inner = exponential(dict);
  else if (parts?.length) inner = stitched(dict, parts, domain);
  else if (type === 0 && stream) inner = sampled(dict, decodeStream(stream, options), domain, range);
  else if (type === 4 && stream) inner = calculator(latin1Text(decodeStream(stream, options)), range.length >> 1);
  else throw new PdfError('invalid-object', 'a function is of no known type');
  const whole: PdfFunction = (inputs) => clampAll(inner(clampAll(inputs, domain)), range);
  functions.set(dict, whole);
  return whole;
}

/** A function, or an array with one for each output. */
export function readFunction(value: PdfValue | undefined, options: ReadOptions): PdfFunction {
  const direct = resolve(value);
  if (!isArray(direct)) return readOne(direct, options, 0);
  const parts = direct.map((part) => readOne(part, options, 0));
  return (inputs) => parts.flatMap((part) => part(inputs));
}
