import { type Lazy, lazy } from '../base/lazy.js';

export type { ShapedGlyphs, ShapeOptions } from '../kernel/harfbuzz.js';

/** Text shaping by HarfBuzz, which only documents that need it download. */
export const harfbuzz: Lazy<typeof import('./shaper.js')> = /* @__PURE__ */ lazy(
  'text shaping',
  () => import('./shaper.js'),
);
