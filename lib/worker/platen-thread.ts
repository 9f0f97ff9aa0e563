// What runs inside the worker. The file's name is unusual so that it never meets one of the app's own.
import { PdfError, type PdfWarning } from '../base/error.js';
import type { Progress } from '../base/job.js';
import type { Resolve } from '../document/file-input.js';
import { JOBS } from './jobs.js';
import { type Failure, nodeThreads, type PageMessage, type RunMessage, type ThreadMessage } from './protocol.js';

type Answer = Extract<PageMessage, { type: 'resolved' }>;
type AnyJob = (warnings: PdfWarning[], ...inputsAndOptions: unknown[]) => Promise<unknown>;

/** No screen shows progress more often. */
const PROGRESS_MS = 16;

const parentPort = typeof postMessage === 'function' ? undefined : nodeThreads()?.parentPort;
const awaited: Map<number, (answer: Answer) => void> = new Map();
let requests = 0;
let controller: AbortController | undefined;

function post(message: ThreadMessage, transfer: ArrayBuffer[] = []): void {
  if (parentPort) parentPort.postMessage(message, transfer);
  else postMessage(message, { transfer });
}

const resolve: Resolve = async (name) => {
  const request = requests++;
  post({ type: 'resolve', request, name });
  const { file, failure } = await new Promise<Answer>((answer) => awaited.set(request, answer));
  awaited.delete(request);
  if (failure !== undefined) throw failure;
  return file;
};

function progressReporter(): (progress: Progress) => void {
  let [lastStage, lastTime] = ['', 0];
  return (progress) => {
    const { stage, done, total } = progress;
    if (stage === lastStage && done !== total && Date.now() - lastTime < PROGRESS_MS) return;
    [lastStage, lastTime] = [stage, Date.now()];
    post({ type: 'progress', progress });
  };
}

function failureOf(error: unknown): Failure {
  if (!(error instanceof PdfError)) {
    return { code: 'unsupported', reason: `the job failed unexpectedly: ${error}`, cause: (error as Error)?.stack };
  }
  const { name: _, ...fields } = error;
  return fields;
}

async function run({ name, inputs, options, resolves }: RunMessage): Promise<void> {
  controller = new AbortController();
  const callbacks = { signal: controller.signal, onProgress: progressReporter(), ...(resolves && { resolve }) };
  const warnings: PdfWarning[] = [];
  try {
    const result = await (JOBS[name] as AnyJob)(warnings, ...inputs, { ...options, ...callbacks });
    post({ type: 'done', result, warnings }, result instanceof Uint8Array ? [result.buffer as ArrayBuffer] : []);
  } catch (error) {
    post({ type: 'failed', failure: failureOf(error) });
  }
}

function receive(message: PageMessage): void {
  if (message.type === 'run') void run(message);
  else if (message.type === 'abort') controller?.abort();
  else awaited.get(message.request)?.(message);
}

if (parentPort) parentPort.on('message', receive);
else addEventListener('message', ({ data }) => receive(data));
post({ type: 'ready' });
