export { PdfError } from '../base/error.js';
export { PdfDict } from '../object/dict.js';
export { PdfString } from '../object/string.js';
export { PdfRef, type PdfValue } from '../object/value.js';
export { calibratedSpace } from './calibrated-space.js';
export { Chunk } from './chunk.js';
export { Content } from './content.js';
export { Pdf } from './pdf.js';
export { UnicodeCmap } from './unicode-cmap.js';
