export { heapBase } from '../heap';
export { isBalanced } from './balance';
export { decodeLzw, lzwStatus } from './lzw';
export { position, start, tapeBase, tokenize } from './tokenize';
