import type { Element } from 'domhandler';
import type { Warn } from '../base/error.js';
import type { Box, Matrix } from '../base/geometry.js';
import { checkLimit, type Limits } from '../base/limits.js';
import type { Op } from '../ops/schema/ops.js';
import type { Size } from './attributes.js';
import type { Outline } from './outline.js';
import type { SvgSource } from './source.js';
import type { Style } from './style.js';
import { isSvgElement } from './xml.js';

/** What an element draws, with y pointing down. */
export interface Drawing {
  ops: Op[];
  /** The bounding box of its geometry, without strokes (SVG 2, 8.10). */
  box?: Box;
  /** Whether something in it blends with what lies behind. */
  blends?: boolean;
  /** Within a clip path: the one outline that it amounts to, if there is such. */
  silhouette?: { outline: Outline; evenOdd: boolean };
}

/** An element whose paints are being used: the one drawn, or the `use` or marked shape behind `context-fill`. */
export interface PaintOwner {
  style: Style;
  context: Context;
  box(): Box | undefined;
}

/** Where an element is drawn. */
export interface Context {
  scene: Scene;
  source: SvgSource;
  /** What percentages refer to. */
  viewport: Size;
  /** From user space to the outermost viewport. */
  ctm: Matrix;
  /** A clip wants geometry alone, and a luminance mask wants greys. */
  purpose: 'picture' | 'clip' | 'luminance' | 'linear-luminance';
  owner?: PaintOwner;
}

export type DrawChildren = (parent: Element, style: Style, context: Context) => Drawing;

/** The state of one walk over a document and all it refers to. */
export class Scene {
  /** Patterns, markers, clips and masks draw their content through this. */
  readonly drawChildren: DrawChildren;
  readonly #limits: Limits;
  readonly #warn: Warn;
  readonly #followed: Set<Element> = new Set();
  #depth = 0;
  #repeats = 0;
  #expansions = 0;

  constructor(limits: Limits, warn: Warn, drawChildren: DrawChildren) {
    this.#limits = limits;
    this.#warn = warn;
    this.drawChildren = drawChildren;
  }

  unsupported(message: string): void {
    this.#warn({ code: 'unsupported-svg', message });
  }

  invalid(message: string): void {
    this.#warn({ code: 'invalid-svg', message });
  }

  missingGlyph(character: string): void {
    this.#warn({
      code: 'missing-glyph',
      message: `no font has "${character}", so it shows as "?"; add a font that has it to the document`,
    });
  }

  /** Counts work done by reference, which is the only kind that can outgrow the input. */
  spend(amount: number): void {
    if (this.#repeats === 0) return;
    this.#expansions += amount;
    checkLimit(this.#limits, 'expansions', this.#expansions, 'the number of SVG elements drawn by reference');
  }

  nested<T>(work: () => T): T {
    checkLimit(this.#limits, 'depth', ++this.#depth, 'the nesting of SVG elements and references');
    const result = work();
    this.#depth--;
    return result;
  }

  /** Does work that may have been done before, and so counts against `limits.expansions`. */
  repeated<T>(work: () => T): T {
    this.#repeats++;
    const result = work();
    this.#repeats--;
    return result;
  }

  /** Works on the target of a reference. Gives `undefined` if the reference is part of that target. */
  follow<T>(target: Element, work: () => T): T | undefined {
    if (this.#followed.has(target)) {
      this.invalid(`<${target.name} id="${target.attribs.id ?? ''}"> refers to itself; that reference is ignored`);
      return undefined;
    }
    this.#followed.add(target);
    const result = this.repeated(() => this.nested(work));
    this.#followed.delete(target);
    return result;
  }
}

/** Elements that draw only by reference, or never. */
export const NOT_RENDERED =
  /^(defs|symbol|marker|pattern|(linear|radial)Gradient|stop|clipPath|mask|filter|style|script|title|desc|metadata|view|cursor|tspan|textPath|tref)$/;
const CONTAINERS = /^(svg|g|defs|a|switch|symbol|marker|mask|pattern|clipPath)$/;

/** Browsers find a gradient, pattern, marker, clip or mask only where they would draw, or in `defs`. */
function isAvailable(element: Element, source: SvgSource): boolean {
  for (let node: Element['parent'] = element; node && isSvgElement(node); node = node.parent) {
    const isHidden = source.styler.inPlace(node).display === 'none' && !/^(marker|symbol)$/.test(node.name);
    if (isHidden || !source.passesConditions(node) || (node !== element && !CONTAINERS.test(node.name))) return false;
  }
  return true;
}

/** Like `lookUp`, for what is never drawn by itself. */
export function lookUpResource(url: string, kind: RegExp, context: Context): [Element, Context] | [] {
  const found = lookUp(url, kind, context);
  if (found.length === 0 || isAvailable(found[0], found[1].source)) return found;
  context.scene.invalid(
    `the reference to ${url.slice(0, 80)} leads into something that is not displayed, and is ignored`,
  );
  return [];
}

/** The element that a URL names, if its name matches `kind`, and the context to draw it in. */
export function lookUp(url: string, kind: RegExp, context: Context): [Element, Context] | [] {
  const [element, source] = context.source.find(url);
  if (element && source && kind.test(element.name)) return [element, { ...context, source }];
  context.scene.invalid(
    `the reference to ${url.slice(0, 80)} leads to ${element ? `a <${element.name}>` : 'nothing'} and is ignored`,
  );
  return [];
}
