export { heapBase } from '../heap';
export { isBalanced } from './balance';
export { cutExcerpts, defineWord } from './excerpts';
export { decodeLzw, lzwStatus } from './lzw';
export { surveyMembers } from './members';
export { position, start, tapeBase, tokenize } from './tokenize';
