// Form controls, as browsers print them.
import { type Element, isTag } from 'domhandler';
import { textContent } from '../../svg/xml.js';
import { measureText } from '../../text/shape.js';
import type { Picture } from '../resources/pictures.js';
import { fontOf, restyled } from '../style/style.js';
import type { Styler } from '../style/styler.js';
import { type Box, pictureBox, textBox } from './box.js';
import { arrowPicture, barPicture, togglePicture } from './symbols.js';
import { addText } from './text.js';

/** Gives an empty control a line, and so a height and a baseline. */
const EMPTY = '\u200b';
const ARROW_ROOM = 16;
const BUTTON_LABELS = new Map(Object.entries({ submit: 'Submit', reset: 'Reset', button: '', file: 'Choose File' }));
const PAPER = { r: 1, g: 1, b: 1, alpha: 1 };

function positive(text: string | undefined, fallback: number): number {
  const value = Number.parseFloat(text ?? '');
  return value > 0 ? Math.min(value, 1e6) : fallback;
}

function optionsOf(parent: Element): Element[] {
  return parent.children.filter(isTag).flatMap((child) => (child.name === 'option' ? [child] : optionsOf(child)));
}

/** The face of a control that shows no text. */
export function controlPicture({ name, attribs }: Element, appearance: string): Picture | undefined {
  const type = name === 'input' ? attribs.type?.toLowerCase() : name;
  if (type === 'checkbox' || type === 'radio') {
    const picture = togglePicture(type === 'radio', attribs.checked !== undefined);
    return appearance === 'none' ? { ...picture, draw: () => [] } : picture;
  }
  if (type !== 'range' && type !== 'progress' && type !== 'meter') return undefined;
  const [min, max] = [Number(attribs.min ?? 0), Number(attribs.max ?? (type === 'range' ? 100 : 1))];
  const value = Number(attribs.value ?? (type === 'range' ? (min + max) / 2 : 0));
  return barPicture((value - min) / (max - min), type === 'meter' ? '#107c10' : undefined);
}

function selectContent(box: Box, element: Element, styler: Styler): Box[] {
  const { style } = box;
  const options = optionsOf(element);
  const labels = options.map((option) => option.attribs.label ?? textContent(option).replace(/\s+/g, ' ').trim());
  const { text } = fontOf(style);
  box.naturalWidth = labels.reduce((widest, label) => Math.max(widest, measureText(label, text)), 0) + ARROW_ROOM + 4;
  const selected = options.findLastIndex(({ attribs }) => attribs.selected !== undefined);
  const label = textBox(labels[Math.max(0, selected)] || EMPTY, style);
  if (style.appearance === 'none') return [label];
  const arrow = pictureBox(
    arrowPicture(style),
    styler.anonymous(style, 'position:absolute;right:3px;top:calc(50% - 5px)'),
  );
  arrow.level = 'absolute';
  box.style = restyled(style, { textIndent: 4, position: style.position === 'static' ? 'relative' : style.position });
  return [label, arrow];
}

/** The content of a control that shows text; nothing if the element's own children are its content. */
export function controlContent(box: Box, element: Element, styler: Styler): Box[] | undefined {
  const { name, attribs } = element;
  const { style } = box;
  const font = fontOf(style);
  if (name !== 'textarea' && box.kind === 'block') box.style = restyled(style, { alignContent: 'center' });
  if (name === 'button' || (name === 'select' && (attribs.multiple !== undefined || positive(attribs.size, 1) > 1)))
    return undefined;
  if (name === 'select') return selectContent(box, element, styler);
  const type = attribs.type?.toLowerCase() ?? '';
  let value = name === 'textarea' ? textContent(element) : (attribs.value ?? BUTTON_LABELS.get(type) ?? '');
  if (type === 'password') value = '•'.repeat(value.length);
  if (name === 'textarea') {
    box.naturalWidth = positive(attribs.cols, 20) * font.zeroWidth + ARROW_ROOM;
    box.naturalHeight = positive(attribs.rows, 2) * font.lineHeight;
  } else if (!BUTTON_LABELS.has(type)) box.naturalWidth = (positive(attribs.size, 20) + 4) * font.zeroWidth;
  const boxes: Box[] = [];
  const placeholder = !value && attribs.placeholder && styler.ofPseudo(element, 'placeholder', style);
  addText(boxes, value || attribs.placeholder || EMPTY, placeholder || style);
  return boxes;
}

/** Lifts a fieldset's legend on to its border. */
export function raiseLegend(fieldset: Box): void {
  const { style } = fieldset;
  const legend = fieldset.children.find(({ element, level }) => element?.name === 'legend' && level === 'block');
  const { paddingTop, marginTop } = style;
  const border = style.borders[0].width;
  if (
    legend !== fieldset.children[0] ||
    !legend ||
    !border ||
    typeof paddingTop !== 'number' ||
    typeof marginTop !== 'number'
  )
    return;
  const half = fontOf(legend.style).lineHeight / 2;
  const { width, backgroundColor } = legend.style;
  fieldset.style = restyled(style, { marginTop: marginTop + half - border / 2 });
  legend.style = restyled(legend.style, {
    width: width === 'auto' ? 'fit-content' : width,
    marginTop: -paddingTop - half - border / 2,
    marginBottom: paddingTop,
    backgroundColor: backgroundColor.alpha ? backgroundColor : PAPER,
  });
}
