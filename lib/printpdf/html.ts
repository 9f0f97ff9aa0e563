import { file } from '../ops/schema/raw.js';
import {
  boolean,
  type Infer,
  object,
  optional,
  range,
  record,
  required,
  string,
  validate,
} from '../ops/schema/schema.js';
import { documentReply } from './document.js';
import { enveloped, LENIENT } from './envelope.js';
import { withKnownKeys } from './loose.js';

const POINTS_PER_MM = 72 / 25.4;
/** The margin, in millimetres, that a header or a footer gets when none is given. */
const TEXT_MARGIN = 15;

const margin = optional(range(0));

const pageOptions = object({
  pageWidth: optional(range(1)),
  pageHeight: optional(range(1)),
  marginTop: margin,
  marginRight: margin,
  marginBottom: margin,
  marginLeft: margin,
  headerText: optional(string),
  footerText: optional(string),
  showPageNumbers: optional(boolean),
  skipFirstPage: optional(boolean),
});

const htmlRequest = object({
  html: required(string),
  title: optional(string),
  images: optional(record(file)),
  fonts: optional(record(file)),
  options: optional(pageOptions),
});

function cssString(text: string): string {
  return `"${text.replace(/[^\w ]/gu, (char) => `\\${char.codePointAt(0)?.toString(16)} `)}"`;
}

/** printpdf's page options as `@page` rules. */
function pageRules(options: Infer<typeof pageOptions>): string {
  const { headerText, footerText, showPageNumbers, skipFirstPage } = options;
  const top = options.marginTop || (headerText ? TEXT_MARGIN : 0);
  const bottom = options.marginBottom || (footerText || showPageNumbers ? TEXT_MARGIN : 0);
  const footer = [
    footerText && cssString(footerText),
    showPageNumbers && '"Page " counter(page) " of " counter(pages)',
  ];
  const boxes = (header: string, footer: string): string =>
    `@top-center { content: ${header || 'none'} } @bottom-center { content: ${footer || 'none'} }`;
  const margins = [top, options.marginRight, bottom, options.marginLeft].map((side) => `${side ?? 0}mm`).join(' ');
  const texts = boxes(headerText ? cssString(headerText) : '', footer.filter(Boolean).join(' " - " '));
  return `@page { margin: ${margins}; ${texts} } ${skipFirstPage ? `@page :first { ${boxes('', '')} }` : ''}`;
}

/** Puts the rules before all others, so that the document's own win. */
function withRules(html: string, rules: string): string {
  const start = /<head(\s[^>]*)?>/i.exec(html) ?? /<html(\s[^>]*)?>/i.exec(html) ?? /<!doctype[^>]*>/i.exec(html);
  const at = start ? start.index + start[0].length : 0;
  return `${html.slice(0, at)}<style>${rules}</style>${html.slice(at)}`;
}

/** Takes `html`, `title`, `images`, `fonts` and `options`. Gives `doc` and `warnings`. */
export function Pdf_HtmlToDocument(input: string): Promise<string> {
  return enveloped(input, async (request) => {
    const { html, title, images, fonts, options } = validate(
      htmlRequest,
      withKnownKeys(htmlRequest, request, () => {}),
    );
    // A font may be named by its file.
    const families = Object.entries(fonts ?? {}).map(([name, font]) => [
      name.replace(/\.(ttf|otf|woff2?)$/i, ''),
      font,
    ]);
    const { fromHtml } = await import('../html/from-html.js');
    const document = await fromHtml(withRules(html, pageRules(options ?? {})), {
      ...LENIENT,
      images: images ?? undefined,
      fonts: { ...Object.fromEntries(families), ...fonts },
      pageSize: [(options?.pageWidth ?? 210) * POINTS_PER_MM, (options?.pageHeight ?? 297) * POINTS_PER_MM],
    });
    if (title) document.setMetadata({ title });
    return documentReply(document);
  });
}
