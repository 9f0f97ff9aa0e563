// The longhand properties: each one's parser, initial value, and whether it is inherited.
import { BLEND_MODES } from '../../base/blend-modes.js';
import { IDENTITY, rotation, scaling, translation } from '../../base/geometry.js';
import type { Rgba } from '../../css/color.js';
import { parseFontFamilies, parseFontWeight } from '../../css/font-family.js';
import { FONT_SIZES } from '../../css/font-size.js';
import { type LengthPercentage, parseAngle, parseNumber, resolveLength } from '../../css/length.js';
import { parseTransform, type Transform } from '../../css/transform.js';
import { isNested, keywordOf, splitAt, type Value } from '../../css/value.js';
import { CENTRE, image } from './images.js';
import { AUTO_TRACK, areas, gridLine, trackList, trackSizes } from './tracks.js';
import * as v from './values.js';
import { commaList, either, keyword, mapped, type Parser, pair, single } from './values.js';

interface Property<T> {
  parse: Parser<T>;
  initial: T;
  inherited: boolean;
}

function own<T>(parse: Parser<T>, initial: NoInfer<T>): Property<T> {
  return { parse, initial, inherited: false };
}

function inherited<T>(parse: Parser<T>, initial: NoInfer<T>): Property<T> {
  return { parse, initial, inherited: true };
}

/** Stands for `currentcolor` until the element's colour is known. */
export const CURRENT: Rgba = { r: 0, g: 0, b: 0, alpha: 1 };
export const TRANSPARENT: Rgba = { r: 0, g: 0, b: 0, alpha: 0 };

const none = keyword('none');
const auto = keyword('auto');
const raw: Parser<Value[]> = (values) => values;

// biome-ignore format: a table
const display = either(
  keyword(
    'none', 'contents', 'block', 'inline', 'inline-block', 'flow-root', 'list-item', 'flex', 'inline-flex', 'grid',
    'inline-grid', 'table', 'inline-table', 'table-row-group', 'table-header-group', 'table-footer-group', 'table-row',
    'table-cell', 'table-column-group', 'table-column', 'table-caption',
  ),
  mapped({
    '-webkit-box': 'flow-root', '-webkit-flex': 'flex', '-webkit-inline-flex': 'inline-flex', 'block flow': 'block',
    'inline flow': 'inline', 'block flow-root': 'flow-root', 'inline flow-root': 'inline-block', 'block flex': 'flex',
    'inline flex': 'inline-flex', 'block grid': 'grid', 'inline grid': 'inline-grid', ruby: 'inline',
  }),
);

const running = single((value) =>
  isNested(value) && value.name === 'running' && value.args[0]?.type === 'ident'
    ? { running: value.args[0].value }
    : undefined,
);

// biome-ignore format: a table
const breakBetween = either(
  keyword('auto', 'avoid', 'page', 'column', 'left', 'right'),
  mapped({ always: 'page', all: 'page', recto: 'right', verso: 'left', 'avoid-page': 'avoid', 'avoid-column': 'avoid' }),
);

// biome-ignore format: a table
const alignmentKeyword = either(
  keyword(
    'auto', 'normal', 'stretch', 'start', 'end', 'flex-start', 'flex-end', 'center', 'baseline', 'space-between',
    'space-around', 'space-evenly',
  ),
  mapped({ left: 'start', right: 'end', 'self-start': 'start', 'self-end': 'end' }),
);
/** `safe`, `first` and their kin are passed over. */
const alignment: Parser<Alignment> = (values, context) => alignmentKeyword(values.slice(-1), context);
export type Alignment = NonNullable<ReturnType<typeof alignmentKeyword>>;

const aspectRatio: Parser<number> = (values) => {
  const [width, height] = splitAt(
    values.filter((value) => keywordOf(value) !== 'auto'),
    '/',
  );
  const ratio = width.length === 0 ? 0 : (parseNumber(width[0]) ?? NaN) / (parseNumber(height?.[0]) ?? 1);
  return ratio >= 0 && ratio < Infinity ? ratio : undefined;
};

const lineHeight: Parser<'normal' | number | { times: number }> = either(keyword('normal'), (values, context) => {
  const [times, amount] = [v.factor(values, context), v.extent(values, context)];
  return times !== undefined ? { times } : amount === undefined ? undefined : resolveLength(amount, context.fontSize);
});

