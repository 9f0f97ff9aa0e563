import { parseArgs } from 'node:util';

const USAGE = `npm run bench -- [options]
  --only a,b       Workloads (invoice, report, cjk, chart, photo, table, stamp, merge, extract), kernels (deflate,
                   inflate, subset, tokenize, xref), checks (cold, creep, scale, stream), or "workloads" or "kernels".
                   "scale" covers the workloads named beside it, or else all.
  --peers a,b      Only these peers, or "none"
  --runtime name   Only "node" or "chromium"
  --seconds n      Time for the warm-up, and again for the timed runs (1); 0 runs each job once
  --cpu-time       In Node, measure processor time in place of the clock, for a busy machine
  --profile        In Node, write test/output/bench/<library>.cpuprofile`;

const text = { type: 'string' } as const;
const flag = { type: 'boolean' } as const;
const { values } = parseArgs({
  options: { only: text, peers: text, runtime: text, seconds: text, 'cpu-time': flag, profile: flag, help: flag },
});

export function showUsage(status: number): never {
  console.log(USAGE);
  process.exit(status);
}

if (values.help) showUsage(0);

export const options = {
  only: values.only?.split(','),
  peers: values.peers?.split(','),
  runtimes: values.runtime ? [values.runtime] : ['node', 'chromium'],
  seconds: Number(values.seconds ?? 1),
  cpuTime: values['cpu-time'],
  profile: values.profile,
};
