// Shorthands, logical properties and old names, as the longhands they stand for.
import { isDelim, keywordOf, parseValues, splitAt, type Value } from '../../css/value.js';
import { image } from './images.js';
import { PROPERTIES, type PropertyName } from './properties.js';
import { color, offset, type ValueContext } from './values.js';

interface Shorthand {
  longhands: PropertyName[];
  /** The values of each longhand in turn. One that is absent or empty takes its initial value. */
  split(values: Value[], context: ValueContext): (Value[] | undefined)[] | undefined;
}

const SIDES = ['Top', 'Right', 'Bottom', 'Left'];
const LINE_PARTS = ['Width', 'Style', 'Color'];

function names(pattern: string, parts: string[]): PropertyName[] {
  return parts.map((part) => (pattern === '*' ? part.toLowerCase() : pattern.replace('*', part)) as PropertyName);
}

function accepts(name: PropertyName, values: Value[], context: ValueContext): boolean {
  return values.length > 0 && PROPERTIES[name].parse(values, context) !== undefined;
}

function alias(name: PropertyName): Shorthand {
  return { longhands: [name], split: (values) => [values] };
}

/** One to four values, clockwise. */
function clockwise(values: Value[]): Value[][] | undefined {
  const [top, right = top, bottom = top, left = right] = values;
  return top && values.length <= 4 ? [[top], [right], [bottom], [left]] : undefined;
}

function twoValues(...longhands: PropertyName[]): Shorthand {
  return { longhands, split: (values) => (values.length <= 2 ? [values.slice(0, 1), values.slice(-1)] : undefined) };
}

/** Each value goes to the first longhand that takes it and has none yet. */
function anyOrder(...longhands: PropertyName[]): Shorthand {
  return {
    longhands,
    split(values, context) {
      const parts: Value[][] = [];
      for (const value of values) {
        const index = longhands.findIndex((name, i) => !parts[i] && accepts(name, [value], context));
        if (index < 0) return undefined;
        parts[index] = [value];
      }
      return parts;
    },
  };
}

function borders(sides: string[]): Shorthand {
  const one = anyOrder(...names('borderTop*', LINE_PARTS));
  return {
    longhands: sides.flatMap((side) => names(`border${side}*`, LINE_PARTS)),
    split(values, context) {
      const parts = one.split(values, context);
      return parts && sides.flatMap(() => [parts[0], parts[1], parts[2]]);
    },
  };
}

function keywordTable(longhands: PropertyName[], table: Record<string, string>): Shorthand {
  return {
    longhands,
    split([value]) {
      const name = keywordOf(value) ?? '';
      return Object.hasOwn(table, name) ? parseValues(table[name]).map((part) => [part]) : undefined;
    },
  };
}

/** CSS Grid 2, 8.4: a missing line repeats an earlier one that is a name. */
function gridLines(...longhands: PropertyName[]): Shorthand {
  return {
    longhands,
    split(values) {
      const parts = splitAt(values, '/');
      for (let i = parts.length; i < longhands.length; i++) {
        const earlier = parts[Math.max(0, i - 2)];
        parts[i] = earlier.length === 1 && earlier[0].type === 'ident' ? earlier : [];
      }
      return parts;
    },
  };
}

const gridTemplate: Shorthand = {
  longhands: ['gridTemplateRows', 'gridTemplateColumns', 'gridTemplateAreas'],
  split(values) {
    const [rows, columns] = splitAt(values, '/');
    const sizes = rows.flatMap((value, i) => {
      if (value.type !== 'string') return [value];
      return /^(number|ident|function)$/.test(rows[i + 1]?.type) ? [] : parseValues('auto');
    });
    return [sizes, columns, rows.filter(({ type }) => type === 'string')];
  },
};

