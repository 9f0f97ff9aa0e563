// A machine's speed drifts, so the sides of a ratio take turns, and each gets its median.
import { median } from './measure.js';
import { options } from './options.js';

interface Figures {
  ms: number;
  peak?: number;
}

const ROUNDS = 3;

/** Each side comes with the figures of its first turn, which the medians replace. */
export async function takeTurns<Side extends Figures>(sides: Side[], measure: (side: Side) => Promise<Figures>) {
  if (options.seconds === 0) return;
  const turns = sides.map((side): Figures[] => [side]);
  for (let round = 1; round < ROUNDS; round++) {
    for (const [i, side] of sides.entries()) turns[i].push(await measure(side));
  }
  for (const [i, side] of sides.entries()) {
    for (const figure of ['ms', 'peak']) side[figure] = median(turns[i].map((turn) => turn[figure]));
  }
}
