import { IDENTITY, type Matrix } from '../../base/geometry.js';
import type { PdfRef } from '../../object/value.js';

/** The text state (ISO 32000 9.3). Lengths are points. */
export interface TextState {
  /** The id or built-in name of the font that was used or set last, and its size. */
  font: string | undefined;
  fontSize: number;
  /** What the content stream has selected, which for a fallback or a colour glyph is another dictionary. */
  shownFont: PdfRef | undefined;
  shownSize: number;
  characterSpacing: number;
  /** Tw skips two-byte codes, so spaces are widened glyph by glyph: scaled by a percentage, then added to. */
  spacePercent: number;
  wordSpacing: number;
  horizontalScaling: number;
  leading: number;
  rise: number;
  /** The start of the current line. Outside a text section, that of the next section's first line. */
  lineMatrix: Matrix;
}

export const INITIAL_TEXT_STATE: Readonly<TextState> = {
  font: undefined,
  fontSize: 12,
  shownFont: undefined,
  shownSize: 0,
  characterSpacing: 0,
  spacePercent: 100,
  wordSpacing: 0,
  horizontalScaling: 100,
  leading: 0,
  rise: 0,
  lineMatrix: IDENTITY,
};