const background: Shorthand = {
  longhands: names('background*', ['Image', 'Position', 'Size', 'Repeat', 'Origin', 'Clip', 'Color']),
  split(values, context) {
    const defaults = ['none', '0 0', 'auto', 'repeat', 'padding-box', 'border-box'].map(parseValues);
    const lists: Value[][] = [...defaults.map(() => []), []];
    for (const layer of splitAt(values)) {
      const parts: Value[][] = defaults.map(() => []);
      let sized = false;
      for (const value of layer) {
        const name = keywordOf(value) ?? '';
        const isOffset = offset([value], context) !== undefined;
        if (isDelim(value, '/')) sized = true;
        else if (sized && (isOffset || /^(auto|cover|contain)$/.test(name))) parts[2].push(value);
        else if (isOffset || /^(left|right|top|bottom|center)$/.test(name)) parts[1].push(value);
        else if (/repeat|^(space|round)$/.test(name)) parts[3].push(value);
        else if (name.endsWith('-box')) [parts[4], parts[5]] = [[parts[4][0] ?? value], [value]];
        else if (name === 'text') parts[5] = [value];
        else if (image([value], context)) parts[0].push(value);
        else if (color([value], context)) lists[6] = [value];
        else if (!/^(scroll|fixed|local)$/.test(name)) return undefined;
      }
      for (const [i, part] of parts.entries()) {
        lists[i] = lists[i].concat(lists[i].length > 0 ? parseValues(',') : [], part.length > 0 ? part : defaults[i]);
      }
    }
    return lists;
  },
};

const font: Shorthand = {
  longhands: ['fontStyle', 'fontWeight', 'fontStretch', 'fontVariantCaps', 'fontSize', 'lineHeight', 'fontFamily'],
  split(values, context) {
    const isSize = (value: Value): boolean => accepts('fontSize', [value], { ...context, quirks: false });
    const at = values.findIndex(isSize);
    if (at < 0) return undefined;
    const before = values.slice(0, at).filter((value) => keywordOf(value) !== 'normal');
    const head = anyOrder(...font.longhands.slice(0, 4)).split(before, context);
    const height = isDelim(values[at + 1], '/') ? values.slice(at + 2, at + 3) : undefined;
    const family = values.slice(at + (height ? 3 : 1));
    return head && family.length > 0 ? [head[0], head[1], head[2], head[3], [values[at]], height, family] : undefined;
  },
};

const flex: Shorthand = {
  longhands: ['flexGrow', 'flexShrink', 'flexBasis'],
  split(values, context) {
    if (keywordOf(values[0]) === 'none') return [parseValues('0'), parseValues('0')];
    const parts = anyOrder(...flex.longhands).split(values, context);
    return parts && [parts[0] ?? parseValues('1'), parts[1], parts[2] ?? parseValues('0%')];
  },
};

const textDecoration: Shorthand = {
  longhands: names('textDecoration*', ['Line', 'Style', 'Color', 'Thickness']),
  split(values, context) {
    const isLine = (value: Value): boolean => /^(none|underline|overline|line-through)$/.test(keywordOf(value) ?? '');
    const others = values.filter((value) => !isLine(value));
    const rest = anyOrder(...textDecoration.longhands.slice(1)).split(others, context);
    return rest && [values.filter(isLine), ...rest];
  },
};

const listStyle: Shorthand = {
  longhands: ['listStylePosition', 'listStyleType', 'listStyleImage'],
  split(values, context) {
    const isNone = (value: Value): boolean => keywordOf(value) === 'none';
    const others = values.filter((value) => !isNone(value));
    const parts = anyOrder(...listStyle.longhands).split(others, context);
    return parts && [parts[0], parts[1] ?? values.filter(isNone).slice(0, 1), parts[2]];
  },
};

