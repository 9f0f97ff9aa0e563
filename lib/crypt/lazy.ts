import { type Lazy, lazy } from '../base/lazy.js';

export const securityHandler: Lazy<typeof import('./handler.js')> = /* @__PURE__ */ lazy(
  'encryption',
  () => import('./handler.js'),
);
