// The parts of text layout that plain Latin, Greek and Cyrillic text does without.
import { type Lazy, lazy } from '../base/lazy.js';

export const complexShaping: Lazy<typeof import('./complex.js')> = /* @__PURE__ */ lazy(
  'complex scripts',
  () => import('./complex.js'),
);

export const unicodeBreaking: Lazy<typeof import('./unicode-breaks.js')> = /* @__PURE__ */ lazy(
  'line breaking',
  () => import('./unicode-breaks.js'),
);
