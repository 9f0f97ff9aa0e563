// Presentational attributes, as CSS (HTML, 15.3).
import { type Element, isTag } from 'domhandler';

type Hint = (value: string, element: Element) => string | undefined;

const FONT_SIZES = ['x-small', 'small', 'medium', 'large', 'x-large', 'xx-large', 'xxx-large'];
const LIST_TYPES: Record<string, string> = {
  1: 'decimal',
  a: 'lower-alpha',
  A: 'upper-alpha',
  i: 'lower-roman',
  I: 'upper-roman',
};
const PICTURES = 'img svg canvas video object embed iframe input';
const TABLE_PARTS = 'thead tbody tfoot tr td th col colgroup';

function quoted(text: string): string {
  return `"${text.replace(/["\\\n\r\f]/g, (character) => `\\${character.charCodeAt(0).toString(16)} `)}"`;
}

/** An attribute may hold one value, never further declarations. */
function plain(value: string): string {
  return value.replace(/[;{}!\\]/g, '').trim();
}

function dimension(...properties: string[]): Hint {
  return (value, { name }) => {
    const [, amount, unit] = /^\s*(\d*\.?\d+)(%|[a-z]*)/.exec(value) ?? [];
    if (!amount || (Number(amount) === 0 && /^t[adh]/.test(name))) return undefined;
    const suffix = unit === '%' || (unit && name === 'svg') ? unit : 'px';
    return properties.map((property) => `${property}:${amount}${suffix}`).join(';');
  };
}

function colorHint(property: string): Hint {
  return (value) => `${property}:${/^\s*([\da-f]{3}){1,2}\s*$/i.test(value) ? '#' : ''}${plain(value)}`;
}

const align: Hint = (value, { name }) => {
  const side = plain(value)
    .toLowerCase()
    .replace(/^(abs)?middle$/, 'center');
  const isSide = side === 'left' || side === 'right';
  if (name === 'hr') return isSide ? `margin-${side}:0` : undefined;
  if (name === 'caption' && side === 'bottom') return 'caption-side:bottom';
  if (name === 'table') return isSide ? `float:${side}` : side === 'center' ? 'margin-inline:auto' : undefined;
  if (PICTURES.split(' ').includes(name))
    return isSide ? `float:${side}` : `vertical-align:${side.replace('center', 'middle')}`;
  return `text-align:${side === 'justify' || /^h\d$/.test(name) ? '' : '-webkit-'}${side}`;
};

function borderWidth(value: string): number {
  return value === '' ? 1 : Number.parseInt(value, 10) || 0;
}

/** Rows of an attribute, the elements it applies to (all if empty), and its meaning. */
const HINTS: [string, string, Hint][] = [
  ['lang', '', (value) => `lang:${quoted(value)}`],
  ['align', '', align],
  ['width', `${PICTURES} table td th col colgroup hr`, dimension('width')],
  ['height', `${PICTURES} table tr td th`, dimension('height')],
  ['hspace', PICTURES, dimension('margin-inline')],
  ['vspace', PICTURES, dimension('margin-block')],
  ['valign', TABLE_PARTS, (value) => `vertical-align:${plain(value)}`],
  ['bgcolor', `body table ${TABLE_PARTS}`, colorHint('background-color')],
  ['background', `body table ${TABLE_PARTS}`, (value) => `background-image:url(${quoted(value)})`],
  ['text', 'body', colorHint('color')],
  ['leftmargin', 'body', dimension('margin-inline')],
  ['topmargin', 'body', dimension('margin-block')],
  ['color', 'font', colorHint('color')],
  [
    'color',
    'hr',
    (value, element) => `border-style:solid;${colorHint('color')(value, element)};background:currentcolor`,
  ],
  ['noshade', 'hr', () => 'border-style:solid;background:currentcolor'],
  ['size', 'hr', (value) => (borderWidth(value) > 1 ? `height:${borderWidth(value) - 2}px` : 'border-bottom-width:0')],
  ['face', 'font', (value) => `font-family:${plain(value)}`],
  [
    'size',
    'font',
    (value) => {
      const step = (Number.parseInt(value, 10) || 0) + (/^\s*[+-]/.test(value) ? 3 : 0);
      return `font-size:${FONT_SIZES[Math.min(7, Math.max(1, step)) - 1]}`;
    },
  ],
  ['nowrap', 'td th', () => 'white-space:nowrap'],
  ['cellspacing', 'table', dimension('border-spacing')],
  ['cellspacing', 'table', (value) => (Number.parseFloat(value) === 0 ? 'border-spacing:0' : undefined)],
  [
    'border',
    'table',
    (value) => (borderWidth(value) ? `border-width:${borderWidth(value)}px;border-style:outset` : undefined),
  ],
  ['border', 'img', (value) => `border:${borderWidth(value)}px solid`],
  ['bordercolor', 'table', colorHint('border-color')],
  ['rules', 'table', () => 'border-collapse:collapse'],
  ['clear', 'br', (value) => `clear:${plain(value).replace(/all/i, 'both')}`],
  [
    'type',
    'ol ul li',
    (value) => `list-style-type:${Object.hasOwn(LIST_TYPES, value) ? LIST_TYPES[value] : plain(value).toLowerCase()}`,
  ],
];

const BY_ATTRIBUTE = new Map<string, [string[] | undefined, Hint][]>();
for (const [attribute, elements, hint] of HINTS) {
  BY_ATTRIBUTE.set(attribute, [
    ...(BY_ATTRIBUTE.get(attribute) ?? []),
    [elements ? elements.split(' ') : undefined, hint],
  ]);
}

/** What the attributes of a table say about its cells. */
function cellHints(cell: Element): string {
  const table = cell.parent?.parent?.parent;
  if (!table || !isTag(table)) return '';
  const { cellpadding, border, bordercolor, rules } = table.attribs;
  let css = cellpadding === undefined ? '' : `padding:${Number.parseInt(cellpadding, 10) || 0}px;`;
  if (rules !== undefined) {
    const sides = rules === 'all' ? 'border' : rules === 'rows' ? 'border-block' : rules === 'cols' && 'border-inline';
    if (sides) css += `${sides}:1px solid;border-color:inherit;`;
  } else if (border !== undefined && borderWidth(border)) {
    css += `border:1px ${bordercolor ? 'solid' : 'inset'};border-color:inherit;`;
  }
  return css;
}

export function hintsOf(element: Element): string {
  const { name, attribs } = element;
  let css = name === 'td' || name === 'th' ? cellHints(element) : '';
  for (const attribute in attribs) {
    for (const [elements, hint] of BY_ATTRIBUTE.get(attribute) ?? []) {
      const declarations = (!elements || elements.includes(name)) && hint(attribs[attribute], element);
      if (declarations) css += `${declarations};`;
    }
  }
  return css;
}
