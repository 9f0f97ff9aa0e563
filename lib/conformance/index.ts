export { type CheckOptions, checkConformance } from './check.js';
export type { Violation } from './inspection.js';
export type { StandardName } from './standards.js';
