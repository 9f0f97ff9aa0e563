// One measurement in a Node process of its own. It prints its figures as JSON, and leaves its output in a file.
import { closeSync, openSync, readFileSync, writeFileSync, writeSync } from 'node:fs';
import { firstRun, freshCopy } from './measure.js';
import { peakBytes } from './memory.js';

const { mode, task, folder, cpuTime } = JSON.parse(process.argv[2]);
const { fileCount, data } = JSON.parse(readFileSync(`${folder}/input.json`, 'utf8'));
const plain = ({ buffer, byteOffset, length }: Buffer) => new Uint8Array(buffer, byteOffset, length);
const input = {
  files: Array.from({ length: fileCount }, (_, index) => plain(readFileSync(`${folder}/${index}`))),
  data,
};

function now(): number {
  if (!cpuTime) return performance.now();
  const { user, system } = process.cpuUsage();
  return (user + system) / 1000;
}

const modes = {
  async time() {
    const finish = await firstRun(task, input, now);
    const peak = peakBytes(process.pid);
    const { output, ...times } = await finish();
    writeFileSync(`${folder}/output`, output);
    return { ...times, peak };
  },

  /** What is still held after each hundred documents. */
  async creep() {
    const run = (await import(task.library))[task.job];
    const held = [];
    for (let count = 1; count <= 1000; count++) {
      const output = await run(freshCopy(input));
      if (count % 100 > 0) continue;
      writeFileSync(`${folder}/output`, output);
      // Buffers are released by the second collection.
      for (let round = 0; round < 2; round++) await globalThis.gc({ execution: 'async' });
      const { heapUsed, external } = process.memoryUsage();
      held.push(heapUsed + external);
    }
    return { held };
  },

  async stream() {
    const run = (await import(task.library))[task.job];
    const file = openSync(`${folder}/output`, 'w');
    const started = now();
    await run(
      input,
      new WritableStream({ write: (chunk) => void writeSync(file, chunk), close: () => closeSync(file) }),
    );
    return { ms: now() - started, peak: peakBytes(process.pid) };
  },
};

console.log(JSON.stringify(await modes[mode]()));
