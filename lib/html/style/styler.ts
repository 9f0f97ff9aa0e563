import type { Element } from 'domhandler';
import type { Cascade } from '../../css/cascade.js';
import type { Declaration } from '../../css/sheet.js';
import { type Environment, StyleComputer } from './compute.js';
import { hintsOf } from './hints.js';
import type { Style } from './style.js';

/** A path from a parent style leads to the style it gives: through declarations, or through what they follow from. */
interface Branch {
  /** `null` for a pseudo-element that is not there. */
  style: Style | null | undefined;
  next: Map<unknown, Branch> | undefined;
}

/** Gives the styles of one document. The cells of a long table share a few, each computed once. */
export class Styler {
  readonly cascade: Cascade;
  readonly environment: Environment;
  readonly #computer: StyleComputer;
  readonly #root: Branch = { style: undefined, next: undefined };

  constructor(cascade: Cascade, environment: Environment) {
    this.cascade = cascade;
    this.environment = environment;
    this.#computer = new StyleComputer(environment, (declaration) => cascade.userAgentDeclarations.has(declaration));
  }

  of(element: Element, parent: Style): Style {
    const { cascade } = this;
    const hints = hintsOf(element);
    const inline = element.attribs.style;
    let branch = step(step(this.#root, parent), cascade.matchOf(element));
    if (hints || inline) branch = step(step(branch, hints), inline);
    branch.style ??= this.from(cascade.declarationsFor(element, '', this.parse(hints)), parent);
    return branch.style;
  }

  /** The style of a pseudo-element, if any rule names it. `before` and `after` are passed over without `content`. */
  ofPseudo(element: Element, name: string, parent: Style): Style | undefined {
    const match = this.cascade.matchOf(element, name);
    if (!match) return undefined;
    const branch = step(step(this.#root, parent), match);
    if (branch.style === undefined) {
      const declarations = this.cascade.declarationsFor(element, name);
      const applies = (name !== 'before' && name !== 'after') || declarations.some((it) => it.name === 'content');
      branch.style = applies ? this.from(declarations, parent) : null;
    }
    return branch.style ?? undefined;
  }

  /** The style of a box that no element stands for. */
  anonymous(parent: Style, css = 'display:block'): Style {
    return this.from(this.parse(css), parent);
  }

  parse(css: string): readonly Declaration[] {
    return this.cascade.parse(css);
  }

  from(declarations: readonly Declaration[], parent: Style): Style {
    let branch = step(this.#root, parent);
    for (const declaration of declarations) branch = step(branch, declaration);
    branch.style ??= this.#computer.compute(declarations, parent);
    return branch.style;
  }
}

function step(from: Branch, key: unknown): Branch {
  from.next ??= new Map();
  let branch = from.next.get(key);
  if (!branch) {
    branch = { style: undefined, next: undefined };
    from.next.set(key, branch);
  }
  return branch;
}
