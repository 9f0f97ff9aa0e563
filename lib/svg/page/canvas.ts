import type { Box } from '../../base/geometry.js';
import { element } from './markup.js';

/** Stands for the prefix of ids until the SVG is finished. XML cannot hold it, so no text has it. */
export const ID_PREFIX = '\0';

/** Clip paths by id, from the innermost out. */
export interface Clip {
  readonly id: string;
  readonly outer: Clip | undefined;
}

/** How an element is put onto what lies behind it. */
export interface Compositing {
  /** As CSS names it. */
  blendMode?: string;
  /** The id of a mask. */
  mask?: string;
}

/** The content of `<defs>`. */
export class Definitions {
  readonly #parts: string[] = [];
  readonly #ids: Map<unknown, Map<string, string>> = new Map();
  #count = 0;

  /** Gives the id of a new definition. */
  add(create: (id: string) => string): string {
    const id = ID_PREFIX + (this.#count++).toString(36);
    this.#parts.push(create(id));
    return id;
  }

  /** Like `add`, once for each source and variant. */
  once(source: unknown, variant: string, create: (id: string) => string): string {
    const variants = this.#ids.get(source) ?? new Map<string, string>();
    this.#ids.set(source, variants);
    const id = variants.get(variant) ?? this.add(create);
    variants.set(variant, id);
    return id;
  }

  toString(): string {
    return this.#parts.join('');
  }
}

/** The markup of a page, a group, a mask, a tile or a glyph. Groups for clips open only when something is drawn. */
export class Canvas {
  /** What can be seen of it. */
  readonly box: Box;
  /** About how many points one of its units is on the page. */
  readonly unit: number;
  /** What every colour turns into, in an uncoloured tile or glyph. */
  fixedColor: string | undefined;
  clip: Clip | undefined;
  #markup = '';
  #open: Clip[] = [];

  constructor(box: Box, unit = 1, fixedColor?: string) {
    this.box = box;
    this.unit = unit;
    this.fixedColor = fixedColor;
  }

  add(markup: string, { blendMode, mask }: Compositing = {}): void {
    const masked = mask ? element('g', { mask: `url(#${mask})` }, markup) : markup;
    if (!blendMode) {
      this.#enter(this.clip);
      this.#markup += masked;
      return;
    }
    // A clipped group is isolated, so the blending has to happen outside the clips.
    this.#enter(undefined);
    this.#markup += `<g style="mix-blend-mode:${blendMode}">`;
    this.#enter(this.clip);
    this.#markup += masked;
    this.#enter(undefined);
    this.#markup += '</g>';
  }

  finish(): string {
    this.#enter(undefined);
    return this.#markup;
  }

  #enter(clip: Clip | undefined): void {
    if (clip === this.#open.at(-1)) return;
    const chain: Clip[] = [];
    for (let link = clip; link; link = link.outer) chain.push(link);
    chain.reverse();
    let shared = 0;
    while (shared < chain.length && chain[shared] === this.#open[shared]) shared++;
    this.#markup += '</g>'.repeat(this.#open.length - shared);
    for (const { id } of chain.slice(shared)) this.#markup += `<g clip-path="url(#${id})">`;
    this.#open = chain;
  }
}
