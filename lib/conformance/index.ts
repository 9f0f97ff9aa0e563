export { type CheckOptions, checkConformance } from './check.js';
export { ConformanceError } from './error.js';
export type { Violation } from './inspection.js';
export { type ConformingOptions, type OutputIntent, saveConforming } from './save.js';
export type { StandardName } from './standards.js';
