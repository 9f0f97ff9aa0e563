import type { Rgba } from '../../css/color.js';

const texts = /* @__PURE__ */ new WeakMap<Rgba, string>();

/** A colour as ops take it. */
export function paintOf(color: Rgba): string {
  let text = texts.get(color);
  if (!text) {
    const parts = color.alpha < 1 ? [color.r, color.g, color.b, color.alpha] : [color.r, color.g, color.b];
    const bytes = parts.map((part) => Math.round(Math.min(1, Math.max(0, part || 0)) * 255));
    text = `#${bytes.map((byte) => byte.toString(16).padStart(2, '0')).join('')}`;
    texts.set(color, text);
  }
  return text;
}
