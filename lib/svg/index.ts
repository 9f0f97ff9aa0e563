export { addSvg, type SvgOptions } from './add.js';
