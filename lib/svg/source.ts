import type { Element } from 'domhandler';
import type { Size } from './attributes.js';
import type { FontChooser } from './fonts.js';
import type { Raster } from './raster.js';
import type { Styler } from './style.js';

/** An SVG document with all that it refers to loaded, so that drawing it need not wait. */
export interface SvgSource extends Size {
  root: Element;
  /** Whether it is an `svg` element within HTML. */
  isInline: boolean;
  /** The root's own, or for a document that has a size and none, the one that lets it scale. */
  viewBox: string;
  styler: Styler;
  chooseFonts: FontChooser;
  /** What `image` elements show, by their `href`. */
  pictures: Map<string, Raster | SvgSource>;
  /** The element that a URL names, and the document it is in. */
  find(url: string): [Element, SvgSource] | [];
  /** Conditional processing (SVG 2, 5.7). */
  passesConditions(element: Element): boolean;
}
