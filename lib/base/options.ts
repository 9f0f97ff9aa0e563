import { PdfError } from './error.js';
import { describeValue, unknownName } from './spelling.js';

export const JOB_OPTIONS: readonly string[] = ['signal', 'onProgress'];

/** These mean the same in every call that takes them. */
const SWITCHES = /^(annotations|flatten|incremental|objectStreams|readable|subset|tagged)$/;
const CALLBACKS = /^(onWarning|resolve|warn)$/;

/** Refuses what is no object, a key that is not in `keys` and `'false'` for a switch, as they would give another file than meant. */
export function checkOptions(options: object, keys: readonly string[]): void {
  if (describeValue(options) !== 'an object') {
    throw new PdfError('invalid-argument', `give the options as an object, not ${describeValue(options)}`);
  }
  for (const [key, value] of Object.entries(options)) {
    if (value === undefined) continue;
    if (!keys.includes(key)) throw new PdfError('invalid-argument', unknownName('option', key, keys));
    const kind = SWITCHES.test(key) ? 'boolean' : CALLBACKS.test(key) && 'function';
    if (kind && value !== null && typeof value !== kind) {
      throw new PdfError('invalid-argument', `give a ${kind}, not ${describeValue(value)}`, { path: key });
    }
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
