export { fromPrintpdf, type PrintpdfOptions } from './convert.js';
