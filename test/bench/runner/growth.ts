// How our own time and memory grow, in Node.
import { notoSans } from '../../fixtures/index.js';
import { checkPdf } from '../workloads/checks.js';
import { proseLines } from '../workloads/manuals.js';
import type { Prepared, Workload } from '../workloads/workload.js';
import { writeInput } from './build.js';
import { prepare } from './comparisons.js';
import { options } from './options.js';
import { megabytes, milliseconds, printGoal } from './report.js';
import { inNode } from './runtimes.js';
import { takeTurns } from './turns.js';

/** "About tenfold", with room for noise. */
const MAX_GROWTH = 12;
const MAX_CREEP_BYTES = 1e6;
const STREAMED_PAGES = 50_000;

export async function measureScale(workload: Workload): Promise<void> {
  console.log(`\n${workload.name} at ten times the size`);
  const measure = (prepared: Prepared) => {
    writeInput(prepared);
    return inNode('platen', workload.job, options.seconds);
  };
  const sizes = [];
  for (const scale of [1, 10]) {
    const prepared = await workload.prepare(scale);
    const { ms, peak, output } = await measure(prepared);
    await prepared.check(output);
    sizes.push({ prepared, ms, peak });
  }
  await takeTurns(sizes, ({ prepared }) => measure(prepared));
  for (const [key, format] of Object.entries({ ms: milliseconds, peak: megabytes })) {
    const [small, large] = sizes.map((size) => size[key]);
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
