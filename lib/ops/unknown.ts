import { PdfError } from '../base/error.js';
import { type Matrix, multiply } from '../base/geometry.js';
import { quote } from '../base/spelling.js';
import { PdfString } from '../object/string.js';
import { PdfRef, type PdfValue } from '../object/value.js';
import type { InlineImage } from './inline-image.js';
import { dictFromList } from './marked-content.js';
import type { Painter } from './painter.js';
import { rawValue } from './raw.js';
import type { OpData } from './schema/ops.js';

// They load as one part, since an inline image may hold unknown ops.
export { beginInlineImage, beginInlineImageData, endInlineImage } from './inline-image.js';

/** Inside an inline image, the op carries entries of the dictionary, and then samples. */
function addToImage({ dict, data }: InlineImage, key: string, operands: PdfValue[]): void {
  const entries = dictFromList(key && operands.length === 1 ? [key.replace(/^\//, ''), operands[0]] : operands);
  if (data) data.push(...operands.filter((operand) => operand instanceof PdfString).map(({ bytes }) => bytes));
  else if (entries) for (const [name, value] of entries) dict.set(name, value);
  else throw new PdfError('invalid-op', 'in an inline image, give names and values in turn', { path: 'data.value' });
}

/** Writes any operator. Only `cm` is followed, so raw ops must balance each other. */
export function writeUnknown(painter: Painter, { key, value }: OpData<'unknown'>): void {
  const operands = (value ?? []).map((item) => rawValue(painter.library, item));
  if (painter.inlineImage) {
    addToImage(painter.inlineImage, key, operands);
    return;
  }
  if (!/^[A-Za-z'"][\w*'"]*$/.test(key)) {
    throw new PdfError('invalid-op', `${quote(key)} is not an operator; put operands in "value"`, { path: 'data.key' });
  }
  if (operands.some((operand) => operand instanceof PdfRef)) {
    throw new PdfError('invalid-op', 'an operand cannot be a reference or a stream', { path: 'data.value' });
  }
  if (key === 'cm' && operands.length === 6 && operands.every(Number.isFinite)) {
    painter.state.ctm = multiply(operands as unknown as Matrix, painter.state.ctm);
  }
  // It may select another font, or restore one.
  painter.state.shownFont = undefined;
  painter.write(operands, key);
}
