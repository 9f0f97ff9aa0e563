import { lazy } from '../base/lazy.js';
import { parseSrgbColor, type Rgba } from './srgb.js';

const modern = /* @__PURE__ */ lazy('modern CSS colours', () => import('./modern.js'));

/** Any CSS colour, as sRGB. Throws `NotLoaded` on first meeting `oklch()`, `color-mix()` and their kin. */
export function parseCssColor(text: string): Rgba | undefined {
  const folded = text.trim().toLowerCase();
  return parseSrgbColor(folded) ?? (folded.includes('(') ? modern.get().parseModernColor(folded) : undefined);
}
