export { heapBase } from '../heap';
export { encodeContent } from './encode';
export { writeXrefStream, writeXrefTable } from './xref';
