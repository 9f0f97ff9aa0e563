import { type Box, type Matrix, multiply, rotation, scaling, translation } from '../base/geometry.js';
import type { PdfDict } from '../object/dict.js';
import { isArray, type PdfValue, resolve } from '../object/value.js';

export const INHERITED_KEYS = ['Resources', 'MediaBox', 'CropBox', 'Rotate'] as const;

/** Far above real trees; it ends a loop of parents. */
const MAX_ANCESTORS = 256;
const LETTER: Box = [0, 0, 612, 792];

/** A page's own entry, or else its nearest ancestor's (ISO 32000 7.7.3.4), as it is stored. */
export function inherited(page: PdfDict, key: (typeof INHERITED_KEYS)[number]): PdfValue | undefined {
  let node: PdfDict | undefined = page;
  for (let level = 0; node && level < MAX_ANCESTORS; level++) {
    const entry = node.raw(key);
    if (entry !== undefined && resolve(entry) !== null) return entry;
    node = node.dict('Parent');
  }
  return undefined;
}

/** A rectangle with its corners in order. Gives `undefined` for anything else, or for one without area. */
export function asBox(value: PdfValue | undefined): Box | undefined {
  const direct = resolve(value);
  if (!isArray(direct)) return undefined;
  const edge = (index: number): number => {
    const number = resolve(direct[index]);
    return Number.isFinite(number) ? (number as number) : Number.NaN;
  };
  const [left, right] = [Math.min(edge(0), edge(2)), Math.max(edge(0), edge(2))];
  const [bottom, top] = [Math.min(edge(1), edge(3)), Math.max(edge(1), edge(3))];
  return left < right && bottom < top ? [left, bottom, right, top] : undefined;
}

export function mediaBoxOf(page: PdfDict): Box {
  return asBox(inherited(page, 'MediaBox')) ?? LETTER;
}

/** The crop box, cut to the media box (14.11.2). */
export function visibleBoxOf(page: PdfDict): Box {
  const media = mediaBoxOf(page);
  const crop = asBox(inherited(page, 'CropBox'));
  if (!crop) return media;
  const [left, bottom, right, top] = crop.map((edge, i) => (i < 2 ? Math.max : Math.min)(edge, media[i]));
  return left < right && bottom < top ? [left, bottom, right, top] : media;
}

/** 0, 90, 180 or 270 degrees clockwise. */
export function rotationOf(page: PdfDict): number {
  const degrees = resolve(inherited(page, 'Rotate'));
  return typeof degrees === 'number' ? (Math.round(degrees / 90) & 3) * 90 : 0;
}

/** The page as a viewer shows it, in points. */
export interface PageViewport {
  width: number;
  height: number;
  /** From those coordinates, whose origin is at the lower left, to the page's own. */
  matrix: Matrix;
}

export function viewportOf(page: PdfDict): PageViewport {
  const [left, bottom, right, top] = visibleBoxOf(page);
  const degrees = rotationOf(page);
  const stated = page.number('UserUnit') ?? 1;
  const unit = stated > 0 ? stated : 1;
  if (degrees === 0 && unit === 1)
    return { width: right - left, height: top - bottom, matrix: translation(left, bottom) };
  const origin = translation(degrees === 90 || degrees === 180 ? right : left, degrees >= 180 ? top : bottom);
  const [width, height] = degrees % 180 ? [top - bottom, right - left] : [right - left, top - bottom];
  const matrix = multiply(multiply(scaling(1 / unit), rotation(degrees)), origin);
  return { width: width * unit, height: height * unit, matrix };
}
