// Default appearance strings (ISO 32000 12.7.4.3).

import { ByteBuffer } from '../../base/byte-buffer.js';
import { utf8Bytes } from '../../base/bytes.js';
import { PdfError } from '../../base/error.js';
import { PdfString } from '../../object/string.js';
import { writeValue } from '../../object/syntax.js';
import type { PdfValue } from '../../object/value.js';
import { type Operation, parseContent } from '../../reader/content.js';

export interface DefaultAppearance {
  /** A name in the form's resources. */
  font?: string;
  /** 0 fits the text to the box. */
  size: number;
  color?: readonly number[];
  /** Free text keeps the colour of its border here. */
  strokeColor?: readonly number[];
  letterSpacing?: number;
}

const COLOR_OPERATORS: Record<number, string> = { 1: 'g', 3: 'rg', 4: 'k' };

function operationsOf(source: PdfString | undefined): Operation[] {
  try {
    // Some producers write it as a text string, in UTF-16.
    const bytes = source?.bytes[0] === 0xfe ? utf8Bytes(source.text) : source?.bytes;
    return bytes ? parseContent(bytes) : [];
  } catch (error) {
    if (error instanceof PdfError) return [];
    throw error;
  }
}

/** Each string takes from those after it what it does not say itself. */
export function parseDefaultAppearance(...sources: (PdfString | undefined)[]): DefaultAppearance {
  const style: DefaultAppearance = { size: 0 };
  for (const source of sources.reverse()) {
    if (source?.bytes.length) style.color = style.letterSpacing = undefined;
    for (const { operator, operands } of operationsOf(source)) {
      const numbers = operands.filter((operand): operand is number => Number.isFinite(operand));
      const colorOperator = COLOR_OPERATORS[numbers.length];
      if (operator === 'Tf') {
        style.font = operands.find((operand) => typeof operand === 'string');
        style.size = Math.abs(numbers[0] ?? 0);
      } else if (operator === 'Tc') style.letterSpacing = numbers[0];
      else if (operator === colorOperator) style.color = numbers;
      else if (operator === colorOperator?.toUpperCase()) style.strokeColor = numbers;
    }
  }
  return style;
}

export function defaultAppearanceString({
  font,
  size,
  color = [0],
  strokeColor,
  letterSpacing,
}: DefaultAppearance): PdfString {
  const out = new ByteBuffer(64);
  const write = (operands: readonly PdfValue[], operator: string): void => {
    for (const operand of operands) {
      writeValue(out, operand);
      out.ascii(' ');
    }
    out.ascii(`${operator} `);
  };
  write([font ?? 'Helv', size], 'Tf');
  write(color, COLOR_OPERATORS[color.length]);
  if (strokeColor) write(strokeColor, COLOR_OPERATORS[strokeColor.length].toUpperCase());
  if (letterSpacing) write([letterSpacing], 'Tc');
  return new PdfString(out.view().slice(0, -1));
}
