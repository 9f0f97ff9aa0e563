export type { FillFormOptions, FormValues } from './jobs.js';
export type { WorkerJobOptions } from './queue.js';
export { createWorker, type PdfWorker } from './worker.js';
