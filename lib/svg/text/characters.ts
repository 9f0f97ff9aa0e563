import { type Element, isText } from 'domhandler';
import { parseNumberList } from '../attributes.js';
import { Lengths } from '../lengths.js';
import { type Context, NOT_RENDERED } from '../scene.js';
import type { Style } from '../style.js';
import { isSvgElement, textContent } from '../xml.js';

/** A text content element as it is drawn. */
export interface Span {
  element: Element;
  style: Style;
  parent?: Span;
  /** The sum of the baseline shifts down to here; up is positive. */
  shift: number;
  /** The enclosing `textPath`. */
  path?: Span;
  /** Its characters, those of its descendants among them, are from `start` up to `end`. */
  start: number;
  end: number;
}

/** An addressable character with the positions that attributes give it (SVG 2, 11.5). */
export interface Character {
  text: string;
  span: Span;
  x?: number;
  y?: number;
  dx?: number;
  dy?: number;
  rotate?: number;
}

const SPANS = /^(tspan|textPath|tref|a)$/;
/** These get their warning when the document is loaded. */
const ANIMATIONS = /^(animate|set$)/;

function reportEffects({ element, style }: Span, { scene }: Context): void {
  for (const name of ['filter', 'clip-path', 'mask', 'mix-blend-mode'] as const) {
    if (style[name] && style[name] !== 'normal')
      scene.unsupported(`${name} on <${element.name}> within text is not supported; the text is drawn without it`);
  }
}

function transformCase(text: string, style: Style): string {
  const transform = style['text-transform'];
  if (transform === 'capitalize') return text.replace(/(?<!\S)\p{Ll}/gu, (letter) => letter.toUpperCase());
  return transform === 'uppercase' ? text.toUpperCase() : transform === 'lowercase' ? text.toLowerCase() : text;
}

function keepsSpaces(style: Style): boolean {
  return /^(pre|pre-wrap|break-spaces)$/.test(style['white-space']);
}

function assignPositions({ element, style, start, end }: Span, characters: Character[], context: Context): void {
  if (element.name !== 'text' && element.name !== 'tspan' && element.name !== 'tref') return;
  const lengths = new Lengths(element.attribs, style, context.viewport);
  const count = Math.min(end, characters.length) - start;
  for (const name of ['x', 'y', 'dx', 'dy'] as const) {
    lengths.list(name).forEach((value, i) => {
      if (i < count) characters[start + i][name] = value;
    });
  }
  const angles = parseNumberList(element.attribs.rotate);
  for (let i = 0; i < count && angles.length > 0; i++)
    characters[start + i].rotate = angles[Math.min(i, angles.length - 1)];
}

/** The characters of a `text` element after white space is collapsed, and its spans, outer ones first. */
export function charactersOf(text: Element, textStyle: Style, context: Context): [Character[], Span[]] {
  const { source, scene } = context;
  const characters: Character[] = [];
  const spans: Span[] = [];
  const append = (data: string, span: Span): void => {
    for (const character of transformCase(data.replace(/\r\n?|[\t\n]/g, ' '), span.style)) {
      const collapses = character === ' ' && !keepsSpaces(span.style) && (characters.at(-1)?.text ?? ' ') === ' ';
      if (!collapses) characters.push({ text: character, span });
    }
  };
  const visit = (element: Element, style: Style, parent?: Span): void => {
    const shift = parent ? parent.shift + style['baseline-shift'] : 0;
    const span: Span = { element, style, parent, shift, path: parent?.path, start: characters.length, end: 0 };
    if (element.name === 'textPath') span.path ??= span;
    spans.push(span);
    if (parent) reportEffects(span, context);
    const [quoted] = element.name === 'tref' ? source.find(element.attribs.href ?? '') : [];
    if (quoted) append(textContent(quoted), span);
    for (const child of element.children) {
      if (isText(child) || child.nodeType === 4) append(textContent(child), span);
      if (!isSvgElement(child) || !source.passesConditions(child)) continue;
      if (!SPANS.test(child.name)) {
        if (!NOT_RENDERED.test(child.name) && !ANIMATIONS.test(child.name))
          scene.unsupported(`the element <${child.name}> is not supported within text and is left out`);
        continue;
      }
      const childStyle = source.styler.compute(child, style);
      if (childStyle.display !== 'none') scene.nested(() => visit(child, childStyle, span));
    }
    span.end = characters.length;
  };
  visit(text, textStyle);
  const last = characters.at(-1);
  if (last?.text === ' ' && !keepsSpaces(last.span.style)) characters.pop();
  for (const span of spans) assignPositions(span, characters, context);
  scene.spend(spans.length + (characters.length >> 5));
  return [characters, spans];
}
