import type { PdfDocument } from '../../document/document.js';
import type { PdfDict } from '../../object/dict.js';
import type { RuleSet, Standard } from '../standards.js';

/** A copy of a document that is being brought in line with standards. */
export interface Preparation {
  document: PdfDocument;
  standards: readonly Standard[];
  /** All that the trailer leads to. */
  dicts: readonly PdfDict[];
  /** Whether a standard has one of these sets of rules. */
  needs(...sets: RuleSet[]): boolean;
  /** Tells of a change that someone may notice. */
  changed(message: string): void;
}
