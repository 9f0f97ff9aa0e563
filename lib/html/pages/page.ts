import type { Rect } from '../../base/geometry.js';
import type { Repeated } from '../boxes/box.js';
import type { PageState } from '../boxes/content.js';
import type { Fragment } from '../layout/fragment.js';
import type { PageBox, PageKind } from './page-rules.js';
import type { Landing } from './survey.js';

/** The values that one name takes on a page (CSS Generated Content for Paged Media, 1.1.2). */
class Assignments<T> {
  /** The values in force where the page starts. */
  readonly #entry: Map<string, T>;
  readonly #made: Map<string, { first: T; last: T; opensPage: boolean }> = new Map();

  constructor(previous?: Assignments<T>) {
    this.#entry = new Map(previous ? previous.#entry : undefined);
    for (const [name, { last }] of previous ? previous.#made : []) this.#entry.set(name, last);
  }

  assign(name: string, value: T, opensPage: boolean): void {
    this.#made.set(name, { first: value, opensPage, ...this.#made.get(name), last: value });
  }

  get(name: string, which = 'first'): T | undefined {
    const made = this.#made.get(name);
    if (!made || (which === 'start' && !made.opensPage)) return this.#entry.get(name);
    return which === 'first-except' ? undefined : which === 'last' ? made.last : made.first;
  }
}

/** One page, with its flow laid out. */
export class Page implements PageState {
  readonly kind: PageKind;
  readonly box: PageBox;
  /** Content that is too wide is laid out on an area this many times as large, and scaled down. */
  readonly zoom: number;
  number: number;
  /** In the coordinates of `area`. */
  fragments: Fragment[] = [];
  landings: Landing[] = [];
  readonly #strings: Assignments<string>;
  readonly #running: Assignments<Repeated>;

  constructor(kind: PageKind, box: PageBox, zoom: number, previous: Page | undefined) {
    const change = (changes: typeof box.style.counterReset): number | undefined =>
      changes.find(([name]) => name === 'page')?.[1];
    const { counterReset, counterSet, counterIncrement } = box.style;
    this.kind = kind;
    this.box = box;
    this.zoom = zoom;
    this.number =
      change(counterSet) ?? change(counterReset) ?? (previous?.number ?? 0) + (change(counterIncrement) ?? 1);
    this.#strings = new Assignments(previous ? previous.#strings : undefined);
    this.#running = new Assignments(previous ? previous.#running : undefined);
  }

  /** The page area, as the content sees it. */
  get area(): Rect {
    const { x, y, width, height } = this.box.area;
    return { x: x * this.zoom, y: y * this.zoom, width: width * this.zoom, height: height * this.zoom };
  }

  land(landings: Landing[]): void {
    this.landings = landings;
    for (const { marks, isFirst } of landings) {
      for (const [name, text] of marks.strings ?? []) this.#strings.assign(name, text, isFirst);
      if (marks.running) this.#running.assign(...marks.running, isFirst);
      if (marks.pageNumber !== undefined) this.number = marks.pageNumber || 1;
    }
  }

  string(name: string, which?: string): string {
    return this.#strings.get(name, which) ?? '';
  }

  running(name: string, which?: string): Repeated | undefined {
    return this.#running.get(name, which);
  }
}
