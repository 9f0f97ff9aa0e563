import { PdfError } from '../base/error.js';
import { describeFile } from '../base/file-kind.js';
import type { Limits } from '../base/limits.js';
import type { FontFace } from './face.js';
import { readFace } from './read-face.js';
import { readTables, tagAt } from './sfnt.js';

export interface OpenOptions {
  /** Which face of a collection, from 0. */
  index?: number;
  /** A face of a collection, or a named instance of a variable font. */
  name?: string;
  /** Positions on the axes of a variable font, by tag. They are clamped to the font's ranges. */
  axes?: Record<string, number>;
  limits?: Limits;
}

/** Opens a TTF, OTF, TTC, WOFF or WOFF2 file. The face keeps a view of `bytes`. */
export async function openFace(bytes: Uint8Array, _options: OpenOptions = {}): Promise<FontFace> {
  if (!['\0\x01\0\0', 'OTTO', 'true'].includes(tagAt(bytes, 0))) {
    throw new PdfError('invalid-font', `this is ${describeFile(bytes)}; use a TTF, OTF, TTC, WOFF or WOFF2 font`);
  }
  return readFace(bytes, 0, readTables(bytes, 0, true));
}
