import type { Prepared, Workload } from '../workloads/workload.js';
import { writeInput } from './build.js';
import { median } from './measure.js';
import { options } from './options.js';
import { milliseconds, printFootprintGoals, printRow, printSpeedGoals, type Row, rivalsOf } from './report.js';
import { runtimes } from './runtimes.js';
import { takeTurns } from './turns.js';

const COLD_STARTS = 3;

function librariesOf({ libraries: [ours, ...peers] }: Workload, runtime: string): string[] {
  const runs = (peer: string) => runtime === 'node' || !peer.startsWith('node-');
  return [ours, ...peers.filter((peer) => runs(peer) && (options.peers?.includes(peer) ?? true))];
}

export async function prepare(workload: Workload): Promise<Prepared> {
  const prepared = await workload.prepare(1);
  writeInput(prepared);
  return prepared;
}

/** A library that fails, or whose output is wrong, is shown with the reason and takes no part in the ratios. */
async function compare(
  workload: Workload,
  title: string,
  measure: (...args: string[]) => ReturnType<typeof runtimes.node>,
) {
  const { check, volume } = await prepare(workload);
  for (const runtime of options.runtimes) {
    console.log(`\n${title} in ${runtime}: time, against ours, output, ${volume ? 'rate' : 'peak memory, first run'}`);
    const rows = new Map<string, Row>();
    const [us] = workload.libraries;
    for (const library of librariesOf(workload, runtime)) {
      let took = '';
      try {
        const { ms, coldMs, peak, output } = await measure(runtime, library);
        took = ` after ${milliseconds(ms)}`;
        await check(output);
        rows.set(library, { library, ms, coldMs, peak, size: output.length });
      } catch (error) {
        console.log(`  ${library.padEnd(12)}FAILED${took}: ${error.message.split('\n')[0].slice(0, 200)}`);
        if (library === us) process.exitCode = 1;
      }
    }
    const [ours, ...peers] = rows.values();
    const compares = rows.has(us) && peers.length > 0;
    if (compares) await takeTurns([ours, ...rivalsOf(workload, peers)], ({ library }) => measure(runtime, library));
    for (const row of rows.values()) printRow(row, rows.get(us), volume);
    if (!compares) continue;
    printSpeedGoals(workload, ours, peers);
    if (us === 'platen') printFootprintGoals(workload, ours, peers);
  }
}

export function compareWarm(workload: Workload): Promise<void> {
  return compare(workload, workload.name, (runtime, library) =>
    runtimes[runtime](library, workload.job, options.seconds),
  );
}

/** From before the import to the finished document. */
export function compareCold(workload: Workload): Promise<void> {
  return compare({ ...workload, target: 4 }, `${workload.name} from a cold start`, async (runtime, library) => {
    const starts = [];
    while (starts.length < (options.seconds ? COLD_STARTS : 1))
      starts.push(await runtimes[runtime](library, workload.job, 0));
    return { ...starts[0], ms: median(starts.map(({ coldMs }) => coldMs)) };
  });
}
