import { hexColor } from '../../color/hex.js';
import type { Rgba } from '../../css/color.js';

const texts = /* @__PURE__ */ new WeakMap<Rgba, string>();

/** A colour as ops take it. */
export function paintOf(color: Rgba): string {
  let text = texts.get(color);
  if (!text) {
    const parts = color.alpha < 1 ? [color.r, color.g, color.b, color.alpha] : [color.r, color.g, color.b];
    text = hexColor(parts);
    texts.set(color, text);
  }
  return text;
}
