import { PdfError } from '../../base/error.js';
import { whenLoaded } from '../../base/lazy.js';
import { documentOf } from '../../document/arguments.js';
import type { PdfDocument } from '../../document/document.js';
import type { PdfPage } from '../../document/page.js';
import { PdfStream } from '../../object/dict.js';
import { readPages } from '../pages.js';
import type { ReplaceOptions } from '../replace-text.js';
import { expressionOf } from '../search-text.js';
import { findOnPage } from '../text/search.js';
import { drawnStreams } from './drawn-streams.js';
import { editsOf, substitute } from './edits.js';
import { planPage } from './layout.js';
import { Letterer } from './lettering.js';
import type { PagePlan } from './plan.js';
import { rewritePage } from './rewrite.js';

type Replacement = string | ((match: RegExpExecArray) => string);

interface Planned {
  page: PdfPage;
  number: number;
  plan: PagePlan;
  count: number;
}

/** Gives the new text of a match. A function is asked once for each, although a page may be read again. */
function replacerOf(
  pattern: string | RegExp,
  replacement: Replacement,
): (match: RegExpExecArray, page: number) => string {
  if (typeof replacement === 'string') {
    return (match) => (typeof pattern === 'string' ? replacement : substitute(replacement, match));
  }
  const answers = new Map<string, string>();
  const refuse = (): never => {
    throw new PdfError('invalid-argument', 'give the new text as a string, or as a function that returns one');
  };
  if (typeof replacement !== 'function') refuse();
  return (match, page) => {
    const answer = answers.get(`${page} ${match.index}`) ?? replacement(match);
    answers.set(`${page} ${match.index}`, answer);
    return typeof answer === 'string' ? answer : refuse();
  };
}

/**
 * Resources may list a form without drawing it, which would keep its old text in the file. So once the whole document
 * has been gone through, a form that nothing draws any more takes the new text too.
 */
async function retireForms(document: PdfDocument, copies: Map<PdfStream, PdfStream>): Promise<void> {
  const pages = [...document.pages].map(({ dict }) => dict);
  const drawn = await whenLoaded(() => drawnStreams(pages, document.library));
  for (const [id, value] of document.objects.touched) {
    const copy = value instanceof PdfStream && !drawn.has(value) && copies.get(value);
    if (copy) document.objects.set(document.objects.ref(id), new PdfStream(copy.dict.clone(), copy.data));
  }
}

/** The work of `replaceText`, once it has the document's turn. */
export async function replaceAll(
  target: PdfPage | PdfDocument,
  pattern: string | RegExp,
  replacement: Replacement,
  options: ReplaceOptions,
): Promise<number> {
  const document = documentOf(target);
  const { library } = document;
  const expression = expressionOf(pattern);
  const replacer = replacerOf(pattern, replacement);
  const faces = await whenLoaded(() =>
    (options.fallbackFonts ?? []).map((id, i) => library.fonts.face(id, `fallbackFonts[${i}]`)),
  );
  const letterer = new Letterer(library, faces);
  const pages = await readPages(target, 'replace', options, (page, number): Planned | undefined => {
    const found = findOnPage(page, expression);
    if (!found) return undefined;
    const { content, matches } = found;
    const changes = matches
      .filter(({ 0: text, index }) => content.clusters.slice(index, index + text.length).some(Boolean))
      .map((match) => ({ from: match.index, to: match.index + match[0].length, text: replacer(match, number) }));
    const plan = planPage(content, editsOf(content, changes), [0, 0, page.width, page.height], letterer);
    return { page, number, plan, count: changes.length };
  });
  const planned = pages.filter((page) => page !== undefined);
  const changed = planned.filter(({ plan }) => plan.shows.size > 0);
  const rewritten = await whenLoaded(() =>
    library.undo.atomically(() => changed.map(({ plan }) => rewritePage(plan, library))),
  );
  for (const [index, { page, number, plan }] of changed.entries()) {
    page.dict.assign({ Contents: rewritten[index].contents, Resources: rewritten[index].resources });
    for (const { element } of plan.outdated) element?.delete('ActualText');
    if (plan.overflows)
      library.warn({ code: 'text-overflow', message: `new text on page ${number} is too long for its place` });
  }
  const copies = new Map(rewritten.flatMap(({ forms }) => [...forms]));
  if (target === document && copies.size > 0) await retireForms(document, copies);
  return planned.reduce((sum, { count }) => sum + count, 0);
}
