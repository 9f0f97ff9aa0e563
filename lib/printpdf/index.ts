export { fromPrintpdf, type PrintpdfOptions } from './convert.js';
export {
  init as default,
  Pdf_BytesToDocument,
  Pdf_DocumentToBytes,
  Pdf_PageToSvg,
  Pdf_ResourcesForPage,
} from './functions.js';
export { Pdf_HtmlToDocument } from './html.js';
