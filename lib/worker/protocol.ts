// The messages between the page and the thread. One job runs at a time, so they need no job number.
import type { PdfErrorCode, PdfWarning, Place } from '../base/error.js';
import type { Progress } from '../base/job.js';
import type { Resolve } from '../document/file-input.js';
import type { JobName } from './jobs.js';

export interface RunMessage {
  type: 'run';
  name: JobName;
  inputs: unknown[];
  /** The options without their functions and signal, which cannot cross. */
  options: object;
  resolves: boolean;
}

export type PageMessage =
  | RunMessage
  | { type: 'abort' }
  | { type: 'resolved'; request: number; file?: Awaited<ReturnType<Resolve>>; failure?: string };

/** A `PdfError` in parts, as cloning drops an error's class and fields. */
export interface Failure extends Place {
  code: PdfErrorCode;
  reason: string;
  cause?: unknown;
}

export type ThreadMessage =
  | { type: 'ready' }
  | { type: 'progress'; progress: Progress }
  | { type: 'resolve'; request: number; name: string }
  | { type: 'done'; result: unknown; warnings: readonly PdfWarning[] }
  | { type: 'failed'; failure: Failure };

interface NodeEvents {
  on(event: string, listener: (value: never) => void): void;
  postMessage(message: unknown, transfer: ArrayBuffer[]): void;
}

interface NodeThreads {
  parentPort: NodeEvents | null;
  Worker: new (source: string, options: object) => NodeEvents & Record<'ref' | 'unref' | 'terminate', () => void>;
}

/** Node's `worker_threads`, reached without an import that a bundler would try to follow. */
export function nodeThreads(): NodeThreads | undefined {
  const { process } = globalThis as { process?: { getBuiltinModule?(name: string): unknown } };
  return process?.getBuiltinModule?.('node:worker_threads') as NodeThreads | undefined;
}
