// Bullets and the faces of form controls, drawn as browsers draw them.
import type { Rect } from '../../base/geometry.js';
import type { Op } from '../../ops/schema/ops.js';
import { paintOf } from '../paint/color.js';
import type { Font } from '../resources/fonts.js';
import type { Picture } from '../resources/pictures.js';
import type { Style } from '../style/style.js';

const ACCENT = '#0075ff';
const FRAME = '#767676';

/** A path through points that are given as shares of a rectangle. */
function polyline({ x, y, width, height }: Rect, points: number[]): string {
  return `M${points.map((share, i) => (i % 2 ? y + share * height : x + share * width)).join(' ')}`;
}

/** It stands on the baseline, and takes in the gap to the text. */
export function bulletPicture(shape: string, { ascent }: Font, style: Style): Picture {
  const reach = Math.floor((ascent * 2) / 3);
  const size = Math.floor((reach + 1) / 2);
  const paint = paintOf(style.color);
  return {
    width: reach + 8,
    height: Math.max(1, ascent - Math.floor((3 * (ascent - reach)) / 2)),
    draw({ x, y, width, height }) {
      const rect = {
        x: style.direction === 'rtl' ? x + width - size - 1 : x + 1,
        y: y + height - size,
        width: size,
        height: size,
      };
      const look = shape === 'circle' ? { stroke: paint, strokeWidth: 1 } : { fill: paint };
      return [{ type: 'draw-rect', data: { ...rect, radius: shape === 'square' ? 0 : size / 2, ...look } }];
    },
  };
}

export function togglePicture(isRadio: boolean, checked: boolean): Picture {
  const draw = (rect: Rect): Op[] => {
    const size = Math.min(rect.width, rect.height) - 1;
    const square = {
      x: rect.x + (rect.width - size) / 2,
      y: rect.y + (rect.height - size) / 2,
      width: size,
      height: size,
    };
    const look = { fill: checked && !isRadio ? ACCENT : 'white', stroke: checked ? ACCENT : FRAME, strokeWidth: 1 };
    const frame: Op = { type: 'draw-rect', data: { ...square, radius: isRadio ? size / 2 : 2, ...look } };
    const mark: Op = isRadio
      ? {
          type: 'draw-ellipse',
          data: { x: square.x + size / 2, y: square.y + size / 2, rx: size * 0.32, fill: ACCENT },
        }
      : {
          type: 'draw-path',
          data: { d: polyline(square, [0.2, 0.5, 0.4, 0.3, 0.8, 0.8]), stroke: 'white', strokeWidth: size / 6 },
        };
    return checked ? [frame, mark] : [frame];
  };
  return { width: 13, height: 13, draw };
}

export function arrowPicture({ color }: Style): Picture {
  const draw = (rect: Rect): Op[] => [
    {
      type: 'draw-path',
      data: { d: polyline(rect, [0.1, 0.7, 0.5, 0.3, 0.9, 0.7]), stroke: paintOf(color), strokeWidth: 2 },
    },
  ];
  return { width: 10, height: 10, draw };
}

/** `progress`, `meter` and sliders. */
export function barPicture(share: number, fill = ACCENT): Picture {
  const draw = ({ x, y, width, height }: Rect): Op[] => {
    const bar = { x, y: y + height / 4, height: height / 2, radius: height / 4 };
    return [
      { type: 'draw-rect', data: { ...bar, width, fill: '#efefef', stroke: '#b2b2b2', strokeWidth: 1 } },
      { type: 'draw-rect', data: { ...bar, width: width * Math.min(1, Math.max(0, share || 0)), fill } },
    ];
  };
  return { width: 129, height: 16, draw };
}
