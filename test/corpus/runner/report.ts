import type { CorpusFile, Suite } from '../suite.js';
import type { Outcome } from './pool.js';

const percent = (share: number) => `${(share * 100).toFixed(1)}%`;

/** Prints each figure with the files that hold it down, and tells whether all reach their targets. */
export function report(suite: Suite, files: CorpusFile[], outcomes: Outcome[]): boolean {
  const list = (index: number, reason: string) => console.log(`      ${files[index].name}: ${reason.slice(0, 240)}`);
  let sound = true;
  for (const [name, { target }] of Object.entries(suite.figures)) {
    const verdicts = outcomes.map(({ verdicts, error }) => (error ? 0 : verdicts?.[name]));
    const scores = verdicts.flatMap((verdict) => (typeof verdict === 'string' ? 0 : Number(verdict ?? Number.NaN)));
    const counted = scores.filter((_, index) => verdicts[index] !== undefined);
    if (counted.length === 0) {
      console.log(`  ${name}: applies to no file`);
      continue;
    }
    const sum = counted.reduce((a, b) => a + b);
    const share = sum / counted.length;
    const state = share >= target ? 'met' : 'BELOW THE TARGET';
    const tally = `${Number(sum.toFixed(1))} of ${counted.length}`;
    console.log(`  ${name}: ${percent(share)} (${tally}), target ${percent(target)}: ${state}`);
    sound &&= share >= target;
    verdicts.forEach((verdict, index) => {
      if (typeof verdict === 'string') list(index, verdict);
      else if (typeof verdict === 'number' && verdict < target && !outcomes[index].error) list(index, percent(verdict));
    });
  }
  if (outcomes.some(({ error }) => error)) console.log('  failed in every figure:');
  for (const [index, { error }] of outcomes.entries()) if (error) list(index, error);
  return sound;
}
