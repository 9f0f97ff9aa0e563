export { heapBase } from '../heap';
export { isBalanced } from './balance';
export { decodeLzw, lzwStatus } from './lzw';
export { surveyMembers } from './members';
export { position, start, tapeBase, tokenize } from './tokenize';
