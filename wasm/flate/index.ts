// The pixel routines are linked into this kernel, so that an image goes from inflate to deflate without a copy.
export { heapBase } from '../heap';
export { splitAlpha } from '../pixels/alpha';
export { crc32 } from '../pixels/crc';
export { filterRows, unfilterRows } from '../pixels/filter';
export { adler32 } from './adler';
export { deflate } from './deflate';
export { inflate, inflatedEnd, inflateInputUsed, startInflate } from './inflate';
