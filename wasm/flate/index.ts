export { heapBase } from '../heap';
export { adler32 } from './adler';
export { deflate } from './deflate';
export { inflate, inflatedEnd, inflateInputUsed, startInflate } from './inflate';
