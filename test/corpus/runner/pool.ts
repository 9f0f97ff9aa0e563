import { type ChildProcess, fork } from 'node:child_process';
import { fileURLToPath } from 'node:url';
import type { CorpusFile, Verdict } from '../suite.js';

export interface Outcome {
  verdicts?: Record<string, Verdict>;
  error?: string;
}

const CHILD = fileURLToPath(new URL('./child.ts', import.meta.url));
const START_SECONDS = 120;

function nextMessage(child: ChildProcess, seconds: number): Promise<Outcome> {
  return new Promise((resolve) => {
    const finish = (outcome: Outcome) => {
      clearTimeout(timer);
      child.off('message', finish).off('exit', crashed);
      resolve(outcome);
    };
    const crashed = (code: number | null, signal: string | null) => finish({ error: `crashed (${signal ?? code})` });
    const timer = setTimeout(() => finish({ error: `timed out after ${seconds} s` }), seconds * 1000);
    child.on('message', finish).on('exit', crashed);
  });
}

async function start(suiteUrl: string): Promise<ChildProcess> {
  const child = fork(CHILD, [suiteUrl], { serialization: 'advanced' });
  const { error } = await nextMessage(child, START_SECONDS);
  if (!error) return child;
  child.kill('SIGKILL');
  throw new Error(`${suiteUrl} did not start: ${error}`);
}

/** Checks every file on `jobs` child processes. A child is replaced after an error, which may have damaged a judge. */
export async function checkAll(suiteUrl: string, files: CorpusFile[], jobs: number, seconds: number) {
  const outcomes: Outcome[] = [];
  let next = 0;
  const work = async () => {
    let child: ChildProcess | undefined;
    while (next < files.length) {
      const index = next++;
      if (!child?.connected) child = await start(suiteUrl);
      child.send(files[index]);
      outcomes[index] = await nextMessage(child, seconds);
      if (outcomes[index].error) {
        child.kill('SIGKILL');
        child = undefined;
      }
    }
    if (child?.connected) child.disconnect();
  };
  await Promise.all(Array.from({ length: jobs }, work));
  return outcomes;
}
