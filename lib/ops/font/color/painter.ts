import { type Box, invert, transformBox } from '../../../base/geometry.js';
import type { PathSink } from '../../../base/path.js';
import type { Paint, PaintColor } from '../../../font/color/paint.js';
import { PdfDict } from '../../../object/dict.js';
import type { PdfRef } from '../../../object/value.js';
import type { Canvas } from './canvas.js';
import { paintGradient } from './gradient.js';

/** Draws a glyph's outline in font units. */
export type DrawOutline = (glyph: number, sink: PathSink) => void;

type Side = 'source' | 'backdrop';
type Step = Side | `${Side} ${'in' | 'out'}`;

/** The Porter-Duff modes 0 to 11, as sides drawn whole, inside the other or outside it. */
const PORTER_DUFF: Step[][] = [
  [],
  ['source'],
  ['backdrop'],
  ['backdrop', 'source'],
  ['source', 'backdrop'],
  ['source in'],
  ['backdrop in'],
  ['source out'],
  ['backdrop out'],
  ['backdrop', 'source in'],
  ['source', 'backdrop in'],
  ['backdrop out', 'source out'],
];
/** The modes from 12 on. `Screen` stands in for the first, which is `plus`. */
const BLEND_MODES: string[] =
  'Screen Screen Overlay Darken Lighten ColorDodge ColorBurn HardLight SoftLight Difference Exclusion Multiply Hue Saturation Color Luminosity'.split(
    ' ',
  );

/** Writes a glyph's path and gives its bounds, unless it is empty. */
function tracePath(canvas: Canvas, draw: (sink: PathSink) => void): Box | undefined {
  const [min, max] = [
    [Infinity, Infinity],
    [-Infinity, -Infinity],
  ];
  const segment =
    (operator: string) =>
    (...coordinates: number[]): void => {
      for (const [i, value] of coordinates.entries()) {
        min[i % 2] = Math.min(min[i % 2], value);
        max[i % 2] = Math.max(max[i % 2], value);
      }
      canvas.write(operator, coordinates, 1);
    };
  draw({ moveTo: segment('m'), lineTo: segment('l'), curveTo: segment('c'), close: segment('h') });
  return min[0] <= max[0] ? [min[0], min[1], max[0], max[1]] : undefined;
}

function setColor(canvas: Canvas, { rgb, alpha }: PaintColor): void {
  if (rgb) canvas.write('rg', rgb, 3);
  if (alpha < 1) canvas.use('gs', new PdfDict({ ca: Math.round(alpha * 1000) / 1000 }));
}

function composite(canvas: Canvas, paint: Paint & { kind: 'composite' }, box: Box, outline: DrawOutline): void {
  const groups: Partial<Record<Side, PdfRef>> = {};
  const groupOf = (side: Side): PdfRef => {
    groups[side] ??= canvas.group(box, (inner) => drawPaint(inner, paint[side], box, outline));
    return groups[side];
  };
  const steps = PORTER_DUFF[paint.mode];
  for (const step of steps ?? []) {
    const [side, where] = step.split(' ') as [Side, string?];
    canvas.scoped(() => {
      const TR = where === 'out' ? new PdfDict({ FunctionType: 2, Domain: [0, 1], N: 1, C0: [1], C1: [0] }) : undefined;
      if (where) canvas.mask({ S: 'Alpha', G: groupOf(side === 'source' ? 'backdrop' : 'source'), TR });
      canvas.use('Do', groupOf(side));
    });
  }
  if (steps) return;
  const blended = canvas.group(box, (inner) => {
    inner.use('Do', groupOf('backdrop'));
    inner.use('gs', new PdfDict({ BM: BLEND_MODES[paint.mode - PORTER_DUFF.length] ?? 'Normal' }));
    inner.use('Do', groupOf('source'));
  });
  canvas.use('Do', blended);
}

/** Draws a paint of the 'COLR' table. `box` holds all that can be seen, in the current coordinates. */
export function drawPaint(canvas: Canvas, paint: Paint, box: Box, outline: DrawOutline): void {
  switch (paint.kind) {
    case 'layers':
      for (const layer of paint.paints) drawPaint(canvas, layer, box, outline);
      break;
    case 'solid':
      canvas.scoped(() => {
        setColor(canvas, paint.color);
        canvas.rectangle(box);
        canvas.write('f');
      });
      break;
    case 'glyph':
      canvas.scoped(() => {
        const fill = paint.paint;
        if (fill.kind === 'solid') setColor(canvas, fill.color);
        const bounds = tracePath(canvas, (sink) => outline(paint.glyph, sink));
        if (!bounds) return;
        canvas.write(fill.kind === 'solid' ? 'f' : 'W n');
        if (fill.kind !== 'solid') drawPaint(canvas, fill, bounds, outline);
      });
      break;
    case 'transform':
      canvas.scoped(() => {
        const inverse = invert(paint.matrix);
        if (!inverse) return;
        canvas.write('cm', paint.matrix, 6);
        drawPaint(canvas, paint.paint, transformBox(inverse, box), outline);
      });
      break;
    case 'composite':
      composite(canvas, paint, box, outline);
      break;
    default:
      paintGradient(canvas, paint, box);
  }
}
