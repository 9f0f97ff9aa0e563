import { parseModernColor } from '../color/modern.js';
import { parseSrgbColor, type Rgba } from '../color/srgb.js';
import { serialize, type Value } from './value.js';

export type { Rgba };

export const BLACK: Rgba = { r: 0, g: 0, b: 0, alpha: 1 };
const SYSTEM_COLORS: Record<string, string> = {
  canvas: '#fff',
  canvastext: '#000',
  field: '#fff',
  fieldtext: '#000',
  window: '#fff',
  windowtext: '#000',
  buttonface: '#efefef',
  buttontext: '#000',
  graytext: '#808080',
  linktext: '#00e',
  mark: '#ff0',
  marktext: '#000',
};

/** Any CSS colour; `current` stands for `currentcolor`, inside `color-mix()` too. Never throws `NotLoaded`. */
export function parseColor(value: Value | undefined, current: Rgba = BLACK): Rgba | undefined {
  if (value?.type === 'hash') return parseSrgbColor(`#${value.value.toLowerCase()}`);
  if (value?.type === 'ident') {
    if (value.name === 'currentcolor') return current;
    return parseSrgbColor(Object.hasOwn(SYSTEM_COLORS, value.name) ? SYSTEM_COLORS[value.name] : value.name);
  }
  if (value?.type !== 'function') return undefined;
  const text = serialize([value])
    .toLowerCase()
    .replaceAll('currentcolor', () => `color(srgb ${current.r} ${current.g} ${current.b} / ${current.alpha})`);
  return parseSrgbColor(text) ?? parseModernColor(text);
}
