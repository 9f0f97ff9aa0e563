import { PdfError } from '../base/error.js';
import { nodeThreads, type PageMessage, type ThreadMessage } from './protocol.js';

export interface Thread {
  post(message: PageMessage, transfer?: ArrayBuffer[]): void;
  /** In Node, only a busy thread keeps the process alive. */
  setBusy?(busy: boolean): void;
  terminate(): void;
}

export interface ThreadEvents {
  message(message: ThreadMessage): void;
  crash(cause: unknown): void;
}

type Launch = (events: ThreadEvents) => Thread;

function webThread(worker: Worker, { message, crash }: ThreadEvents): Thread {
  worker.onmessage = ({ data }) => message(data);
  worker.onerror = (event) => {
    event.preventDefault();
    crash(event.message ?? 'its script did not load');
  };
  return {
    post: (data, transfer = []) => worker.postMessage(data, transfer),
    terminate: () => worker.terminate(),
  };
}

/** Bundlers look for this very expression. */
const fromFile: Launch = (events) =>
  webThread(new Worker(new URL('./platen-thread.js', import.meta.url), { type: 'module' }), events);

function fromSource(source: string): Launch {
  return (events) => {
    if (typeof Worker === 'function') {
      const url = URL.createObjectURL(new Blob([source], { type: 'text/javascript' }));
      try {
        return webThread(new Worker(url), events);
      } finally {
        URL.revokeObjectURL(url);
      }
    }
    const threads = nodeThreads();
    if (!threads) throw 'this runtime has no threads';
    // The process's own flags, such as --input-type, would change how the script is read.
    const worker = new threads.Worker(source, { eval: true, execArgv: [] });
    worker.on('message', events.message);
    worker.on('error', events.crash);
    return {
      post: (data, transfer = []) => worker.postMessage(data, transfer),
      setBusy: (busy) => (busy ? worker.ref() : worker.unref()),
      terminate: () => worker.terminate(),
    };
  };
}

function whenReady(launch: Launch, events: ThreadEvents): Promise<Thread> {
  return new Promise((resolve, reject) => {
    let ready = false;
    const thread = launch({
      message(message) {
        if (ready) return events.message(message);
        ready = true;
        resolve(thread);
      },
      crash(cause) {
        if (ready) return events.crash(cause);
        thread.terminate();
        reject(cause);
      },
    });
  });
}

/**
 * Starts the thread from its file, which loads rare parts on demand. Where that file is out of reach (esbuild does not
 * copy it, a CDN is another origin, Node has no `Worker`), the same code comes as a string.
 */
export async function startThread(events: ThreadEvents): Promise<Thread> {
  try {
    return await whenReady(fromFile, events).catch(async (cause: unknown) => {
      const { source } = await import('./thread-source.js');
      if (!source) throw cause;
      return whenReady(fromSource(source), events);
    });
  } catch (cause) {
    const cure = "allow worker-src 'self' blob: in the content security policy, or import from platen-pdf itself";
    throw new PdfError('unsupported', `the worker did not start (${cause}); ${cure}`, { cause });
  }
}
