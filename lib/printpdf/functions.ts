// The functions of printpdf.js. Each takes JSON text and gives `{ status, data }` as JSON text.
import { encodeBase64 } from '../base/bytes.js';
import { at, type PdfWarning, within } from '../base/error.js';
import { readFileInput } from '../document/file-input.js';
import { loadPdf } from '../document/load.js';
import { fromJson } from '../json/from-json.js';
import type { DocumentJson } from '../json/schema.js';
import { file } from '../ops/schema/raw.js';
import { isObject, validate } from '../ops/schema/schema.js';
import { pageToSvg } from '../svg/from-page.js';
import { convertDocument } from './convert.js';
import { documentReply } from './document.js';
import { enveloped, LENIENT, warningOf } from './envelope.js';
import { type Loose, objectOf } from './loose.js';
import { resourcesOf } from './needs.js';

/** Takes `bytes`. Gives `doc` and `warnings`. */
export function Pdf_BytesToDocument(input: string): Promise<string> {
  return enveloped(input, async ({ bytes }) => {
    const pdf = await within('bytes', () => readFileInput(validate(file, bytes), undefined));
    return documentReply(await loadPdf(pdf));
  });
}

/** Takes `page`. Gives the ids of its `xobjects`, `fonts` and `layers`. */
export function Pdf_ResourcesForPage(input: string): Promise<string> {
  return enveloped(input, ({ page }) => resourcesOf(objectOf(page, 'page')));
}

/** A page by itself has no others to refer to, and its links lead nowhere. */
function isolated(request: Loose): Loose {
  const revive = (key: string, value: unknown): unknown => {
    if (key === 'ops' && Array.isArray(value))
      return value.filter((op) => !/^(draw-link|link-annotation)$/.test(op?.type));
    return isObject(value) && value.type === 'page' ? { type: 'null' } : value;
  };
  return JSON.parse(JSON.stringify(request), revive);
}

/** Takes `page` and `resources`. Gives `svg` and `warnings`. */
export function Pdf_PageToSvg(input: string): Promise<string> {
  return enveloped(input, async (request) => {
    const { page, resources } = isolated(request);
    const warnings: PdfWarning[] = [];
    const isOpJson = 'needs' in objectOf(page, 'page');
    const source = { ...(isOpJson && { formatVersion: 1 }), pages: [page], resources };
    const document = await fromJson(
      convertDocument(source, (warning) => warnings.push(warning), true),
      LENIENT,
    );
    const svg = await pageToSvg(document.pages[0]);
    const shown = document.warnings.filter(({ code }) => code !== 'dangling-reference');
    return { svg, warnings: [...warnings, ...shown].map(warningOf) };
  });
}

/** Takes `doc`, `options` and `returnByteArray`. Gives `bytes` and `warnings`. */
export function Pdf_DocumentToBytes(input: string): Promise<string> {
  return enveloped(input, async ({ doc, options, returnByteArray }) => {
    const { secure, subset_fonts, subsetFonts } = objectOf(options ?? {}, 'options');
    const warnings: PdfWarning[] = [];
    const json = at('doc', () => convertDocument(doc, (warning) => warnings.push(warning), secure !== false));
    const document = await fromJson((subset_fonts ?? subsetFonts) === false ? withWholeFonts(json) : json, LENIENT);
    const bytes = await document.save();
    return {
      bytes: returnByteArray ? Array.from(bytes) : encodeBase64(bytes),
      warnings: [...warnings, ...document.warnings].map(warningOf),
    };
  });
}

/** A font that is carried over from a PDF has no file, and stays as it is. */
function withWholeFonts(json: DocumentJson): DocumentJson {
  const whole = (font: unknown): unknown => {
    if (!isObject(font)) return { file: font, subset: false };
    return 'file' in font ? { subset: false, ...font } : font;
  };
  const fonts = Object.entries(json.resources?.fonts ?? {}).map(([id, font]) => [id, whole(font)]);
  return { ...json, resources: { ...json.resources, fonts: Object.fromEntries(fonts) } };
}

/** printpdf.js has to be initialised first. Platen does not, so this does nothing. */
export async function init(_input?: unknown): Promise<void> {}
