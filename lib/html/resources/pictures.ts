import type { Element } from 'domhandler';
import { PdfError } from '../../base/error.js';
import { type Rect, translation } from '../../base/geometry.js';
import { lazy, NotLoaded } from '../../base/lazy.js';
import type { PdfDocument } from '../../document/document.js';
import type { Resolve } from '../../document/file-input.js';
import type { Op } from '../../ops/schema/ops.js';
import type { EmbeddedSvg, Surroundings } from '../../svg/embed.js';
import { group } from '../../svg/group.js';
import type { Resources } from '../../svg/resources.js';

/** An image, a drawing or the face of a control. Its natural size is in CSS pixels, as far as it has one. */
export interface Picture {
  width?: number;
  height?: number;
  /** Width over height. */
  ratio?: number;
  /** Fills a rectangle, whose y is its lower edge as in all ops. It may throw `NotLoaded`. */
  draw(rect: Rect): Op[];
}

const svg = /* @__PURE__ */ lazy('SVG', () => import('../../svg/embed.js'));

/** The pictures of one document. Work asks for them as it goes, and is done again once they are loaded. */
export class Pictures {
  readonly #doc: PdfDocument;
  readonly #resources: Resources;
  readonly #resolve: Resolve;
  readonly #loaded: Map<string | Element, Picture | undefined> = new Map();
  readonly #wanted: Map<string | Element, () => Promise<Picture | undefined>> = new Map();

  constructor(doc: PdfDocument, resources: Resources, resolve: Resolve) {
    this.#doc = doc;
    this.#resources = resources;
    this.#resolve = resolve;
  }

  /** Nothing, if the picture is missing or not loaded yet. */
  at(url: string): Picture | undefined {
    return this.#get(url, () => this.#resources.open(url, (bytes) => this.#open(bytes, url)));
  }

  inline(element: Element, surroundings: Surroundings): Picture | undefined {
    return this.#get(element, async () => {
      const { embedSvg } = await svg.load();
      const drawing = await embedSvg(this.#doc, element, { resolve: this.#resolve, inline: surroundings });
      return {
        ...drawing,
        draw: (rect) => group(drawing.draw(rect.width, rect.height), { transform: translation(rect.x, rect.y) }),
      };
    });
  }

  /** Runs `work`, and throws `NotLoaded` if it asked for pictures that are not there yet. */
  having<T>(work: () => T): T {
    const result = work();
    if (this.#wanted.size === 0) return result;
    throw new NotLoaded(async () => {
      for (const [key, load] of this.#wanted) this.#loaded.set(key, await load());
      this.#wanted.clear();
    });
  }

  #get(key: string | Element, load: () => Promise<Picture | undefined>): Picture | undefined {
    if (!this.#loaded.has(key)) this.#wanted.set(key, load);
    return this.#loaded.get(key);
  }

  async #open(bytes: Uint8Array, url: string): Promise<Picture> {
    try {
      const { id, width, height } = await this.#doc.addImage(bytes);
      return { width, height, ratio: width / height, draw: (rect) => [{ type: 'draw-image', data: { id, ...rect } }] };
    } catch (error) {
      if (!(error instanceof PdfError)) throw error;
      const { embedSvg, looksLikeSvg } = await svg.load();
      if (!looksLikeSvg(bytes)) throw error;
      return this.#stored(await embedSvg(this.#doc, bytes, { resolve: this.#resolve, url }));
    }
  }

  /** Stores a drawing once for each size it is shown at, as a logo on every page is. */
  #stored(drawing: EmbeddedSvg): Picture {
    const ids = new Map<string, string>();
    const draw = (rect: Rect): Op[] => {
      const { width, height } = rect;
      const key = `${width} ${height}`;
      const id = ids.get(key) ?? this.#doc.addValidGroup({ ops: drawing.draw(width, height), width, height }).id;
      ids.set(key, id);
      return [{ type: 'draw-image', data: { id, ...rect } }];
    };
    return { ...drawing, draw };
  }
}
