export { heapBase } from '../heap';
export { inlineSubroutines } from './charstring';
export { linkComposites, writeLocations, writeMetrics } from './glyf';
