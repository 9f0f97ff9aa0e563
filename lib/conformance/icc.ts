import { tagAt } from '../font/sfnt.js';
import type { PdfDict } from '../object/dict.js';
import { dictsIn } from './graph.js';
import type { Standard } from './standards.js';

export interface IccHeader {
  major: number;
  /** `prtr` for a printer, `mntr` for a monitor, and so on. */
  deviceClass: string;
  /** RGB, CMYK, GRAY, Lab or another. */
  space: string;
}

export const COMPONENTS: ReadonlyMap<string, number> = new Map([
  ['GRAY', 1],
  ['RGB', 3],
  ['Lab', 3],
  ['CMYK', 4],
]);

export function iccHeaderOf(profile: Uint8Array): IccHeader {
  return { major: profile[8], deviceClass: tagAt(profile, 12), space: tagAt(profile, 16).trim() };
}

export function intentSubtypeOf({ family }: Standard): string {
  return family === 'x' ? 'GTS_PDFX' : 'GTS_PDFA1';
}

/** The output intents (ISO 32000 14.11.5) that count for a standard. */
export function outputIntentsOf(catalog: PdfDict, standard: Standard): PdfDict[] {
  return dictsIn(catalog.raw('OutputIntents')).filter((intent) => intent.name('S') === intentSubtypeOf(standard));
}
