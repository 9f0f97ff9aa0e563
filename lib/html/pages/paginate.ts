// Lays the root box out page by page.
import type { Job } from '../../base/job.js';
import { whenLoaded } from '../../base/lazy.js';
import { checkLimit, type Limits } from '../../base/limits.js';
import type { Box } from '../boxes/box.js';
import type { BuildContext } from '../boxes/build.js';
import { pageNameAt } from '../layout/breaks.js';
import { edgesOf } from '../layout/edges.js';
import type { Fragment, Resume } from '../layout/fragment.js';
import { layoutBox } from '../layout/layout.js';
import { widthOf } from '../layout/sizes.js';
import { Footnotes } from './footnotes.js';
import { Page } from './page.js';
import type { PageKind, PageRules } from './page-rules.js';
import { type Overflow, Survey } from './survey.js';
import { templateHeights } from './templates.js';

/** Like browsers, we scale a document down by up to this much if its content is too wide for the page. */
const MAX_ZOOM = 1.5;
/** Text may hang this far into the margin, as punctuation and glyphs that are a little wide do. */
const HANGING = 8;

export class Paginator {
  readonly pages: Page[] = [];
  /** The zoom at which all content would fit across. */
  neededZoom = 1;
  readonly #root: Box;
  readonly #rules: PageRules;
  readonly #context: BuildContext;
  readonly #zoom: number;
  readonly #footnotes: Footnotes;
  #resume: Resume | undefined;
  #hasFlow = true;
  #overflows: Overflow[] = [];
  #name: string;

  constructor(root: Box, rules: PageRules, context: BuildContext, zoom: number) {
    this.#root = root;
    this.#rules = rules;
    this.#context = context;
    this.#zoom = zoom;
    this.#footnotes = new Footnotes(context.styler);
    this.#name = pageNameAt(root, false);
  }

  async run(job: Job, limits: Limits): Promise<void> {
    while (this.#hasFlow || this.#overflows.length > 0 || this.#footnotes.waiting.length > 0) {
      checkLimit(limits, 'expansions', this.pages.length + 1, 'the number of pages');
      this.pages.push(await whenLoaded(() => this.#nextPage()));
      await job.step('layout', this.pages.length);
    }
  }

  #nextKind(): PageKind {
    const index = this.pages.length;
    const side = (index % 2 === 0) === (this.#root.style.direction === 'ltr') ? 'right' : 'left';
    const { type, page = this.#name } = this.#resume?.forced ?? {};
    const isBlank = (type === 'left' || type === 'right') && type !== side;
    return { index, side, isBlank, name: isBlank ? 'auto' : page };
  }

  #layoutFlow(page: Page, top: number, limit: number, height: number): [Fragment[], Survey, Resume | undefined] {
    const { area } = page;
    const root = this.#root;
    const survey = new Survey(area, page.box.height * page.zoom);
    const fragments = this.#overflows
      .flatMap((rest) => survey.continueAbsolute(rest) ?? [])
      .map((fragment) => survey.add(fragment));
    if (!this.#hasFlow) return [fragments, survey, undefined];
    const container = { containerWidth: area.width, containerHeight: height };
    const width = widthOf(root, container, area.width, true);
    const { marginLeft, marginRight, marginTop } = edgesOf(root, area.width);
    const x = root.style.marginLeft === 'auto' ? Math.max(0, area.width - width - marginRight) / 2 : marginLeft;
    const y = this.#resume ? 0 : Math.min(marginTop, limit / 2);
    const fragment = layoutBox(
      root,
      { ...container, width, height: undefined, limit: limit - y, atTop: true },
      this.#resume,
    ) as Fragment;
    return [[survey.add(fragment.at(area.x + x, top + y)), ...fragments], survey, fragment.resume];
  }

  /** It changes nothing until it can no longer throw `NotLoaded`. */
  #nextPage(): Page {
    const context = this.#context;
    const kind = this.#nextKind();
    const page = new Page(kind, this.#rules.boxOf(kind, this.#root.style), this.#zoom, this.pages.at(-1));
    if (kind.isBlank) return page;
    const { area } = page;
    const [header, footer] = context.pictures.having(() => templateHeights(page, this.#root.style, context));
    const [top, height] = [area.y + header, area.height - header - footer];
    let [fragments, survey, resume] = this.#layoutFlow(page, top, height, height);
    const room = this.#hasFlow ? this.#footnotes.roomForFlow(page, survey.landings, top, height) : 0;
    if (room < height) [fragments, survey, resume] = this.#layoutFlow(page, top, room, height);
    const notes = this.#footnotes.place(page, survey, top + room, top + height);
    page.fragments = notes ? [...fragments, notes] : fragments;
    page.land(survey.landings);
    if (survey.contentRight > area.x + area.width + HANGING) {
      this.neededZoom = Math.min(MAX_ZOOM, Math.max(this.neededZoom, (survey.boxRight - area.x) / area.width));
    }
    this.#resume = resume;
    this.#hasFlow = !!resume;
    this.#overflows = survey.overflows;
    this.#name = kind.name;
    return page;
  }
}
