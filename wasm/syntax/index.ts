export { heapBase } from '../heap';
export { decodeLzw, lzwStatus } from './lzw';
export { position, start, tapeBase, tokenize } from './tokenize';
