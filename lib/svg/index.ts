export { addSvg, type SvgOptions } from './add.js';
export { type PageToSvgOptions, pageToSvg } from './from-page.js';
