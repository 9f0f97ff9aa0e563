import type { Rgba } from '../../css/color.js';
import type { Variables } from '../../css/variables.js';
import type { Edges } from '../layout/edges.js';
import type { Font, Fonts } from '../resources/fonts.js';
import { type Longhands, PROPERTIES, type PropertyName } from './properties.js';
import type { LineStyle } from './values.js';

export interface Border {
  width: number;
  style: LineStyle;
  color: Rgba;
}

/** Top, right, bottom and left. */
export type Sides<T> = readonly [T, T, T, T];

/** The computed values of an element. Elements that match alike share one. Lengths are CSS pixels. */
export interface Style extends Longhands {
  variables: Variables;
  /** The font size before monospace text is made smaller; 0 once an absolute size has been set. */
  nominalSize: number;
  borders: Sides<Border>;
  /** The styles whose underlines and other lines run through this text. */
  decorators: readonly Style[];
  /** Whether `display` was inline before floating or positioning made it a block. */
  wasInline: boolean;
  /** How many multi-column boxes it is in, or is. */
  columnDepth: number;
  /** Whether its children are flex or grid items. */
  holdsItems: boolean;
  /** Whether the doctype asks for the old way to find the height of a line. */
  hasLineQuirk: boolean;
  /** Absent only in the initial style, which no box has. */
  fonts: Fonts | undefined;
  /** The caches of `fontOf` and `edgesOf`. A changed copy must not keep them. */
  edges: Edges | undefined;
  font: Font | undefined;
}

export const NO_BORDER: Border = { width: 0, style: 'none', color: PROPERTIES.color.initial };
export const NO_BORDERS: Sides<Border> = [NO_BORDER, NO_BORDER, NO_BORDER, NO_BORDER];

const NAMES = Object.keys(PROPERTIES) as PropertyName[];
export const INHERITED: PropertyName[] = NAMES.filter((name) => PROPERTIES[name].inherited);

export const INITIAL_STYLE: Style = {
  ...(Object.fromEntries(NAMES.map((name) => [name, PROPERTIES[name].initial])) as Longhands),
  variables: new Map(),
  nominalSize: 16,
  borders: NO_BORDERS,
  decorators: [],
  wasInline: false,
  holdsItems: false,
  columnDepth: 0,
  hasLineQuirk: false,
  fonts: undefined,
  edges: undefined,
  font: undefined,
};

export function isAbsolute({ position }: Style): boolean {
  return position === 'absolute' || position === 'fixed';
}

export function isFloated({ float }: Style): boolean {
  return float === 'left' || float === 'right';
}

export function clipsOverflow(style: Style): boolean {
  return style.overflowX !== 'visible' || style.overflowY !== 'visible';
}

export function isTransformed({ transform, translate, rotate, scale }: Style): boolean {
  return transform !== 'none' || translate !== 'none' || rotate !== 'none' || scale !== 'none';
}

/** It may throw `NotLoaded`. */
export function fontOf(style: Style): Font {
  style.font ??= (style.fonts as Fonts).choose(style);
  return style.font;
}

/**
 * Every style starts as a copy of this, so that engines give all the same shape. From the initial values they would
 * guess that a length is always whole, and throw away the code of all layout on meeting one that is not.
 */
const UNSET = Object.fromEntries(Object.keys(INITIAL_STYLE).map((name) => [name, undefined]));

export function restyled(style: Style, changes: Partial<Style>): Style {
  return Object.assign({ ...UNSET }, style, changes, { edges: undefined, font: undefined });
}
