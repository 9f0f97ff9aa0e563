import { PdfError, type PdfWarning } from '../base/error.js';
import { parseCarefully } from '../json/diagnose.js';
import { type Loose, objectOf } from './loose.js';

const DONE = 0;
const INPUT_REFUSED = 1;
const FAILED = 2;

/** printpdf draws something in place of a character that the font lacks, and goes on. */
export const LENIENT = { missingGlyph: '?' };

/** A warning as printpdf gives it. Pages and ops count from 0, and are 0 where the warning has no place. */
export function warningOf({ message, path = '' }: PdfWarning): Loose {
  const [, page = 0, opId = 0] = /^pages\[(\d+)\](?:\.ops\[(\d+)\])?/.exec(path) ?? [];
  return { page: Number(page), opId: Number(opId), severity: 'warning', msg: path ? `${path}: ${message}` : message };
}

/** Runs `work` on the parsed input, and gives `{ status, data }` as JSON. A failure is a status, not a rejection. */
export async function enveloped(input: string, work: (request: Loose) => Loose | Promise<Loose>): Promise<string> {
  try {
    if (typeof input !== 'string') throw new PdfError('invalid-json', 'pass the input as JSON text');
    return JSON.stringify({ status: DONE, data: await work(objectOf(parseCarefully(input))) });
  } catch (error) {
    const status = error instanceof PdfError && error.code === 'invalid-json' ? INPUT_REFUSED : FAILED;
    return JSON.stringify({ status, data: error instanceof Error ? error.message : String(error) });
  }
}
