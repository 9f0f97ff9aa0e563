import type { Box, Matrix } from '../../base/geometry.js';
import { asBox } from '../../document/page-geometry.js';
import { PdfDict } from '../../object/dict.js';
import type { Op } from '../../ops/schema/ops.js';
import { drawAppearance } from '../appearance.js';
import { colorOf } from '../color.js';
import type { Edit } from '../edit.js';
import { type Frame, frameOf, frameOps } from '../widgets/frame.js';
import { boundsOf, boxOps, inkOps, lineOps, markupOps } from './shapes.js';
import { freeTextOps, ICON_SIZE, iconOps, type StampContent, stampOps } from './upright.js';

function geometryOps(annotation: PdfDict, subtype: string, box: Box): Op[] | undefined {
  if (/^(Highlight|Underline|StrikeOut|Squiggly)$/.test(subtype)) return markupOps(annotation, box);
  if (/^(Line|Polygon|PolyLine)$/.test(subtype)) return lineOps(annotation);
  if (subtype === 'Square' || subtype === 'Circle') return boxOps(annotation, box);
  return subtype === 'Ink' ? inkOps(annotation) : undefined;
}

function uprightOps(
  edit: Edit,
  annotation: PdfDict,
  subtype: string,
  frame: Frame,
  content: StampContent,
): Op[] | undefined {
  if (subtype === 'Text' || subtype === 'FileAttachment') return iconOps(annotation, frame);
  if (subtype === 'FreeText') return freeTextOps(edit, annotation, frame);
  if (subtype === 'Stamp') return stampOps(edit, annotation, frame, content);
  return subtype === 'Link' ? frameOps({ ...frame, borderColor: colorOf(annotation.numbers('C')) }) : undefined;
}

/** An icon has its own size, and hangs from the upper left corner. */
function neededBox(annotation: PdfDict, subtype: string): Box | undefined {
  if (subtype !== 'Text' && subtype !== 'FileAttachment') return subtype === 'Link' ? undefined : boundsOf(annotation);
  const [x1 = 0, y1 = 0, x2 = 0, y2 = 0] = annotation.numbers('Rect') ?? [];
  const [left, top] = [Math.min(x1, x2), Math.max(y1, y2)];
  return [left, top - ICON_SIZE, left + ICON_SIZE, top];
}

/** Gives an annotation the appearance that its dictionary describes, if it is of a kind that can be drawn. */
export function paintAnnotation(edit: Edit, annotation: PdfDict, content: StampContent = {}): void {
  const subtype = annotation.name('Subtype') ?? '';
  const Rect = neededBox(annotation, subtype);
  if (Rect) edit.assign(annotation, { Rect });
  const frame = frameOf(annotation, annotation.number('Rotate'));
  if (!frame) return;
  let box = asBox(annotation.raw('Rect')) as Box;
  let matrix: Matrix | undefined;
  let ops = geometryOps(annotation, subtype, box);
  if (!ops) {
    ops = uprightOps(edit, annotation, subtype, frame, content);
    box = [0, 0, frame.width, frame.height];
    matrix = frame.matrix;
  }
  if (!ops) return;
  // Viewers ignore /CA once there is an appearance (ISO 32000 12.5.6.2).
  const opacity = Math.max(0, Math.min(1, annotation.number('CA') ?? 1));
  const blendMode = subtype === 'Highlight' ? 'multiply' : undefined;
  if (opacity < 1 || blendMode) ops = [{ type: 'draw-group', data: { ops, opacity, blendMode } }];
  edit.assign(annotation, { AP: new PdfDict({ N: drawAppearance(edit.document.library, box, ops, matrix) }) });
}
