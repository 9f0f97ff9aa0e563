import type { Element } from 'domhandler';
import type { Cascade } from '../../css/cascade.js';
import type { Declaration } from '../../css/sheet.js';
import { type Environment, StyleComputer } from './compute.js';
import { hintsOf } from './hints.js';
import type { Style } from './style.js';

/** A path of declarations from a parent style leads to the style they give. */
interface Branch {
  style?: Style;
  next?: Map<Declaration, Branch>;
}

/** Gives the styles of one document. The cells of a long table share a few, each computed once. */
export class Styler {
  readonly cascade: Cascade;
  readonly environment: Environment;
  readonly #computer: StyleComputer;
  readonly #branches: Map<Style, Branch> = new Map();

  constructor(cascade: Cascade, environment: Environment) {
    this.cascade = cascade;
    this.environment = environment;
    this.#computer = new StyleComputer(environment, (declaration) => cascade.userAgentDeclarations.has(declaration));
  }

  of(element: Element, parent: Style): Style {
    const hints = hintsOf(element);
    return this.from(this.cascade.declarationsFor(element, '', hints ? this.parse(hints) : undefined), parent);
  }

  /** The style of a pseudo-element, if any rule names it. One that needs `content` is passed over without it. */
  ofPseudo(element: Element, name: string, parent: Style, needsContent = false): Style | undefined {
    const declarations = this.cascade.declarationsFor(element, name);
    if (declarations.length === 0) return undefined;
    const applies = !needsContent || declarations.some((it) => it.name === 'content');
    return applies ? this.from(declarations, parent) : undefined;
  }

  /** The style of a box that no element stands for. */
  anonymous(parent: Style, css = 'display:block'): Style {
    return this.from(this.parse(css), parent);
  }

  parse(css: string): readonly Declaration[] {
    return this.cascade.parse(css);
  }

  from(declarations: readonly Declaration[], parent: Style): Style {
    let branch = step(this.#branches, parent);
    for (const declaration of declarations) {
      branch.next ??= new Map();
      branch = step(branch.next, declaration);
    }
    branch.style ??= this.#computer.compute(declarations, parent);
    return branch.style;
  }
}

function step<Key>(branches: Map<Key, Branch>, key: Key): Branch {
  let branch = branches.get(key);
  if (!branch) {
    branch = { style: undefined, next: undefined };
    branches.set(key, branch);
  }
  return branch;
}
