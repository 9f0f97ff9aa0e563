// Runs beside the library under test, in Node or in a page.
import type { Input } from '../workloads/workload.js';

type Output = Uint8Array | string;

export interface Task {
  /** The URL of a file of libraries/, built. */
  library: string;
  job: string;
  /** After the first run, warms up and times further runs for about this long. */
  seconds: number;
}

const MIN_RUNS = 3;
/** A job this slow varies little, and is timed once after its first run. */
const SLOW_MS = 3000;

const bytesOf = (output: Output) => (typeof output === 'string' ? new TextEncoder().encode(output) : output);

export const median = (values: number[]) => values.toSorted((a, b) => a - b)[values.length >> 1];

/** Copies everything, so that no library can recognise the input of an earlier run. */
export const freshCopy = ({ files, data }: Input) => ({
  files: files.map((file) => file.slice()),
  data: structuredClone(data),
});

/** Imports the library and does the job once. The result can go on to time it warm. */
export async function firstRun({ library, job, seconds }: Task, input: Input, now: () => number) {
  const copy = seconds > 0 ? freshCopy(input) : input;
  const started = now();
  const run: (input: Input) => Promise<Output> = (await import(library))[job];
  let output = await run(copy);
  const coldMs = now() - started;

  const timeRuns = async (minRuns: number, budgetMs: number) => {
    const times: number[] = [];
    for (const end = now() + budgetMs; times.length < minRuns || now() < end; ) {
      const fresh = freshCopy(input);
      const start = now();
      output = await run(fresh);
      times.push(now() - start);
    }
    return times;
  };
  const finish = async () => {
    if (seconds === 0) return { coldMs, ms: coldMs, output: bytesOf(output) };
    await timeRuns(coldMs > SLOW_MS ? 0 : MIN_RUNS, seconds * 1000 - coldMs);
    const ms = median(await timeRuns(coldMs > SLOW_MS ? 1 : MIN_RUNS, seconds * 1000));
    return { coldMs, ms, output: bytesOf(output) };
  };
  return finish;
}