/** `context.fontSize` is still the parent's at this point. */
const fontSize: Parser<number> = (values, context) => {
  const relative = mapped({ smaller: 1 / 1.2, larger: 1.2 })(values, context);
  const amount = relative ? relative * context.fontSize : either(mapped(FONT_SIZES), v.extent)(values, context);
  return amount === undefined ? undefined : Math.min(10_000, resolveLength(amount, context.fontSize));
};

// biome-ignore format: a table
export const fontStretch: Parser<number> = either(
  mapped({
    'ultra-condensed': 50, 'extra-condensed': 62.5, condensed: 75, 'semi-condensed': 87.5, normal: 100,
    'semi-expanded': 112.5, expanded: 125, 'extra-expanded': 150, 'ultra-expanded': 200,
  }),
  single((value) => (value.type === 'number' && value.unit === '%' ? value.value : undefined)),
);

const tagSettings: Parser<(readonly [string, number])[]> = either(
  mapped({ normal: [] as [] }),
  commaList(([tag, setting]) =>
    tag?.type === 'string' && /^[ -~]{4}$/.test(tag.value)
      ? ([tag.value, parseNumber(setting) ?? Number(keywordOf(setting) !== 'off')] as const)
      : undefined,
  ),
);

function transformProperty(parse: Parser<Transform>): Property<Transform | 'none'> {
  return own(either(none, parse), 'none');
}

const spacing = inherited(either(mapped({ normal: 0 }), v.length), 0);
const size = own(v.size, 'auto');
const inset = own(v.autoOffset, 'auto');
const margin = own(v.autoOffset, 0);
const padding = own(v.extent, 0);
const lineWidth = own(v.lineWidth, 3);
const lineStyle = own(v.lineStyle, 'none');
const lineColor = own(v.color, CURRENT);
const radius = own(pair(v.extent), [0, 0]);
const gap = own(either(keyword('normal'), v.extent), 'normal');
const line = own(gridLine, { span: false });
const variant = inherited(v.keywords, []);
const boxName = keyword('border-box', 'padding-box', 'content-box', 'text');
const repeat = keyword('repeat', 'no-repeat', 'space', 'round');
const overflow = own(
  either(keyword('visible', 'clip'), mapped({ hidden: 'hidden', auto: 'hidden', scroll: 'hidden', overlay: 'hidden' })),
  'visible',
);
const side = either(keyword('none', 'left', 'right'), mapped({ 'inline-start': 'left', 'inline-end': 'right' }));
// biome-ignore format: a table
const textAlign = either(
  keyword('start', 'end', 'left', 'right', 'center', 'justify', '-webkit-left', '-webkit-center', '-webkit-right', '-platen-center'),
  mapped({ '-moz-center': '-webkit-center' }),
);

