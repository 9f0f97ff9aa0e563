// How our own time and memory grow, in Node.
import { notoSans } from '../../fixtures/index.js';
import { checkPdf } from '../workloads/checks.js';
import { proseLines } from '../workloads/manuals.js';
import type { Workload } from '../workloads/workload.js';
import { writeInput } from './build.js';
import { prepare, ROUNDS } from './comparisons.js';
import { median } from './measure.js';
import { options } from './options.js';
import { megabytes, milliseconds, printGoal } from './report.js';
import { inNode } from './runtimes.js';

/** "About tenfold", with room for noise. */
const MAX_GROWTH = 12;
const MAX_CREEP_BYTES = 1e6;
const STREAMED_PAGES = 50_000;

export async function measureScale(workload: Workload): Promise<void> {
  console.log(`\n${workload.name} at ten times the size`);
  const sizes = [await workload.prepare(1), await workload.prepare(10)];
  const turns = sizes.map((): { ms: number; peak: number }[] => []);
  for (let round = 0; round < (options.seconds > 0 ? ROUNDS : 1); round++) {
    for (const [i, prepared] of sizes.entries()) {
      writeInput(prepared);
      const { ms, peak, output } = await inNode('platen', workload.job, options.seconds);
      if (round === 0) await prepared.check(output);
      turns[i].push({ ms, peak });
    }
  }
  for (const [key, format] of Object.entries({ ms: milliseconds, peak: megabytes })) {
    const [small, large] = turns.map((results) => median(results.map((result) => result[key])));
    const figure = `${(large / small).toFixed(1)} times: ${format(small)} to ${format(large)}`;
    printGoal(figure, `at most ${MAX_GROWTH}`, large / small <= MAX_GROWTH);
  }
}

export async function measureCreep(workload: Workload): Promise<void> {
  console.log(`\nmemory held over 1,000 runs of ${workload.name}`);
  const { check } = await prepare(workload);
  const { held, output } = await inNode('platen', workload.job, 0, 'creep');
  await check(output);
  console.log(`  after each hundred: ${held.map(megabytes).join(', ')}`);
  // The engine is still compiling during the first two hundred.
  const creep = held.at(-1) - held[1];
  printGoal(`${megabytes(creep)} more at the end`, `under ${megabytes(MAX_CREEP_BYTES)}`, creep < MAX_CREEP_BYTES);
}

export async function measureStream(): Promise<void> {
  console.log('\n50,000 pages of 50 lines, streamed to a file');
  writeInput({ files: [notoSans()], data: { lines: await proseLines(10_000), pageCount: STREAMED_PAGES } });
  const { ms, peak, output } = await inNode('platen', 'stream', 0, 'stream');
  await checkPdf(output, STREAMED_PAGES, ['Page 1'], [`Page ${STREAMED_PAGES}`]);
  console.log(`  ${megabytes(output.length)} in ${milliseconds(ms)}`);
  printGoal(`a peak of ${megabytes(peak)}`, 'under 200 MB', peak < 200e6);
}
