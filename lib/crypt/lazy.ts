import { type Lazy, lazy } from '../base/lazy.js';

export const securityHandler: Lazy<typeof import('./open.js')> = /* @__PURE__ */ lazy(
  'encryption',
  () => import('./open.js'),
);
