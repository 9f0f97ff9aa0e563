import { latin1Text } from '../base/bytes.js';
import { PdfError } from '../base/error.js';
import { describeFile } from '../base/file-kind.js';
import { PdfStream } from '../object/dict.js';
import type { IccProfile, Library } from '../ops/library.js';

const SPACES: ReadonlyMap<string, [number, string]> = new Map([
  ['GRAY', [1, 'DeviceGray']],
  ['RGB ', [3, 'DeviceRGB']],
  ['CMYK', [4, 'DeviceCMYK']],
]);

/** An ICC profile stream (ISO 32000 8.6.5.5). */
export function embedIccProfile(library: Library, bytes: Uint8Array): IccProfile {
  const header = latin1Text(bytes.subarray(0, 40));
  const space = SPACES.get(header.slice(16, 20));
  if (!header.endsWith('acsp') || !space) {
    const found = header.endsWith('acsp') ? `a profile for ${header.slice(16, 20).trim()}` : describeFile(bytes);
    throw new PdfError('invalid-argument', `this is ${found}; use a grey, RGB or CMYK ICC profile`);
  }
  const [components, Alternate] = space;
  return { ref: library.intern(new PdfStream({ N: components, Alternate }, bytes.slice())), components };
}
