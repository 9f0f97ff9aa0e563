// The sizes of tracks (CSS Grid 2, 12).
import { resolveLength } from '../../../css/length.js';
import type { Breadth, Track } from '../../style/tracks.js';
import { sum } from '../alignment.js';
import type { Widths } from '../intrinsic.js';
import type { Span } from './placement.js';

/** What an item needs along one axis. `least` is what it can be squeezed to in an `auto` track. */
export interface Contribution extends Widths, Span {
  least: number;
}

interface Sizing {
  track: Track;
  min: Breadth;
  max: Breadth;
  base: number;
  limit: number;
}

/** Raises `key` of the tracks by equal parts, to a total of `amount`, none past its `cap`. Gives what is left. */
function share(tracks: Sizing[], key: 'base' | 'limit', amount: number, cap: (track: Sizing) => number): number {
  let left = amount;
  const byRoom = tracks.toSorted((a, b) => cap(a) - a[key] - (cap(b) - b[key]) || 0);
  for (const [i, track] of byRoom.entries()) {
    const part = Math.max(0, Math.min(left / (byRoom.length - i), cap(track) - track[key]));
    track[key] += part;
    left -= part;
  }
  return left;
}

function fitItem(spanned: Sizing[], item: Contribution, gaps: number): void {
  const flexible = spanned.filter(({ track }) => track.flex !== undefined);
  const growing = (flexible.length > 0 ? flexible : spanned).filter(({ min }) => typeof min === 'string');
  const kinds = growing.map(({ min }) => min);
  const least = flexible.length > 0 && spanned.length > 1 ? 0 : item.least;
  const needed = kinds.includes('max-content') ? item.max : kinds.includes('min-content') ? item.min : least;
  share(growing, 'base', needed - gaps - sum(spanned.map(({ base }) => base)), () => Infinity);
  for (const track of spanned) track.limit = Math.max(track.limit, track.base);
  if (flexible.length > 0) return;
  const open = spanned.filter(({ max }) => typeof max === 'string');
  const wanted = open.every(({ max }) => max === 'min-content') ? item.min : item.max;
  share(open, 'limit', wanted - gaps - sum(spanned.map(({ limit }) => limit)), () => Infinity);
}

/** 12.7.1. */
function fractionIn(tracks: Sizing[], room: number): number {
  let flexible = tracks.filter(({ track }) => track.flex);
  for (;;) {
    const spare = room - sum(tracks.map(({ base }) => base)) + sum(flexible.map(({ base }) => base));
    const fraction = spare / Math.max(1, sum(flexible.map(({ track }) => track.flex ?? 0)));
    const still = flexible.filter(({ track, base }) => fraction * (track.flex ?? 0) >= base);
    if (still.length === flexible.length) return flexible.length > 0 ? fraction : 0;
    flexible = still;
  }
}

/** `whole` is the size of the content box, if it is known; 0 asks for the narrowest tracks. */
export function sizeTracks(
  tracks: Track[],
  items: Contribution[],
  whole: number | undefined,
  gap: number,
  stretches: boolean,
): number[] {
  const resolve = (breadth: Breadth): Breadth =>
    typeof breadth !== 'function' ? breadth : whole ? breadth(whole) : 'auto';
  const sizings = tracks.map((track): Sizing => {
    const [min, max] = [resolve(track.min), resolve(track.max)];
    const base = typeof min === 'number' ? min : 0;
    return { track, min, max, base, limit: Math.max(base, typeof max === 'number' ? max : 0) };
  });
  for (const item of items.toSorted((a, b) => a.end - a.start - (b.end - b.start))) {
    fitItem(sizings.slice(item.start, item.end), item, gap * (item.end - item.start - 1));
  }
  for (const sizing of sizings) {
    const { cap } = sizing.track;
    if (cap !== undefined) sizing.limit = Math.max(sizing.base, Math.min(sizing.limit, resolveLength(cap, whole ?? 0)));
  }
  const room = whole === undefined ? undefined : whole - gap * (tracks.length - 1);
  const spare = (): number => (room ?? 0) - sum(sizings.map(({ base }) => base));
  if (room === undefined) for (const sizing of sizings) sizing.base = sizing.limit;
  else share(sizings, 'base', spare(), ({ limit }) => limit);
  if (tracks.some(({ flex }) => flex)) {
    const wanted =
      room !== undefined
        ? [fractionIn(sizings, room)]
        : [
            ...sizings.map(({ base, track }) => (track.flex ? base / Math.max(1, track.flex) : 0)),
            ...items.map(({ start, end, max }) => fractionIn(sizings.slice(start, end), max - gap * (end - start - 1))),
          ];
    const fraction = wanted.reduce((most, amount) => Math.max(most, amount), 0);
    for (const sizing of sizings) sizing.base = Math.max(sizing.base, fraction * (sizing.track.flex ?? 0));
  }
  const autos = sizings.filter(
    ({ max, track }) => max === 'auto' && track.flex === undefined && track.cap === undefined,
  );
  if (stretches) share(autos, 'base', spare(), () => Infinity);
  return sizings.map(({ base }) => base);
}
