import type { Element } from 'domhandler';
import type { Style } from '../style/style.js';

export interface Counter {
  name: string;
  value: number;
  /** The depth of the element that made it. It lasts to the end of that element's parent. */
  depth: number;
  /** What a list item adds. */
  step: number;
}

const LISTS = new Set(['ol', 'ul', 'menu', 'dir']);

function integer(text: string | undefined): number | undefined {
  const value = Number.parseInt(text ?? '', 10);
  return Math.abs(value) < 2 ** 31 ? value : undefined;
}

/** The counters in scope during a walk over the document (CSS Lists 3, 4). */
export class Counters {
  readonly #stack: Counter[];

  constructor(stack: Counter[] = []) {
    this.#stack = stack.map((counter) => ({ ...counter }));
  }

  snapshot(): Counter[] {
    return this.#stack.map((counter) => ({ ...counter }));
  }

  /** Outermost first. */
  valuesOf(name: string): number[] {
    const values = this.#stack.filter((counter) => counter.name === name).map(({ value }) => value);
    return values.length > 0 ? values : [0];
  }

  update(style: Style, depth: number, element?: Element): void {
    if (element && LISTS.has(element.name)) this.#startList(element, depth);
    for (const [name, value] of style.counterReset) this.#reset(name, value, depth);
    for (const [name, amount] of style.counterIncrement) this.#find(name, depth).value += amount;
    if (style.display === 'list-item' && !style.counterIncrement.some(([name]) => name === 'list-item')) {
      const counter = this.#find('list-item', depth);
      counter.value = integer(element?.attribs.value) ?? counter.value + counter.step;
    }
    for (const [name, value] of style.counterSet) this.#find(name, depth).value = value;
  }

  /** Footnotes are counted through the whole document. */
  countFootnote(): void {
    if (!this.#stack.some(({ name }) => name === 'footnote'))
      this.#stack.unshift({ name: 'footnote', value: 0, depth: -1, step: 1 });
    this.#find('footnote', -1).value++;
  }

  /** Ends the counters that the children of an element made. */
  leave(depth: number): void {
    const stack = this.#stack;
    while (stack.length > 0 && stack[stack.length - 1].depth > depth) stack.pop();
  }

  #startList({ attribs, children }: Element, depth: number): void {
    const step = attribs.reversed === undefined ? 1 : -1;
    const first =
      integer(attribs.start) ??
      (step > 0 ? 1 : children.filter((child) => 'name' in child && child.name === 'li').length);
    // Unlike other counters, it ends with the list.
    this.#stack.push({ name: 'list-item', value: first - step, depth: depth + 0.5, step });
  }

  #reset(name: string, value: number, depth: number): void {
    const counter = this.#stack.findLast((it) => it.name === name);
    if (counter && counter.depth >= depth) counter.value = value;
    else this.#add(name, depth).value = value;
  }

  #find(name: string, depth: number): Counter {
    return this.#stack.findLast((it) => it.name === name) ?? this.#add(name, depth);
  }

  #add(name: string, depth: number): Counter {
    const counter = { name, value: 0, depth, step: 1 };
    this.#stack.splice(this.#stack.findLastIndex((it) => it.depth <= depth) + 1, 0, counter);
    return counter;
  }
}
