// npm run bench -- --help
import { cpus } from 'node:os';
import { buildRunner } from './runner/build.js';
import { compareCold, compareWarm } from './runner/comparisons.js';
import { measureCreep, measureScale, measureStream } from './runner/growth.js';
import { options, showUsage } from './runner/options.js';
import { runtimes } from './runner/runtimes.js';
import { creating } from './workloads/creating.js';
import { editing } from './workloads/editing.js';
import { kernels } from './workloads/kernels.js';
import type { Workload } from './workloads/workload.js';

interface Step {
  /** What `--only` may call it. */
  names: string[];
  run(): Promise<void>;
}

const workloads = [...creating, ...editing];
const [invoice] = creating;
const named = workloads.filter(({ name }) => options.only?.includes(name));

const warm = (group: string) => (workload: Workload) => ({
  names: [group, workload.name, workload.name.split('-')[0]],
  run: () => compareWarm(workload),
});
const nodeSteps: Step[] = [
  { names: ['creep'], run: () => measureCreep(invoice) },
  { names: ['stream'], run: measureStream },
  ...(named.length > 0 ? named : workloads).map((workload) => ({
    names: ['scale'],
    run: () => measureScale(workload),
  })),
];
const steps: Step[] = [
  ...workloads.map(warm('workloads')),
  ...kernels.map(warm('kernels')),
  { names: ['cold'], run: () => compareCold(invoice) },
  ...(options.runtimes.includes('node') ? nodeSteps : []),
];

if (options.only?.some((name) => !steps.some(({ names }) => names.includes(name)))) showUsage(2);
if (options.runtimes.some((runtime) => !(runtime in runtimes)) || !(options.seconds >= 0)) showUsage(2);
const chosen = steps.filter(({ names }) => options.only?.some((name) => names.includes(name)) ?? true);

console.log(`${cpus().length} x ${cpus()[0].model}, Node ${process.version}`);
await buildRunner();
for (const step of chosen) {
  try {
    await step.run();
  } catch (error) {
    console.log(`  FAILED: ${error.message}`);
    process.exitCode = 1;
  }
}
