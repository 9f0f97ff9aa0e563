// The values of CSS Grid 2: track lists, areas and lines.
import { type LengthPercentage, parseNumber } from '../../css/length.js';
import { isNested, keywordOf, splitAt, type Value } from '../../css/value.js';
import { either, every, extent, keyword, type Parser, single, type ValueContext } from './values.js';

export type Breadth = LengthPercentage | 'auto' | 'min-content' | 'max-content';

export interface Track {
  min: Breadth;
  max: Breadth;
  /** Its share of the free space, in `fr`. */
  flex?: number;
  /** The argument of `fit-content()`. */
  cap?: LengthPercentage;
}

export interface Repeat {
  times: number | 'auto-fill' | 'auto-fit';
  items: TrackList;
}

/** A string names the line at its place. */
export type TrackList = (Track | Repeat | string)[];

export interface GridLine {
  span: boolean;
  number?: number;
  name?: string;
}

/** Lines are clamped to this, as CSS Grid 2, 5.4 allows. */
export const MAX_TRACKS = 1000;
export const AUTO_TRACK: Track = { min: 'auto', max: 'auto' };

const breadth: Parser<Breadth> = either(keyword('auto', 'min-content', 'max-content'), extent);

const track: Parser<Track> = single((value, context): Track | undefined => {
  if (value.type === 'number' && value.unit === 'fr') return { ...AUTO_TRACK, flex: Math.max(0, value.value) };
  if (isNested(value) && value.name === 'fit-content') return { ...AUTO_TRACK, cap: extent(value.args, context) };
  if (isNested(value) && value.name === 'minmax') {
    const [low, high = []] = splitAt(value.args);
    const [min, upper] = [breadth(low, context), track(high, context)];
    return min !== undefined && upper ? { ...upper, min } : undefined;
  }
  const both = breadth([value], context);
  return both === undefined ? undefined : { min: both, max: both };
});

function parseItems(values: Value[], context: ValueContext, nested: boolean): TrackList | undefined {
  const items = values.flatMap((value): (TrackList[number] | undefined)[] => {
    if (value.type === 'block') return value.args.map((name) => (name.type === 'ident' ? name.value : undefined));
    if (value.type !== 'function' || value.name !== 'repeat' || nested) return [track([value], context)];
    const [head, body = []] = splitAt(value.args);
    const times = keyword('auto-fill', 'auto-fit')(head, context) ?? Math.min(MAX_TRACKS, parseNumber(head[0]) ?? 0);
    const repeated = parseItems(body, context, true);
    return [times && repeated?.some((item) => typeof item !== 'string') ? { times, items: repeated } : undefined];
  });
  return every(items);
}

export const trackList: Parser<TrackList> = (values, context) =>
  keywordOf(values[0]) === 'none' ? [] : parseItems(values, context, false);

export const trackSizes: Parser<Track[]> = (values, context) => every(values.map((value) => track([value], context)));

export const areas: Parser<string[][]> = (values) =>
  keywordOf(values[0]) === 'none'
    ? []
    : every(values.map((value) => (value.type === 'string' ? (value.value.match(/\.+|[^\s.]+/g) ?? []) : undefined)));

export const gridLine: Parser<GridLine> = (values) => {
  const line: GridLine = { span: false };
  for (const value of values) {
    const amount = Math.round(parseNumber(value) ?? 0);
    if (amount) line.number = Math.max(-MAX_TRACKS, Math.min(MAX_TRACKS, amount));
    else if (value.type !== 'ident') return undefined;
    else if (value.name === 'span') line.span = true;
    else if (value.name !== 'auto') line.name = value.value;
  }
  return line;
};
