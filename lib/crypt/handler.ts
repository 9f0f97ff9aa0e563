// The standard security handler (ISO 32000-2 7.6.4). It is loaded only for encrypted files.
export { createSecurity } from './create.js';
export { openSecurity } from './open.js';
