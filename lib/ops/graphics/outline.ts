import { PdfError } from '../../base/error.js';
import type { Box, Rect } from '../../base/geometry.js';
import { type PathSink, tracePath } from '../../base/path.js';
import { quote } from '../../base/spelling.js';
import { ContentTape } from '../../kernel/content.js';

/** Traces a shape. It may be called more than once. */
export type Outline = (sink: PathSink) => void;

/** How far a quarter circle's control points lie from its corner, as a share of the radius. */
const HANDLE = 1 - (4 * (Math.SQRT2 - 1)) / 3;

export function roundedRect({ x, y, width, height }: Rect, radiusX: number, radiusY: number): Outline {
  const rx = Math.sign(width) * Math.min(radiusX, Math.abs(width) / 2);
  const ry = Math.sign(height) * Math.min(radiusY, Math.abs(height) / 2);
  const [right, top, hx, hy] = [x + width, y + height, rx * HANDLE, ry * HANDLE];
  return (sink) => {
    if (!rx && !ry && sink instanceof ContentTape) return sink.op('re', x, y, width, height);
    const hasSides = rx * 2 !== width || ry * 2 !== height;
    sink.moveTo(right, top - ry);
    sink.curveTo(right, top - hy, right - hx, top, right - rx, top);
    if (hasSides) sink.lineTo(x + rx, top);
    sink.curveTo(x + hx, top, x, top - hy, x, top - ry);
    if (hasSides) sink.lineTo(x, y + ry);
    sink.curveTo(x, y + hy, x + hx, y, x + rx, y);
    if (hasSides) sink.lineTo(right - rx, y);
    sink.curveTo(right - hx, y, right, y + hy, right, y + ry);
    sink.close();
  };
}

/** `path` is where the data stands in the op. Empty data traces an empty rectangle, as painting needs a path. */
export function svgOutline(data: string, path: string): Outline {
  if (data.trim() === '') return roundedRect({ x: 0, y: 0, width: 0, height: 0 }, 0, 0);
  return (sink) => {
    const offset = tracePath(data, sink);
    if (offset < 0) return;
    const reason = `the path data is wrong at character ${offset + 1}: ${quote(data.slice(offset, offset + 20))}`;
    throw new PdfError('invalid-op', `${reason}; write SVG commands such as "M 0 0 L 10 10"`, { path });
  };
}

/** A box around the outline's points, `margin` wider on each side. */
export function boundsOf(outline: Outline, margin: number): Box {
  let [left, bottom, right, top] = [Infinity, Infinity, -Infinity, -Infinity];
  const add = (...coordinates: number[]): void => {
    for (let i = 0; i < coordinates.length; i += 2) {
      left = Math.min(left, coordinates[i]);
      right = Math.max(right, coordinates[i]);
      bottom = Math.min(bottom, coordinates[i + 1]);
      top = Math.max(top, coordinates[i + 1]);
    }
  };
  outline({ moveTo: add, lineTo: add, curveTo: add, close: add });
  return left > right ? [0, 0, 0, 0] : [left - margin, bottom - margin, right + margin, top + margin];
}
