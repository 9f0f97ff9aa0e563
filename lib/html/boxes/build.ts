// From elements and their styles to boxes.
import { type Element, isTag, isText } from 'domhandler';
import type { Warn } from '../../base/error.js';
import { joinUrl } from '../../css/url.js';
import { splitAt, type Value } from '../../css/value.js';
import type { Pictures } from '../resources/pictures.js';
import type { Source } from '../source/parse.js';
import { fontOf, isAbsolute, isFloated, restyled, type Style } from '../style/style.js';
import type { Styler } from '../style/styler.js';
import { addAnchors, anchorsWithin, passAnchorsDown } from './anchors.js';
import { Box, type BoxKind, pictureBox, type Repeated, textOf } from './box.js';
import { argumentsOf, type ContentScope, hasContent, type PageState, type References, textFor } from './content.js';
import { controlContent, raiseLegend } from './controls.js';
import type { CounterStyles } from './counter-styles.js';
import { type Counter, Counters } from './counters.js';
import { adopt, splitInline, turnSideways } from './normalize.js';
import { pictureOf, REPLACED } from './replaced.js';
import { bulletPicture } from './symbols.js';
import { addText, replaceFirstLetter } from './text.js';

export interface BuildContext {
  source: Source;
  baseUrl: string;
  styler: Styler;
  pictures: Pictures;
  counterStyles: CounterStyles;
  references: References;
  /** The elements whose page and counters something asks for. */
  located: Set<Element>;
  warn: Warn;
}

// biome-ignore format: a table
const KINDS: Partial<Record<Style['display'], BoxKind>> = {
  inline: 'inline', flex: 'flex', 'inline-flex': 'flex', grid: 'grid', 'inline-grid': 'grid', table: 'table',
  'inline-table': 'table', 'table-row-group': 'row-group', 'table-header-group': 'row-group',
  'table-footer-group': 'row-group', 'table-row': 'row', 'table-cell': 'cell', 'table-caption': 'caption',
  'table-column-group': 'column-group', 'table-column': 'column',
};
const CONTROLS: ReadonlySet<string> = new Set(['input', 'textarea', 'select', 'button']);
/** Turned text cannot go on to another page. */
const MAX_SIDEWAYS_LENGTH = 300;
const FOOTNOTE_CALL = 'content:counter(footnote);vertical-align:super;font-size:smaller;line-height:0';
const FOOTNOTE_MARKER = 'content:counter(footnote) ". "';

function boxFor(style: Style, element?: Element): Box {
  const level = isAbsolute(style)
    ? 'absolute'
    : isFloated(style)
      ? 'float'
      : style.display.startsWith('inline')
        ? 'inline'
        : 'block';
  return new Box(KINDS[style.display] ?? 'block', level, style, element);
}

/** One walk over elements, in document order. It may throw `NotLoaded`. */
export class BoxBuilder {
  /** Elements with `position: fixed`, which every page shows. */
  readonly fixed: Repeated[] = [];
  readonly #context: BuildContext;
  readonly #styler: Styler;
  readonly #page: PageState | undefined;
  readonly #fill: ((text: string) => string) | undefined;
  readonly #counters: Counters;
  readonly #quotes = { depth: 0 };
  #depth = 0;
  #isInNote = false;

  /** With `page`, it builds what is repeated on that page. `fill` replaces the placeholders in a template's text. */
  constructor(context: BuildContext, page?: PageState, counters?: Counter[], fill?: (text: string) => string) {
    this.#context = context;
    this.#styler = context.styler;
    this.#page = page;
    this.#fill = fill;
    this.#counters = new Counters(counters?.map((counter) => ({ ...counter, depth: -1 })));
  }

