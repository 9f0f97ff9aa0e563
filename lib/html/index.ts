export { fromHtml } from './from-html.js';
export type { HtmlOptions } from './options.js';
