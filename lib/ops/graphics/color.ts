import { PdfError } from '../../base/error.js';
import { quote } from '../../base/spelling.js';
import { parseCssColor } from '../../color/css.js';
import { PdfDict } from '../../object/dict.js';
import type { PdfRef } from '../../object/value.js';
import type { Library } from '../library.js';
import type { Painter } from '../painter.js';
import type { Color } from '../schema/paint.js';
import type { Target } from '../state.js';

export interface ResolvedColor {
  space: keyof typeof OPERATORS | PdfRef;
  values: readonly number[];
  alpha: number;
}

const OPERATORS = { DeviceGray: ['g', 'G'], DeviceRGB: ['rg', 'RG'], DeviceCMYK: ['k', 'K'] } as const;
const MAX_CACHED = 512;
const cssColors: Map<string, ResolvedColor> = new Map();

/** Three decimals tell all 256 levels apart. Rounding up suits readers that truncate as well as those that round. */
function level(value: number): number {
  return Math.ceil(value * 1000 - 1e-6) / 1000;
}

export function cssColor(text: string): ResolvedColor {
  let color = cssColors.get(text);
  if (color) return color;
  const parsed = parseCssColor(text);
  if (!parsed) throw new PdfError('invalid-op', `${quote(text)} is not a CSS colour; write one such as "#1a73e8"`);
  color = { space: 'DeviceRGB', values: [parsed.r, parsed.g, parsed.b].map(level), alpha: parsed.alpha };
  if (cssColors.size >= MAX_CACHED) cssColors.clear();
  cssColors.set(text, color);
  return color;
}

export function processValues(color: Exclude<Color, string>): number[] {
  if (color.type === 'rgb') return [color.data.r, color.data.g, color.data.b];
  return color.type === 'greyscale' ? [color.data.percent] : [color.data.c, color.data.m, color.data.y, color.data.k];
}

/** A Separation space (ISO 32000 8.6.6.4). */
function separation(library: Library, name: string, inks: number[]): PdfRef {
  return library.memo(`Separation ${inks} ${name}`, () => {
    const tintTransform = new PdfDict({ FunctionType: 2, Domain: [0, 1], C0: [0, 0, 0, 0], C1: inks, N: 1 });
    return ['Separation', name, 'DeviceCMYK', tintTransform];
  });
}

export function resolveColor(library: Library, color: Color): ResolvedColor {
  if (typeof color === 'string') return cssColor(color);
  const values = processValues(color);
  if (color.type === 'spot-color') {
    const { name, tint } = color.data;
    if (name) return { space: separation(library, name, values), values: [tint ?? 1], alpha: 1 };
    return { space: 'DeviceCMYK', values: values.map((ink) => ink * (tint ?? 1)), alpha: 1 };
  }
  const { iccProfile } = color.data;
  if (!iccProfile) {
    const space = color.type === 'rgb' ? 'DeviceRGB' : color.type === 'cmyk' ? 'DeviceCMYK' : 'DeviceGray';
    return { space, values, alpha: 1 };
  }
  const path = 'data.iccProfile';
  const { ref, components } = library.iccProfiles.get(iccProfile, path);
  if (components !== values.length) {
    const reason = `the profile has ${components} components and the colour ${values.length}; use one that matches`;
    throw new PdfError('invalid-op', reason, { path });
  }
  return { space: library.memo(`ICCBased ${ref.id}`, () => ['ICCBased', ref]), values, alpha: 1 };
}

export function setColor(painter: Painter, target: Target, color: Color, opacity = 1): void {
  const { space, values, alpha } = resolveColor(painter.library, color);
  const stroke = target === 'stroke';
  if (typeof space === 'string') painter.tape.operands(values, OPERATORS[space][stroke ? 1 : 0]);
  else {
    painter.use('ColorSpace', space, stroke ? 'CS' : 'cs');
    painter.tape.operands(values, stroke ? 'SCN' : 'scn');
  }
  painter.setColorAlpha(target, alpha * opacity);
}