  /** Adds the boxes of an element to `boxes`. */
  add(boxes: Box[], element: Element, parent: Style): void {
    const style = this.#styler.of(element, parent);
    if (style.display === 'none') return;
    const { position } = style;
    if (!this.#page && (position === 'fixed' || typeof position === 'object')) {
      const repeated = { element, parent, counters: this.#counters.snapshot() };
      if (position === 'fixed') this.fixed.push(repeated);
      else boxes.push(this.#placeholder(parent, [position.running, repeated]));
      return;
    }
    if (style.float === 'footnote' && !this.#page && !this.#isInNote) this.#addFootnote(boxes, element, style, parent);
    else this.addStyled(boxes, element, style);
  }

  addStyled(boxes: Box[], element: Element, style: Style, children: Box[] = []): void {
    const { name } = element;
    const box = boxFor(style, element);
    this.#counters.update(style, this.#depth, element);
    const [replacement] = style.content;
    if (replacement?.type === 'url') box.picture = this.#context.pictures.at(replacement.value);
    else if (REPLACED.has(name)) box.picture = pictureOf(element, style, this.#context);
    this.#mark(box, element);
    if (box.picture) box.kind = 'replaced';
    else if (name === 'br') Object.assign(box, { kind: 'break', level: 'inline' });
    else {
      this.#depth++;
      this.#addContent(children, box, element);
      this.#counters.leave(--this.#depth);
    }
    if (style.display === 'contents') {
      if (box.link)
        this.#context.warn({ code: 'unsupported-css', message: 'a link with display: contents shows as plain text' });
      passAnchorsDown(box, children, this.#styler);
      for (const child of children) boxes.push(child);
      return;
    }
    box.children = children;
    this.#markWithText(box, element);
    const isVertical = style.writingMode !== 'horizontal-tb' && !box.picture;
    const turns =
      isVertical && /^(block|inline|cell|flex)$/.test(box.kind) && textOf(box).length <= MAX_SIDEWAYS_LENGTH;
    if (isVertical && !turns)
      this.#context.warn({
        code: 'unsupported-css',
        message: 'writing-mode is supported only for short text, and is ignored',
      });
    this.#finish(boxes, box, turns ? turnSideways(box, children, this.#styler) : children);
    if (name === 'fieldset') raiseLegend(box);
  }

  /** The boxes that the `content` of a pseudo-element or a margin box gives. */
  generate(style: Style, element?: Element): Box[] {
    const boxes: Box[] = [];
    const scope = this.#scope(style, element);
    const inner = (): Style => this.#styler.anonymous(style, '');
    for (const value of splitAt(style.content, '/')[0]) {
      const name = value.type === 'function' ? value.name : '';
      if (value.type === 'url') {
        const picture = this.#context.pictures.at(value.value);
        if (picture) boxes.push(pictureBox(picture, inner()));
      } else if (name === 'element' && value.type === 'function') {
        const [key = '', which] = argumentsOf(value);
        const running = this.#depth === 0 ? this.#page?.running(key, which) : undefined;
        if (running)
          new BoxBuilder(this.#context, this.#page, running.counters).add(boxes, running.element, running.parent);
      } else if (name === 'leader' && value.type === 'function') {
        const [pattern = '.'] = argumentsOf(value);
        const text = pattern
          .replace(/^dotted$/, '. ')
          .replace(/^solid$/, '_')
          .replace(/^space$/, ' ');
        boxes.push(Object.assign(new Box('leader', 'inline', inner()), { text }));
      } else addText(boxes, textFor(value, scope, this.#context), style);
    }
    return boxes;
  }

  #finish(boxes: Box[], box: Box, children: Box[]): void {
    adopt(box, children, this.#styler);
    if (box.kind === 'inline') for (const part of splitInline(box)) boxes.push(part);
    else boxes.push(box);
  }

  #addContent(children: Box[], box: Box, element: Element): void {
    const { style } = box;
    const { name, attribs } = element;
    if (CONTROLS.has(name) || (name === 'img' && style.width !== 'auto')) {
      if (box.kind === 'inline') box.kind = 'block';
      const content = name === 'img' ? undefined : controlContent(box, element, this.#styler);
      children.push(...(content ?? []));
      if (content) return;
    }
    if (name === 'math' || name === 'ruby')
      this.#context.warn({
        code: 'unsupported-html',
        message: `the element <${name}> is not supported, and shows as text`,
      });
    if (style.display === 'list-item') this.#addMarker(children, box, element);
    this.#addPseudo(children, element, this.#styler.ofPseudo(element, 'before', style));
    if (name === 'img' || name === 'wbr') addText(children, name === 'img' ? attribs.alt : '\u200b', style);
    const isClosed = name === 'details' && attribs.open === undefined;
    for (const node of element.children) {
      if (isClosed && !(isTag(node) && node.name === 'summary')) continue;
      if (isText(node)) addText(children, this.#fill?.(node.data) ?? node.data, style);
      else if (isTag(node)) this.add(children, node, style);
    }
    this.#addPseudo(children, element, this.#styler.ofPseudo(element, 'after', style));
    if (box.kind !== 'inline' && this.#styler.ofPseudo(element, 'first-letter', style)) {
      replaceFirstLetter(children, (letter, parent) => {
        const letterStyle = this.#styler.ofPseudo(element, 'first-letter', parent) as Style;
        const text: Box[] = [];
        addText(text, letter, letterStyle);
        return adopt(
          new Box(
            isFloated(letterStyle) ? 'block' : 'inline',
            isFloated(letterStyle) ? 'float' : 'inline',
            letterStyle,
          ),
          text,
          this.#styler,
        );
      });
    }
  }

  #addPseudo(boxes: Box[], element: Element, style: Style | undefined): void {
    if (!style || style.display === 'none' || !hasContent(style)) return;
    this.#counters.update(style, this.#depth);
    this.#finish(boxes, boxFor(style), this.generate(style, element));
  }

  #addMarker(children: Box[], item: Box, element: Element): void {
    const { listStyleType: type, listStyleImage: image, listStylePosition } = item.style;
    const style = this.#pseudoWithDefaults(
      element,
      'marker',
      item.style,
      'white-space:pre;text-transform:none;text-indent:0',
    );
    const inner = this.#styler.anonymous(style, '');
    const picture = image !== 'none' && image.type === 'url' ? this.#context.pictures.at(image.url) : undefined;
    if (image !== 'none' && image.type !== 'url')
      this.#context.warn({
        code: 'unsupported-css',
        message: 'a gradient as list-style-image is not supported; list-style-type gives the marker',
      });
    let content: Box[] = [];
    if (style.content.length > 0) content = this.generate(style, element);
    else if (picture) content = [pictureBox(picture, this.#styler.anonymous(style, 'margin-inline-end:7px'))];
    else if (type.ident && /^(disc|circle|square)$/.test(type.ident)) {
      content = [pictureBox(bulletPicture(type.ident, fontOf(style), style), inner)];
    } else {
      const value = this.#counters.valuesOf('list-item').at(-1) as number;
      addText(content, type.string ?? this.#context.counterStyles.marker(value, type.ident as string), style);
    }
    if (content.length === 0) return;
    const marker = adopt(
      new Box(listStylePosition === 'inside' ? 'inline' : 'block', 'inline', style),
      content,
      this.#styler,
    );
    if (listStylePosition === 'inside') children.push(marker);
    else item.marker = marker;
  }

  #pseudoWithDefaults(element: Element, name: string, parent: Style, defaults: string): Style {
    const styler = this.#styler;
    return styler.from([...styler.parse(defaults), ...styler.cascade.declarationsFor(element, name)], parent);
  }

  #addFootnote(boxes: Box[], element: Element, style: Style, parent: Style): void {
    this.#counters.countFootnote();
    const call = this.#pseudoWithDefaults(element, 'footnote-call', parent, FOOTNOTE_CALL);
    const holder = adopt(new Box('inline', 'inline', call), this.generate(call, element), this.#styler);
    const [marker, note]: Box[][] = [[], []];
    this.#addPseudo(marker, element, this.#pseudoWithDefaults(element, 'footnote-marker', style, FOOTNOTE_MARKER));
    this.#isInNote = true;
    this.addStyled(note, element, restyled(style, { display: 'flow-root' }), marker);
    this.#isInNote = false;
    holder.mark({ footnote: note[0] });
    boxes.push(holder);
  }

  #placeholder(parent: Style, running: [string, Repeated]): Box {
    const box = new Box('placeholder', 'absolute', this.#styler.anonymous(parent));
    box.mark({ running });
    return box;
  }

  #scope(style: Style, element?: Element, box?: Box): ContentScope {
    return { style, element, box, counters: this.#counters, quotes: this.#quotes, page: this.#page };
  }

  #mark(box: Box, element: Element): void {
    const { name, attribs } = element;
    const { source, located, baseUrl } = this.#context;
    if (name === 'a' && attribs.href) box.link = joinUrl(baseUrl, attribs.href.trim());
    if (attribs.id || (name === 'a' && attribs.name) || located.has(element)) this.#anchor(box, [element]);
    if (box.picture || name === 'select') this.#anchor(box, anchorsWithin(element));
    if (this.#page) return;
    for (const [counter, pageNumber] of box.style.counterReset) if (counter === 'page') box.mark({ pageNumber });
    if (source.templates.length === 0) return;
    box.mark({ strings: Object.entries(attribs).filter(([key]) => key.startsWith('data-')) });
  }

  #anchor(box: Box, targets: Element[]): void {
    // Margin boxes name their targets only after the layout, so every possible one keeps its counters.
    for (const target of targets) this.#context.references.counters.set(target, this.#counters.snapshot());
    if (!this.#page) addAnchors(box, targets);
  }

  #markWithText(box: Box, element: Element): void {
    const { style } = box;
    if (this.#page || (style.stringSet.length === 0 && style.bookmarkLevel === 0)) return;
    const scope = this.#scope(style, element, box);
    const textFrom = (values: Value[]): string => values.map((value) => textFor(value, scope, this.#context)).join('');
    const strings = splitAt(style.stringSet).flatMap(([name, ...values]): [string, string][] =>
      name?.type === 'ident' ? [[name.value, textFrom(values)]] : [],
    );
    box.mark({ strings: [...(box.marks?.strings ?? []), ...strings] });
    const written = style.bookmarkLabel.length > 0 ? textFrom(style.bookmarkLabel) : textOf(box);
    const label = written
      .replace(/[\p{Co}\u200b\xad]/gu, '')
      .replace(/\s+/g, ' ')
      .trim();
    if (label && style.bookmarkLevel)
      box.mark({ bookmark: { level: style.bookmarkLevel, label, open: style.bookmarkState === 'open' } });
  }
}
