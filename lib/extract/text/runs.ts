import type { PdfPage } from '../../document/page.js';
import type { ExtractedText, TextRun } from '../extract-text.js';
import { PageText } from './page-text.js';
import { rectAlong } from './piece.js';

export function extractPage(page: PdfPage, number: number): ExtractedText {
  const content = new PageText(page);
  const runs: TextRun[] = [];
  for (const piece of content.pieces) {
    const { font, size, directionX, directionY } = piece.baseline;
    const { x, y, width, height } = rectAlong(piece.baseline, piece.start, piece.end);
    const angle = (Math.atan2(directionY, directionX) * 180) / Math.PI || 0;
    runs.push({ text: content.textOf(piece), x, y, width, height, font: font.name, size, angle, page: number });
  }
  return { text: content.text, runs };
}
