import { PdfError } from './error.js';
import { describeValue, unknownName } from './spelling.js';

export const JOB_OPTIONS: readonly string[] = ['signal', 'onProgress'];

/** Refuses what is no object, and a key that is not in `keys`, since ignoring it would give another file than meant. */
export function checkOptions(options: object, keys: readonly string[]): void {
  if (describeValue(options) !== 'an object') {
    throw new PdfError('invalid-argument', `give the options as an object, not ${describeValue(options)}`);
  }
  for (const [key, value] of Object.entries(options)) {
    if (value !== undefined && !keys.includes(key))
      throw new PdfError('invalid-argument', unknownName('option', key, keys));
  }
}

/** Parts the options of two calls: all but `keys`, and `keys`. Both get the signal and the progress. */
export function splitOptions<T extends object>(options: T, keys: readonly string[]): [T, T] {
  const part = (isWanted: boolean): T =>
    Object.fromEntries(
      Object.entries(options).filter(([key]) => JOB_OPTIONS.includes(key) || keys.includes(key) === isWanted),
    ) as T;
  return [part(false), part(true)];
}
