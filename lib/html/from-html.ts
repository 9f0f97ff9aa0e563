import { type BytesInput, readBytes } from '../base/bytes.js';
import { Job } from '../base/job.js';
import { whenLoaded } from '../base/lazy.js';
import { createPdf } from '../document/create.js';
import { addDestinations } from '../document/destinations.js';
import type { PdfDocument } from '../document/document.js';
import { setBookmarks } from '../document/outline.js';
import { Resources } from '../svg/resources.js';
import { textContent } from '../svg/xml.js';
import type { BuildContext } from './boxes/build.js';
import { References } from './boxes/content.js';
import { CounterStyles } from './boxes/counter-styles.js';
import { buildTree, type Tree } from './boxes/tree.js';
import { addGivenFonts, checkHtmlOptions, type HtmlOptions, resolverOf } from './options.js';
import { bookmarksOf, destinationsOf, pageNumbersOf, warnOfLostTargets } from './pages/navigation.js';
import type { Page } from './pages/page.js';
import { PAGE_MARGIN, PageRules, POINTS_PER_PIXEL } from './pages/page-rules.js';
import { Paginator } from './pages/paginate.js';
import { paintPage } from './paint/page.js';
import { rounded } from './paint/shapes.js';
import { Fonts } from './resources/fonts.js';
import { Pictures } from './resources/pictures.js';
import { decodeHtml } from './source/decode.js';
import { baseUrlOf, loadCascade, metadataOf } from './source/head.js';
import { parseSource, type Source } from './source/parse.js';
import { INITIAL_STYLE } from './style/style.js';
import { Styler } from './style/styler.js';

/** Page numbers in the text can move the text that they refer to. They mostly settle in the second round. */
const MAX_ROUNDS = 6;

async function loadContext(
  doc: PdfDocument,
  source: Source,
  [width, height]: number[],
  options: HtmlOptions,
): Promise<BuildContext> {
  const { warn, limits } = doc.library;
  const resolve = resolverOf(options);
  const resources = new Resources(resolve, warn);
  const fonts = new Fonts(doc.library, resources);
  await addGivenFonts(fonts, options, limits);
  // As in browsers, media queries see the default page without its default margins.
  const media = { type: 'print', width: width - 2 * PAGE_MARGIN, height: height - 2 * PAGE_MARGIN } as const;
  const cascade = await loadCascade(source, media, resources, warn);
  fonts.addRules(
    cascade.atRules.filter(({ name }) => name === 'font-face'),
    () => textContent(source.root),
  );
  const { mode } = source;
  const environment = {
    fonts,
    warn,
    viewport: { width, height },
    rootFontSize: 16,
    quirks: mode === 'quirks',
    hasLineQuirk: mode !== 'no-quirks',
  };
  return {
    source,
    baseUrl: baseUrlOf(source),
    styler: new Styler(cascade, environment),
    pictures: new Pictures(doc, resources, resolve),
    counterStyles: new CounterStyles(cascade.atRules, warn),
    references: new References(),
    located: new Set(),
    warn,
  };
}

/** Lays the document out until its width fits and what it says of its own pages is true. */
async function layOut(
  doc: PdfDocument,
  context: BuildContext,
  rules: PageRules,
  isTagged: boolean,
  job: Job,
): Promise<[Tree, Page[]]> {
  const { references, located, pictures } = context;
  let zoom = 1;
  for (let round = 1; ; round++) {
    const locatedCount = located.size;
    const tree = await whenLoaded(() => pictures.having(() => buildTree(context, isTagged)));
    // An element must be known as a target before its box is built.
    if (located.size > locatedCount && round === 1) continue;
    const paginator = new Paginator(tree.root, rules, context, zoom);
    await paginator.run(job, doc.library.limits);
    const { pages, neededZoom } = paginator;
    const numbers = pageNumbersOf(pages);
    const isTrue =
      pages.length === references.pageCount &&
      [...located].every((element) => numbers.get(element) === references.pageNumbers.get(element));
    Object.assign(references, { pageCount: pages.length, pageNumbers: numbers });
    if (zoom === 1 && neededZoom > 1 && round < MAX_ROUNDS) zoom = neededZoom;
    else if (isTrue || !references.wereAsked) return [tree, pages];
    else if (round >= MAX_ROUNDS) {
      const message = 'page numbers in the text keep moving what they refer to, and some may be wrong';
      context.warn({ code: 'unsupported-css', message });
      return [tree, pages];
    }
  }
}

/** Lays out an HTML document, with its CSS, into pages. What it cannot honour is listed in the result's `warnings`. */
export async function fromHtml(html: string | BytesInput, options: HtmlOptions = {}): Promise<PdfDocument> {
  const size = checkHtmlOptions(options).map((side) => side / POINTS_PER_PIXEL);
  const job = new Job(options);
  const doc = createPdf({ limits: options.limits, missingGlyph: options.missingGlyph });
  const { warn, limits } = doc.library;
  const source = parseSource(
    typeof html === 'string' ? html : decodeHtml(await readBytes(html, 'the HTML'), warn),
    limits,
  );
  doc.setMetadata(metadataOf(source));
  const context = await loadContext(doc, source, size, options);
  const rules = new PageRules(context.styler, size);
  const first = { index: 0, name: 'auto', side: 'right', isBlank: false } as const;
  // A copy, as only the root element may inherit from the initial style itself.
  context.styler.environment.viewport = (await whenLoaded(() => rules.boxOf(first, { ...INITIAL_STYLE }))).area;
  const [tree, pages] = await layOut(doc, context, rules, options.tagged ?? false, job);
  const destinations = destinationsOf(pages, source);
  for (const [index, page] of pages.entries()) {
    const ops = await whenLoaded(() => context.pictures.having(() => paintPage(page, tree, destinations, context)));
    doc.addValidPage({
      size: [rounded(page.box.width * POINTS_PER_PIXEL), rounded(page.box.height * POINTS_PER_PIXEL)],
      ops,
    });
    await doc.drawings.drain();
    await job.step('draw', index + 1, pages.length);
  }
  warnOfLostTargets(context);
  if (destinations.size > 0) addDestinations(doc, Object.fromEntries(destinations));
  await setBookmarks(doc, bookmarksOf(pages));
  return doc;
}
