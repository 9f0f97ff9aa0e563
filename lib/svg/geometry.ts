import type { Element } from 'domhandler';
import type { Rect } from '../base/geometry.js';
import { parseNumberList } from './attributes.js';
import { Lengths } from './lengths.js';
import { Outline } from './outline.js';
import type { Context } from './scene.js';
import type { Style } from './style.js';

export const SHAPES = /^(path|rect|circle|ellipse|line|polyline|polygon)$/;

// Shapes start where SVG 2, 10 says and run clockwise, since dashes show both.
export function ellipseOutline(cx: number, cy: number, rx: number, ry: number): Outline {
  const arc = `A${rx} ${ry} 0 0 1`;
  const data = `M${cx + rx} ${cy}${arc} ${cx} ${cy + ry}${arc} ${cx - rx} ${cy}${arc} ${cx} ${cy - ry}${arc} ${cx + rx} ${cy}Z`;
  return Outline.of(rx > 0 && ry > 0 ? data : '');
}

export function rectOutline({ x, y, width, height }: Rect, radiusX = 0, radiusY = 0): Outline {
  if (!(width > 0 && height > 0)) return new Outline();
  const [right, bottom] = [x + width, y + height];
  if (!(radiusX > 0 && radiusY > 0)) return polygonOutline([x, y, right, y, right, bottom, x, bottom], true);
  const [rx, ry] = [Math.min(radiusX, width / 2), Math.min(radiusY, height / 2)];
  const arc = `a${rx} ${ry} 0 0 1`;
  return Outline.of(
    `M${x + rx} ${y}H${right - rx}${arc} ${rx} ${ry}V${bottom - ry}${arc} ${-rx} ${ry}` +
      `H${x + rx}${arc} ${-rx} ${-ry}V${y + ry}${arc} ${rx} ${-ry}Z`,
  );
}

export function polygonOutline(coordinates: number[], closed: boolean): Outline {
  const outline = new Outline();
  for (let i = 0; i + 1 < coordinates.length; i += 2)
    outline[i ? 'lineTo' : 'moveTo'](coordinates[i], coordinates[i + 1]);
  if (closed && coordinates.length > 1) outline.close();
  return outline;
}

/** A radius that is absent or negative takes the other's value. */
function radiiOf(lengths: Lengths): [number, number] {
  const [rx, ry] = [lengths.styled('rx') ?? -1, lengths.styled('ry') ?? -1];
  return [rx < 0 ? ry : rx, ry < 0 ? rx : ry];
}

/** Empty for a shape that is not rendered, such as one without a width. */
export function outlineOf({ name, attribs }: Element, style: Style, { viewport, scene }: Context): Outline {
  const lengths = new Lengths(attribs, style, viewport);
  const get = (property: Parameters<Lengths['styled']>[0]): number => lengths.styled(property) ?? 0;
  switch (name) {
    case 'rect':
      return rectOutline({ x: get('x'), y: get('y'), width: get('width'), height: get('height') }, ...radiiOf(lengths));
    case 'circle':
      return ellipseOutline(get('cx'), get('cy'), get('r'), get('r'));
    case 'ellipse':
      return ellipseOutline(get('cx'), get('cy'), ...radiiOf(lengths));
    case 'line':
      return polygonOutline(
        ['x1', 'y1', 'x2', 'y2'].map((attribute) => lengths.get(attribute) ?? 0),
        false,
      );
    case 'path': {
      const data = style.d ?? attribs.d ?? '';
      return Outline.of(data, (offset) =>
        scene.invalid(`the path data is wrong from "${data.slice(offset, offset + 20)}" on, which is left out`),
      );
    }
    default: {
      const coordinates = parseNumberList(attribs.points);
      if (!/[^-+\d\s.,e]/i.test(attribs.points ?? '')) return polygonOutline(coordinates, name === 'polygon');
      scene.invalid(`points="${attribs.points.slice(0, 80)}" is not valid, so the <${name}> is left out`);
      return new Outline();
    }
  }
}
