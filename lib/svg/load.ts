import { type Element, isTag } from 'domhandler';
import { latin1Text, utf8Bytes } from '../base/bytes.js';
import { PdfError, type Warn } from '../base/error.js';
import { describeFile } from '../base/file-kind.js';
import { checkLimit, type Limits, limitError } from '../base/limits.js';
import { Cascade } from '../css/cascade.js';
import { matchesMedia } from '../css/condition.js';
import { joinUrl } from '../css/url.js';
import { parseValues } from '../css/value.js';
import type { PdfDocument } from '../document/document.js';
import type { Resolve } from '../document/file-input.js';
import { inflate } from '../kernel/flate.js';
import type { Size } from './attributes.js';
import { type FontChooser, fontChooser } from './fonts.js';
import { addRaster, type Raster } from './raster.js';
import { Resources } from './resources.js';
import { intrinsicSize, naturalSize } from './size.js';
import type { SvgSource } from './source.js';
import { type Style, Styler } from './style.js';
import { decodeXml, isSvgElement, parseSvgXml, textContent } from './xml.js';

/** What an HTML document lends to an `svg` element within it. */
export interface Host {
  cascade: Cascade;
  style: Style;
  chooseFonts?: FontChooser;
}

/** Each may refer to more, so their number is bounded as well as their depth. */
const MAX_DOCUMENTS = 1000;

const idsByTree = /* @__PURE__ */ new WeakMap<Element, Map<string, Element>>();

function descendantsOf(root: Element): Element[] {
  const elements: Element[] = [];
  for (const pending = [root]; pending.length > 0; ) {
    const element = pending.pop() as Element;
    if (isSvgElement(element)) elements.push(element);
    for (const child of element.children.toReversed()) if (isTag(child)) pending.push(child);
  }
  return elements;
}

/** Within HTML, ids reach across the page: icons are often defined in one `svg` element and used in others. */
function idsAround(element: Element): Map<string, Element> {
  let top = element;
  while (top.parent && isTag(top.parent)) top = top.parent;
  let ids = idsByTree.get(top);
  if (!ids) {
    ids = new Map(
      descendantsOf(top)
        .reverse()
        .map((it) => [it.attribs.id, it]),
    );
    idsByTree.set(top, ids);
  }
  return ids;
}

/** RFC 1952, for .svgz files. */
function gunzip(bytes: Uint8Array, limits: Limits, warn: Warn): Uint8Array {
  const flags = bytes[3];
  let offset = flags & 4 ? 12 + bytes[10] + 256 * bytes[11] : 10;
  for (const text of [8, 16]) if (flags & text) offset = bytes.indexOf(0, offset) + 1;
  const result = inflate(bytes.subarray(offset + (flags & 2)), {
    raw: true,
    uncut: true,
    maxBytes: limits.streamBytes,
  });
  if (result.status === 'too-large') throw limitError(limits, 'streamBytes', 'the size of the unzipped SVG');
  if (result.status !== 'ok') {
    warn({ code: 'invalid-svg', message: 'the zipped SVG is damaged or cut short; a part of it may be missing' });
  }
  return result.bytes;
}

export function looksLikeSvg(bytes: Uint8Array): boolean {
  return bytes[0] === 0x1f || /^(\xef\xbb\xbf|\xff\xfe|\xfe\xff)?[\s\0]*</.test(latin1Text(bytes.subarray(0, 256)));
}

function splitUrl(url: string): [document: string, id: string] {
  const hash = url.lastIndexOf('#');
  return hash < 0 ? [url.trim(), ''] : [url.slice(0, hash).trim(), url.slice(hash + 1).trim()];
}

/** Loads SVG documents with their style sheets, fonts and pictures. */
export class Loader {
  readonly #doc: PdfDocument;
  readonly #warn: Warn;
  readonly #resources: Resources;
  readonly #language: string;
  /** By URL. An entry is empty while it loads, which ends a cycle. */
  readonly #loaded: Map<string, Raster | SvgSource | undefined> = new Map();
  #documents = 0;

  constructor(doc: PdfDocument, warn: Warn, resolve: Resolve | undefined, language = 'en') {
    this.#doc = doc;
    this.#warn = warn;
    this.#resources = new Resources(resolve, warn);
    this.#language = language.toLowerCase().split('-')[0];
  }

