// npm run corpus -- [DIR] [--only suite,suite] [--match text] [--jobs count]
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { availableParallelism } from 'node:os';
import { resolve } from 'node:path';
import { parseArgs } from 'node:util';
import { filesOf } from './runner/files.js';
import { checkAll } from './runner/pool.js';
import { report } from './runner/report.js';
import type { Suite } from './suite.js';

const HERE = new URL('.', import.meta.url);

const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: { only: { type: 'string' }, match: { type: 'string', multiple: true }, jobs: { type: 'string' } },
});
const root = positionals[0] ? resolve(process.env.INIT_CWD ?? '.', positionals[0]) : '../shared/corpus';
const jobs = Number(values.jobs ?? Math.min(availableParallelism(), 8));

function stop(message: string): never {
  console.error(message);
  process.exit(2);
}

const suites = readdirSync(HERE)
  .filter((name) => name.endsWith('.ts') && /^export default/m.test(readFileSync(new URL(name, HERE), 'utf8')))
  .map((name) => name.slice(0, -'.ts'.length));
const chosen = values.only?.split(',') ?? suites;
if (!existsSync(root)) stop(`${root} does not exist; give the corpus or any folder of PDFs`);
if (chosen.some((name) => !suites.includes(name))) stop(`the suites are: ${suites.join(', ')}`);

let checked = 0;
for (const name of chosen) {
  const url = new URL(`${name}.ts`, HERE).href;
  const suite: Suite = (await import(url)).default;
  const files = filesOf(suite, root, values.only !== undefined).filter(
    (file) => values.match?.some((text) => file.name.includes(text)) ?? true,
  );
  if (files.length === 0) continue;
  const started = performance.now();
  const outcomes = await checkAll(url, files, jobs, suite.timeoutSeconds ?? 60);
  console.log(`${name}: ${files.length} files in ${Math.round((performance.now() - started) / 1000)} s`);
  if (!report(suite, files, outcomes)) process.exitCode = 1;
  checked += files.length;
}
if (checked === 0) stop(`no suite found a file to check in ${root}`);