const SHORTHANDS: Record<string, Shorthand> = {
  margin: { longhands: names('margin*', SIDES), split: clockwise },
  padding: { longhands: names('padding*', SIDES), split: clockwise },
  inset: { longhands: names('*', SIDES), split: clockwise },
  border: borders(SIDES),
  'border-radius': {
    longhands: names('border*Radius', ['TopLeft', 'TopRight', 'BottomRight', 'BottomLeft']),
    split(values) {
      const [across, down = across] = splitAt(values, '/').map(clockwise);
      return down && across?.map((corner, i) => [...corner, ...down[i]]);
    },
  },
  outline: anyOrder(...names('outline*', LINE_PARTS)),
  'column-rule': anyOrder(...names('columnRule*', LINE_PARTS)),
  columns: {
    longhands: ['columnCount', 'columnWidth'],
    split: (values, context) =>
      anyOrder('columnCount', 'columnWidth').split(
        values.filter((value) => keywordOf(value) !== 'auto'),
        context,
      ),
  },
  background,
  font,
  'font-variant': {
    longhands: names('fontVariant*', ['Caps', 'Numeric', 'Ligatures', 'Position']),
    split: (values) => [values, values, values, values],
  },
  flex,
  'flex-flow': anyOrder('flexDirection', 'flexWrap'),
  'text-decoration': textDecoration,
  'list-style': listStyle,
  overflow: twoValues('overflowX', 'overflowY'),
  gap: twoValues('rowGap', 'columnGap'),
  'grid-gap': twoValues('rowGap', 'columnGap'),
  'place-content': twoValues('alignContent', 'justifyContent'),
  'place-items': twoValues('alignItems', 'justifyItems'),
  'place-self': twoValues('alignSelf', 'justifySelf'),
  'grid-row': gridLines('gridRowStart', 'gridRowEnd'),
  'grid-column': gridLines('gridColumnStart', 'gridColumnEnd'),
  'grid-area': gridLines('gridRowStart', 'gridColumnStart', 'gridRowEnd', 'gridColumnEnd'),
  'grid-template': gridTemplate,
  grid: gridTemplate,
  'white-space': keywordTable(['whiteSpaceCollapse', 'textWrapMode'], {
    normal: 'collapse wrap',
    nowrap: 'collapse nowrap',
    pre: 'preserve nowrap',
    'pre-wrap': 'preserve wrap',
    'break-spaces': 'preserve wrap',
    'pre-line': 'preserve-breaks wrap',
  }),
  'text-wrap': keywordTable(['textWrapMode'], { wrap: 'wrap', nowrap: 'nowrap', balance: 'wrap', pretty: 'wrap' }),
  all: {
    longhands: (Object.keys(PROPERTIES) as PropertyName[]).filter((name) => !/^(direction|lang)$/.test(name)),
    split: () => undefined,
  },
  'grid-row-gap': alias('rowGap'),
  'grid-column-gap': alias('columnGap'),
  'word-wrap': alias('overflowWrap'),
  'page-break-before': alias('breakBefore'),
  'page-break-after': alias('breakAfter'),
  'page-break-inside': alias('breakInside'),
  'column-break-inside': alias('breakInside'),
};

for (const side of SIDES) SHORTHANDS[`border-${side.toLowerCase()}`] = borders([side]);
for (const part of LINE_PARTS) {
  SHORTHANDS[`border-${part.toLowerCase()}`] = { longhands: names(`border*${part}`, SIDES), split: clockwise };
}
for (const [axis, sides] of Object.entries({ inline: ['Left', 'Right'], block: ['Top', 'Bottom'] })) {
  SHORTHANDS[`border-${axis}`] = borders(sides);
  SHORTHANDS[`margin-${axis}`] = twoValues(...names('margin*', sides));
  SHORTHANDS[`padding-${axis}`] = twoValues(...names('padding*', sides));
  SHORTHANDS[`inset-${axis}`] = twoValues(...names('*', sides));
  for (const part of LINE_PARTS) {
    SHORTHANDS[`border-${axis}-${part.toLowerCase()}`] = twoValues(...names(`border*${part}`, sides));
  }
}

/** CSS Logical 1, for horizontal writing. */
function physicalName(name: string, rtl: boolean): string {
  const across = (edge: string): string => ((edge === 'start') === rtl ? 'right' : 'left');
  const down = (edge: string): string => (edge === 'start' ? 'top' : 'bottom');
  return name
    .replace(/^-webkit-/, '')
    .replace(/(?:inset-)?inline-(start|end)/, (_, edge) => across(edge))
    .replace(/(?:inset-)?block-(start|end)/, (_, edge) => down(edge))
    .replace(/(start|end)-(start|end)-radius/, (_, first, second) => `${down(first)}-${across(second)}-radius`)
    .replace('inline-size', 'width')
    .replace('block-size', 'height');
}

const known: [Map<string, Shorthand>, Map<string, Shorthand>] = [new Map(), new Map()];

/** What a property name sets; a longhand is its own shorthand. */
export function shorthandOf(written: string, rtl: boolean): Shorthand | undefined {
  let shorthand = known[Number(rtl)].get(written);
  if (shorthand) return shorthand;
  const name = physicalName(written, rtl);
  const key = name.replace(/-([a-z])/g, (_, letter) => letter.toUpperCase());
  if (Object.hasOwn(SHORTHANDS, name)) shorthand = SHORTHANDS[name];
  else if (Object.hasOwn(PROPERTIES, key)) shorthand = alias(key as PropertyName);
  if (shorthand) known[Number(rtl)].set(written, shorthand);
  return shorthand;
}