  parse(input: string | Uint8Array): Element {
    const { limits } = this.#doc.library;
    const isZipped = typeof input !== 'string' && input[0] === 0x1f && input[1] === 0x8b;
    const bytes = isZipped ? gunzip(input, limits, this.#warn) : input;
    const kind = describeFile(typeof bytes === 'string' ? utf8Bytes(bytes.slice(0, 512)) : bytes);
    // An SVG file may start with a long comment or be in UTF-16, so only what is surely something else is refused.
    if (!/SVG|XML|HTML|unknown/.test(kind)) {
      throw new PdfError('invalid-svg', `this is ${kind}, not SVG; give the text or the bytes of an SVG drawing`);
    }
    return parseSvgXml(typeof bytes === 'string' ? bytes : decodeXml(bytes, this.#warn), limits, this.#warn);
  }

  async load(root: Element, url = '', host?: Host, depth = 0): Promise<SvgSource> {
    const { library } = this.#doc;
    checkLimit(library.limits, 'depth', depth, 'the nesting of SVG documents');
    if (++this.#documents > MAX_DOCUMENTS) {
      throw new PdfError('limit-exceeded', `the SVG refers to more than ${MAX_DOCUMENTS} others; join them into fewer`);
    }
    const elements = descendantsOf(root);
    const size = naturalSize(root);
    const cascade = host?.cascade ?? (await this.#cascadeOf(root, elements, size, url));
    const fontFaces = host ? [] : cascade.atRules.filter(({ name }) => name === 'font-face');
    const { width, height } = intrinsicSize(root);
    const ids = idsAround(root);
    const source: SvgSource = {
      ...size,
      root,
      isInline: !!host,
      viewBox: root.attribs.viewBox ?? (!host && width && height ? `0 0 ${width} ${height}` : ''),
      styler: new Styler(root, cascade, size, this.#warn, host?.style),
      chooseFonts: host?.chooseFonts ?? (await fontChooser(fontFaces, library, this.#resources)),
      pictures: new Map(),
      find: (reference) => {
        const [address, id] = splitUrl(reference);
        const home = address ? this.#loaded.get(joinUrl(url, address)) : source;
        if (!home || !('root' in home)) return [];
        if (address) return id ? home.find(`#${id}`) : [home.root, home];
        const element = ids.get(id) ?? ids.get(id.replace(/(%[\da-f]{2})+/gi, unescapeUtf8));
        return element ? [element, source] : [];
      },
      passesConditions: ({ attribs }) => this.#passes(attribs),
    };
    for (const { name, attribs } of elements) {
      const { href } = attribs;
      if (/^(animate|set$)/.test(name))
        this.#warn({
          code: 'unsupported-svg',
          message: `the element <${name}> is not supported; the drawing is shown still`,
        });
      const address = name === 'use' ? splitUrl(href ?? '')[0] : name === 'image' && href?.trim();
      const picture = address && (await this.#picture(joinUrl(url, address), depth));
      if (picture) source.pictures.set(href, picture);
    }
    return source;
  }

  #passes({ requiredExtensions, systemLanguage }: Element['attribs']): boolean {
    const spoken = (tag: string): boolean => tag.trim().toLowerCase().split('-')[0] === this.#language;
    return requiredExtensions === undefined && (systemLanguage?.split(',').some(spoken) ?? true);
  }

  async #picture(url: string, depth: number): Promise<Raster | SvgSource | undefined> {
    if (!this.#loaded.has(url)) {
      this.#loaded.set(url, undefined);
      const picture = await this.#resources.open<Raster | SvgSource>(url, (bytes) =>
        looksLikeSvg(bytes) ? this.load(this.parse(bytes), url, undefined, depth + 1) : addRaster(this.#doc, bytes),
      );
      this.#loaded.set(url, picture);
    }
    return this.#loaded.get(url);
  }

  async #cascadeOf(root: Element, elements: Element[], size: Size, url: string): Promise<Cascade> {
    const media = { type: 'print', ...size } as const;
    const load = (address: string): Promise<string | undefined> =>
      this.#resources.open(address, (bytes) => new TextDecoder().decode(bytes));
    const cascade = new Cascade({ media, warn: this.#warn, xml: true, load });
    for (const node of root.parent?.children ?? []) {
      const [, , href] = ('data' in node && /^\?xml-stylesheet\s.*?href\s*=\s*(["'])(.*?)\1/s.exec(node.data)) || [];
      if (href) await cascade.add((await load(joinUrl(url, href))) ?? '', { url: joinUrl(url, href) });
    }
    for (const element of elements) {
      const { type, media: queries } = element.attribs;
      if (element.name !== 'style' || (type && type !== 'text/css') || !matchesMedia(parseValues(queries ?? ''), media))
        continue;
      await cascade.add(textContent(element), { url });
    }
    for (const { name } of cascade.atRules) {
      if (name !== 'font-face') this.#warn({ code: 'unsupported-css', message: `@${name} is not supported in SVG` });
    }
    return cascade;
  }
}

function unescapeUtf8(escapes: string): string {
  return new TextDecoder().decode(Uint8Array.from(escapes.slice(1).split('%'), (hex) => parseInt(hex, 16)));
}