// biome-ignore format: a table
export const PROPERTIES = {
  display: own(display, 'inline'),
  position: own(either(either(keyword('static', 'relative', 'absolute', 'fixed'), mapped({ sticky: 'static' })), running), 'static'),
  float: own(either(side, keyword('footnote')), 'none'),
  clear: own(either(side, keyword('both')), 'none'),
  top: inset, right: inset, bottom: inset, left: inset,
  zIndex: own(either(auto, v.number), 'auto'),
  width: size, height: size, minWidth: size, minHeight: size, maxWidth: size, maxHeight: size,
  boxSizing: own(keyword('content-box', 'border-box'), 'content-box'),
  aspectRatio: own(aspectRatio, 0),
  marginTop: margin, marginRight: margin, marginBottom: margin, marginLeft: margin,
  paddingTop: padding, paddingRight: padding, paddingBottom: padding, paddingLeft: padding,
  borderTopWidth: lineWidth, borderRightWidth: lineWidth, borderBottomWidth: lineWidth, borderLeftWidth: lineWidth,
  borderTopStyle: lineStyle, borderRightStyle: lineStyle, borderBottomStyle: lineStyle, borderLeftStyle: lineStyle,
  borderTopColor: lineColor, borderRightColor: lineColor, borderBottomColor: lineColor, borderLeftColor: lineColor,
  borderTopLeftRadius: radius, borderTopRightRadius: radius, borderBottomRightRadius: radius, borderBottomLeftRadius: radius,
  outlineWidth: lineWidth, outlineStyle: lineStyle, outlineColor: lineColor, outlineOffset: own(v.length, 0),
  boxShadow: own(either(mapped({ none: [] as [] }), commaList(v.shadow)), []),
  boxDecorationBreak: own(keyword('slice', 'clone'), 'slice'),
  overflowX: overflow, overflowY: overflow,
  clip: own(raw, []),
  clipPath: own(either(none, single((value, context) => (isNested(value) && /^(inset|circle|ellipse|polygon)$/.test(value.name) ? { shape: value, context: { ...context } } : undefined))), 'none'),
  visibility: inherited(keyword('visible', 'hidden', 'collapse'), 'visible'),
  opacity: own(v.fraction, 1),
  mixBlendMode: own(keyword(...BLEND_MODES), 'normal'),
  isolation: own(keyword('auto', 'isolate'), 'auto'),
  transform: transformProperty(parseTransform),
  translate: transformProperty((values, context) => {
    const by = pair<LengthPercentage>(v.offset, 0)(values.slice(0, 2), context);
    return by && ((width, height) => translation(resolveLength(by[0], width), resolveLength(by[1], height)));
  }),
  rotate: transformProperty(single((value) => {
    const angle = parseAngle(value);
    return angle === undefined ? undefined : () => (angle ? rotation(angle) : IDENTITY);
  })),
  scale: transformProperty((values, context) => {
    const by = pair(single((value) => parseNumber(value, 1)))(values.slice(0, 2), context);
    return by && (() => scaling(...by));
  }),
  transformOrigin: own((values, context) => v.position(values.slice(0, 2), context), CENTRE),
  objectFit: own(keyword('fill', 'contain', 'cover', 'none', 'scale-down'), 'fill'),
  objectPosition: own(v.position, CENTRE),
  appearance: own(v.identifier, 'auto'),

  color: inherited(v.color, { r: 0, g: 0, b: 0, alpha: 1 }),
  backgroundColor: own(v.color, TRANSPARENT),
  backgroundImage: own(commaList(image), []),
  backgroundPosition: own(commaList(v.position), [[0, 0]]),
  backgroundSize: own(commaList(either(keyword('cover', 'contain'), pair(either(auto, v.extent), 'auto'))), [['auto', 'auto']]),
  backgroundRepeat: own(commaList(either(pair(repeat), mapped({ 'repeat-x': ['repeat', 'no-repeat'], 'repeat-y': ['no-repeat', 'repeat'] }))), [['repeat', 'repeat']]),
  backgroundOrigin: own(commaList(boxName), ['padding-box']),
  backgroundClip: own(commaList(boxName), ['border-box']),

  fontFamily: inherited(parseFontFamilies, ['serif']),
  fontSize: inherited(fontSize, 16),
  fontWeight: inherited(single((value, context) => parseFontWeight(value, context.parentWeight)), 400),
  fontStyle: inherited((values, context) => keyword('normal', 'italic', 'oblique')(values.slice(0, 1), context), 'normal'),
  fontStretch: inherited(fontStretch, 100),
  fontKerning: inherited(keyword('auto', 'normal', 'none'), 'auto'),
  fontVariantCaps: variant, fontVariantNumeric: variant, fontVariantLigatures: variant, fontVariantPosition: variant,
  fontFeatureSettings: inherited(tagSettings, []),
  fontVariationSettings: inherited(tagSettings, []),
  lineHeight: inherited(lineHeight, 'normal'),
  letterSpacing: spacing, wordSpacing: spacing,
  textAlign: inherited(textAlign, 'start'),
  textAlignLast: inherited(either(auto, textAlign), 'auto'),
  textIndent: inherited(v.offset, 0),
  textTransform: inherited(keyword('none', 'uppercase', 'lowercase', 'capitalize'), 'none'),
  textOverflow: own(keyword('clip', 'ellipsis'), 'clip'),
  lineClamp: own(either(mapped({ none: 0 }), v.count), 0),
  textDecorationLine: own(v.keywords, []),
  textDecorationStyle: own(keyword('solid', 'double', 'dotted', 'dashed', 'wavy'), 'solid'),
  textDecorationColor: lineColor,
  textDecorationThickness: own(either(mapped({ auto: 0, 'from-font': 0 }), v.extent), 0),
  textUnderlineOffset: inherited(v.autoOffset, 'auto'),
  whiteSpaceCollapse: inherited(keyword('collapse', 'preserve', 'preserve-breaks'), 'collapse'),
  textWrapMode: inherited(keyword('wrap', 'nowrap'), 'wrap'),
  overflowWrap: inherited(keyword('normal', 'break-word', 'anywhere'), 'normal'),
  wordBreak: inherited(keyword('normal', 'break-all', 'keep-all', 'break-word'), 'normal'),
  hyphens: inherited(keyword('none', 'manual'), 'manual'),
  tabSize: inherited(v.factor, 8),
  direction: inherited(keyword('ltr', 'rtl'), 'ltr'),
  /** All that is inside a box turns with it, so this need not be inherited. */
  writingMode: own(keyword('horizontal-tb', 'vertical-rl', 'vertical-lr', 'sideways-rl', 'sideways-lr'), 'horizontal-tb'),
  unicodeBidi: own(keyword('normal', 'embed', 'isolate', 'bidi-override', 'isolate-override', 'plaintext'), 'normal'),
  verticalAlign: own(either(keyword('baseline', 'sub', 'super', 'top', 'middle', 'bottom', 'text-top', 'text-bottom'), v.offset), 'baseline'),
  /** The `lang` attribute, which reaches the style as a presentational hint. */
  lang: inherited(v.text, ''),

  content: own(raw, []),
  quotes: inherited(either(either(auto, mapped({ none: [] as [] })), (values, context) => v.every(values.map((value) => v.text([value], context)))), 'auto'),
  counterReset: own(v.counterChanges(0), []),
  counterSet: own(v.counterChanges(0), []),
  counterIncrement: own(v.counterChanges(1), []),
  listStyleType: inherited(single((value) => (value.type === 'ident' || value.type === 'string' ? { [value.type]: value.value } as { ident?: string; string?: string } : undefined)), { ident: 'disc' }),
  listStylePosition: inherited(keyword('outside', 'inside'), 'outside'),
  listStyleImage: inherited(image, 'none'),

  borderCollapse: inherited(keyword('separate', 'collapse'), 'separate'),
  borderSpacing: inherited(pair(v.length), [0, 0]),
  tableLayout: own(keyword('auto', 'fixed'), 'auto'),
  captionSide: inherited(keyword('top', 'bottom'), 'top'),
  emptyCells: inherited(keyword('show', 'hide'), 'show'),

  flexDirection: own(keyword('row', 'row-reverse', 'column', 'column-reverse'), 'row'),
  flexWrap: own(keyword('nowrap', 'wrap', 'wrap-reverse'), 'nowrap'),
  flexGrow: own(v.factor, 0),
  flexShrink: own(v.factor, 1),
  flexBasis: own(either(v.size, keyword('content')), 'auto'),
  order: own(v.number, 0),
  justifyContent: own(alignment, 'normal'), justifyItems: own(alignment, 'normal'), justifySelf: own(alignment, 'auto'),
  alignContent: own(alignment, 'normal'), alignItems: own(alignment, 'normal'), alignSelf: own(alignment, 'auto'),
  rowGap: gap, columnGap: gap,
  gridTemplateColumns: own(trackList, []), gridTemplateRows: own(trackList, []), gridTemplateAreas: own(areas, []),
  gridAutoColumns: own(trackSizes, [AUTO_TRACK]), gridAutoRows: own(trackSizes, [AUTO_TRACK]),
  gridAutoFlow: own(v.keywords, []),
  gridRowStart: line, gridRowEnd: line, gridColumnStart: line, gridColumnEnd: line,

  columnCount: own(either(auto, v.count), 'auto'),
  columnWidth: own(either(auto, v.length), 'auto'),
  columnFill: own(keyword('auto', 'balance', 'balance-all'), 'balance'),
  columnSpan: own(keyword('none', 'all'), 'none'),
  columnRuleWidth: lineWidth, columnRuleStyle: lineStyle, columnRuleColor: lineColor,

  breakBefore: own(breakBetween, 'auto'),
  breakAfter: own(breakBetween, 'auto'),
  breakInside: own(either(keyword('auto', 'avoid'), mapped({ 'avoid-page': 'avoid', 'avoid-column': 'avoid' })), 'auto'),
  orphans: inherited(v.count, 2),
  widows: inherited(v.count, 2),
  /** Its used value is inherited (CSS Paged Media 3, 8.1), and nothing needs the other. */
  page: inherited(v.identifier, 'auto'),
  size: own(raw, []),
  stringSet: own(raw, []),
  bookmarkLevel: own(either(mapped({ none: 0 }), v.count), 0),
  bookmarkLabel: own(raw, []),
  bookmarkState: own(keyword('open', 'closed'), 'open'),
};

export type PropertyName = keyof typeof PROPERTIES;
export type Longhands = { [Name in PropertyName]: (typeof PROPERTIES)[Name]['initial'] };
