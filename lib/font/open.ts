import { PdfError } from '../base/error.js';
import { describeFile } from '../base/file-kind.js';
import { type Lazy, lazy } from '../base/lazy.js';
import type { FontFace, OpenOptions } from './face.js';
import { readFace } from './read-face.js';
import { readTables, tagAt } from './sfnt.js';

const PLAIN_KINDS: string[] = ['\0\x01\0\0', 'OTTO', 'true'];
const CONTAINER_KINDS: string[] = ['ttcf', 'wOFF', 'wOF2'];

const containers: Lazy<typeof import('./container/choose.js')> = /* @__PURE__ */ lazy(
  'collections, web fonts and variable fonts',
  () => import('./container/choose.js'),
);

/** Opens a TTF, OTF, TTC, WOFF or WOFF2 file. The face keeps a view of `bytes`. */
export async function openFace(bytes: Uint8Array, options: OpenOptions = {}): Promise<FontFace> {
  const kind = tagAt(bytes, 0);
  if (PLAIN_KINDS.includes(kind)) {
    const tables = readTables(bytes, 0, true);
    const hasChoice = options.index || options.name !== undefined || options.axes;
    if (!hasChoice && !tables.has('fvar') && !tables.has('CFF2')) return readFace(bytes, 0, tables);
  } else if (!CONTAINER_KINDS.includes(kind)) {
    throw new PdfError('invalid-font', `this is ${describeFile(bytes)}; use a TTF, OTF, TTC, WOFF or WOFF2 font`);
  }
  return (await containers.load()).chooseFace(bytes, options);
}

/** The instance of a variable font with these axes moved. Axes that it lacks are ignored, as in CSS. */
export function faceAt(face: FontFace, axes: Readonly<Record<string, number>>): FontFace {
  return face.at?.(axes) ?? face;
}
